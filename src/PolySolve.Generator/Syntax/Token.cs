namespace PolySolve.Generator.Syntax;

internal enum TokenKind
{
    End,
    Number,
    Name,
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Open,
    Close,
    Comma,
    Equals,

    /// <summary><see cref="Token.Count"/> primes.</summary>
    Prime,

    /// <summary><see cref="Token.Count"/> dots over the name that follows.</summary>
    Dots,

    /// <summary><c>\frac</c>.</summary>
    Fraction,

    /// <summary>A derivative written as a call: <c>diff</c>, <c>Derivative</c> or <c>D</c>.</summary>
    Diff,

    /// <summary>The bare operator d^Count/dText^Count.</summary>
    Operator,

    /// <summary>An elementary function. <see cref="Token.Count"/> is the index of a root other than the square root.</summary>
    Call,

    /// <summary>Punctuation or a word with a meaning in a few forms only: <c>. ; : $ @ _ ~ -> at finite</c></summary>
    Mark,
}

/// <summary>A piece of equation text. <paramref name="Text"/> is in its plain spelling: <c>alpha1</c> for <c>α₁</c>.</summary>
internal sealed record Token(TokenKind Kind, Extent Extent, string Text)
{
    public int Count { get; init; }

    public Rational Value { get; init; }

    /// <summary>Whether a name is certainly one name: a Greek letter, or a name with a subscript.</summary>
    public bool IsWhole { get; init; }

    public bool StartsFactor =>
        Kind is TokenKind.Name or TokenKind.Number or TokenKind.Open or TokenKind.Fraction or TokenKind.Diff or TokenKind.Operator
            or TokenKind.Call;

    public bool Is(TokenKind kind, string text) => Kind == kind && Text == text;

    public bool Touches(Token next) => Extent.End == next.Extent.Start;

    /// <summary>The value of a small whole number, else null.</summary>
    public int? Integer => Kind == TokenKind.Number && Value.IsWhole && Value <= int.MaxValue ? (int)Value.Numerator : null;
}
