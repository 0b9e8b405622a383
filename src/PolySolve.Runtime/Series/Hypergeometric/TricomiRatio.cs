namespace PolySolve.Series;

/// <summary>
/// z^a U(a, c, z) for real positive a and z, from a continued fraction for U′/U and the Wronskian with ₁F₁. Nothing in it cancels, whether or
/// not c is a whole number. It is symmetric in a and q = a − c + 1. Bound (34) in docs/methods.md.
/// </summary>
[SkipLocalsInit]
internal abstract class TricomiRatio<T, R> : FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The fraction needs about 70/z terms, and the series about 2z.
    private const double LeastArgument = 0.04, MaxArgument = 200;

    /// <summary>The lanes that it suits.</summary>
    [MethodImpl(InlineOptimized)]
    public static R Suits(R a, R q, R z) => R.And(
        R.And(R.AtMost(R.Create(LeastArgument), z), R.AtMost(z, R.Create(MaxArgument))),
        R.And(R.AtMost(R.Create(1e-3), R.Max(a, q)),
            R.And(R.AtMost(R.From(0), a + q + z), R.AtMost(R.Magnitude(a) + R.Magnitude(q), R.From(100)))));

    [MethodImpl(OptimizedCall)]
    public static Factored<T, R> Sum(in Ball<T, R> first, in Ball<T, R> second, in Ball<T, R> z, R lanes)
    {
        var isSwapped = R.Less(first.Real, second.Real);
        Ball<T, R> a = Ball<T, R>.Select(isSwapped, second, first), q = Ball<T, R>.Select(isSwapped, first, second),
            c = Less(a, Less(q, One));
        lanes = R.And(lanes, Suits(a.Real, q.Real, z.Real));
        var (ratio, error) = Ratio(a.Real, q.Real, z.Real, a.Radius + q.Radius + z.Radius, lanes);
        var slope = Times(q, new(T.Embed(ratio), error));

        // M′(a, c, z) = (a/c) M(a + 1, c + 1, z).
        var request = new SumRequest<R>(lanes, Lane.Unit, NeedsSlope: false);
        var regular = HypergeometricSums<T, R>.Convergent(1, a, default, c, z, request).Sum;
        var derivative = HypergeometricSums<T, R>.Convergent(1, Less(a, -One), default, Less(c, -One), z, request).Sum;
        var wronskian = Less(Times(Times(derivative, z), Over(a, c)), Times(regular, Less(slope, a)));
        var sum = Over(PerGamma(a), Times(PerGamma(c), wronskian));
        return new(sum, sum.Value * slope.Value, WithPower(z, z, q));
    }

    // σ_n = (a + n) U(a + n + 1)/U(a + n) lies between 0 and 1, and each σ_(n−1) is a monotone function of σ_n. So the fraction is taken
    // backwards from both ends of that range, each with a running bound on its relative error.
    [MethodImpl(OptimizedCall)]
    private static (R Value, R Error) Ratio(R a, R q, R z, R radius, R lanes)
    {
        R inverse = R.From(1) / z, middle = R.Max(a + q, R.From(0)) * inverse;
        var length = R.Where(lanes, Lanes.Round(R.MultiplyAdd(inverse, R.From(72), R.MultiplyAdd(R.Sqrt(middle), R.From(12), R.From(9)))));
        R low = R.From(0), high = R.From(1), lowError = low, highError = low, constant = a + q + z - R.From(1),
            perLeast = radius / a + R.Roundoff * R.From(3);
        R fixedError = R.MultiplyAdd(a + R.Magnitude(q) + z + R.From(1), R.Roundoff * R.From(6), radius * R.From(2));
        double longest = 0;
        for (int lane = 0; lane < R.Count; lane++)
            longest = double.MaxNative(longest, Lanes.Get(length, lane));

        for (var n = R.Create(longest); Lanes.AtMost(R.From(1), n); n -= R.From(1))
        {
            R hasBegun = R.AtMost(n, length), top = a + (n - R.From(1)), factor = q + n, whole = R.MultiplyAdd(n, R.From(2), constant);
            R local = R.MultiplyAdd(n, R.Roundoff * R.From(6), fixedError), size = R.Magnitude(factor);
            R perLow = R.From(1) / R.MultiplyAdd(-factor, low, whole), perHigh = R.From(1) / R.MultiplyAdd(-factor, high, whole);
            lowError = R.Where(hasBegun, R.MultiplyAdd(R.MultiplyAdd(size * low, lowError, local), perLow, perLeast));
            highError = R.Where(hasBegun, R.MultiplyAdd(R.MultiplyAdd(size * high, highError, local), perHigh, perLeast));
            (low, high) = (R.Where(hasBegun, top * perLow), R.Select(hasBegun, top * perHigh, high));
        }

        return (low, R.Select(lanes, R.Magnitude(high - low) + R.Max(low * lowError, high * highError), Lanes.Infinity<R>()));
    }
}
