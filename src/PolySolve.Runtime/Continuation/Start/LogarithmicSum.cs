namespace PolySolve.Continuation;

/// <summary>
/// The sum in lanes of a series Σ (u_k + v_k ln t) t^k, wholly in balls. It serves where one logarithm appears and the exponents meet
/// exactly, as at a whole parameter. Rows (5) and test (11) in docs/methods.md.
/// </summary>
[SkipLocalsInit]
internal sealed class LogarithmicSum<T, R>(int order, int reach)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const int MaxTerms = 2000;

    // Nearer than this to a whole number, a gap between exponents may be whole to the rounding of the parameters.
    private const double LeastGap = 1e-9;

    // [i, r]: the coefficient of the rth falling factorial in the weight of the term i places back, times t^i.
    private readonly Row<Ball<T, R>> _weights = new((reach + 1) * (order + 1), default);
    private readonly Row<Ball<T, R>> _plain = new(reach + 1, default), _logarithmic = new(reach + 1, default);
    private readonly Row<Ball<T, R>> _plainSums = new(Math.Max(2, order), default), _logarithmicSums = new(Math.Max(2, order), default);

    /// <summary>
    /// Sums some lanes, and returns those that it could. The moments are those of <see cref="SeriesStart{T, R}.SetState"/>.
    /// </summary>
    /// <param name="blocks">The coefficients of the weights.</param>
    /// <param name="t">The local variable.</param>
    /// <param name="log">Its logarithm.</param>
    /// <param name="startsWithLogarithm">Whether the first term is ln t, and not 1.</param>
    /// <param name="bounds">The weights for the test of contraction.</param>
    /// <param name="request">The lanes, and the tail that they may drop.</param>
    /// <param name="moments">Takes the sums.</param>
    [MethodImpl(Optimized)]
    public R Run(
        Ball<T, R>[] blocks, Ball<T, R> t, Ball<T, R> log, bool startsWithLogarithm, FrobeniusWeights<T, R> bounds,
        (R Lanes, R Truncation) request, Ball<T, R>[] moments)
    {
        var power = Ball<T, R>.From(1);
        for (int i = 0; i <= reach; i++, power *= t)
        {
            for (int place = i * (order + 1); place < (i + 1) * (order + 1); place++)
                _weights[place] = i == 0 ? blocks[place] : blocks[place] * power;
            _plain[i] = _logarithmic[i] = default;
        }

        Lanes.Fill(_plainSums.Span, default);
        Lanes.Fill(_logarithmicSums.Span, default);
        (startsWithLogarithm ? _logarithmic : _plain)[0] = Ball<T, R>.From(1);
        R open = startsWithLogarithm
            ? R.And(request.Lanes, Measured<T, R>.IsZero(Weight(0, 0).Slope.Value))
            : request.Lanes, summed = R.From(0);
        R sizes = AddMoments(0), tail = R.From(0);
        for (int k = 1; k < MaxTerms && R.Any(open); k++)
        {
            open = R.And(open, NextTerm(k));
            sizes += AddMoments(k);
            var last = R.From(0);
            for (int i = 0; i < Math.Max(1, reach); i++)
                last += _plain[i].Ceiling + _logarithmic[i].Ceiling;

            // A term that comes near underflow before the series contracts could rise again.
            last *= R.Create(Summation<T, R>.TailFactor(moments.Length - 1, k + 2, reach));
            var isSmall = R.And(open, R.AtMost(last, sizes * request.Truncation));
            if (!R.Any(isSmall))
                continue;

            var done = R.And(isSmall, bounds.ContractWithLogarithms(k + 1));
            (tail, summed) = (R.Select(done, last, tail), R.Or(summed, done));
            open = R.And(R.AndNot(open, done), R.AtMost(R.Create(1e-200), last));
            for (int r = 0; r < moments.Length && R.Any(done); r++)
                moments[r] = Ball<T, R>.Select(done, _plainSums[r].Widened(tail) + _logarithmicSums[r].Widened(tail) * log, moments[r]);
        }

        return summed;
    }

    // A weight at the index k, and its derivative, by Horner's rule in the falling factorials.
    [MethodImpl(InlineOptimized)]
    private (Ball<T, R> Value, Ball<T, R> Slope) Weight(int back, int k)
    {
        Ball<T, R> value = _weights[back * (order + 1) + order], slope = default;
        for (int r = order - 1; r >= 0; r--)
        {
            var factor = R.From(k - back - r);
            slope = r == order - 1 ? value : ScaleAdd(slope, factor, value);
            value = ScaleAdd(value, factor, _weights[back * (order + 1) + r]);
        }

        return (value, slope);
    }

    // Returns the lanes whose term is sure. Where the pivot is exactly zero, the row fixes v_k and leaves u_k to be zero.
    [MethodImpl(OptimizedCall)]
    private R NextTerm(int k)
    {
        Ball<T, R> plain = default, logarithmic = default;
        for (int i = reach; i > 0; i--)
        {
            (_plain[i], _logarithmic[i]) = (_plain[i - 1], _logarithmic[i - 1]);
            var (weight, slope) = Weight(i, k);
            plain = Ball<T, R>.MultiplyAdd(slope, _logarithmic[i], Ball<T, R>.MultiplyAdd(weight, _plain[i], plain));
            logarithmic = Ball<T, R>.MultiplyAdd(weight, _logarithmic[i], logarithmic);
        }

        return Solve(k, plain, logarithmic);
    }

    [MethodImpl(OptimizedCall)]
    private R Solve(int k, in Ball<T, R> plain, in Ball<T, R> logarithmic)
    {
        var (pivot, slope) = Weight(0, k);
        var meets = Measured<T, R>.IsZero(pivot.Value);
        var inverse = Ball<T, R>.Quotient(Ball<T, R>.From(-1), Ball<T, R>.Select(meets, slope, pivot));
        _logarithmic[0] = Ball<T, R>.Select(meets, plain, logarithmic) * inverse;
        _plain[0] = Ball<T, R>.Select(meets, default, Ball<T, R>.MultiplyAdd(slope, _logarithmic[0], plain) * inverse);

        // A row that may vanish, a second logarithm, or a pivot that nearly vanishes is left to the analysis of a single point.
        var isClear = R.AtMost(
            R.MultiplyAdd(slope.Ceiling, R.Create(LeastGap * k), pivot.Radius * R.From(1 << 12)), T.Magnitude(pivot.Value));
        return R.Select(meets,
            R.And(logarithmic.IsZero, R.Or(plain.IsZero, R.Less(plain.Radius * R.From(1 << 12), T.Magnitude(plain.Value)))), isClear);
    }

    // On a term with a logarithm, t d/dt is k, and also moves v_k to u_k. Returns the term's size.
    [MethodImpl(OptimizedCall)]
    private R AddMoments(int k)
    {
        Ball<T, R> plain = _plain[0], logarithmic = _logarithmic[0];
        for (int r = 0; ; r++)
        {
            (_plainSums[r], _logarithmicSums[r]) = (_plainSums[r] + plain, _logarithmicSums[r] + logarithmic);
            if (r == _plainSums.Length - 1)
                return _plain[0].Ceiling + _logarithmic[0].Ceiling;
            (plain, logarithmic) = (ScaleAdd(plain, R.From(k - r), logarithmic), ScaleAdd(logarithmic, R.From(k - r), default));
        }
    }

    [MethodImpl(InlineOptimized)]
    private static Ball<T, R> ScaleAdd(Ball<T, R> ball, R factor, Ball<T, R> addend)
    {
        // Only a product of two doubles is not rounded before it is added.
        var own = typeof(T) == typeof(R) ? ball.Radius : R.MultiplyAdd(T.Magnitude(ball.Value), T.Roundoff, ball.Radius);
        return Ball<T, R>.Rounded(T.ScaleAdd(ball.Value, factor, addend.Value), R.MultiplyAdd(own, R.Magnitude(factor), addend.Radius));
    }
}
