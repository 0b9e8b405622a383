namespace PolySolve.Series;

/// <summary>
/// The solution of a confluent form that is fixed at infinity, over its powers and exponentials there: z^a U(a, c, z), by its asymptotic
/// series or by DLMF 13.2.42. With no upper parameter it is that of K, with a = c − 1/2, and the form's Z holds ζ = √z.
/// </summary>
[SkipLocalsInit]
internal abstract class TricomiFormulas<T, R> : ConfluentFormulas<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The two series cancel as exp(Re z), and as one over the distance of c from a whole number. Their constants have 72 bits at most.
    private const double MaxGrowth = 5, MaxPreciseGrowth = 14, LeastGap = 1e-7;
    private const double CloseArgument = 2, CloseGap = 0.03;

    /// <summary>The parameters and the argument of the asymptotic series.</summary>
    [MethodImpl(InlineOptimized)]
    public static (Ball<T, R> Q, Ball<T, R> Z) Series(in HypergeometricForm<T, R> f) => f.Upper == 1
        ? (Less(f.A, Less(f.C, One)), f.Z)
        : (Less(One, f.A), new(T.Scale(f.Z.Value, R.From(4)), f.Z.Radius * R.From(4)));

    [MethodImpl(OptimizedCall)]
    public static Routes<R> Choose(in HypergeometricForm<T, R> f)
    {
        var (q, z) = Series(f);
        R size = T.Magnitude(z.Value), reach = Reach(f.A.Value, q.Value, 0), loss = f.Upper == 1 ? size : (size + z.Real) * R.Create(0.5);
        R gap = HypergeometricSums<T, R>.GapOf(f.C.Value), hasGap = R.AtMost(R.Create(LeastGap), gap);
        var routes = Routes<R>.Of(
            R.And(hasGap, R.And(R.AtMost(loss, R.Create(Loss)), R.AtMost(z.Real, R.Create(MaxGrowth)))),
            R.AtMost(reach + R.Create(Depth), size),
            R.And(hasGap, R.And(R.AtMost(loss, R.Create(PreciseLoss)), R.AtMost(z.Real, R.Create(MaxPreciseGrowth)))),
            R.AtMost(reach + R.Create(PreciseDepth), size));
        if (T.IsComplex)
            return routes;

        // The continued fraction is slower than the far sum, and than the near one only where that is short and does not cancel.
        R suits = TricomiRatio<T, R>.Suits(f.A.Real, q.Real, z.Real), middle = R.From((int)Route.Middle);
        var isClose = R.And(R.AtMost(z.Real, R.Create(CloseArgument)), R.AtMost(R.Create(CloseGap), gap));
        var keeps = R.Or(isClose, R.AtMost(reach + R.Create(Depth), size));
        return new(R.Select(R.AndNot(suits, keeps), middle, routes.First), R.Select(R.And(suits, keeps), middle, routes.Second));
    }

    /// <summary>The sum with the exponential that is not the gauge's, and with its slope in t^stride.</summary>
    [MethodImpl(OptimizedCall)]
    public static Factored<T, R> Decaying(in HypergeometricForm<T, R> f, Route route, in SumRequest<R> request)
    {
        var (q, z) = Series(f);
        if (route is Route.Near or Route.PreciseNear)
            return f.Upper == 0 ? Connection<Uppers.None>(f, q, request) : Connection<Uppers.One>(f, q, request);
        if (typeof(T) == typeof(R) && route == Route.Middle)
            return WithDecay(f, TricomiRatio<T, R>.Sum(f.A, q, z, request));
        return WithDecay(f, AsymptoticSeries<T, R>.Sum(f.A, q, z, request).Whole);
    }

    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> WithDecay(in HypergeometricForm<T, R> f, in Factored<T, R> sum)
    {
        if (f.Upper == 1)
            return new(sum.Sum, sum.Slope, sum.Exponent);

        Ball<T, R> decay = new(T.Scale(f.Z.Value, R.From(2)), f.Z.Radius + f.Z.Radius);
        return new(sum.Sum, T.Scale(sum.Slope, R.Create(0.5)) - sum.Sum.Value * f.Z.Value, Less(sum.Exponent, decay));
    }

    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> Connection<TUpper>(in HypergeometricForm<T, R> f, in Ball<T, R> q, in SumRequest<R> request)
        where TUpper : struct
    {
        bool isRoot = typeof(TUpper) == typeof(Uppers.None);
        Ball<T, R> gap = Less(One, f.C), log = LaneElementary<T, R>.Log(f.Z), argument = isRoot ? Times(f.Z, f.Z) : f.Z;
        var regular = HypergeometricSums<T, R>.Convergent<TUpper>(f.A, f.A, f.C, argument, request);
        var singular = HypergeometricSums<T, R>.Convergent<TUpper>(q, q, Less(gap, -One), argument, request);
        var (first, second) = Multiples<TUpper>(f.A, q, gap, log);
        var sum = Combine(first, regular, second, WithSlope(singular, gap.Value));
        return new(sum.Sum, sum.Slope + sum.Sum.Value * T.Scale(f.A.Value, R.Create(isRoot ? 0.5 : 1)), Times(f.A, log));
    }

    // What the two series are multiplied by.
    [MethodImpl(OptimizedCall)]
    private static (Ball<T, R> First, Ball<T, R> Second) Multiples<TUpper>(
        in Ball<T, R> a, in Ball<T, R> q, in Ball<T, R> gap, in Ball<T, R> log)
        where TUpper : struct
    {
        bool isRoot = typeof(TUpper) == typeof(Uppers.None);
        var power = LaneElementary<T, R>.Exp(Times(isRoot ? Less(gap, -gap) : gap, log));
        var first = Over(isRoot ? PerRootOfPi : PerGamma(q), PerGamma(gap));
        return (first, Over(Times(isRoot ? PerRootOfPi : PerGamma(a), power), PerGamma(-gap)));
    }

    /// <summary>A ball for the slope of the far sum, since U′(a, c, z) = −a U(a + 1, c + 1, z).</summary>
    [MethodImpl(OptimizedCall)]
    public static Ball<T, R> BoundedSlope(in HypergeometricForm<T, R> f, in Ball<T, R> sum, in SumRequest<R> request)
    {
        var (q, z) = Series(f);
        var slope = Times(f.A, Less(sum, AsymptoticSeries<T, R>.Sum(Less(f.A, -One), q, z, request).Whole.Sum));
        return f.Upper == 1 ? slope : Less(Times(slope, Ball<T, R>.From(1, 2)), Times(sum, f.Z));
    }
}
