using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>Finds the unknown functions of a system. The first is the one that is differentiated first.</summary>
internal static class SystemFunctions
{
    /// <summary>The functions, or null if the statements are no system, as with an equation and its initial values.</summary>
    public static List<string>? Find(List<TokenList> equations, string? variable)
    {
        var t = TokenList.Join(equations);
        var names = t.Indices.Where(i => t[i].Kind == Name && t[i].Text != variable).ToList();
        var plain = new HashSet<string>(names.Where(i => !Roles.IsDifferentiated(t, i)).Select(i => t[i].Text));

        // In xu' the function is the ending that also stands by itself.
        string Function(int i) => Roles.Endings(t[i]).FirstOrDefault(plain.Contains)
            ?? (t[i] is { IsWhole: false, Text: ['x' or 'z' or 't' or 'r', var last] } && Alphabet.IsLatin(last) ? $"{last}" : t[i].Text);
        var places = names.FindAll(i => Roles.IsDifferentiated(t, i));
        int Count() => places.Select(Function).Distinct().Count();
        if (Count() < 2 && equations.Count(equation => equation.All.Any(IsDerivative)) < 2)
            return null;

        // With no prime on it, a function is the last name of a term that has a derivative: (d/dr + k/r) f, or (r f)'.
        if (Count() < equations.Count)
            places.AddRange(LastNames(t, variable));
        List<string> functions = [.. places.OrderBy(i => i).Select(Function).Distinct()];
        if (functions.Count < equations.Count)
            functions = [.. functions.Union(names.Where(i => Roles.IsApplied(t, i)).Select(Function))];
        return functions.Count > 1 ? functions : null;
    }

    /// <summary>Refuses too many functions, and a number of equations that differs from theirs.</summary>
    public static void CheckCount(List<string> functions, List<TokenList> equations)
    {
        string list = string.Join(", ", functions);
        var last = equations[equations.Count - 1].Extent;
        if (functions.Count > Limits.SystemSize)
            throw new ProblemException(
                ProblemKind.PastLimit, last, $"A system may have {Limits.SystemSize} functions, and this has {list}. Eliminate some.");
        if (functions.Count > equations.Count)
            throw new ProblemException(
                ProblemKind.BadSystem,
                equations[0].Extent.Through(last),
                $"{equations.Count} equations for {list} do not determine {functions[0]}. Give one equation for each function.");
        if (functions.Count < equations.Count)
            throw new ProblemException(
                ProblemKind.BadSystem,
                last,
                $"There are {equations.Count} equations, and only {list} are differentiated. Put definitions after 'where'.");
    }

    private static bool IsDerivative(Token token) => token.Kind is Prime or Diff or Operator;

    private static IEnumerable<int> LastNames(TokenList t, string? variable)
    {
        int start = 0;
        foreach (int end in t.Outermost.Where(i => t[i].Kind is Plus or Minus or Comma or TokenKind.Equals))
        {
            var term = Enumerable.Range(start, end - start).ToList();
            start = end + 1;
            if (!term.Exists(i => IsDerivative(t[i])) || term.Exists(i => t[i].Kind == Name && Roles.IsDifferentiated(t, i)))
                continue;

            bool IsVariable(int i) => t[i].Text == variable || t.Matches(i - 2, Name, Open, Name, Close) || t[i - 1].Kind == Comma;
            if (term.FindLastIndex(i => t[i].Kind == Name && !IsVariable(i) && t[i - 1].Kind != Slash) is >= 0 and var place)
                yield return term[place];
        }
    }
}
