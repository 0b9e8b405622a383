namespace PolySolve.Generator.Syntax;

// Elementary functions, and the signs and words of definitions.
internal sealed partial class Lexer
{
    private static readonly string[] BehaviourFunctions = ["exp", "ln", "sqrt", "sin", "cos", "sinh", "cosh", "tanh", "sech"];
    private static readonly string[] EquationFunctions = [.. BehaviourFunctions, "cbrt", "tan", "cot", "sec", "csc", "coth", "csch"];

    private bool TryReadEquationSign()
    {
        if (_reader.Take("√"))
            Add(TokenKind.Call, "sqrt");
        else if (_reader.Take("∛"))
            Add(TokenKind.Call, "sqrt", count: 3);
        else if (_reader.Take("≡") || _reader.Take("≔") || _reader.Take("\\equiv") || _reader.Take("\\coloneqq"))
            Add(TokenKind.Equals, "=");
        else if (_reader.Take("->"))
            Add(TokenKind.Mark);
        else
            return !IsLatex && _reader.Peek(1) is 'e' or 'i' or 'p' && _reader.Take("%"); // Maxima's %e, %i and %pi
        return true;
    }

    // In LaTeX these would be products of letters, but those cannot stand between two equals signs.
    private bool IsClauseWord(string word) => _kind == TextKind.Equation
        && (word == "where" || (word is "and" or "with" && _tokens.Exists(token => token.Kind == TokenKind.Equals) && _reader.Holds('=')));

    // Mathematica's f[r_]
    private void SkipPatternMark()
    {
        if (_kind == TextKind.Equation && _reader.Peek(1) is ']' or ',')
            _reader.Take("_");
    }

    private void AddFunction(string written)
    {
        string name = written.TrimStart('\\').ToLowerInvariant();
        name = name == "log" ? "ln" : name;
        if (IsBehaviour && !BehaviourFunctions.Contains(name))
            throw Unreadable(
                $"'{written}' is not known in a behaviour. Write it with {string.Join(", ", BehaviourFunctions)}, Gamma and powers.");
        if (_kind == TextKind.Rational || !EquationFunctions.Contains(name))
            throw NotRational(written);

        int index = name == "cbrt" ? 3 : 0;
        if (written == "\\sqrt" && _reader.Take("[")
            && !(int.TryParse(_reader.TakeWhile(Alphabet.IsDigit), out index) && index > 1 && _reader.Take("]")))
            throw Unreadable("The index of a root must be a whole number from 2 up. Write other roots as powers.");
        Add(TokenKind.Call, index > 0 ? "sqrt" : name, index);
    }
}
