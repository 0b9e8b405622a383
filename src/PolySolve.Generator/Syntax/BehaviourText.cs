using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>The text of a behaviour as a tree.</summary>
internal abstract record BehaviourText
{
    public IReadOnlyList<Problem> Doubts { get; private init; } = [];

    /// <summary>Where it stands in the text.</summary>
    public Extent Extent { get; private init; }

    public static BehaviourText Read(string text, Roles roles, IReadOnlyCollection<string> parameters)
    {
        var (tokens, isLatex) = Tokenize(text, roles, parameters);
        return Read(text, tokens, roles, isLatex);
    }

    /// <summary>Reads behaviours that stand between commas. Each relation is one of its own.</summary>
    public static List<BehaviourText> ReadEach(string text, Roles roles, IReadOnlyCollection<string> parameters)
    {
        var (tokens, isLatex) = Tokenize(text, roles, parameters);
        return [.. tokens.Split(token => token.Kind == Comma).Select(part => Read(text, part, roles, isLatex))];
    }

    /// <summary>Reads one formula, which may hold the functions of a behaviour.</summary>
    public static Expression ReadFormula(string text, Roles roles, IReadOnlyCollection<string> parameters)
    {
        var (tokens, isLatex) = Tokenize(text, roles, parameters);
        return new Parser(tokens, roles, isLatex) { IsBehaviour = true }.ReadExpression();
    }

    private static BehaviourText Read(string text, TokenList tokens, Roles roles, bool isLatex)
    {
        var parser = new Parser(tokens, roles, isLatex) { IsBehaviour = true };
        return parser.ReadBehaviour() with
        {
            Doubts = [.. parser.OpenDivisors.Select(divisor => divisor.ToProblem(text))],
            Extent = tokens.Extent,
        };
    }

    private static (TokenList Tokens, bool IsLatex) Tokenize(string text, Roles roles, IReadOnlyCollection<string> parameters)
    {
        var (raw, isLatex) = Lexer.Read(text, isBehaviour: true);
        var tokens = Spellings.Normalize(raw).Rewrite((t, i) => Words(t, i, roles, parameters));
        return tokens.Count > 0 ? (tokens, isLatex) : throw new ProblemException(ProblemKind.Unreadable, null, "The text is empty.");
    }

    // The words of the grammar, where the equation does not use them as names.
    private static (int, Token[])? Words(TokenList t, int i, Roles roles, IReadOnlyCollection<string> parameters)
    {
        var token = t[i];
        bool isFree = token.Kind == Name && !parameters.Contains(token.Text) && token.Text != roles.Function
            && token.Text != roles.Variable;
        if (token.Is(Name, "Gamma") && !isFree && t[i + 1].Kind == Open && token.Touches(t[i + 1]))
            throw new ProblemException(
                ProblemKind.Ambiguous,
                token.Extent,
                "Gamma is a name in the equation. Write gamma(…) for the function, or * for a product.");

        return token.Text switch
        {
            ";" when token.Kind == Mark => (i + 1, [token with { Kind = Comma }]),
            "," when t[i + 1].Text is "at" or "as" or "and" && !parameters.Contains(t[i + 1].Text) => (i + 1, []),
            _ when !isFree => null,
            "Gamma" or "gamma" when t[i + 1].Kind == Open => (i + 1, [token with { Kind = Call, Text = "Gamma" }]),
            "at" or "as" when t[i + 1].Is(Name, roles.Variable) && t[i + 2].Text is "->" or "=" =>
                (i + 3, [token with { Kind = Mark, Text = "at" }]),
            "at" or "finite" => (i + 1, [token with { Kind = Mark }]),
            "is" when t[i + 1].Is(Name, "finite") => (i + 1, []),
            "and" => (i + 1, [token with { Kind = Comma }]),
            "inf" or "Inf" or "infinity" or "Infinity" or "oo" => (i + 1, [token with { Text = "∞" }]),
            _ => null,
        };
    }

    /// <summary><c>y ~ formula at point</c>.</summary>
    internal sealed record Like(Expression Formula, Expression Point) : BehaviourText;

    /// <summary><c>y(point) finite</c>.</summary>
    internal sealed record Finite(Expression Point) : BehaviourText;

    /// <summary>Equations between values at a point, each as its left side less its right side.</summary>
    internal sealed record Relations(IReadOnlyList<Expression> Sides) : BehaviourText;
}
