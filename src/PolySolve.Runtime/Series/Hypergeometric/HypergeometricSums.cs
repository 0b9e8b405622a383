namespace PolySolve.Series;

/// <summary>A function of z as a sum times an exponential, with z d/dz of the whole over that exponential. The slope has no bound.</summary>
internal readonly record struct Factored<T, R>(Ball<T, R> Sum, T Slope, Ball<T, R> Exponent = default)
    where T : IMeasured<T, R>
    where R : ILanes<R>;

/// <summary>The lanes in which a sum is wanted, the tail that it may drop relative to itself, and whether its slope is wanted too.</summary>
internal readonly record struct SumRequest<R>(R Active, double Truncation, bool NeedsSlope = true);

/// <summary>The even and the odd terms of an asymptotic series, with their slopes, and a bound on the error of each.</summary>
internal readonly record struct AsymptoticParts<T, R>(T Even, T Odd, T EvenSlope, T OddSlope, R Error)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public Factored<T, R> Whole
    {
        [MethodImpl(InlineOptimized)]
        get => new(Ball<T, R>.Rounded(Even + Odd, Error), EvenSlope + OddSlope);
    }
}

/// <summary>
/// The series whose terms have a ratio in linear factors, for parameters of any sign. A lane's sum never depends on its neighbours.
/// Bounds (31) to (33) in docs/methods.md.
/// </summary>
[SkipLocalsInit]
internal static class HypergeometricSums<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const int MaxTerms = 1000;
    private const int MaxAsymptoticTerms = 80;

    // Σ 1/|p + k| over all but the nearest k is below this, for the most terms that there are.
    private const int HarmonicSum = 18;

    // A lower parameter this near to a pole is left to the analysis of a single point. One further left could let underflow regrow.
    private const double NearPole = 1e-10;
    private const int LeastLowerParameter = -140;

    // An upper parameter nearer than this to ending the series could make a term underflow and regrow.
    private const double NearEnd = 1e-100;

    /// <summary>Σ (a)_k (b)_k z^k / ((c)_k k!), where only the first <paramref name="upper"/> of a and b take part.</summary>
    [MethodImpl(InlineOptimized)]
    public static Factored<T, R> Convergent(
        int upper, in Ball<T, R> a, in Ball<T, R> b, in Ball<T, R> c, in Ball<T, R> z, in SumRequest<R> request) =>
        upper == 2 ? Convergent<Two>(a, b, c, z, request)
        : upper == 1 ? Convergent<One>(a, b, c, z, request)
        : Convergent<None>(a, b, c, z, request);

    /// <summary>
    /// Σ (p)_k (q)_k / (k! (−z)^k), which stands for z^p U(p, p − q + 1, z) on the principal sheet. If <paramref name="isTurned"/>, it is
    /// taken at i z or −i z, and the parts are the real one and the imaginary one.
    /// </summary>
    [MethodImpl(OptimizedCall)]
    public static AsymptoticParts<T, R> Asymptotic(
        in Ball<T, R> p, in Ball<T, R> q, in Ball<T, R> z, in SumRequest<R> request, bool isTurned = false)
    {
        R perTerm = R.MultiplyAdd(T.Roundoff, R.From(9), z.Radius / z.Floor) + Sensitivity(p) + Sensitivity(q);
        R factor = RemainderFactor(p, q, z) + R.From(1), open = R.And(request.Active, Lanes.IsFinite(factor));
        R weighted = R.From(0), partials = R.From(0), error = Lanes.Infinity<R>(), enough = R.Create(request.Truncation) / factor,
            k = R.From(0);
        R last = z.Floor - p.Real - q.Real;
        T first = p.Value, second = q.Value;
        T inverse = T.From(-1) / z.Value, term = T.From(1), even = term, odd = T.From(0), evenSlope = odd, oddSlope = odd;
        for (int count = 0; count < MaxAsymptoticTerms && R.Any(open); count += 2)
        {
            term = Next(term, first, second, inverse, k, count + 1);
            k += R.From(1);
            (odd, oddSlope, weighted) = (odd + term, T.ScaleAdd(term, -k, oddSlope), R.MultiplyAdd(T.Magnitude(term), k, weighted));
            term = Next(term, first, second, inverse, k, isTurned ? -count - 2 : count + 2);
            k += R.From(1);
            R size = T.Magnitude(term);
            (even, evenSlope, weighted) = (even + term, T.ScaleAdd(term, -k, evenSlope), R.MultiplyAdd(size, k, weighted));
            partials += T.Magnitude(even) + T.Magnitude(odd);

            // A sum also ends at its least term.
            var done = R.And(open, R.Or(R.AtMost(size, enough), R.AtMost(last, k)));
            if (R.Any(done))
            {
                error = R.Select(done, R.MultiplyAdd(size, factor, R.MultiplyAdd(weighted, perTerm, partials * T.Roundoff)), error);
                (term, open) = (T.Select(done, T.From(0), term), R.AndNot(open, done));
            }
        }

        return new(even, odd, evenSlope, oddSlope, R.Select(IsFirstOrder(perTerm), error, Lanes.Infinity<R>()));
    }

    /// <summary>Bound (33): how many times the first omitted term the remainder of the asymptotic series can be.</summary>
    [MethodImpl(InlineOptimized)]
    public static R RemainderFactor(Ball<T, R> p, Ball<T, R> q, Ball<T, R> z)
    {
        R inverse = R.From(1) / z.Floor, skew = R.Magnitude(p.Real + q.Real - R.From(1)) + R.Create(1e-6);
        skew = T.IsComplex ? skew + R.Magnitude(T.ImaginaryPart(p.Value) + T.ImaginaryPart(q.Value)) : skew;
        var sigma = skew * inverse;
        R twiceAlpha = R.From(2) / R.MultiplyAdd(sigma, R.Create(-1.04), R.From(1));
        R rho = R.MultiplyAdd(p.Ceiling, q.Ceiling, R.MultiplyAdd(skew, R.Create(0.5), R.Create(0.51)));
        var exponent = R.MultiplyAdd(
            twiceAlpha * rho * inverse, R.MultiplyAdd(sigma, R.Create(1.4), R.Create(1.58)),
            sigma * sigma * R.Create(0.56 * MaxAsymptoticTerms));
        var growth = R.PowerOfTwo(Lanes.Round(R.MultiplyAdd(exponent, R.Create(1.45), R.Create(0.5))));
        var isValid = R.And(R.AtMost(sigma, R.Create(0.25)), R.AtMost(exponent, R.From(64)));
        return R.Select(
            isValid, twiceAlpha * R.MultiplyAdd(sigma, R.Create(1.08 * MaxAsymptoticTerms), R.Create(11.3)) * growth, Lanes.Infinity<R>());
    }

    /// <summary>The lanes whose lower parameter is clear of the poles.</summary>
    [MethodImpl(InlineOptimized)]
    public static R IsOffPole(T c) => R.AtMost(R.Create(NearPole), DistanceToEnd(c));

    /// <summary>The distance to the nearest whole number.</summary>
    [MethodImpl(InlineOptimized)]
    public static R GapOf(T value) => T.Magnitude(T.AddReal(value, Lanes.Round(-T.RealPart(value))));

    [MethodImpl(InlineOptimized)]
    private static T Next(T term, T p, T q, T inverse, R k, int divisor) =>
        typeof(T) == typeof(R) ? NextInline(term, p, q, inverse, k, divisor) : NextByCall(term, p, q, inverse, k, divisor);

    [MethodImpl(InlineOptimized)]
    private static T NextInline(T term, T p, T q, T inverse, R k, int divisor) =>
        term * (T.AddReal(p, k) * T.AddReal(q, k)
            * (T.Precision == Precision.Double ? T.Scale(inverse, R.Create(1.0 / divisor)) : inverse * T.From(1, divisor)));

    [MethodImpl(OptimizedCall)]
    private static T NextByCall(in T term, in T p, in T q, in T inverse, R k, int divisor) => NextInline(term, p, q, inverse, k, divisor);

    [MethodImpl(OptimizedCall)]
    private static Factored<T, R> Convergent<TUpper>(
        in Ball<T, R> a, in Ball<T, R> b, in Ball<T, R> c, in Ball<T, R> z, in SumRequest<R> request)
        where TUpper : struct
    {
        bool hasA = typeof(TUpper) != typeof(None), hasB = typeof(TUpper) == typeof(Two);
        R perFactor = Sensitivity(c) + (hasA ? Sensitivity(a) : R.From(0)) + (hasB ? Sensitivity(b) : R.From(0));
        R perTerm = R.MultiplyAdd(T.Roundoff, R.From((hasB ? 8 : hasA ? 6 : 4) + (T.IsComplex ? 2 : 0)), z.Radius / z.Floor);
        R inAll = R.MultiplyAdd(c.Radius + (hasA ? a.Radius : R.From(0)) + (hasB ? b.Radius : R.From(0)), R.From(HarmonicSum), perFactor);
        R isSound = R.And(IsOffPole(c.Value), R.AtMost(R.From(LeastLowerParameter), c.Real));
        isSound = T.IsComplex ? R.And(isSound, R.AtMost(c.Ceiling, R.Create(1 / NearEnd))) : isSound;
        R open = R.And(request.Active, R.And(isSound, IsFirstOrder(perFactor + perTerm)));
        var sum = AddTerms<TUpper>(a, b, c, z, new(open, request.Truncation, request.NeedsSlope));
        var inherited = R.Min(perFactor * sum.Weighted, inAll * sum.Sizes);
        return new(new(sum.Value, R.MultiplyAdd(sum.Weighted, perTerm, inherited + sum.Rest)), sum.Slope);
    }

    [MethodImpl(OptimizedCall)]
    private static Totals AddTerms<TUpper>(in Ball<T, R> a, in Ball<T, R> b, in Ball<T, R> c, in Ball<T, R> z, in SumRequest<R> request)
        where TUpper : struct
    {
        bool hasA = typeof(TUpper) != typeof(None), hasB = typeof(TUpper) == typeof(Two), needsSlope = request.NeedsSlope;
        R open = request.Active, sizes = R.From(0), weighted = sizes, partials = sizes, k = sizes, size = sizes, rest = Lanes.Infinity<R>();
        T term = T.From(1), sum = term, slope = T.From(0), first = a.Value, second = b.Value, lower = c.Value, argument = z.Value;
        for (int count = 0; count < MaxTerms && R.Any(open); count += 4)
        {
            for (int i = 0; i < 4; i++)
            {
                var top = hasA ? argument * T.AddReal(first, k) : argument;
                top = hasB ? top * T.AddReal(second, k) : top;
                var bottom = T.Scale(T.AddReal(lower, k), k += R.From(1));
                term *= T.IsComplex && T.Precision == Precision.Double ? T.DivideInRange(top, bottom) : top / bottom;
                size = T.Magnitude(term);
                sum = T.Precision == Precision.Double ? sum + term : T.ScaleAdd(term, R.From(1), sum);
                if (typeof(T) == typeof(R) || needsSlope)
                    slope = T.ScaleAdd(term, k, slope);
                (sizes, weighted, partials) = (sizes + size, R.MultiplyAdd(size, k, weighted), partials + T.Magnitude(sum));
            }

            // A lane that has overflowed is done too.
            var enough = R.MultiplyAdd(T.Magnitude(sum), R.Create(request.Truncation), sizes * T.Roundoff);
            if (!R.Any(R.AndNot(open, R.Less(enough, size))))
                continue;

            // No later ratio exceeds rise/fall.
            R next = k + R.From(1), floor = k + c.Real - c.Radius, rise = z.Ceiling;
            rise = hasA ? rise * R.Max(SizeAt(a, k), next) : rise;
            rise = hasB ? rise * R.Max(SizeAt(b, k), floor) : rise;
            R room = R.MultiplyAdd(next * floor, R.Create(0.999), -rise), tail = size * rise;
            var done = R.And(R.AndNot(open, R.Less(enough, size)), R.And(R.Less(R.From(0), room), R.AtMost(tail, enough * room)));
            rest = R.Select(done, R.MultiplyAdd(partials, T.Roundoff, tail / room), rest);
            (term, open) = (T.Select(done, T.From(0), term), R.And(R.AndNot(open, done), Lanes.IsFinite(sizes)));
        }

        return new(sum, slope, sizes, weighted, rest);
    }

    [MethodImpl(InlineOptimized)]
    private static R SizeAt(Ball<T, R> p, R k) =>
        T.IsComplex ? R.Magnitude(p.Real + k) + R.Magnitude(T.ImaginaryPart(p.Value)) + p.Radius : R.Magnitude(p.Real + k) + p.Radius;

    // The least |p + k| for k = 0, 1, 2, ….
    [MethodImpl(InlineOptimized)]
    private static R DistanceToEnd(T p) =>
        T.Magnitude(T.AddReal(p, R.Max(Lanes.Round(-T.RealPart(p)), R.From(0)))) * R.Create(T.IsComplex ? 0.98 : 1);

    // The most that a parameter's radius can change one factor, in relative terms.
    [MethodImpl(InlineOptimized)]
    private static R Sensitivity(Ball<T, R> p)
    {
        R distance = DistanceToEnd(p.Value), isInexact = R.Less(R.From(0), distance + p.Radius);
        return R.Select(R.Less(R.Create(NearEnd), distance), p.Radius / distance, R.Where(isInexact, Lanes.Infinity<R>()));
    }

    [MethodImpl(InlineOptimized)]
    private static R IsFirstOrder(R perTerm) => R.AtMost(perTerm, R.Create(1e-3 / MaxTerms));

    /// <summary>Σ t_k and Σ k t_k; Σ |t_k| and Σ k |t_k| from k = 1; and the error of adding up and of the tail.</summary>
    private readonly record struct Totals(T Value, T Slope, R Sizes, R Weighted, R Rest);

    private struct None;

    private struct One;

    private struct Two;
}
