namespace PolySolve;

/// <summary>The shapes of a solution of an equation with one block or two.</summary>
public enum ClosedFormKind
{
    /// <summary>Euler's t^s ln^j t.</summary>
    Euler,

    /// <summary>t^s pFq(upper; lower; c t^h).</summary>
    Hypergeometric,

    /// <summary>
    /// Exponents collide, so the solution is a series with a logarithm and no pFq. <see cref="ClosedForm{T}.Series"/> gives it.
    /// </summary>
    Logarithmic,
}

/// <summary>One solution of <see cref="Equation{T}.Series(int)"/>, in closed form.</summary>
public sealed class ClosedForm<T>
    where T : INumberBase<T>
{
    private readonly LocalVariable _variable;
    private readonly Func<int, SeriesSolution<T>> _series;

    internal ClosedForm(ClosedFormKind kind, T exponent, int logPower, LocalVariable variable, Func<int, SeriesSolution<T>> series) =>
        (Kind, Exponent, LeadingLogPower, _variable, _series) = (kind, exponent, logPower, variable, series);

    /// <summary>Which shape it has.</summary>
    public ClosedFormKind Kind { get; }

    /// <summary>The exponent s.</summary>
    public T Exponent { get; }

    /// <summary>The power j of the logarithm in the leading monomial.</summary>
    public int LeadingLogPower { get; }

    /// <summary>The upper parameters of the pFq, after cancelling.</summary>
    public IReadOnlyList<T> Upper { get; internal init; } = [];

    /// <summary>The lower parameters of the pFq, after cancelling.</summary>
    public IReadOnlyList<T> Lower { get; internal init; } = [];

    /// <summary>The factor c of the argument c t^h.</summary>
    public T Scale { get; internal init; } = T.Zero;

    /// <summary>The distance h between the blocks: Kiymaz's symmetry number.</summary>
    public int Stride { get; internal init; } = 1;

    /// <summary>The index k of the last term, if the series terminates. A later one is given as <see cref="int.MaxValue"/>.</summary>
    public int? LastTerm { get; internal init; }

    /// <summary>Whether the series converges nowhere, as a 2F0 that does not terminate.</summary>
    public bool Diverges { get; internal init; }

    /// <summary>The coefficient of t^(s + h k): Π (upper)_k c^k / (Π (lower)_k k!).</summary>
    /// <exception cref="InvalidOperationException">The solution is logarithmic.</exception>
    public T Coefficient(int k)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(k);
        if (Kind == ClosedFormKind.Logarithmic)
            throw new InvalidOperationException("Exponents collide here, so the solution has a logarithm. Call Series.");

        var (term, index) = (k > LastTerm ? T.Zero : T.One, T.Zero);
        for (int i = 0; i < k && !T.IsZero(term); i++, index += T.One)
            term *= Upper.Aggregate(Scale, (product, a) => product * (a + index)) / Lower.Aggregate(index + T.One, (product, b) =>
                product * (b + index));
        return term;
    }

    /// <summary>The same solution as a series.</summary>
    public SeriesSolution<T> Series(int terms) => _series(terms);

    /// <summary>Writes it as people do: <c>x^(1/3) 0F1(; 4/3; -1/4 x^2)</c>.</summary>
    public override string ToString() => Write(Typesetter.Plain);

    /// <summary>Writes it for LaTeX's math mode.</summary>
    public string ToLatex() => Write(Typesetter.Latex);

    internal string Write(Typesetter style)
    {
        if (Kind == ClosedFormKind.Logarithmic)
            return Series(Math.Min(40, Series(0).FirstLogTerm + 2 * Stride + 1)).Write(style);

        string List(IEnumerable<T> values) => string.Join(", ", values.Select(style.Number));
        string name = style.IsLatex ? $"{{}}_{{{Upper.Count}}}F_{{{Lower.Count}}}" : $"{Upper.Count}F{Lower.Count}";
        string function = Kind == ClosedFormKind.Euler
            ? _variable.Logarithm(style, LeadingLogPower)
            : name + style.Bracket($"{List(Upper)}; {List(Lower)}; {style.Times(style.Number(Scale), _variable.Power(style, Stride))}");
        return Typesetter.Product(_variable.Power(style, Exponent), function) is { Length: > 0 } text ? text : "1";
    }
}
