using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>Which name is the unknown function and which the variable.</summary>
internal sealed record Roles(string Function, string Variable)
{
    private static readonly string[] UsualFunctions = ["psi", "Psi", "u", "w", "f", "phi", "Phi", "chi", "R", "Y"];

    /// <summary>Whether the text or the attribute names the variable, so that no other letter can be it.</summary>
    public bool IsVariableStated { get; private init; }

    /// <summary>The further functions of a system.</summary>
    public IReadOnlyList<string> Others { get; init; } = [];

    public List<string> Functions => [Function, .. Others];

    public static Roles Find(TokenList t, string? declaredVariable) => Find(t, [FindFunction(t, declaredVariable)], declaredVariable, null);

    /// <summary>Finds the variable for known functions. The hint is taken if the text holds none of the usual variables.</summary>
    public static Roles Find(TokenList t, List<string> functions, string? declaredVariable, string? hint)
    {
        var (function, others) = (functions[0], functions.Skip(1).ToList());
        var stated = functions.SelectMany(name => StatedVariables(t, name)).ToList();
        if ((declaredVariable ?? stated.FirstOrDefault()?.Text) is not { } variable)
            return new(function, GuessVariable(t, functions, hint)) { Others = others };

        if (stated.FirstOrDefault(token => token.Text != variable) is { } other)
        {
            throw new ProblemException(
                declaredVariable is null ? ProblemKind.Unreadable : ProblemKind.BadOption,
                other.Extent,
                $"The variable is {variable}, but here it is {other.Text}. Use one variable throughout.");
        }

        return functions.Contains(variable)
            ? throw new ProblemException(
                ProblemKind.BadOption, null, $"'{variable}' cannot be both the function and the variable. Rename one.")
            : new(function, variable) { IsVariableStated = true, Others = others };
    }

    public static string FindFunction(TokenList t, string? variable)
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
                    $"Both {function} and {token.Text} are differentiated. "
                    + "Give one equation for each function, with ; between; parameters are constants.");
        }

        if (differentiated.Any(i => t[i].Text != function) || first.IsWhole)
            return function;

        // One differentiated name, such as zw in zw'' + w. It is a whole word unless the other terms end in only a part of it.
        var others = names.Except(differentiated).Select(i => t[i]).ToList();
        bool startsWithVariable = function.Length == 2 && (function[0] == 'x' || function.Substring(0, 1) == variable);
        return startsWithVariable ? function.Substring(1)
            : Endings(first).FirstOrDefault(ending => others.Any(other => Endings(other).Contains(ending))) ?? function;
    }

    /// <summary>The readings of the last name in a run of letters, longest first.</summary>
    public static IEnumerable<string> Endings(Token token) => token.IsWhole || Alphabet.IsSymbol(token.Text)
        ? [token.Text]
        : Enumerable.Range(0, token.Text.Length).Select(start => token.Text.Substring(start))
            .Where(ending => ending == token.Text || (ending.Length == 1 && Alphabet.IsLatin(ending[0])) || Alphabet.IsSymbol(ending));

    public static bool IsDifferentiated(TokenList t, int i)
    {
        int next = IsApplied(t, i) ? i + 4 : i + 1;
        return t[next].Kind == Prime && next == i + 1
            || (t[i - 2].Kind == Diff && !t[i - 3].Is(Mark, ".") && t[next].Kind == Comma)
            || (t[next].Is(Mark, ".") && t[next + 1].Kind == Diff);
    }

    public static bool IsApplied(TokenList t, int i) => t.Matches(i + 1, Open, Name, Close) && t[i + 1].Text != "{";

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

    private static string GuessVariable(TokenList t, List<string> functions, string? hint)
    {
        string function = functions[0];
        Token? Occurrence(string name) => functions.Contains(name) ? null
            : t.Indices.Select(i => t[i])
                .FirstOrDefault(token => token.Is(Name, name) || (token.Is(Name, name + function) && !token.IsWhole));

        bool hasDots = t.Indices.Any(i => t[i].Is(Prime, "dots"));
        if (hasDots && !functions.Contains("t") && (Occurrence("t") is not null || Occurrence("x") is null))
            return "t";
        if (Occurrence("x") is not null)
            return "x";

        return Alphabet.OtherVariables.Where(name => Occurrence(name) is not null).ToList() switch
        {
            [] => hint ?? (functions.Contains("x") ? "t" : "x"),
            [var only] => only,
            var several when hint is not null && several.Contains(hint) => hint,
            var several => throw new ProblemException(
                ProblemKind.Ambiguous,
                Occurrence(several[1])!.Extent,
                $"Either {several[0]} or {several[1]} could be the variable. Say which, with Variable = \"{several[0]}\" or by writing {function}({several[0]})."),
        };
    }
}
