namespace PolySolve.Series;

/// <summary>
/// z^a U(a, c, z) for real positive a and z, from a continued fraction for U′/U and the Wronskian with ₁F₁. Nothing in it cancels,
/// whether or not c is a whole number. It is symmetric in a and q = a − c + 1. Bounds (34) to (36) in docs/methods.md.
/// </summary>
[SkipLocalsInit]
internal abstract class TricomiRatio<T, R> : FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The fraction needs about 60/z terms, and the series about 2z.
    private const double LeastArgument = 0.04, MaxArgument = 200;

    // The bounds are of the first order in the radii.
    private const double MaxRadius = 1e-9;

    /// <summary>The lanes that it suits.</summary>
    [MethodImpl(InlineOptimized)]
    public static R Suits(R a, R q, R z) => R.And(
        R.And(R.AtMost(R.Create(LeastArgument), z), R.AtMost(z, R.Create(MaxArgument))),
        R.And(R.AtMost(R.Create(1e-3), R.Max(a, q)), R.AtMost(R.Magnitude(a) + R.Magnitude(q), R.From(100))));

    [MethodImpl(OptimizedCall)]
    public static Factored<T, R> Sum(in Ball<T, R> first, in Ball<T, R> second, in Ball<T, R> z, in SumRequest<R> request)
    {
        // A q below −1 is raised by a whole number, and lowered again at the end.
        R isSwapped = R.Less(first.Real, second.Real), lanes = R.And(request.Active, Suits(first.Real, second.Real, z.Real));
        Ball<T, R> a = Ball<T, R>.Select(isSwapped, second, first), q = Ball<T, R>.Select(isSwapped, first, second);
        var shift = R.Where(lanes, R.Max(Lanes.Round(R.Create(-0.5) - q.Real), R.From(0)));
        q = new(T.AddReal(q.Value, shift), q.Radius);
        Ball<T, R> gap = Less(a, q), c = Less(gap, -One), log = LaneElementary<T, R>.Log(z), ofA = PerGamma(a), ofC = PerGamma(c);
        var own = new SumRequest<R>(lanes, request.Truncation);
        var odds = typeof(R) == typeof(PairOfLanes512) ? OddsInHalves<Lanes512>(a, q, z, own)
            : typeof(R) == typeof(PairOfLanesVector) ? OddsInHalves<LanesVector>(a, q, z, own)
            : Odds(a, q, z, own);
        var (regular, slope) = HypergeometricSums<T, R>.Positive(a, c, z, own);

        // −z U′/U = (a − q + a odds)/(1 + odds).
        var decay = Over(gap + Times(a, odds), odds + One);
        var (growth, logarithmicSlope) = Lower(a, q, z, decay, q.Real / (odds.Real + R.From(1)), shift);
        var sum = Over(Times(ofA, growth), Times(ofC, slope + Times(regular, decay)));
        return new(sum, T.Scale(sum.Value, logarithmicSlope), z + Times(q, log));
    }

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> OddsInHalves<V>(in Ball<T, R> a, in Ball<T, R> q, in Ball<T, R> z, in SumRequest<R> request)
        where V : ILanes<V>
    {
        Unsafe.SkipInit(out Ball<T, R> odds);
        for (int half = 0; half < 2; half++)
        {
            SumRequest<V> part = new(Lanes.Part<R, V>(ref Unsafe.AsRef(in request.Active), half), request.Truncation);
            var own = TricomiRatio<V, V>.Odds(Ball<T, R>.Half<V>(a, half), Ball<T, R>.Half<V>(q, half), Ball<T, R>.Half<V>(z, half), part);
            Lanes.SetHalf<Ball<V, V>, Ball<T, R>, V>(ref odds, half, ref own);
        }

        return odds;
    }

    // The ratio (f_0 − f_1)/f_1 of the falling sequence f_n = (a)_n U(a + n, c, z). Its recurrence is taken backwards twice: from no
    // difference with every step too small, and from no remainder with every step too large.
    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> Odds(in Ball<T, R> a, in Ball<T, R> q, in Ball<T, R> z, in SumRequest<R> request)
    {
        // After n steps the two differ by about exp(−4√(nz)). A quarter of n is counted.
        double depth = Math.Log(2) / 8 * (1023 - (BitConverter.DoubleToInt64Bits(request.Truncation) >> 52));
        R inverse = R.From(1) / z.Real, middle = R.Max(a.Real + q.Real, R.From(0)) * inverse;
        var n = R.MultiplyAdd(inverse, R.Create(depth * depth), R.MultiplyAdd(R.Sqrt(middle), R.From(3), R.Create(2.5)));
        n = R.From(4) * Lanes.Round(n);
        R bias = R.MultiplyAdd(R.Roundoff, R.From(10), a.RelativeRadius * R.Create(1.01)), radius = z.Radius + q.Radius;
        R down = R.From(1) - bias, up = R.From(1) + bias, lowZ = z.Real - radius, highZ = z.Real + radius, upper = a.Real, other = q.Real;
        R low = R.From(1), lowStep = R.From(0), high = R.From(0), highStep = R.From(1), least = high, most = Lanes.Infinity<R>();
        var open = R.And(request.Active, R.AtMost(bias + radius, R.Create(MaxRadius)));
        for (; R.Any(open); open = R.And(open, R.Less(R.From(0), n)))
        {
            for (int i = 0; i < 4; i++)
            {
                // (a + n − 1)(f_(n−1) − f_n) = z f_n + (q + n)(f_n − f_(n+1)).
                R factor = other + n, share = R.From(1) / (upper + (n -= R.From(1))), lowShare = share * down, highShare = share * up;
                (low, high) = (low + lowStep, high + highStep);
                lowStep = R.MultiplyAdd(lowZ * lowShare, low, factor * lowShare * lowStep);
                highStep = R.MultiplyAdd(highZ * highShare, high, factor * highShare * highStep);
            }

            (least, most) = (R.Select(open, lowStep / low, least), R.Select(open, highStep / high, most));
        }

        R centre = (least + most) * R.Create(0.5);
        return new(T.Embed(centre), R.MultiplyAdd(centre, R.Roundoff * R.From(2), (most - least) * R.Create(0.5)));
    }

    // With V_q = z^a U and D_q = V_(q−1) − V_q, z D_q = a V_q − q D_(q+1), which is a sum of positive terms. Returns how much V grows
    // while q falls by the shift, and z V′/V there.
    [MethodImpl(OptimizedCall)]
    private static (Ball<T, R> Growth, R Slope) Lower(
        in Ball<T, R> a, in Ball<T, R> q, in Ball<T, R> z, in Ball<T, R> decay, in R firstSlope, in R shift)
    {
        R inverse = R.From(1) / z.Real, value = R.From(1), step = decay.Real * inverse, slope = firstSlope;
        for (R k = R.From(1), open; R.Any(open = R.AtMost(k, shift)); k += R.From(1))
        {
            var part = (q.Real - k) * step;
            (value, slope) = (value + R.Where(open, step), R.Select(open, part, slope));
            step = R.MultiplySubtract(a.Real, value, part) * inverse;
        }

        var perStep = R.MultiplyAdd(R.Roundoff, R.From(6), (a.Radius + q.Radius) / a.Floor + z.RelativeRadius);
        var relative = R.MultiplyAdd(shift, perStep, R.Where(R.Less(R.From(0), shift), decay.RelativeRadius));
        return (new(T.Embed(value), value * relative), slope / value);
    }
}
