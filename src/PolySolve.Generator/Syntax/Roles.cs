using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>Which name is the unknown function and which the variable.</summary>
internal sealed record Roles(string Function, string Variable)
{
    private static readonly string[] UsualFunctions = ["psi", "Psi", "u", "w", "f", "phi", "Phi", "chi", "R", "Y"];

    /// <summary>Whether the text or the attribute names the variable, so that no other letter can be it.</summary>
    public bool IsVariableStated { get; private init; }

    public static Roles Find(TokenList t, string? declaredVariable)
    {
        string function = FindFunction(t, declaredVariable);
        var stated = StatedVariables(t, function).ToList();
        if ((declaredVariable ?? stated.FirstOrDefault()?.Text) is not { } variable)
            return new(function, GuessVariable(t, function));

        if (stated.FirstOrDefault(token => token.Text != variable) is { } other)
        {
            throw new ProblemException(
                declaredVariable is null ? ProblemKind.Unreadable : ProblemKind.BadOption,
                other.Extent,
                $"The variable is {variable}, but here it is {other.Text}. Use one variable throughout.");
        }

        return variable == function
            ? throw new ProblemException(
                ProblemKind.BadOption, null, $"'{function}' cannot be both the function and the variable. Rename one.")
            : new(function, variable) { IsVariableStated = true };
    }

    private static string FindFunction(TokenList t, string? variable)
    {
        var names = t.Indices.Where(i => t[i].Kind == Name && t[i].Text != variable).ToList();
        var differentiated = names.Where(i => IsDifferentiated(t, i)).ToList();
        if (differentiated.Count == 0)
            return GuessFunction(t, names);

        // In x y'' + xy' + ay the function is the ending that the differentiated names share.
        var first = t[differentiated[0]];
        string function = first.Text;
        foreach (var token in differentiated.Select(i => t[i]))
        {
            function = Endings(first).FirstOrDefault(ending => ending.Length <= function.Length && Endings(token).Contains(ending))
                ?? throw new ProblemException(
                    ProblemKind.Unreadable,
                    token.Extent,
                    $"Both {function} and {token.Text} are differentiated. Write one equation for one unknown function; parameters are constants.");
        }

        if (differentiated.Any(i => t[i].Text != function) || first.IsWhole)
            return function;

        // One differentiated name, such as zw in zw'' + w. It is a whole word unless the other terms end in only a part of it.
        var others = names.Except(differentiated).Select(i => t[i]).ToList();
        bool startsWithVariable = function.Length == 2 && (function[0] == 'x' || function.Substring(0, 1) == variable);
        return startsWithVariable ? function.Substring(1)
            : Endings(first).FirstOrDefault(ending => others.Any(other => Endings(other).Contains(ending))) ?? function;
    }

    // The readings of the last name in a run of letters, longest first.
    private static IEnumerable<string> Endings(Token token) => token.IsWhole || Alphabet.IsSymbol(token.Text)
        ? [token.Text]
        : Enumerable.Range(0, token.Text.Length).Select(start => token.Text.Substring(start))
            .Where(ending => ending == token.Text || (ending.Length == 1 && Alphabet.IsLatin(ending[0])) || Alphabet.IsSymbol(ending));

    private static bool IsDifferentiated(TokenList t, int i)
    {
        int next = IsApplied(t, i) ? i + 4 : i + 1;
        return t[next].Kind == Prime && next == i + 1
            || (t[i - 2].Kind == Diff && !t[i - 3].Is(Mark, ".") && t[next].Kind == Comma)
            || (t[next].Is(Mark, ".") && t[next + 1].Kind == Diff);
    }

    private static bool IsApplied(TokenList t, int i) => t.Matches(i + 1, Open, Name, Close) && t[i + 1].Text != "{";

    // No name carries a prime: (d²/dx² + x) psi, or y^(4) = x y.
    private static string GuessFunction(TokenList t, List<int> names)
    {
        bool HasOrder(int i) => t[i + 1].Kind == Caret && (t[i + 2].Is(Open, "(") || t[i + 3].Is(Open, "(")) && t[i].Text != "x";
        return names.Where(i => IsApplied(t, i)).Select(i => t[i].Text).LastOrDefault()
            ?? (names.Any(i => t[i].Text is "y" or "xy") ? "y" : null)
            ?? UsualFunctions.FirstOrDefault(usual => names.Any(i => t[i].Text == usual))
            ?? names.Where(HasOrder).Select(i => t[i].Text).FirstOrDefault()
            ?? "y";
    }

    private static IEnumerable<Token> StatedVariables(TokenList t, string function)
    {
        foreach (int i in t.Indices)
        {
            if (t[i].Kind == Operator)
                yield return t[i];

            if (t[i].Kind == Name && Endings(t[i]).Contains(function))
            {
                int last = t.Matches(i + 1, Caret, Open) ? t.Closing(i + 2) : i;
                while (t[last + 1].Kind == Prime)
                    last++;
                if (IsApplied(t, last))
                    yield return t[last + 2];
            }

            if (t[i].Kind == Diff)
            {
                int argument = i + 2, end = t.Closing(i + 1);
                while (!t[i - 1].Is(Mark, ".") && argument < end && t[argument - 1].Kind != Comma)
                    argument = t[argument].Kind == Open ? t.Closing(argument) + 1 : argument + 1;
                foreach (var name in t.Range(argument, end).Where(token => token.Kind == Name).Take(1))
                    yield return name;
            }
        }
    }

    private static string GuessVariable(TokenList t, string function)
    {
        Token? Occurrence(string name) => name == function ? null
            : t.Indices.Select(i => t[i])
                .FirstOrDefault(token => token.Is(Name, name) || (token.Is(Name, name + function) && !token.IsWhole));

        bool hasDots = t.Indices.Any(i => t[i].Is(Prime, "dots"));
        if (hasDots && function != "t" && (Occurrence("t") is not null || Occurrence("x") is null))
            return "t";
        if (Occurrence("x") is not null)
            return "x";

        return Alphabet.OtherVariables.Where(name => Occurrence(name) is not null).ToList() switch
        {
            [] => function == "x" ? "t" : "x",
            [var only] => only,
            var several => throw new ProblemException(
                ProblemKind.Ambiguous,
                Occurrence(several[1])!.Extent,
                $"Either {several[0]} or {several[1]} could be the variable. Say which, with Variable = \"{several[0]}\" or by writing {function}({several[0]})."),
        };
    }
}
