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

        if (isFar)
        {
            var far = AtOne(f.A, b, otherA, otherB, f.C, gap, Ball<T, R>.Select(isMapped, inverse, toOne), request);
            var slope = -far.Slope * f.Z.Value * T.Select(isMapped, T.From(-1), inverse.Value);
            return TimesPowerOfRest(f, far.Sum, T.Select(isMapped, slope * inverse.Value, slope), toOne, power);
        }

        // Euler's transformation is taken if it leaves the terms fewer changes of sign.
        var isEuler = R.Less(SignChanges(otherA.Real, otherB.Real), SignChanges(f.A.Real, b.Real));
        power = Ball<T, R>.Select(isEuler, Ball<T, R>.Select(isMapped, -f.B, gap), power);
        var near = HypergeometricSums<T, R>.Convergent<Uppers.Two>(
            Ball<T, R>.Select(isEuler, otherA, f.A), Ball<T, R>.Select(isEuler, otherB, b), f.C, w, request);
        return TimesPowerOfRest(f, near.Sum, T.Select(isMapped, near.Slope * inverse.Value, near.Slope), toOne, power);
    }

    // A sum times 1 − z to a power and to the gauge.
    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> TimesPowerOfRest(
        in HypergeometricForm<T, R> f, in Ball<T, R> sum, in T slope, in Ball<T, R> toOne, in Ball<T, R> power)
    {
        var whole = Less(power, -f.Gauge);
        return new(sum, slope - sum.Value * whole.Value * f.Z.Value / toOne.Value, LogOfPower(toOne, whole));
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
        var regular = HypergeometricSums<T, R>.Convergent<Uppers.Two>(a, b, Less(One, gap), v, request);
        var singular = HypergeometricSums<T, R>.Convergent<Uppers.Two>(otherA, otherB, Less(gap, -One), v, request);
        Ball<T, R> first = GammaQuotient(gap, otherA, otherB), second = GammaQuotient(-gap, a, b), divisor = PerGamma(c);
        second = Times(second, PowerOf(v, gap));
        var sum = Combine(first, regular, second, WithSlope(singular, gap.Value));
        return new(Over(sum.Sum, divisor), sum.Slope / divisor.Value);
    }

    // Γ(upper) / (Γ(first) Γ(second)).
    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> GammaQuotient(in Ball<T, R> upper, in Ball<T, R> first, in Ball<T, R> second)
    {
        Ball<T, R> ofFirst = PerGamma(first), ofSecond = PerGamma(second), ofUpper = PerGamma(upper);
        return Over(Times(ofFirst, ofSecond), ofUpper);
    }

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> PowerOf(in Ball<T, R> basis, in Ball<T, R> power) =>
        LaneElementary<T, R>.Exp(Times(power, LaneElementary<T, R>.Log(basis)));
}
