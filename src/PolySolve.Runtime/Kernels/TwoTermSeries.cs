namespace PolySolve.CompilerServices;

/// <summary>
/// The solution of exponent 0 of an equation with two blocks, where term k + stride is term k times a ratio of two weights.
/// </summary>
internal sealed class TwoTermSeries
{
    public TwoTermSeries(int order, int stride, int weights, int roundings)
    {
        (Stride, EndRow, Roundings) = (stride, TwoTermRow.Weights + weights, roundings);
        FallingFactorials = new double[(TwoTermRule.MaxTerms + 1) * (order + 1)];
        for (int i = 0; i < FallingFactorials.Length; i++)
        {
            var (term, r) = Math.DivRem(i, order + 1);
            FallingFactorials[i] = r == 0 ? 1 : FallingFactorials[i - 1] * Math.Max(0, term * stride - r + 1);
        }
    }

    public int Stride { get; }

    /// <summary>The row after the last.</summary>
    public TwoTermRow EndRow { get; }

    /// <summary>How often a ratio of terms is rounded.</summary>
    public int Roundings { get; }

    /// <summary>For each term, the falling factorials of its index, from order 0 to the equation's.</summary>
    public double[] FallingFactorials { get; }

    /// <summary>
    /// A bound on all that follows a term 1, if no later ratio exceeds rise/fall in size: a geometric series, or for alternating terms
    /// the next one. It is infinite if the terms may still grow. Bound (7) in docs/methods.md.
    /// </summary>
    [MethodImpl(Inline)]
    public static R TailFactor<R>(R rise, R fall)
        where R : ILanes<R>
    {
        // The margin covers the rounding of the fraction.
        var least = fall * R.Create(0.99);
        return R.Magnitude(rise) / R.Where(R.AtMost(R.Magnitude(rise), least), least - R.Max(rise, R.From(0)));
    }

    /// <summary>The lanes whose tail is within an eighth of the tolerance, or below the rounding.</summary>
    [MethodImpl(Inline)]
    public static R IsNegligible<R>(R tail, R tolerance, R magnitude, R rounding)
        where R : ILanes<R> => R.AtMost(tail, R.MultiplyAdd(magnitude, tolerance * R.Create(0.125), rounding));
}
