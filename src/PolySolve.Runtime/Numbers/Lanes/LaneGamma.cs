using static PolySolve.Numbers.TaylorTables;

namespace PolySolve.Numbers;

/// <summary>
/// The reciprocal of the gamma function for a ball in each lane, in doubles or double-double. Bound (30) in docs/methods.md.
/// </summary>
[SkipLocalsInit]
internal static class LaneGamma<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Up to this size, a product of so many factors stays well inside the range.
    private const int MaxSize = 140;

    private static bool IsDouble => T.Precision == Precision.Double;

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> Reciprocal(in Ball<T, R> z) => T.IsComplex ? OfEither(z) : OfReal(z);

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> OfEither(in Ball<T, R> z)
    {
        var isReal = R.AtMost(R.Magnitude(T.ImaginaryPart(z.Value)), R.From(0));
        return !R.Any(Lanes.Not(isReal)) ? OfReal(z) : R.Any(isReal) ? Ball<T, R>.Select(isReal, OfReal(z), OfComplex(z)) : OfComplex(z);
    }

    // With z = n + f, the Taylor series of 1/Γ(1 + f) and the factors between. Those are exact, since they are smaller than z.
    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> OfReal(in Ball<T, R> z)
    {
        R whole = Lanes.Round(z.Real),
            isInRange = R.AtMost(R.MultiplyAdd(z.Radius, R.Create(MaxSize * 1e6), R.Magnitude(whole)), R.From(MaxSize));
        R isPositive = R.Less(R.From(0), whole), count = R.Where(isInRange, R.Select(isPositive, whole - R.From(1), -whole));
        R step = R.Select(isPositive, R.From(1), R.From(-1)), k = R.From(1);
        T fraction = T.AddReal(z.Value, -whole), product = T.From(1);
        var series = Sum<T, R>(ReciprocalGamma, fraction, IsDouble ? 21 : 28, head: 11);
        for (R goesOn; R.Any(goesOn = R.AtMost(k, count)); k += R.From(1))
            product *= T.Select(goesOn, T.AddReal(fraction, k * step), T.From(1));

        // The slope bounds the logarithmic derivative of all but the factor f, which a negative argument has as well.
        var slope = R.Select(isPositive, R.MultiplyAdd(count, R.Create(0.125), R.From(2)), R.MultiplyAdd(count, R.Create(0.25), R.From(5)));
        var relative = R.MultiplyAdd(count + R.From(6), LaneElementary<T, R>.Unit, slope * z.Radius);
        var rest = T.Select(isPositive, series / product, series * product);
        var last = T.Select(isPositive, T.From(1), fraction);
        var error = R.MultiplyAdd(T.Magnitude(last), relative, R.Select(isPositive, R.From(0), z.Radius));
        return new Ball<T, R>(rest * last, T.Magnitude(rest) * error).Provided(isInRange);
    }

    // Stirling's series, after a shift to where its terms fall below the unit.
    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> OfComplex(in Ball<T, R> z)
    {
        var isInRange = R.AtMost(R.From(-MaxSize / 2), z.Real);
        var shift = R.Where(isInRange, R.Max(Lanes.Round(R.Create(IsDouble ? 7.5 : 16.5) - z.Real), R.From(0)));
        var product = Ball<T, R>.From(1);
        for (R k = R.From(0), goesOn; R.Any(goesOn = R.Less(k, shift)); k += R.From(1))
            product = Ball<T, R>.Select(goesOn, Product(product, z + Ball<T, R>.Exact(T.Embed(k))), product);

        var far = z + Ball<T, R>.Exact(T.Embed(shift));
        var inverse = T.From(1) / far.Value;
        var series = new Ball<T, R>(inverse * Sum<T, R>(Stirling, inverse * inverse, 10, head: 10), LaneElementary<T, R>.Unit + far.Radius);
        var rootOfTwoPi = Ball<T, R>.Rounded(Constant<T, R>(2.5066282746310007, -1.8328579980459167e-16), R.From(0));
        var exponent = far - series - Product(far - Ball<T, R>.From(1, 2), LaneElementary<T, R>.Log(far));
        return (Product(product, LaneElementary<T, R>.Exp(exponent)) / rootOfTwoPi).Provided(isInRange);
    }

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> Product(in Ball<T, R> left, in Ball<T, R> right) => left * right;
}
