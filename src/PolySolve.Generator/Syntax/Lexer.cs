using System.Globalization;

namespace PolySolve.Generator.Syntax;

/// <summary>What a text is, which decides the functions, signs and words that it may hold.</summary>
internal enum TextKind
{
    Rational,
    Equation,
    Behaviour,
}

/// <summary>Cuts equation text into tokens, and gives each symbol one plain spelling.</summary>
internal sealed partial class Lexer
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣ";
    private const string PlainSubscripts = "0123456789aeoxhklmnpstijr";

    private readonly SourceReader _reader;
    private readonly List<Token> _tokens = [];
    private readonly Dictionary<string, string> _symbolForms = [];
    private readonly TextKind _kind;
    private int _start;

    private Lexer(string text, TextKind kind)
    {
        (_reader, _kind) = (new(text), kind);
        IsLatex = text.TrimStart().StartsWith("$", StringComparison.Ordinal) || HasLatexCommand(text);
    }

    /// <summary>In LaTeX each letter is a name of its own.</summary>
    private bool IsLatex { get; }

    /// <summary>A behaviour may hold elementary functions, and a few signs and words of its own.</summary>
    private bool IsBehaviour => _kind == TextKind.Behaviour;

    public static (List<Token> Tokens, bool IsLatex) Read(string text, TextKind kind = TextKind.Rational)
    {
        if (text.Length > Limits.Characters)
            throw new ProblemException(
                ProblemKind.PastLimit,
                null,
                $"The text is longer than {Limits.Characters} characters. Name its long coefficients as parameters.");

        var lexer = new Lexer(text, kind);
        while (!lexer._reader.AtEnd)
            lexer.ReadToken();
        return (lexer._tokens, lexer.IsLatex);
    }

    private void ReadToken()
    {
        _start = _reader.Position;
        char c = _reader.Peek();
        if (IsBehaviour ? TryReadBehaviourSign() : _kind == TextKind.Equation && TryReadEquationSign())
            return;

        if (Alphabet.IsDigit(c) || (c == '.' && Alphabet.IsDigit(_reader.Peek(1))))
            ReadNumber();
        else if (Alphabet.IsLatin(c))
            ReadWord();
        else if (Superscripts.Contains(c))
            ReadSuperscript();
        else if (_reader.Take("\\"))
            ReadCommand();
        else if (Alphabet.SymbolOf(_reader.Next()) is { } symbol)
            AddSymbol(symbol);
        else
            ReadPunctuation(c);
    }

    private void ReadPunctuation(char c)
    {
        switch (c)
        {
            case '+': Add(TokenKind.Plus); break;
            case '-' or '−' or '–' or '—' or '‐' or '‑' or '‒' or '﹣': Add(TokenKind.Minus); break;
            case '*': Add(_reader.Take("*") ? TokenKind.Caret : TokenKind.Times); break;
            case '·' or '⋅' or '∙' or '×' or '∗' or '•' or '\u2062': Add(TokenKind.Times); break;
            case '/' or '∕' or '⁄' or '÷': Add(TokenKind.Slash); break;
            case '^' or 'ˆ': Add(TokenKind.Caret, "^"); break;
            case '(' or '[' or '{': Add(TokenKind.Open); break;
            case ')' or ']' or '}': Add(TokenKind.Close); break;
            case '⁽': Add(TokenKind.Caret, "^"); Add(TokenKind.Open, "("); break;
            case '⁾': Add(TokenKind.Close, ")"); break;
            case '⁻': Add(TokenKind.Caret, "^"); Add(TokenKind.Minus); break;
            case ',': Add(TokenKind.Comma); break;
            case '=' or '⩵': _reader.Take("="); Add(TokenKind.Equals); break;
            case '\'' or '′' or '’' or '‘' or 'ʹ' or 'ʼ' or '´': Add(TokenKind.Prime, count: 1); break;
            case '"' or '″' or '”' or '“' or 'ʺ': Add(TokenKind.Prime, count: 2); break;
            case '‴': Add(TokenKind.Prime, count: 3); break;
            case '⁗': Add(TokenKind.Prime, count: 4); break;
            case '\u0307' or '\u0308': Add(TokenKind.Prime, "dots", c - '\u0306'); break;
            case 'ẏ' or 'ÿ' or 'ẋ' or 'ẍ':
                Add(TokenKind.Name, c is 'ẏ' or 'ÿ' ? "y" : "x");
                Add(TokenKind.Prime, "dots", c is 'ẏ' or 'ẋ' ? 1 : 2);
                break;
            case '∂': AddDifferential(); break;
            case '½' or '⅓' or '¼' or '⅔' or '¾':
                AddNumber(c switch { '½' => new(1, 2), '⅓' => new(1, 3), '¼' => new(1, 4), '⅔' => new(2, 3), _ => new(3, 4) });
                break;
            case '$' or '&' or '~' when IsLatex: break;
            case '%' when IsLatex: _reader.TakeWhile(next => next != '\n'); break;
            case '_' when Alphabet.IsLatin(_reader.Peek()) && !IsLatex:
                AddName("_" + _reader.TakeWhile(Alphabet.IsLatin), isWhole: true);
                break;
            case '.' or ';' or ':' or '$' or '@': Add(TokenKind.Mark); break;
            case '√' or '|' or '!': throw NotRational(c.ToString());
            default:
                if (!char.IsWhiteSpace(c) && char.GetUnicodeCategory(c) != UnicodeCategory.Format)
                    throw Unreadable(
                        $"The character {Describe(c)} has no meaning in an equation. Remove it, or write it in plain letters and + - * / ^.");
                break;
        }
    }

    private void ReadNumber()
    {
        string digits = _reader.TakeWhile(Alphabet.IsDigit);
        if (_reader.Peek() == '.' && (Alphabet.IsDigit(_reader.Peek(1)) || _reader.Peek(1) is '*' or 'e' or ' '))
            digits += _reader.Next() + _reader.TakeWhile(Alphabet.IsDigit);

        // 2.5e-1, or Mathematica's 2.5*^-1.
        int mantissaEnd = _reader.Position;
        if ((_reader.Take("e") || _reader.Take("E") || _reader.Take("*^"))
            && Alphabet.IsDigit(_reader.Peek(_reader.Peek() is '+' or '-' or '−' ? 1 : 0)))
            digits += "e" + (_reader.Take("-") || _reader.Take("−") ? "-" : _reader.Take("+") ? "+" : "")
                + _reader.TakeWhile(Alphabet.IsDigit);
        else
            _reader.Position = mantissaEnd;

        if (!Rational.TryReadDecimal(digits, Limits.Digits, out var value))
            throw new ProblemException(
                ProblemKind.PastLimit, _reader.From(_start), $"This number has more than {Limits.Digits} digits. Make it a parameter.");
        AddNumber(value);
    }

    private void ReadSuperscript()
    {
        // After ⁽ or ⁻ the caret is already there.
        if (_start == 0 || _reader.Peek(-1) is not ('⁽' or '⁻'))
            Add(TokenKind.Caret, "^");

        string digits = _reader.TakeWhile(c => Superscripts.Contains(c));
        AddNumber(digits.Take(Limits.Digits).Aggregate(BigInteger.Zero, (sum, c) => sum * 10 + Superscripts.IndexOf(c)));
    }

    private void ReadWord()
    {
        string word = _reader.TakeWhile(Alphabet.IsLatin);
        if (!IsLatex || Alphabet.IsFunction(word) || (Alphabet.IsSymbol(word) && word.Length > 2)
            || IsBehaviourWord(word) || IsClauseWord(word))
        {
            // Plain text lets digits stand inside a name: d2y, a1x.
            AddName(word + (IsLatex ? "" : _reader.TakeWhile(c => Alphabet.IsLatin(c) || Alphabet.IsDigit(c))), isWhole: false);
            return;
        }

        _reader.Position = _start + 1;
        AddName(word.Substring(0, 1), isWhole: true);
    }

    // ∂ alone is the d of a fraction. With a subscript it is the operator: ∂_r, or ∂_{xx} for the second order.
    private void AddDifferential()
    {
        if (!_reader.Take("_"))
        {
            Add(TokenKind.Name, "d");
            return;
        }

        string subscript = ReadSubscript();
        if (Alphabet.IsSymbol(subscript))
            Add(TokenKind.Operator, subscript, 1);
        else if (subscript.All(letter => letter == subscript[0] && Alphabet.IsLatin(letter)))
            Add(TokenKind.Operator, subscript.Substring(0, 1), subscript.Length);
        else
            throw Unreadable("The subscript of a derivative must be its one variable.");
    }

    private void AddSymbol(string symbol)
    {
        // Most authors use one form of epsilon or phi. One who uses both means two things by them.
        string plain = Alphabet.WithoutVariant(symbol);
        if (_symbolForms.TryGetValue(plain, out string? earlier) && earlier != symbol)
            throw new ProblemException(
                ProblemKind.Ambiguous,
                _reader.From(_start),
                $"Two forms of {plain} appear, and both are named '{plain}'. Rename one of them.");

        _symbolForms[plain] = symbol;
        AddName(plain, isWhole: true);
    }

    private void AddName(string name, bool isWhole)
    {
        if (Alphabet.IsFunction(name) && (IsLatex || NextIsOperand()))
        {
            AddFunction(name);
            return;
        }

        string subscript = _reader.TakeWhile(Alphabet.IsDigit);
        subscript += string.Concat(_reader.TakeWhile(c => Subscripts.Contains(c)).Select(c => PlainSubscripts[Subscripts.IndexOf(c)]));
        SkipPatternMark();
        while (_reader.Take("_"))
            subscript += ReadSubscript();
        isWhole |= subscript.Length > 0;
        _tokens.Add(new(TokenKind.Name, _reader.From(_start), name + subscript) { IsWhole = isWhole, Count = subscript.Length });
    }

    private bool NextIsOperand()
    {
        int end = _reader.Position;
        _reader.SkipSpaces();
        bool isOperand = _reader.Peek() is '(' or '[' or '{' or '^' or '²' or '³' or '⁴' || char.IsLetterOrDigit(_reader.Peek());
        _reader.Position = end;
        return isOperand;
    }

    private string ReadSubscript()
    {
        _reader.Take("_");
        string subscript = _reader.Peek() == '{' ? ReadBracedName()
            : Alphabet.IsDigit(_reader.Peek()) ? _reader.TakeWhile(Alphabet.IsDigit)
            : Alphabet.SymbolOf(_reader.Peek()) is not null ? Alphabet.WithoutVariant(Alphabet.SymbolOf(_reader.Next())!)
            : !IsLatex ? _reader.TakeWhile(c => Alphabet.IsLatin(c) || Alphabet.IsDigit(c))
            : _reader.Take("\\") ? ReadCommandInName()
            : Alphabet.IsLatin(_reader.Peek()) ? _reader.Next().ToString() : "";
        return subscript.Length > 0
            ? subscript
            : throw Unreadable("A subscript is missing. Write letters or digits after the underscore, as in a_1.");
    }

    private void AddNumber(Rational value) =>
        _tokens.Add(new(TokenKind.Number, _reader.From(_start), _reader.Since(_start)) { Value = value });

    private void Add(TokenKind kind, string? text = null, int count = 0) =>
        _tokens.Add(new(kind, _reader.From(_start), text ?? _reader.Since(_start)) { Count = count });

    private ProblemException Unreadable(string message, string? replacement = null) =>
        new(ProblemKind.Unreadable, _reader.From(_start), message, replacement);

    private ProblemException NotRational(string function) => new(
        ProblemKind.NotRational,
        _reader.From(_start),
        $"'{function}' is not a rational function. If it is constant here, make it a parameter; "
            + (function == "|"
                ? "otherwise solve on each side of its zero. An even potential needs only x > 0, with y'(0) = 0 and then y(0) = 0."
                : "otherwise change the variable so that the coefficients are rational."));

    private static string Describe(char c) => char.IsControl(c) || char.IsSurrogate(c) || c == '\uFFFD' ? $"U+{(int)c:X4}" : $"'{c}'";
}
