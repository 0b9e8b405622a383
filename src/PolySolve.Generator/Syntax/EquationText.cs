namespace PolySolve.Generator.Syntax;

/// <summary>An expression read into a tree.</summary>
internal sealed record EquationText(Expression Root)
{
    public IReadOnlyList<Problem> Doubts { get; private init; } = [];

    /// <summary>Reads an expression in the names of an equation.</summary>
    public static EquationText ReadExpression(string text, Roles roles, Definitions definitions)
    {
        var (tokens, isLatex) =
            Tokenize(text, TextKind.Rational, "The expression is empty. Write a number or a formula in the parameters.");
        var parser = new Parser(tokens, roles, isLatex) { Definitions = definitions };
        var root = new Inliner(definitions, roles.Variable, isOtherText: true).Inline(parser.ReadExpression());
        return new(root) { Doubts = [.. parser.OpenDivisors.Select(divisor => divisor.ToProblem(text))] };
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
        Lexer.Read(text, TextKind.Equation).Tokens.Any(token => token.Kind == TokenKind.Name && token.Text.Contains(name));

    public static (TokenList Tokens, bool IsLatex) Tokenize(string text, TextKind kind, string whenEmpty)
    {
        var (raw, isLatex) = Lexer.Read(text, kind);
        var tokens = Spellings.Normalize(raw);
        return tokens.Count > 0 ? (tokens, isLatex) : throw new ProblemException(ProblemKind.Unreadable, null, whenEmpty);
    }
}
