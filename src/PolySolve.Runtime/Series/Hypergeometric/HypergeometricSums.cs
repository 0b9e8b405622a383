using static PolySolve.Series.Uppers;

namespace PolySolve.Series;

/// <summary>A function of z as a sum times an exponential, with z d/dz of the whole over that exponential. That has no bound.</summary>
internal readonly record struct Factored<T, R>(Ball<T, R> Sum, T Slope, Ball<T, R> Exponent = default)
    where T : IMeasured<T, R>
    where R : ILanes<R>;

/// <summary>The lanes in which a sum is wanted, the tail that it may drop relative to itself, and whether its slope is wanted.</summary>
internal readonly record struct SumRequest<R>(R Active, double Truncation, bool NeedsSlope = true)
{
    public readonly R Active = Active;

    /// <summary>The relative error that a factor of the whole solution may have, if that saves work.</summary>
    public double Allowance { get; init; }
}

/// <summary>
/// The convergent series whose terms have a ratio in linear factors, for parameters of any sign. A lane's sum never depends on its
/// neighbours. Bounds (31), (32) and (35) in docs/methods.md.
/// </summary>
[SkipLocalsInit]
internal static class HypergeometricSums<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const int MaxTerms = 1000;

    // Σ 1/|p + k| over all but the nearest k is below this, for the most terms that there are.
    private const int HarmonicSum = 18;

    // A lower parameter this near to a pole is left to the analysis of a single point. One further left could let underflow regrow.
    private const double NearPole = 1e-10;
    private const int LeastLowerParameter = -140;

    // An upper parameter nearer than this to ending the series could make a term underflow and regrow.
    private const double NearEnd = 1e-100;

    /// <summary>Σ (a)_k (b)_k z^k / ((c)_k k!), where <typeparamref name="TUpper"/> says how many of a and b take part.</summary>
    [MethodImpl(OptimizedCall)]
    public static Factored<T, R> Convergent<TUpper>(
        in Ball<T, R> a, in Ball<T, R> b, in Ball<T, R> c, in Ball<T, R> z, in SumRequest<R> request)
        where TUpper : struct
    {
        AddTerms<TUpper>(a, b, c, z, request, out var sum);
        var (perFactor, perTerm, inAll, isSound) = Sensitivities<TUpper>(a, b, c, z);
        return new(Bounded(sum, perFactor, perTerm, inAll).Provided(isSound), sum.Slope);
    }

    /// <summary>₁F₁(a; c; z) and z times its derivative, for positive a, c and z. Bound (35).</summary>
    [MethodImpl(OptimizedCall)]
    public static (Ball<T, R> Sum, Ball<T, R> Slope) Positive(in Ball<T, R> a, in Ball<T, R> c, in Ball<T, R> z, in SumRequest<R> request)
    {
        AddTerms<One>(a, a, c, z, request with { NeedsSlope = false }, out var sum);
        var (perFactor, perTerm, inAll, isSound) = Sensitivities<One>(a, a, c, z);
        var relative = R.MultiplyAdd(sum.Terms, R.MultiplyAdd(T.Roundoff, R.Create(0.25), perTerm), T.Roundoff * R.From(5));
        relative += R.Min(sum.Terms * perFactor, inAll);
        var tail = sum.Last * sum.TailFactor * (sum.Terms + R.From(1) + sum.TailFactor);
        Ball<T, R> slope = new(T.Embed(sum.Weighted), R.MultiplyAdd(sum.Weighted, relative, tail));
        return (Bounded(sum, perFactor, perTerm, inAll).Provided(isSound), slope.Provided(isSound));
    }

    /// <summary>The lanes whose lower parameter is clear of the poles.</summary>
    [MethodImpl(InlineOptimized)]
    public static R IsOffPole(T c) => R.AtMost(R.Create(NearPole), DistanceToEnd(c));

    /// <summary>The distance to the nearest whole number.</summary>
    [MethodImpl(InlineOptimized)]
    public static R GapOf(T value) => T.Magnitude(T.AddReal(value, Lanes.Round(-T.RealPart(value))));

    // Bound (31).
    [MethodImpl(InlineOptimized)]
    private static Ball<T, R> Bounded(in Totals sum, R perFactor, R perTerm, R inAll)
    {
        R inherited = R.Min(perFactor * sum.Weighted, inAll * sum.Sizes), additions = R.MultiplyAdd(sum.Sizes, R.From(3), sum.Partials);
        var rest = R.MultiplyAdd(sum.Last, sum.TailFactor, R.MultiplyAdd(additions, T.Roundoff, inherited));
        return new(sum.Value, R.MultiplyAdd(sum.Weighted, perTerm, rest));
    }

    // The relative errors of one ratio from the parameters and from the rest, and of all ratios together from the parameters.
    [MethodImpl(InlineOptimized)]
    private static (R PerFactor, R PerTerm, R InAll, R IsSound) Sensitivities<TUpper>(
        in Ball<T, R> a, in Ball<T, R> b, in Ball<T, R> c, in Ball<T, R> z)
        where TUpper : struct
    {
        bool hasA = typeof(TUpper) != typeof(None), hasB = typeof(TUpper) == typeof(Two);
        R perFactor = Sensitivity(c) + (hasA ? Sensitivity(a) : R.From(0)) + (hasB ? Sensitivity(b) : R.From(0));
        R perTerm = R.MultiplyAdd(T.Roundoff, R.From((hasB ? 8 : hasA ? 6 : 4) + (T.IsComplex ? 2 : 0)), z.RelativeRadius);
        R inAll = R.MultiplyAdd(c.Radius + (hasA ? a.Radius : R.From(0)) + (hasB ? b.Radius : R.From(0)), R.From(HarmonicSum), perFactor);
        R isSound = R.And(IsOffPole(c.Value), R.AtMost(R.From(LeastLowerParameter), c.Real));

        // A denominator that overflowed would end the series early.
        isSound = R.And(isSound, R.AtMost(c.Ceiling, R.Create(1 / NearEnd)));
        return (perFactor, perTerm, inAll, R.And(isSound, IsFirstOrder(perFactor + perTerm)));
    }

    // The loop keeps the processor busy with one vector, and has no registers for two.
    [MethodImpl(InlineOptimized)]
    private static void AddTerms<TUpper>(
        in Ball<T, R> a, in Ball<T, R> b, in Ball<T, R> c, in Ball<T, R> z, in SumRequest<R> request, out Totals totals)
        where TUpper : struct
    {
        if (typeof(R) == typeof(PairOfLanes512))
            AddInHalves<TUpper, Lanes512>(a, b, c, z, request, out totals);
        else if (typeof(R) == typeof(PairOfLanesVector))
            AddInHalves<TUpper, LanesVector>(a, b, c, z, request, out totals);
        else
            totals = AddInVector<TUpper>(a, b, c, z, request);
    }

    [MethodImpl(OptimizedCall)]
    private static void AddInHalves<TUpper, V>(
        in Ball<T, R> a, in Ball<T, R> b, in Ball<T, R> c, in Ball<T, R> z, in SumRequest<R> request, out Totals totals)
        where TUpper : struct
        where V : ILanes<V>
    {
        Unsafe.SkipInit(out totals);
        for (int half = 0; half < 2; half++)
        {
            SumRequest<V> part = new(Lanes.Part<R, V>(ref Unsafe.AsRef(in request.Active), half), request.Truncation, request.NeedsSlope);
            var sum = HypergeometricSums<V, V>.AddInVector<TUpper>(
                Ball<T, R>.Half<V>(a, half), Ball<T, R>.Half<V>(b, half), Ball<T, R>.Half<V>(c, half), Ball<T, R>.Half<V>(z, half), part);
            Lanes.SetHalf<HypergeometricSums<V, V>.Totals, Totals, V>(ref totals, half, ref sum);
        }
    }

    // The inner loop stops a lane at a small term, with no branch on any one lane. The few whose tail is still large then go on.
    [MethodImpl(OptimizedCall)]
    private static Totals AddInVector<TUpper>(in Ball<T, R> a, in Ball<T, R> b, in Ball<T, R> c, in Ball<T, R> z, in SumRequest<R> request)
        where TUpper : struct
    {
        bool hasA = typeof(TUpper) != typeof(None), hasB = typeof(TUpper) == typeof(Two), needsSlope = request.NeedsSlope;
        R sizes = R.From(0), weighted = sizes, partials = sizes, terms = sizes, tailFactor = Lanes.Infinity<R>(), pending = request.Active;
        T last = T.From(1), sum = last, slope = T.From(0), first = a.Value, second = b.Value, lower = c.Value, argument = z.Value;
        R share = hasB ? R.From(1) - T.Magnitude(argument) : R.From(1), truncation = R.Create(request.Truncation);
        do
        {
            var (term, k, open) = (last, terms, pending);
            do
            {
                T group = T.From(0), groupSlope = group;
                R groupSizes = R.From(0), groupWeighted = groupSizes, size = groupSizes;
                for (int i = 0; i < 4; i++)
                {
                    var top = hasA ? argument * T.AddReal(first, k) : argument;
                    top = hasB ? top * T.AddReal(second, k) : top;
                    var bottom = T.Scale(T.AddReal(lower, k), k += R.From(1));
                    term *= typeof(T) == typeof(ComplexOf<R, R>) ? T.DivideInRange(top, bottom) : top / bottom;
                    size = T.Magnitude(term);
                    group = T.ScaleAdd(term, R.From(1), group);
                    if (needsSlope)
                        groupSlope = T.ScaleAdd(term, k, groupSlope);
                    (groupSizes, groupWeighted) = (groupSizes + size, R.MultiplyAdd(size, k, groupWeighted));
                }

                // A single lane that is still in the loop is open.
                open = R.Count == 1 ? Lanes.All<R>() : open;
                sum = T.Select(open, sum + group, sum);
                if (needsSlope)
                    slope = T.Select(open, slope + groupSlope, slope);
                (sizes, weighted) = (sizes + R.Where(open, groupSizes), weighted + R.Where(open, groupWeighted));
                partials += R.Where(open, T.Magnitude(sum));
                (last, terms) = (T.Select(open, term, last), R.Select(open, k, terms));
                var small = R.MultiplyAdd(T.Magnitude(sum), truncation, sizes * T.Roundoff);
                open = R.And(open, R.And(R.Less(hasB ? small * share : small, size), R.Less(k, R.From(MaxTerms))));
            }
            while (R.Any(open));

            // No later ratio exceeds rise/fall. A lane that has overflowed is done too.
            R next = terms + R.From(1), floor = terms + c.Real - c.Radius, rise = z.Ceiling;
            rise = hasA ? rise * R.Max(SizeAt(a, terms), next) : rise;
            rise = hasB ? rise * R.Max(SizeAt(b, terms), floor) : rise;
            R room = R.MultiplyAdd(next * floor, R.Create(0.999), -rise);
            R enough = R.MultiplyAdd(T.Magnitude(sum), truncation, sizes * T.Roundoff);
            var done = R.And(pending, R.And(R.Less(R.From(0), room), R.AtMost(T.Magnitude(last) * rise, (enough + enough) * room)));
            tailFactor = R.Select(done, rise / room, tailFactor);
            pending = R.And(R.AndNot(pending, done), R.And(Lanes.IsFinite(sizes), R.Less(terms, R.From(MaxTerms))));
        }
        while (R.Any(pending));

        return new(sum, slope, sizes, weighted, partials, terms, T.Magnitude(last), tailFactor);
    }

    [MethodImpl(InlineOptimized)]
    private static R SizeAt(Ball<T, R> p, R k) =>
        T.IsComplex ? R.Magnitude(p.Real + k) + R.Magnitude(T.ImaginaryPart(p.Value)) + p.Radius : R.Magnitude(p.Real + k) + p.Radius;

    // The least |p + k| for k = 0, 1, 2, ….
    [MethodImpl(InlineOptimized)]
    private static R DistanceToEnd(T p) =>
        T.Magnitude(T.AddReal(p, R.Max(Lanes.Round(-T.RealPart(p)), R.From(0)))) * R.Create(T.IsComplex ? 0.98 : 1);

    /// <summary>The most that a parameter's radius can change one factor, in relative terms.</summary>
    [MethodImpl(InlineOptimized)]
    public static R Sensitivity(Ball<T, R> p)
    {
        R distance = DistanceToEnd(p.Value), isInexact = R.Less(R.From(0), distance + p.Radius);
        return R.Select(R.Less(R.Create(NearEnd), distance), p.Radius / distance, R.Where(isInexact, Lanes.Infinity<R>()));
    }

    /// <summary>The lanes in which a ratio's relative error is so small that a bound of the first order holds.</summary>
    [MethodImpl(InlineOptimized)]
    public static R IsFirstOrder(R perTerm) => R.AtMost(perTerm, R.Create(1e-3 / MaxTerms));

    /// <summary>
    /// Σ t_k and Σ k t_k; Σ |t_k| and Σ k |t_k| from k = 1; the sizes of the partial sums; the last index and the size of its term;
    /// and how many times that the tail can be.
    /// </summary>
    private readonly record struct Totals(T Value, T Slope, R Sizes, R Weighted, R Partials, R Terms, R Last, R TailFactor);
}

/// <summary>The number of upper parameters, as a type, so that the JIT compiles a loop for each.</summary>
internal static class Uppers
{
    public struct None;

    public struct One;

    public struct Two;
}
