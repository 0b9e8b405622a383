namespace PolySolve.Series;

/// <summary>
/// (1 − z)^ρ ₂F₁(a, b; c; z) by Pfaff's and Euler's transformations and the connection with z = 1: DLMF 15.8.1 and 15.10.21.
/// </summary>
[SkipLocalsInit]
internal abstract class GaussFormulas<T, R> : FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // A series is summed out to the first radius, and out to the second where the connection would cancel.
    private const double Radius = 0.75, LongRadius = 0.93;

    // The two parts of the connection cancel as one over the distance of c − a − b from a whole number.
    private const double LeastGap = 0.02, LeastPreciseGap = 1e-6;

    [MethodImpl(OptimizedCall)]
    public static Routes<R> Choose(in HypergeometricForm<T, R> f)
    {
        R size = T.Magnitude(f.Z.Value), toOne = T.Magnitude(T.From(1) - f.Z.Value), isMapped = R.Less(R.From(1), toOne);
        R near = R.Select(isMapped, size / toOne, size), far = R.Select(isMapped, R.From(1) / toOne, toOne);
        R gap = HypergeometricSums<T, R>.GapOf(T.Select(isMapped, f.B.Value, f.C.Value - f.B.Value) - f.A.Value);
        R isNear = R.AtMost(near, R.Create(Radius)), isFar = R.AndNot(R.AtMost(far, R.Create(Radius)), isNear);
        isFar = T.IsComplex ? isFar : R.And(isFar, R.Less(f.Z.Real, R.From(1)));
        return Routes<R>.Of(
            R.AtMost(near, R.Create(LongRadius)), R.And(isFar, R.AtMost(R.Create(LeastGap), gap)), isNear,
            R.And(isFar, R.AtMost(R.Create(LeastPreciseGap), gap)));
    }

    [MethodImpl(OptimizedCall)]
    public static Factored<T, R> Sum(in HypergeometricForm<T, R> f, bool isFar, in SumRequest<R> request)
    {
        // Pfaff's map takes z to w = z/(z − 1), and b to c − b. Then v = 1 − w.
        Ball<T, R> toOne = Less(One, f.Z), inverse = Over(One, toOne), otherA = Less(f.C, f.A), otherB = Less(f.C, f.B);
        var isMapped = R.Less(R.From(1), T.Magnitude(toOne.Value));
        Ball<T, R> w = Ball<T, R>.Select(isMapped, -Over(f.Z, toOne), f.Z), b = Ball<T, R>.Select(isMapped, otherB, f.B);
        otherB = Ball<T, R>.Select(isMapped, f.B, otherB);
        Ball<T, R> gap = Less(otherB, f.A), power = Ball<T, R>.Select(isMapped, -f.A, default);

        Factored<T, R> sum;
        if (isFar)
        {
            sum = AtOne(f.A, b, otherA, otherB, f.C, gap, Ball<T, R>.Select(isMapped, inverse, toOne), request);
            sum = sum with { Slope = -sum.Slope * f.Z.Value * T.Select(isMapped, T.From(-1), inverse.Value) };
        }
        else
        {
            // Euler's transformation is taken if it leaves the terms fewer changes of sign.
            var isEuler = R.Less(SignChanges(otherA.Real, otherB.Real), SignChanges(f.A.Real, b.Real));
            power = Ball<T, R>.Select(isEuler, Ball<T, R>.Select(isMapped, -f.B, gap), power);
            sum = HypergeometricSums<T, R>.Convergent(
                2, Ball<T, R>.Select(isEuler, otherA, f.A), Ball<T, R>.Select(isEuler, otherB, b), f.C, w, request);
        }

        power = Less(power, -f.Gauge);
        sum = new(sum.Sum, T.Select(isMapped, sum.Slope * inverse.Value, sum.Slope), WithPower(default, toOne, power));
        return WithSlope(sum, -power.Value * f.Z.Value * inverse.Value);
    }

    // The terms alternate while one factor is negative and the other is not, and grow the more the larger that other one is.
    [MethodImpl(InlineOptimized)]
    private static R SignChanges(R a, R b) => R.Max(-R.Min(a, b), R.From(0)) * R.Max(R.Max(a, b), R.Magnitude(a - b) * R.Create(0.1));

    // The slope is that in v.
    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> AtOne(
        in Ball<T, R> a, in Ball<T, R> b, in Ball<T, R> otherA, in Ball<T, R> otherB, in Ball<T, R> c, in Ball<T, R> gap, in Ball<T, R> v,
        in SumRequest<R> request)
    {
        var regular = HypergeometricSums<T, R>.Convergent(2, a, b, Less(One, gap), v, request);
        var singular = HypergeometricSums<T, R>.Convergent(2, otherA, otherB, Less(gap, -One), v, request);
        var first = Over(Times(PerGamma(otherA), PerGamma(otherB)), PerGamma(gap));
        var second = Over(Times(Times(PerGamma(a), PerGamma(b)), LaneElementary<T, R>.Exp(WithPower(default, v, gap))), PerGamma(-gap));
        var (sum, divisor) = (Combine(first, regular, second, WithSlope(singular, gap.Value)), PerGamma(c));
        return new(Over(sum.Sum, divisor), sum.Slope / divisor.Value);
    }
}
