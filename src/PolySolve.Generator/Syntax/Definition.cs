using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>One entry of a where clause: a quantity, a function of some formal arguments, an operator, or the imaginary unit.</summary>
internal sealed class Definition(Token head, IReadOnlyList<string> formals, TokenList tokens)
{
    public Token Head => head;

    public string Name => head.Text;

    public IReadOnlyList<string> Formals => formals;

    /// <summary>The right side.</summary>
    public TokenList Tokens { get; set; } = tokens;

    /// <summary>The right side as a tree. It is read once all definitions are known.</summary>
    public Expression? Body { get; set; }

    /// <summary>Whether it holds a bare d/dx, itself or through other definitions.</summary>
    public bool IsOperator { get; set; }

    /// <summary>Whether it holds any derivative, itself or through other definitions.</summary>
    public bool Differentiates { get; set; }

    /// <summary>Whether it depends on the variable in another way than through its arguments.</summary>
    public bool HoldsVariable { get; set; }

    /// <summary>The place of the argument that primes refer to, or −1.</summary>
    public int VariablePlace { get; set; } = -1;

    /// <summary>Whether the right side is sqrt(-1) or (-1)^(1/2), in any brackets.</summary>
    public bool IsImaginaryUnit => formals.Count == 0 && Tokens.Count < 16
        && string.Concat(Tokens.All.Where(token => token.Kind is not (Open or Close) && token.Count == 0)
            .Select(token => token.Kind == Minus ? "-" : token.Kind == Number ? token.Value.ToString() : token.Text))
            is "sqrt-1" or "-1^1/2" && Tokens[0].Kind != Minus;

    /// <summary>Reads V = …, f(r) = …, V := …, Maple's f := r -> … or SymPy's Eq(V, …).</summary>
    public static Definition Read(TokenList t)
    {
        if (Statements.IsEquationCall(t) && t.Closing(1) == t.Count - 1
            && t.Slice(2, t.Count - 1).Split(token => token.Kind == Comma) is [var first, var second])
            return Read(first, second);

        int sign = t.Outermost.Where(i => t[i].Kind == TokenKind.Equals || t[i].Is(Mark, ":")).DefaultIfEmpty(0).First();
        int start = t.Matches(sign, Mark, TokenKind.Equals) ? sign + 2 : sign + 1;
        return sign > 0 && start < t.Count
            ? Read(t.Slice(0, sign), t.Slice(start, t.Count))
            : throw Refuse(t.Extent, "This is no definition. Write one such as 'V = x^2' or 'f(r) = 1 - r^2'.");
    }

    private static Definition Read(TokenList left, TokenList right)
    {
        if (left is { Count: 1 } && left[0].Kind == TokenKind.Name)
        {
            return right.Matches(0, TokenKind.Name, Mark) && right[1].Text == "->" && right.Count > 2
                ? new(left[0], [right[0].Text], right.Slice(2, right.Count))
                : new(left[0], [], right);
        }

        var arguments = left.Matches(0, TokenKind.Name, Open) && left.Closing(1) == left.Count - 1
            ? left.Slice(2, left.Count - 1).Split(token => token.Kind == Comma)
            : [];
        if (arguments.Count == 0 || arguments.Exists(argument => argument.Count > 1 || argument[0].Kind != TokenKind.Name))
            throw Refuse(left.Extent, "The left side of a definition must be one name, or a name with its arguments, as in f(r).");

        var formals = arguments.ConvertAll(argument => argument[0].Text);
        return formals.Distinct().Count() == formals.Count
            ? new(left[0], formals, right)
            : throw Refuse(left.Extent, "Two arguments have the same name. Rename one.");
    }

    private static ProblemException Refuse(Extent extent, string message) => new(ProblemKind.BadDefinition, extent, message);
}
