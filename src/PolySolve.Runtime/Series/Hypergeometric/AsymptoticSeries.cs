namespace PolySolve.Series;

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

/// <summary>The asymptotic series of the confluent forms, with Olver's bound on its remainder. Bound (33) in docs/methods.md.</summary>
[SkipLocalsInit]
internal static class AsymptoticSeries<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const int MaxTerms = 80;

    /// <summary>
    /// Σ (p)_k (q)_k / (k! (−z)^k), which stands for z^p U(p, p − q + 1, z) on the principal sheet. If <paramref name="isTurned"/>, it is
    /// taken at i z or −i z, and the parts are the real one and the imaginary one.
    /// </summary>
    [MethodImpl(OptimizedCall)]
    public static AsymptoticParts<T, R> Sum(
        in Ball<T, R> p, in Ball<T, R> q, in Ball<T, R> z, in SumRequest<R> request, bool isTurned = false)
    {
        var (factor, perTerm) = typeof(T) == typeof(R) ? ErrorFactors(p, q, z, isTurned) : ErrorFactorsByCall(p, q, z, isTurned);
        R open = R.And(request.Active, Lanes.IsFinite(factor)), least = z.Floor - p.Real - q.Real;
        R weighted = R.From(0), partials = R.From(0), lastSize = Lanes.Infinity<R>(), k = R.From(0);
        T first = p.Value, second = q.Value, inverse = T.From(-1) / z.Value;
        T term = T.From(1), even = term, odd = T.From(0), evenSlope = odd, oddSlope = odd;
        R enough = R.Create(request.Truncation), turn = R.From(isTurned ? -1 : 1);
        bool needsSlope = request.NeedsSlope;
        for (int count = 0; count < MaxTerms && R.Any(open); count += 2)
        {
            // The terms of a finished lane go on, and are only left out of its sums. So the next term never waits for the test.
            open = R.Count == 1 ? Lanes.All<R>() : open;
            term = Next(term, first, second, inverse, k, R.From(1));
            k += R.From(1);
            var added = T.Where(open, term);
            (odd, weighted) = (odd + added, R.MultiplyAdd(T.Magnitude(added), k, weighted));
            if (needsSlope)
                oddSlope = T.ScaleAdd(added, -k, oddSlope);
            term = Next(term, first, second, inverse, k, turn);
            k += R.From(1);
            added = T.Where(open, term);
            R size = T.Magnitude(term);
            (even, weighted) = (even + added, R.MultiplyAdd(R.Where(open, size), k, weighted));
            if (needsSlope)
                evenSlope = T.ScaleAdd(added, -k, evenSlope);
            partials += R.Where(open, T.Magnitude(even) + T.Magnitude(odd));

            // A sum also ends at its least term.
            lastSize = R.Select(open, size, lastSize);
            open = R.And(open, R.And(R.Less(enough, size * factor), R.Less(k, least)));
        }

        var error = R.MultiplyAdd(lastSize, factor, R.MultiplyAdd(weighted, perTerm, partials * T.Roundoff));
        return new(even, odd, evenSlope, oddSlope, R.Select(HypergeometricSums<T, R>.IsFirstOrder(perTerm), error, Lanes.Infinity<R>()));
    }

    /// <summary>Bound (33): how many times the first omitted term the remainder of the asymptotic series can be.</summary>
    [MethodImpl(InlineOptimized)]
    public static R RemainderFactor(Ball<T, R> p, Ball<T, R> q, Ball<T, R> z, bool isTurned = false)
    {
        R inverse = R.From(1) / z.Floor, skew = R.Magnitude(p.Real + q.Real - R.From(1)) + (p.Radius + q.Radius + R.Create(1e-6));
        skew = T.IsComplex ? skew + R.Magnitude(T.ImaginaryPart(p.Value) + T.ImaginaryPart(q.Value)) : skew;
        R sigma = skew * inverse, twiceAlpha = R.MultiplyAdd(sigma, R.Create(2.82), R.From(2));
        R rho = R.MultiplyAdd(p.Ceiling, q.Ceiling, R.MultiplyAdd(skew, R.Create(0.5), R.Create(0.51)));

        // Olver's regions lie to the right of the skew, above or below it, and to the left.
        R isRight = isTurned ? R.From(0) : R.AtMost(skew + z.Radius, z.Real);
        R isSide = T.IsComplex ? R.Or(isRight, R.AtMost(skew + z.Radius, R.Magnitude(T.ImaginaryPart(z.Value)))) : isRight;
        R left = isTurned ? R.From(0) : R.Select(isSide, R.From(0), sigma);
        R first = R.Select(isRight, R.From(1), R.MultiplyAdd(left, R.Create(1.4), R.Create(1.58)));
        R last = R.Select(isRight, R.From(1), R.MultiplyAdd(left, R.Create(1.08 * MaxTerms), R.Create(11.3)));
        var exponent = R.MultiplyAdd(twiceAlpha * (rho * inverse), first, left * left * R.Create(0.56 * MaxTerms));
        var growth = R.PowerOfTwo(Lanes.Round(R.MultiplyAdd(exponent, R.Create(1.45), R.Create(0.5))));
        var isValid = R.And(R.AtMost(sigma, R.Create(0.25)), R.AtMost(exponent, R.From(64)));
        return R.Select(isValid, twiceAlpha * last * growth, Lanes.Infinity<R>());
    }

    // How many times the last term the sum can be off, and the relative error of one ratio of terms.
    [MethodImpl(InlineOptimized)]
    private static (R OfLast, R PerTerm) ErrorFactors(in Ball<T, R> p, in Ball<T, R> q, in Ball<T, R> z, bool isTurned)
    {
        var inherited = HypergeometricSums<T, R>.Sensitivity(p) + HypergeometricSums<T, R>.Sensitivity(q) + z.RelativeRadius;
        return (RemainderFactor(p, q, z, isTurned) + R.From(1), R.MultiplyAdd(T.Roundoff, R.From(9), inherited));
    }

    [MethodImpl(OptimizedCall)]
    private static (R OfLast, R PerTerm) ErrorFactorsByCall(in Ball<T, R> p, in Ball<T, R> q, in Ball<T, R> z, bool isTurned) =>
        ErrorFactors(p, q, z, isTurned);

    [MethodImpl(InlineOptimized)]
    private static T Next(T term, T p, T q, T inverse, R k, R sign) => typeof(T) == typeof(R) || typeof(T) == typeof(ComplexOf<R, R>)
        ? term * (T.AddReal(p, k) * T.AddReal(q, k) * T.Scale(inverse, sign / (k + R.From(1))))
        : PreciseNext(term, p, q, inverse, k, sign);

    [MethodImpl(OptimizedCall)]
    private static T PreciseNext(in T term, in T p, in T q, in T inverse, R k, R sign)
    {
        R divisor = k + R.From(1), high = sign / divisor, low = R.MultiplyAdd(-high, divisor, sign) / divisor;
        return term * (T.AddReal(p, k) * T.AddReal(q, k) * (inverse * T.Embed(high, low)));
    }
}
