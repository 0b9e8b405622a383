namespace PolySolve.Series;

/// <summary>
/// ₁F₁(a; c; z) and ₀F₁(; c; z), by Kummer's transformation and their asymptotic forms: DLMF 13.2.39, 13.7.2 and 10.17.3. The second is
/// exp(−2ζ) ₁F₁(c − 1/2; 2c − 1; 4ζ) with ζ = √z.
/// </summary>
[SkipLocalsInit]
internal abstract class ConfluentFormulas<T, R> : FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The logarithm of the cancellation that a series may suffer, in doubles and in double-double.
    protected const double Loss = 6.5, PreciseLoss = 44;

    // The logarithm of how far the least term of an asymptotic series must lie below the first.
    protected const double Depth = 37, PreciseDepth = 48;

    // A series that needs more terms than this |z| asks for is no quicker than steps.
    private const double MaxSize = 400;

    /// <summary>About the |z| from which on the asymptotic series with the parameters p and q reaches a depth.</summary>
    [MethodImpl(InlineOptimized)]
    public static R Reach(T p, T q, double depth)
    {
        var skew = p + q - T.From(1);
        var growth = R.MultiplyAdd(R.Max(T.RealPart(skew), R.From(0)), R.From(3), T.Magnitude(p) * T.Magnitude(q) * R.Create(0.2));
        return R.Max(growth + R.Create(depth), T.Magnitude(skew) * R.Create(4.2));
    }

    /// <param name="f">The form.</param>
    /// <param name="prefersSteps">Whether a few steps beat double-double, since they would be real and the sum is complex.</param>
    [MethodImpl(OptimizedCall)]
    public static Routes<R> Choose(in HypergeometricForm<T, R> f, bool prefersSteps)
    {
        R size = T.Magnitude(f.Z.Value), loss = size - R.Magnitude(f.Z.Real), reach;
        if (f.Upper == 1)
        {
            var a = T.Select(R.Less(f.Z.Real, R.From(0)), f.C.Value - f.A.Value, f.A.Value);
            reach = Reach(f.C.Value - a, T.From(1) - a, T.IsComplex ? 0 : 4);
        }
        else
        {
            var root = R.Sqrt(size);
            reach = Reach(f.C.Value - T.From(1, 2), T.From(3, 2) - f.C.Value, 0);
            if (Lanes.AllAtMost(reach + R.Create(PreciseDepth), root * R.From(4)))
                return new(R.From((int)Route.Far), R.From((int)Route.PreciseFar));

            // The terms rise to about exp(2|ζ|), or to exp(|z|/c) if that is less, and the sum is about exp(2 Re ζ).
            var rise = R.Min(root, size / R.Max(f.C.Real, R.From(1)));
            loss = (rise + rise) * (R.From(1) - R.Sqrt(R.Max(size + f.Z.Real, R.From(0)) * R.Create(0.5)) / root);
            size = root * R.From(4);
        }

        R isShort = R.AtMost(size, R.Create(MaxSize)), isFar = R.AtMost(reach + R.Create(Depth), size);
        return Routes<R>.Of(
            R.And(isShort, R.AtMost(loss, R.Create(Loss))),
            isFar,
            prefersSteps ? R.From(0) : R.And(isShort, R.AtMost(loss, R.Create(PreciseLoss))),
            R.AtMost(reach + R.Create(PreciseDepth), size));
    }

    [MethodImpl(OptimizedCall)]
    public static Factored<T, R> Sum(in HypergeometricForm<T, R> f, bool isFar, in SumRequest<R> request)
    {
        // Each sum is returned as it comes, because a copy of so large a struct is a call.
        if (R.Any(Lanes.Not(f.Gauge.IsZero)))
            return WithGauge(f, isFar, request);
        return WithoutGauge(f, isFar, request);
    }

    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> WithoutGauge(in HypergeometricForm<T, R> f, bool isFar, in SumRequest<R> request)
    {
        if (f.Upper == 1)
            return OfOneParameter(f, isFar, request);
        if (isFar)
            return OfNoParameter(f, request);
        return HypergeometricSums<T, R>.Convergent<Uppers.None>(f.C, f.C, f.C, f.Z, request);
    }

    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> WithGauge(in HypergeometricForm<T, R> f, bool isFar, in SumRequest<R> request)
    {
        var sum = WithoutGauge(f, isFar, request);
        var gauge = Times(f.Gauge, f.PowerOfLocal);
        return new(sum.Sum, WithSlope(sum, gauge.Value).Slope, Ball<T, R>.Select(f.Gauge.IsZero, sum.Exponent, Less(sum.Exponent, -gauge)));
    }

    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> OfOneParameter(in HypergeometricForm<T, R> f, bool isFar, in SumRequest<R> request)
    {
        // Kummer's transformation takes a z on the left to −z, and a to c − a.
        var isFlipped = R.Less(f.Z.Real, R.From(0));
        Ball<T, R> z = ToTheRight(f.Z), other = Less(f.C, f.A), a = Ball<T, R>.Select(isFlipped, other, f.A);
        if (!isFar)
        {
            var flip = Ball<T, R>.Select(isFlipped, f.Z, default);
            var near = HypergeometricSums<T, R>.Convergent<Uppers.One>(a, a, f.C, z, request);
            return new(near.Sum, near.Slope + near.Sum.Value * flip.Value, flip);
        }

        other = Ball<T, R>.Select(isFlipped, f.A, other);
        Ball<T, R> log = LaneElementary<T, R>.Log(z), divisor = PerGamma(f.C), growth = Ball<T, R>.Select(isFlipped, default, z);
        var sum = BothExponentials(a, other, z, Times(Less(other, a), log), PerGamma(a), PerGamma(other), request);
        var slope = (sum.Slope + sum.Sum.Value * (growth.Value - other.Value)) / divisor.Value;
        return new(Over(sum.Sum, divisor), slope, Less(growth, Times(other, log)));
    }

    // On the real axis a negative z gives a wave.
    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> OfNoParameter(in HypergeometricForm<T, R> f, in SumRequest<R> request)
    {
        var isWave = T.IsComplex ? R.From(0) : R.Less(f.Z.Real, R.From(0));
        if (!R.Any(R.And(request.Active, isWave)))
            return Growing(f, request);
        if (!R.Any(R.AndNot(request.Active, isWave)))
            return Wave(f, request);
        return WaveOrGrowing(f, isWave, request);
    }

    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> WaveOrGrowing(in HypergeometricForm<T, R> f, in R isWave, in SumRequest<R> request)
    {
        Factored<T, R> wave = Wave(f, request), growing = Growing(f, request);
        return new(
            Ball<T, R>.Select(isWave, wave.Sum, growing.Sum),
            T.Select(isWave, wave.Slope, growing.Slope),
            Ball<T, R>.Select(isWave, wave.Exponent, growing.Exponent));
    }

    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> Growing(in HypergeometricForm<T, R> f, in SumRequest<R> request)
    {
        Ball<T, R> root = RootOfZ(f), half = Ball<T, R>.From(1, 2), p = Less(f.C, half), twice = Doubled(root);
        var sum = BothExponentials(p, p, Doubled(twice), default, half, half, request);
        var whole = TimesCommonFactor(f, sum.Sum, sum.Slope + sum.Sum.Value * twice.Value, root, p);
        return new(whole.Sum, whole.Slope, Less(whole.Exponent, -twice));
    }

    // Hankel's P cos ω − Q sin ω, with ω = 2ζ − pπ/2.
    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> Wave(in HypergeometricForm<T, R> f, in SumRequest<R> request)
    {
        Ball<T, R> root = RootOfZ(f), p = Less(f.C, Ball<T, R>.From(1, 2)), twice = Doubled(root);
        var (cos, sin) = LaneElementary<T, R>.CosSin(twice, Times(p, LaneElementary<T, R>.QuarterTurn));
        var parts = AsymptoticSeries<T, R>.Sum(p, Less(One, p), Doubled(twice), request, isTurned: true);
        var sum = Times(cos, new(parts.Even, parts.Error)) - Times(sin, new(parts.Odd, parts.Error));
        var slope = cos.Value * (parts.EvenSlope - twice.Value * parts.Odd) - sin.Value * (parts.OddSlope + twice.Value * parts.Even);
        return TimesCommonFactor(f, sum, slope, root, p);
    }

    // A sum, with its slope in ζ, times Γ(c) ζ^−p/√π.
    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> TimesCommonFactor(
        in HypergeometricForm<T, R> f, in Ball<T, R> sum, in T slope, in Ball<T, R> root, in Ball<T, R> p)
    {
        // A real ζ is a constant times a power of t, whose logarithms are known.
        var constant = Over(PerRootOfPi, PerGamma(f.C));
        var log = T.IsComplex ? LaneElementary<T, R>.Log(root)
            : f.LogOfRoot + (f.Stride == 2 ? f.LogOfLocal : Times(f.LogOfLocal, Ball<T, R>.From(f.Stride, 2)));
        return new(Times(sum, constant), T.Scale((slope - sum.Value * p.Value) * constant.Value, R.Create(0.5)), -Times(p, log));
    }

    [MethodImpl(InlineOptimized)]
    private static Ball<T, R> RootOfZ(in HypergeometricForm<T, R> f) => ToTheRight(Times(f.RootOfScale, HalfPower(f.Local, f.Stride)));

    [MethodImpl(InlineOptimized)]
    private static Ball<T, R> Doubled(Ball<T, R> ball) => new(T.Scale(ball.Value, R.From(2)), ball.Radius + ball.Radius);

    // The growing asymptotic solution times one constant, plus the other solution times another, both over exp(z) z^−other.
    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> BothExponentials(
        in Ball<T, R> a, in Ball<T, R> other, in Ball<T, R> z, in Ball<T, R> power, in Ball<T, R> ofGrowing, in Ball<T, R> ofOther,
        in SumRequest<R> request)
    {
        var growing = AsymptoticSeries<T, R>.Sum(other, Less(One, a), -z, request).Whole;
        Ball<T, R> q = Less(One, other), exponent = Less(power, z);
        if (!T.IsComplex)
        {
            // On the real axis the other solution is negligible, and only its size is bounded.
            var size = R.MultiplyAdd(a.Ceiling * q.Ceiling / z.Floor, AsymptoticSeries<T, R>.RemainderFactor(a, q, z), R.From(1));
            var twos = Lanes.Round(R.MultiplyAdd(exponent.Real + exponent.Radius, R.Create(1 / Math.Log(2)), R.From(1)));
            var rest = LaneElementary<T, R>.Unscale(new(T.From(0), size * ofOther.Ceiling), twos);
            return new(Times(growing.Sum, ofGrowing).Widened(rest.Ceiling), growing.Slope * ofGrowing.Value);
        }

        var side = R.Select(R.AtMost(R.From(0), T.ImaginaryPart(z.Value)), R.From(1), R.From(-1));
        var phase = Times(Times(a, LaneElementary<T, R>.Pi), Ball<T, R>.Exact(T.FromParts(R.From(0), side)));
        var decaying = WithSlope(AsymptoticSeries<T, R>.Sum(a, q, z, request).Whole, other.Value - a.Value - z.Value);
        return Combine(ofGrowing, growing, Times(ofOther, LaneElementary<T, R>.Exp(Less(exponent, -phase))), decaying);
    }
}
