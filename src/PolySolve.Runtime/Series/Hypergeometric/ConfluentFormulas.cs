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
    /// <param name="prefersSteps">Whether a few steps are better than double-double, since they would be real and the sum is complex.</param>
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
            // The terms rise to about exp(2|ζ|), or to exp(|z|/c) if that is less, and the sum is about exp(2 Re ζ).
            R root = R.Sqrt(size), rise = R.Min(root, size / R.Max(f.C.Real, R.From(1)));
            loss = (rise + rise) * (R.From(1) - R.Sqrt(R.Max(size + f.Z.Real, R.From(0)) * R.Create(0.5)) / root);
            (size, reach) = (root * R.From(4), Reach(f.C.Value - T.From(1, 2), T.From(3, 2) - f.C.Value, 0));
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
        var sum = f.Upper == 1 ? OfOneParameter(f, isFar, request)
            : isFar ? OfNoParameter(f, request)
            : HypergeometricSums<T, R>.Convergent(0, default, default, f.C, f.Z, request);
        if (!R.Any(Lanes.Not(f.Gauge.IsZero)))
            return sum;

        var gauge = Times(f.Gauge, f.PowerOfLocal);
        return WithSlope(sum, gauge.Value) with { Exponent = Ball<T, R>.Select(f.Gauge.IsZero, sum.Exponent, Less(sum.Exponent, -gauge)) };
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
            return WithSlope(HypergeometricSums<T, R>.Convergent(1, a, default, f.C, z, request), flip.Value) with { Exponent = flip };
        }

        other = Ball<T, R>.Select(isFlipped, f.A, other);
        Ball<T, R> log = LaneElementary<T, R>.Log(z), divisor = PerGamma(f.C), growth = Ball<T, R>.Select(isFlipped, default, z);
        var sum = BothExponentials(a, other, z, Times(Less(other, a), log), PerGamma(a), PerGamma(other), request);
        return WithSlope(new(Over(sum.Sum, divisor), sum.Slope / divisor.Value, Less(growth, Times(other, log))), growth.Value - other.Value);
    }

    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> OfNoParameter(in HypergeometricForm<T, R> f, in SumRequest<R> request)
    {
        Ball<T, R> root = ToTheRight(Root(f.Scale, f.Local, f.Stride)), half = Ball<T, R>.From(1, 2), p = Less(f.C, half);
        Ball<T, R> twice = new(root.Value + root.Value, root.Radius + root.Radius),
            z = new(twice.Value + twice.Value, twice.Radius + twice.Radius);
        var isWave = T.IsComplex ? R.From(0) : R.Less(f.Z.Real, R.From(0));
        Factored<T, R> sum = default;
        if (R.Any(R.AndNot(request.Active, isWave)))
            sum = WithSlope(BothExponentials(p, p, z, default, half, half, request), twice.Value) with { Exponent = twice };
        if (R.Any(isWave) && Wave(p, twice, z, request) is var wave)
            sum = new(Ball<T, R>.Select(isWave, wave.Sum, sum.Sum), T.Select(isWave, wave.Slope, sum.Slope),
                Ball<T, R>.Select(isWave, default, sum.Exponent));

        // The slope so far is that in ζ.
        var constant = Over(PerRootOfPi, PerGamma(f.C));
        return new(Times(sum.Sum, constant), WithSlope(sum, -p.Value).Slope * constant.Value * half.Value, WithPower(sum.Exponent, root, -p));
    }

    // Hankel's P cos ω − Q sin ω, with ω = 2ζ − pπ/2.
    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> Wave(in Ball<T, R> p, in Ball<T, R> twice, in Ball<T, R> z, in SumRequest<R> request)
    {
        var parts = HypergeometricSums<T, R>.Asymptotic(p, Less(One, p), z, request, isTurned: true);
        var (cos, sin) = LaneElementary<T, R>.CosSin(twice, Times(Times(p, Ball<T, R>.From(1, 2)), LaneElementary<T, R>.Pi));
        Factored<T, R> even = new(new(parts.Even, parts.Error), parts.EvenSlope - twice.Value * parts.Odd);
        Factored<T, R> odd = new(new(parts.Odd, parts.Error), parts.OddSlope + twice.Value * parts.Even);
        return Combine(cos, even, -sin, odd);
    }

    // The growing asymptotic solution times one constant, plus the other solution times another, both over exp(z) z^−other.
    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> BothExponentials(
        in Ball<T, R> a, in Ball<T, R> other, in Ball<T, R> z, in Ball<T, R> power, in Ball<T, R> ofGrowing, in Ball<T, R> ofOther,
        in SumRequest<R> request)
    {
        var growing = HypergeometricSums<T, R>.Asymptotic(other, Less(One, a), -z, request).Whole;
        Ball<T, R> q = Less(One, other), exponent = Less(power, z);
        if (!T.IsComplex)
        {
            // On the real axis the other solution is negligible, and only its size is bounded.
            var size = R.MultiplyAdd(a.Ceiling * q.Ceiling / z.Floor, HypergeometricSums<T, R>.RemainderFactor(a, q, z), R.From(1));
            var twos = Lanes.Round(R.MultiplyAdd(exponent.Real + exponent.Radius, R.Create(1 / Math.Log(2)), R.From(1)));
            var rest = LaneElementary<T, R>.Unscale(new(T.From(0), size * ofOther.Ceiling), twos);
            return new(Times(growing.Sum, ofGrowing).Widened(rest.Ceiling), growing.Slope * ofGrowing.Value);
        }

        var side = R.Select(R.AtMost(R.From(0), T.ImaginaryPart(z.Value)), R.From(1), R.From(-1));
        var phase = Times(Times(a, LaneElementary<T, R>.Pi), Ball<T, R>.Exact(T.FromParts(R.From(0), side)));
        var decaying = WithSlope(HypergeometricSums<T, R>.Asymptotic(a, q, z, request).Whole, other.Value - a.Value - z.Value);
        return Combine(ofGrowing, growing, Times(ofOther, LaneElementary<T, R>.Exp(Less(exponent, -phase))), decaying);
    }
}
