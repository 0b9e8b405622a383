namespace PolySolve.Spectra;

/// <summary>
/// The logarithmic derivative of Z = v^(1/2 − ν) Σ c_k v^−k at a regular singular end, taken so far out that Z has no zero beyond.
/// The weight of c_(k−i) in row k is h_i (k − i)(k − i + 2ν) + e_i. See (42) and (43) in docs/methods.md.
/// </summary>
internal sealed class EndSeries<T, R>(int capacity)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Each term is at most this share of the largest of those that it is made of.
    private const double Contraction = 1.0 / 3;
    private const int MaxDoublings = 2000;

    private readonly Row<Ball<T, R>> _curvature = new(capacity, Ball<T, R>.From(0));
    private readonly Row<Ball<T, R>> _constant = new(capacity, Ball<T, R>.From(0));
    private readonly Row<Ball<T, R>> _terms = new(capacity, Ball<T, R>.From(0));
    private readonly Row<Ball<T, R>> _gap = new(1, Ball<T, R>.From(0));
    private readonly Row<R> _sizes = new(capacity, R.From(0));
    private int _reach;

    /// <summary>1/2 − ν.</summary>
    public Ball<T, R> Power => (Ball<T, R>.From(1) - _gap[0]) * Ball<T, R>.From(1, 2);

    /// <summary>Sets the weights, and returns the least v of the form first · 2^j at which they contract.</summary>
    [MethodImpl(Optimized)]
    public R Bind(in OutwardForm<T, R> form, in EndShape end, Ball<T, R> level, Ball<T, R> orderSquared, R first)
    {
        var (order, perLeading) = (orderSquared.RealRoot(), Ball<T, R>.From(1) / form.Denominator(end.Degree));
        var gap = _gap[0] = end.IsLarger ? -(order + order) : order + order;
        _reach = end.Degree;
        for (int i = 1; i <= _reach; i++)
        {
            _curvature[i] = form.Denominator(end.Degree - i) * perLeading;
            _constant[i] = form.Numerator(end.Degree - 2 - i, level) * perLeading + (orderSquared - Ball<T, R>.From(1, 4)) * _curvature[i];
        }

        // With a negative gap a pivot k (k + 2ν) can be as small as μ k².
        R lift = R.From(1), low = gap.Real - gap.Radius;
        for (int k = 1; end.IsLarger && R.Any(R.Less(R.From(k - 1), gap.Ceiling)); k++)
            lift = R.Max(lift, (R.From(1) + gap.Ceiling) * R.From(k) / (gap + Ball<T, R>.From(k)).Floor);
        low = end.IsLarger ? R.From(0) : R.Max(low, R.From(0));

        for (int i = 1; i <= _reach; i++)
            _sizes[i] = (_curvature[i].Ceiling + _constant[i].Ceiling / (R.From(i) * (R.From(i) + low))) * lift;

        var isTooNear = IsTooNear(first);
        for (int doublings = 0; doublings < MaxDoublings && R.Any(isTooNear); doublings++)
            isTooNear = IsTooNear(first = R.Select(isTooNear, first + first, first));
        return R.Select(isTooNear, Lanes.Infinity<R>(), first);
    }

    /// <summary>The series and −Z′/Z, at a v that is at least 0.99 of the one that <see cref="Bind"/> gave.</summary>
    [MethodImpl(Optimized)]
    public (Ball<T, R> Sum, Ball<T, R> Decay) Sum(Ball<T, R> point, R truncation, R lanes)
    {
        Ball<T, R> gap = _gap[0], inverse = Ball<T, R>.From(1) / point;
        Ball<T, R> power = inverse, sum = Ball<T, R>.From(1), moment = Ball<T, R>.From(0);
        for (int i = 1; i <= _reach; i++, power *= inverse)
            (_curvature[i], _constant[i], _terms[i]) = (_curvature[i] * power, _constant[i] * power, Ball<T, R>.From(i == 1 ? 1 : 0));

        for (int k = 1; R.Any(lanes); k++)
        {
            var (term, size) = NextTerm(k, gap);
            sum = Ball<T, R>.Select(lanes, sum + term, sum);
            moment = Ball<T, R>.Select(lanes, Ball<T, R>.MultiplyAdd(term, Ball<T, R>.From(k), moment), moment);

            // Bound (43).
            var tail = size * R.Create(0.5 * k + 0.75 * _reach);
            var ends = R.AndNot(lanes, R.Less(truncation, tail));
            (sum, moment) = (sum.Widened(R.Where(ends, size * R.Create(0.5))), moment.Widened(R.Where(ends, tail)));
            lanes = R.AndNot(lanes, ends);
        }

        return (sum, (moment / sum - Power) * inverse);
    }

    // Term k, and the sum of the sizes of the last terms.
    [MethodImpl(Optimized)]
    private (Ball<T, R> Term, R Size) NextTerm(int k, in Ball<T, R> gap)
    {
        var (row, size) = (Ball<T, R>.From(0), R.From(0));
        for (int i = Math.Min(k, _reach); i >= 1; i--)
        {
            var back = Ball<T, R>.From(k - i);
            row = Ball<T, R>.MultiplyAdd(Ball<T, R>.MultiplyAdd(_curvature[i], back * (back + gap), _constant[i]), _terms[i], row);
            _terms[i + 1] = _terms[i];
            size += _terms[i].Ceiling;
        }

        var index = Ball<T, R>.From(k);
        _terms[1] = -row / (index * (index + gap));
        return (_terms[1], size + _terms[1].Ceiling);
    }

    // Test (42).
    [MethodImpl(Inline)]
    private R IsTooNear(R point)
    {
        R sum = R.From(0), inverse = R.From(1) / (point * R.Create(0.99));
        for (int i = _reach; i >= 1; i--)
            sum = (sum + _sizes[i]) * inverse;
        return R.Less(R.Create(Contraction), sum);
    }
}
