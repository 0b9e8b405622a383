using static PolySolve.Numbers.TaylorTables;

namespace PolySolve.Numbers;

/// <summary>
/// The reciprocal of the gamma function for a ball in each lane, in doubles or double-double. Bounds (30) and (38) in docs/methods.md.
/// </summary>
[SkipLocalsInit]
internal static class LaneGamma<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Up to this size, a product of so many factors stays well inside the range.
    private const int MaxSize = 140;

    private static bool IsDouble => T.Precision == Precision.Double;

    // A sum of complex numbers is rounded as a real one is.
    private static R RealRoundoff
    {
        [MethodImpl(InlineOptimized)]
        get => T.Roundoff * R.Create(T.IsComplex ? 1.0 / 3 : 1);
    }

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> Reciprocal(in Ball<T, R> z) => T.IsComplex ? OfEither(z) : OfReal(z);

    /// <summary>The same for a real z, as a significand and a power of two. A large one takes Stirling's series.</summary>
    [MethodImpl(OptimizedCall)]
    public static (Ball<T, R> Significand, R Exponent) ScaledReciprocal(in Ball<T, R> z)
    {
        var isLarge = R.Less(R.From(MaxSize / 2), z.Real);
        var log = LaneElementary<T, R>.Log(Ball<T, R>.Exact(z.Value));
        var (large, twos) = LaneElementary<T, R>.ScaledExp(Exponent(z.Value, log, z.Radius));
        return (Ball<T, R>.Select(isLarge, Product(large, Factors(z, R.From(0))), OfReal(z)), R.Where(isLarge, twos));
    }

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
        var far = Ball<T, R>.Exact(T.AddReal(z.Value, shift));
        var log = LaneElementary<T, R>.Log(far);
        var factors = Factors(z, shift);
        var exponent = Exponent(far.Value, log, R.MultiplyAdd(far.Real, RealRoundoff, z.Radius));
        return Product(factors, LaneElementary<T, R>.Exp(exponent)).Provided(isInRange);
    }

    // w − (w − 1/2) ln w less the series, for a w that is known to a radius. Bound (38).
    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> Exponent(in T w, in Ball<T, R> log, R radius)
    {
        T inverse = T.DivideInRange(T.From(1), w), less = T.AddReal(w, R.Create(-0.5));
        var exponent = w - inverse * StirlingSum(inverse * inverse) - less * log.Value;
        R size = T.Magnitude(less), ofLog = T.Magnitude(log.Value);
        var sizes = R.MultiplyAdd(size, R.MultiplyAdd(ofLog, R.From(4), R.Create(1.1)), T.Magnitude(exponent));
        var rounding = R.MultiplyAdd(sizes, RealRoundoff, LaneElementary<T, R>.Unit);
        return new(exponent, R.MultiplyAdd(radius, ofLog + R.Create(0.1), R.MultiplyAdd(size, log.Radius, rounding)));
    }

    [MethodImpl(OptimizedCall)]
    private static T StirlingSum(in T x) => Sum<T, R>(Stirling, x, 10, head: 4);

    // z (z + 1) … (z + count − 1)/√(2π). The least radius refuses a factor that is small enough to underflow.
    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> Factors(in Ball<T, R> z, R count)
    {
        var product = Constant<T, R>(0.3989422804014327, -2.49232720227773e-17);
        R radius = R.MultiplyAdd(z.Radius, R.Create(1.03), R.Create(1e-200)), relative = (count + count + R.From(1)) * T.Roundoff;
        for (R k = R.From(0), goesOn; R.Any(goesOn = R.Less(k, count)); k += R.From(1))
        {
            var factor = T.AddReal(z.Value, k);
            (product, relative) = (T.Select(goesOn, product * factor, product), relative + R.Where(goesOn, radius / T.Magnitude(factor)));
        }

        return new Ball<T, R>(product, T.Magnitude(product) * relative).Provided(R.AtMost(relative, R.Create(1e-6)));
    }

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> Product(in Ball<T, R> left, in Ball<T, R> right) => left * right;
}
