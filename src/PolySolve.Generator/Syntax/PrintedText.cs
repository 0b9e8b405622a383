using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>The text of a declaration as trees: one equation or a system, its definitions, and the names found in them.</summary>
internal sealed record PrintedText(List<Equality> Equations, Definitions Definitions, Roles Roles, List<string> Parameters)
{
    public IReadOnlyList<Problem> Doubts { get; private init; } = [];

    /// <summary>The names that the equations themselves hold.</summary>
    public List<string> Names { get; private init; } = [];

    /// <summary>Reads the text.</summary>
    /// <param name="text">The attribute's first argument.</param>
    /// <param name="variable">The variable, if the attribute names it.</param>
    /// <param name="declared">Names that the attribute lists, and so are never split.</param>
    /// <param name="substituted">The names in the substitution, among which the variable must be.</param>
    public static PrintedText Read(string text, string? variable, ICollection<string> declared, ICollection<string> substituted)
    {
        var (tokens, isLatex) =
            EquationText.Tokenize(text, TextKind.Equation, "The equation is empty. Write one, such as \"y'' + a y = 0\".");
        var (main, clauses) = Statements.SplitAtWhere(tokens, text);
        var definitions = new Definitions(clauses.ConvertAll(Definition.Read));
        Leibniz.RefuseSubscripts(tokens);
        var (equations, roles) = FindRoles(main, text, definitions, variable, substituted);

        var names = new RunTogetherNames(roles, declared) { Defined = definitions.Names };
        var whole = names.Resolve(TokenList.Join([.. equations, .. definitions.All.Select(definition => definition.Tokens)]), isLatex);
        Leibniz.RefuseLeftovers(whole, roles.Variable);
        var parts = whole.Split(token => token.Is(Comma, TokenList.Joint));
        for (int i = 0; i < definitions.All.Count; i++)
            definitions.All[i].Tokens = parts[equations.Count + i];
        definitions.Resolve(roles);

        var parsers = parts.GetRange(0, equations.Count).ConvertAll(part => new Parser(part, roles, isLatex) { Definitions = definitions });
        var trees = parsers.ConvertAll(parser => parser.ReadEquation());
        foreach (var definition in definitions.All)
        {
            var own = definition.VariablePlace < 0 ? roles : roles with { Variable = definition.Formals[definition.VariablePlace] };
            parsers.Add(new(definition.Tokens, own, isLatex) { Definitions = definitions, Formals = definition.Formals });
            definition.Body = parsers[parsers.Count - 1].ReadExpression();
        }

        var divisors = parsers.SelectMany(parser => parser.OpenDivisors).Select(divisor => divisor.ToProblem(text));
        return new(trees, definitions, roles, [.. parsers.SelectMany(parser => parser.Parameters).Distinct()])
        {
            Doubts = [.. divisors, .. names.Doubts, .. DoubtfulReadings.In(whole, roles, names.AreProductsStarred, definitions.Names)],
            Names = [.. parts.Take(equations.Count).SelectMany(NamesIn)],
        };
    }

    private static IEnumerable<string> NamesIn(TokenList t) => t.All.Where(token => token.Kind == Name).Select(token => token.Text);

    private static (List<TokenList> Equations, Roles Roles) FindRoles(
        TokenList main, string text, Definitions definitions, string? variable, ICollection<string> substituted)
    {
        var equations = Statements.Split(main, text);
        var functions = equations.Count > 1
            ? SystemFunctions.Find(equations.ConvertAll(part => Masked(part, definitions, [], showsOperators: true)), variable)
            : null;
        if (functions is null)
            (equations, functions) = ([main], [Roles.FindFunction(Masked(main, definitions, []), variable)]);
        else
            SystemFunctions.CheckCount(functions, equations);

        var whole = TokenList.Join(
        [
            .. equations.Select(part => Masked(part, definitions, [])),
            .. definitions.All.Select(definition => Masked(definition.Tokens, definitions, definition.Formals)),
        ]);
        return (equations, Roles.Find(whole, functions, variable, Hint(whole, definitions, substituted)));
    }

    // Hides the defined names and the formal arguments, which are neither the function nor the variable.
    private static TokenList Masked(TokenList t, Definitions definitions, IReadOnlyList<string> formals, bool showsOperators = false) =>
        new([.. t.All.Select(token =>
        {
            var definition = token.Kind == Name ? definitions.Find(token.Text) : null;
            if (showsOperators && definition?.Tokens.All.Any(part => part.Kind == Operator) == true)
                return token with { Kind = Operator };
            return definition is not null || (token.Kind is Name or Operator && formals.Contains(token.Text))
                ? token with { Kind = Call }
                : token;
        })]);

    // The one name that the substitution shares with the text, or else the one formal argument of the defined functions.
    private static string? Hint(TokenList whole, Definitions definitions, ICollection<string> substituted)
    {
        var formals = definitions.All.Where(definition => definition.Formals.Count == 1).Select(definition => definition.Formals[0]);
        return substituted.Intersect(NamesIn(whole)).ToList() is [var shared] ? shared
            : formals.Distinct().ToList() is [var formal] ? formal
            : substituted.Count == 1 ? substituted.First()
            : null;
    }
}
