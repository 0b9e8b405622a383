namespace PolySolve.Series;

/// <summary>
/// exp(−iy/2) ₁F₁(c/2 + iη; c; iy), which is real for real c, η and y, times the real part of the gauge. The form's A holds η and its Z
/// holds y. See "Real waves" in docs/methods.md.
/// </summary>
/// <typeparam name="T">A real type.</typeparam>
/// <typeparam name="R">The lanes.</typeparam>
[SkipLocalsInit]
internal abstract class WaveFormulas<T, R> : FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const int MaxTerms = 400;

    // The logarithm of the cancellation that the series may suffer, in doubles and in double-double.
    private const double Loss = 5, PreciseLoss = 44;

    // Up to this loss the series serves even near a zero, and is quicker than the asymptotic series in double-double.
    private const double SafeLoss = 35;

    // The logarithm of how far the least term of the asymptotic series must lie below the first.
    private const double Depth = 36, PreciseDepth = 46;

    [MethodImpl(OptimizedCall)]
    public static Routes<R> Choose(in HypergeometricForm<T, R> f)
    {
        // The sizes of the terms add up to about exp(rise). Where the first factor is positive, the sum grows too, up to its turning point.
        R size = R.Magnitude(f.Z.Real), eta = R.Magnitude(f.A.Real), product = eta * size;
        var rise = R.Sqrt(R.MultiplyAdd(size, size * R.Create(0.25), product * R.From(4)));
        var growth = R.Min(R.Sqrt(product) * R.From(2), eta * R.Create(Math.PI));
        R loss = rise - R.Where(R.Less(f.A.Real * f.Z.Real, R.From(0)), growth), isShort = R.AtMost(rise, R.From(MaxTerms / 4));
        isShort = R.And(isShort, R.Less(R.From(0), f.C.Real));

        // The least term is about exp(π|η| − |y|), or more if c is large.
        R half = f.C.Real * R.Create(0.5), reach = R.MultiplyAdd(R.MultiplyAdd(half, half, eta * eta), R.Create(0.2), eta * R.Create(2.5));
        var isSharp = R.AtMost(eta * R.Create(8.1), size);
        return Routes<R>.Of(
            R.And(isShort, R.AtMost(loss, R.Create(Loss))),
            R.And(isSharp, R.AtMost(reach + R.Create(Depth), size)),
            R.And(isShort, R.AtMost(loss, R.Create(PreciseLoss))),
            R.AndNot(R.And(isSharp, R.AtMost(reach + R.Create(PreciseDepth), size)), R.And(isShort, R.AtMost(loss, R.Create(SafeLoss)))));
    }

    [MethodImpl(OptimizedCall)]
    public static Factored<T, R> Sum(in HypergeometricForm<T, R> f, bool isFar, in SumRequest<R> request)
    {
        var half = Ball<T, R>.From(1, 2);
        var sum = isFar ? Far(f, request) : Series(-Times(f.A, f.Z), -Power(Times(f.Z, half), 2), f.C, request);
        var gauge = Times(f.Gauge, f.PowerOfLocal);
        return WithSlope(sum, gauge.Value) with { Exponent = Less(sum.Exponent, -gauge) };
    }

    // 2 Γ(c) y^(−c/2) exp(−πη/2) Re[exp(iφ) W], where W is the asymptotic series over Γ(a), and φ = y/2 + η ln y − cπ/4.
    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> Far(in HypergeometricForm<T, R> f, in SumRequest<R> request)
    {
        Ball<T, R> y = ToTheRight(f.Z), eta = Ball<T, R>.Select(R.Less(f.Z.Real, R.From(0)), -f.A, f.A), half = Ball<T, R>.From(1, 2);
        Ball<T, R> halfC = Times(f.C, half), halfY = Times(y, half), quarterTurn = LaneElementary<T, R>.QuarterTurn;
        Ball<T, R> log = LaneElementary<T, R>.Log(y), divisor = Times(PerGamma(f.C), half);
        var (real, imaginary) = Amplitude(halfC, eta, y, request);
        var (cos, sin) = LaneElementary<T, R>.CosSin(halfY, Less(Times(halfC, quarterTurn), Times(eta, log)));
        var rate = halfY.Value + eta.Value;
        var wave = Combine(
            cos, real with { Slope = real.Slope - rate * imaginary.Sum.Value },
            -sin, imaginary with { Slope = imaginary.Slope + rate * real.Sum.Value });
        var exponent = -(Times(halfC, log) + Times(eta, quarterTurn));
        return new(Over(wave.Sum, divisor), WithSlope(wave, -halfC.Value).Slope / divisor.Value, exponent);
    }

    [MethodImpl(OptimizedCall)]
    private static (Factored<T, R> Real, Factored<T, R> Imaginary) Amplitude(
        in Ball<T, R> halfC, in Ball<T, R> eta, in Ball<T, R> y, in SumRequest<R> request)
    {
        var rest = Less(One, halfC);
        Ball<ComplexOf<T, R>, R> a = Join(halfC, eta), p = Join(halfC, -eta), q = Join(rest, -eta), z = Join(default, -y);
        var factor = LaneGamma<ComplexOf<T, R>, R>.Reciprocal(a);
        var series = AsymptoticSeries<ComplexOf<T, R>, R>.Sum(p, q, z, request).Whole;
        var (whole, slope) = (series.Sum * factor, series.Slope * factor.Value);
        return (new(new(whole.Value.Real, whole.Radius), slope.Real), new(new(whole.Value.Imaginary, whole.Radius), slope.Imaginary));
    }

    [MethodImpl(InlineOptimized)]
    private static Ball<ComplexOf<T, R>, R> Join(Ball<T, R> real, Ball<T, R> imaginary) =>
        new(new(real.Value, imaginary.Value), real.Radius + imaginary.Radius);

    // k (c + k − 1) t_k = first · t_(k−1) + second · t_(k−2), with a running bound on the error of each term. Bound (37).
    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> Series(in Ball<T, R> first, in Ball<T, R> second, in Ball<T, R> c, in SumRequest<R> request)
    {
        R relative = R.MultiplyAdd(T.Roundoff, R.From(7), c.RelativeRadius), ofFirst = first.Ceiling, ofSecond = second.Ceiling;
        R firstError = R.MultiplyAdd(ofFirst, relative, first.Radius), secondError = R.MultiplyAdd(ofSecond, relative, second.Radius);
        R open = R.And(request.Active, R.And(R.Less(R.From(0), c.Real), R.AtMost(relative, R.Create(1e-9))));
        R error = R.From(0), earlierError = error, errors = error, k = error, tail = Lanes.Infinity<R>();
        R contracts = (ofFirst + ofSecond) * R.Create(2.01), truncation = R.Create(request.Truncation);
        T term = T.From(1), earlier = T.From(0), sum = term, slope = earlier;
        for (int count = 0; count < MaxTerms && R.Any(open); count++)
        {
            var pivot = T.Scale(T.AddReal(c.Value, k), k += R.From(1));
            var share = T.From(1) / pivot;
            var local = R.MultiplyAdd(firstError, T.Magnitude(term), secondError * T.Magnitude(earlier));
            var inherited = R.MultiplyAdd(ofFirst, error, R.MultiplyAdd(ofSecond, earlierError, local));
            (error, earlierError) = (inherited * T.RealPart(share), error);
            (term, earlier) = (T.MultiplyAdd(first.Value, term, second.Value * earlier) * share, term);
            sum = T.Select(open, T.ScaleAdd(term, R.From(1), sum), sum);
            if (request.NeedsSlope)
                slope = T.Select(open, T.ScaleAdd(term, k, slope), slope);
            errors += R.Where(open, R.MultiplyAdd(T.Magnitude(sum), T.Roundoff, error));

            // Once the pivot is twice the sum of the factors, the tail is below the last two terms.
            R last = T.Magnitude(term) + T.Magnitude(earlier), small = R.MultiplyAdd(T.Magnitude(sum), truncation, errors);
            var done = R.And(open, R.And(R.AtMost(contracts, T.RealPart(pivot)), R.AtMost(last, small)));
            (tail, open) = (R.Select(done, last + error + earlierError, tail), R.AndNot(open, done));
        }

        return new(new(sum, errors + tail), slope);
    }
}
