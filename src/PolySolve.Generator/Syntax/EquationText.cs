namespace PolySolve.Generator.Syntax;

/// <summary>Text read into a tree, with the names found in it.</summary>
internal sealed record EquationText(Expression Root, Roles Roles, IReadOnlyCollection<string> Parameters)
{
    public IReadOnlyList<Problem> Doubts { get; private init; } = [];

    /// <summary>Reads an equation. <paramref name="declared"/> are names that the attribute lists, and so are never split.</summary>
    public static EquationText ReadEquation(string text, string? variable, ICollection<string> declared)
    {
        var (tokens, isLatex) = Tokenize(text, "The equation is empty. Write one, such as \"y'' + a y = 0\".");
        Leibniz.RefuseSubscripts(tokens);
        var roles = Roles.Find(tokens, variable);
        var names = new RunTogetherNames(roles, declared);
        tokens = names.Resolve(tokens, isLatex);
        Leibniz.RefuseLeftovers(tokens, roles.Variable);
        var parser = new Parser(tokens, roles, isLatex);
        return new(parser.ReadEquation(), roles, parser.Parameters)
        {
            Doubts = [.. DivisorDoubts(parser, text), .. names.Doubts, .. DoubtfulReadings.In(tokens, roles, names.AreProductsStarred)],
        };
    }

    /// <summary>Reads an expression in the names of an equation.</summary>
    public static EquationText ReadExpression(string text, Roles roles)
    {
        var (tokens, isLatex) = Tokenize(text, "The expression is empty. Write a number or an expression in the parameters.");
        var parser = new Parser(tokens, roles, isLatex);
        return new(parser.ReadExpression(), roles, parser.Parameters) { Doubts = [.. DivisorDoubts(parser, text)] };
    }

    /// <summary>Reads names between commas or spaces, each in its plain spelling.</summary>
    public static List<Token> ReadNames(string text)
    {
        var tokens = Lexer.Read(text).Tokens.Where(token => token.Kind != TokenKind.Comma && !token.Is(TokenKind.Mark, ";")).ToList();
        return tokens.FirstOrDefault(token => token.Kind != TokenKind.Name) is { } stray
            ? throw new ProblemException(
                ProblemKind.BadOption, stray.Extent, $"'{stray.Text}' is not a name. List names with commas between them.")
            : tokens;
    }

    public static bool Mentions(string text, string name) =>
        Lexer.Read(text).Tokens.Any(token => token.Kind == TokenKind.Name && token.Text.Contains(name));

    private static IEnumerable<Problem> DivisorDoubts(Parser parser, string text) =>
        parser.OpenDivisors.Select(divisor => divisor.ToProblem(text));

    private static (TokenList Tokens, bool IsLatex) Tokenize(string text, string whenEmpty)
    {
        var (raw, isLatex) = Lexer.Read(text);
        var tokens = Spellings.Normalize(raw);
        return tokens.Count > 0 ? (tokens, isLatex) : throw new ProblemException(ProblemKind.Unreadable, null, whenEmpty);
    }
}
