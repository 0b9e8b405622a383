using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>The names that a behaviour may use. The old variable is the one that a substitution has replaced, if there is one.</summary>
internal sealed record Vocabulary(Roles Roles, IReadOnlyCollection<string> Parameters, Definitions Definitions, string? OldVariable);

/// <summary>The text of a behaviour as a tree.</summary>
internal abstract record BehaviourText
{
    /// <summary>What a defined imaginary unit is called in the tree. No parameter can have this name.</summary>
    public const string ImaginaryUnit = "√-1";

    public IReadOnlyList<Problem> Doubts { get; private init; } = [];

    /// <summary>Where it stands in the text.</summary>
    public Extent Extent { get; private init; }

    /// <summary>Whether it is in the variable that a substitution has replaced. So it is unless the text names the new one.</summary>
    public bool IsInOldVariable { get; private init; }

    /// <summary>Whether the text says which variable it is in.</summary>
    public bool NamesVariable { get; private init; }

    public static BehaviourText Read(string text, Vocabulary names) => ReadParts(text, names, tokens => [tokens])[0];

    /// <summary>Reads behaviours that stand between commas. Each relation is one of its own.</summary>
    public static List<BehaviourText> ReadEach(string text, Vocabulary names) =>
        ReadParts(text, names, tokens => tokens.Split(token => token.Kind == Comma));

    /// <summary>Reads one formula, which may hold the functions of a behaviour.</summary>
    public static Expression ReadFormula(string text, Roles roles, IReadOnlyCollection<string> parameters)
    {
        var (raw, isLatex) = Lexer.Read(text, TextKind.Behaviour);
        var tokens = WithWords(Spellings.Normalize(raw, roles.Functions), new(roles, parameters, Definitions.None, null));
        return new Parser(tokens, roles, isLatex) { IsBehaviour = true }.ReadExpression();
    }

    /// <summary>
    /// The names in a text that mean nothing yet and are used as numbers, such as the length in y(L) = 0. An unreadable text has none.
    /// </summary>
    public static List<string> NewNames(string text, Vocabulary names)
    {
        try
        {
            var t = WithWords(Spellings.Normalize(Lexer.Read(text, TextKind.Behaviour).Tokens, names.Roles.Functions), names);
            bool IsApplied(int i) => t[i + 1].Kind == Prime || t[i + 1].Text == "~" || (t[i + 1].Kind == Open && t[i].Touches(t[i + 1]));
            string?[] known = ["pi", "Pi", "i", "I", "e", "∞", names.Roles.Variable, names.OldVariable, .. names.Roles.Functions];
            var used = t.Indices.Where(i => t[i].Kind == Name && !IsApplied(i)).Select(i => t[i].Text);
            return [.. used.Except([.. known.OfType<string>(), .. names.Parameters, .. names.Definitions.Names])];
        }
        catch (ProblemException)
        {
            return [];
        }
    }

    private static List<BehaviourText> ReadParts(string text, Vocabulary names, Func<TokenList, List<TokenList>> split)
    {
        var (raw, isLatex) = Lexer.Read(text, TextKind.Behaviour);
        var plain = Spellings.Normalize(raw, names.Roles.Functions);
        Token? Mention(string? name) => plain.All.FirstOrDefault(token => token.Kind == Name && token.Text == name);
        var (old, own) = (Mention(names.OldVariable), Mention(names.Roles.Variable));
        if (old is not null && own is not null)
            throw new ProblemException(
                ProblemKind.Ambiguous, old.Extent, $"The text holds both {old.Text} and {own.Text}. Write all of it in one variable.");

        bool isOld = names.OldVariable is not null && own is null;
        names = isOld ? names with { Roles = names.Roles with { Variable = names.OldVariable! } } : names;
        var inliner = new Inliner(names.Definitions, names.OldVariable ?? names.Roles.Variable, isOtherText: true)
        {
            ImaginaryUnit = ImaginaryUnit,
        };
        return split(WithWords(plain, names)).ConvertAll(tokens =>
        {
            var parser = new Parser(tokens, names.Roles, isLatex) { IsBehaviour = true, Definitions = names.Definitions };
            BehaviourText tree = parser.ReadBehaviour() switch
            {
                Like like => new Like(inliner.Inline(like.Formula), inliner.Inline(like.Point)),
                Finite finite => new Finite(inliner.Inline(finite.Point)),
                var relations => new Relations([.. ((Relations)relations).Sides.Select(inliner.Inline)]),
            };
            return tree with
            {
                Doubts = [.. parser.OpenDivisors.Select(divisor => divisor.ToProblem(text))],
                Extent = tokens.Extent,
                IsInOldVariable = isOld,
                NamesVariable = (old ?? own) is not null,
            };
        });
    }

    private static TokenList WithWords(TokenList plain, Vocabulary names)
    {
        HashSet<string> taken = [.. names.Parameters, .. names.Definitions.Names];
        var tokens = plain.Rewrite((t, i) => Words(t, i, names.Roles, taken));
        return tokens.Count > 0 ? tokens : throw new ProblemException(ProblemKind.Unreadable, null, "The text is empty.");
    }

    // The words of the grammar, where the equation does not use them as names.
    private static (int, Token[])? Words(TokenList t, int i, Roles roles, HashSet<string> parameters)
    {
        var token = t[i];
        if (token.Is(Name, roles.Variable) && t[i - 1].Kind == Open && t[i + 1].Kind == TokenKind.Equals)
            return (i + 2, []);

        bool isFree = token.Kind == Name && !parameters.Contains(token.Text) && !roles.Functions.Contains(token.Text)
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
