namespace PolySolve.Polynomials;

/// <summary>
/// An operator with numbers for its parameters. Values can remove whole blocks and even the highest derivative; this knows what is left.
/// </summary>
internal sealed class Band<S>
    where S : IScalar<S>
{
    private readonly int[] _present;

    public Band(OperatorKernel kernel, ReadOnlySpan<S> parameters, Judge<S> judge)
        : this(kernel, judge, kernel.Coefficients(parameters))
    {
    }

    public Band(OperatorKernel kernel, Judge<S> judge, S[] terms)
    {
        (Kernel, Judge) = (kernel, judge);
        _present = [.. Enumerable.Range(0, terms.Length).Where(i => !judge.IsZero(terms[i]))];
        Terms = [.. terms.Select(_ => S.From(0))];
        foreach (int i in _present)
            judge.Watch(Terms[i] = terms[i]);
    }

    public OperatorKernel Kernel { get; }

    public Judge<S> Judge { get; }

    public S[] Terms { get; }

    /// <summary>Whether every term has vanished. The other members need this to be false.</summary>
    public bool IsEmpty => _present.Length == 0;

    public int Lowest => Kernel.ShiftOf(_present[0]);

    public int Top => Kernel.ShiftOf(_present[^1]);

    public int Order => _present.Max(i => Kernel.Terms[i].Order);

    public int[] Shifts => [.. _present.Select(Kernel.ShiftOf).Distinct()];

    public PointKind Origin => PointRule.Classify(Order, _present.Select(i => Kernel.Terms[i]));

    /// <summary>Throws if nothing is left of the equation.</summary>
    public Band<S> Checked() => IsEmpty
        ? throw new InvalidOperationException("These parameter values make every coefficient zero, so every function solves the equation.")
        : this;

    /// <summary>The weights at s, from <see cref="Lowest"/> to <see cref="Top"/>.</summary>
    public S[] Weights(S s)
    {
        var weights = new S[Kernel.Width];
        Kernel.Weights(Terms, s, weights);
        return Lowest == Kernel.LowestShift && Top == Kernel.TopShift
            ? weights
            : weights[(Lowest - Kernel.LowestShift)..(Top - Kernel.LowestShift + 1)];
    }

    /// <summary>The Taylor coefficients at s of each weight, from <see cref="Lowest"/> to <see cref="Top"/>.</summary>
    public S[][] WeightSeries(S s)
    {
        int length = Kernel.Order + 1;
        var series = new S[Kernel.Width * length];
        Array.Fill(series, S.From(0));
        Kernel.WeightSeries(Terms, s, series);
        return [.. series.Chunk(length).Skip(Lowest - Kernel.LowestShift).Take(Top - Lowest + 1)];
    }

    /// <summary>A_shift as a polynomial in s.</summary>
    public S[] WeightPolynomial(int shift) => Dense.Trim(WeightSeries(S.From(0))[shift - Lowest], Judge);

    /// <summary>The polynomial in x that multiplies one derivative.</summary>
    public S[] CoefficientOf(int order)
    {
        var terms = _present.Where(i => Kernel.Terms[i].Order == order).ToDictionary(i => Kernel.Terms[i].Power, i => Terms[i]);
        return [.. Enumerable.Range(0, terms.Keys.DefaultIfEmpty(-1).Max() + 1).Select(power => terms.GetValueOrDefault(power, S.From(0)))];
    }

    /// <summary>The terms of A_shift(s), whose sum may cancel.</summary>
    public S[] WeightTerms(int shift, S s) =>
    [
        .. _present.Where(i => Kernel.ShiftOf(i) == shift)
            .Select(i => Enumerable.Range(0, Kernel.Terms[i].Order).Aggregate(Terms[i], (product, r) => product * (s - S.From(r)))),
    ];
}
