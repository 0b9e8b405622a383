namespace PolySolve.Evaluation;

/// <summary>
/// Sums a real series together with its derivative in one parameter, one point a lane. Bounds (59) and (60) in docs/methods.md.
/// </summary>
internal sealed class TangentSeries<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const int MaxRows = 1000;
    private const int RowsPerTest = 4;
    private const double Contraction = 0.875;

    // A tail may be this share of the rounding.
    private const double ShareOfTail = 0.25;

    // Double-double is there to make up for a few lost digits, so its tail may be this many times its rounding.
    private const double SpareInDoubleDouble = 1L << 28;

    // What underflow may take from a term.
    private const double Floor = 1e-290;

    private readonly OperatorKernel _operator;
    private readonly int _order;
    private readonly int _stride;
    private readonly int _reach;
    private readonly Dual<Ball<T, R>>[] _series;

    // The coefficients of each weight by powers of the index of its own term, the latest terms from the newest, and the moments Σ (k)ᵣ
    // v[k].
    private readonly Entry[] _weights;
    private readonly Entry[] _window;
    private readonly Entry[] _moments;

    public TangentSeries(OperatorKernel local, int stride)
    {
        (_operator, _order, _stride) = (local, local.Order, local.Width == 1 ? 1 : stride);
        (_reach, _series) = (Math.Max(1, (local.Width - 1) / _stride), new Dual<Ball<T, R>>[Math.Max(2, local.Width) * (_order + 1)]);
        (_weights, _window, _moments) = (new Entry[(_reach + 1) * (_order + 1)], new Entry[_reach], new Entry[_order]);
    }

    /// <summary>The size of a slope that counts as much as a value of 1 in the bound on the tail.</summary>
    public R Unit { get; set; } = R.From(1);

    /// <summary>The lanes whose higher moments are wanted too.</summary>
    public R NeedsDerivatives { get; set; } = Lanes.All<R>();

    /// <summary>Takes the weights of the series with some exponent, for terms that hold their powers of t.</summary>
    [MethodImpl(Optimized)]
    public void Bind(ReadOnlySpan<Dual<Ball<T, R>>> terms, in Dual<Ball<T, R>> exponent, in Ball<T, R> t)
    {
        Array.Clear(_series);
        _operator.WeightSeries(terms, exponent, _series);
        var (step, power, roundings) = (t, Ball<T, R>.From(-1), T.Roundoff * R.From(2 * _order + 2 * _reach + 6));
        for (int i = 1; i < _stride; i++)
            step *= t;
        for (int i = 0; i <= _reach; i++)
        {
            var weight = _series.AsSpan(i * _stride * (_order + 1), _order + 1);
            if (i > 0)
                power *= step;
            for (int j = 0; j <= _order; j++)
            {
                var (value, slope) = i == 0 ? (weight[j].Value, weight[j].Slope) : (weight[j].Value * power, weight[j].Slope * power);
                _weights[i * (_order + 1) + j] = new(
                    value.Value,
                    slope.Value,
                    R.MultiplyAdd(T.Magnitude(value.Value), roundings, value.Radius),
                    R.MultiplyAdd(T.Magnitude(slope.Value), roundings, slope.Radius));
            }
        }
    }

    /// <summary>Writes the moments of the series whose only term before some index is a 1, and returns the lanes that have them.</summary>
    /// <param name="place">The index of the 1.</param>
    /// <param name="first">The index at which the recurrence starts, or 0 for the one after the 1.</param>
    /// <param name="lanes">The lanes to sum.</param>
    /// <param name="moments">Takes the first moments.</param>
    [MethodImpl(Optimized)]
    public R Sum(int place, int first, R lanes, Span<Dual<Ball<T, R>>> moments)
    {
        first = first == 0 ? _stride : first;
        var sums = _moments.AsSpan(0, moments.Length);
        Array.Clear(_window);
        if ((first - place) / _stride <= _reach)
            _window[(first - place) / _stride - 1].Value = T.Embed(R.Select(lanes, R.From(1), R.From(0)));
        long falling = 1;
        for (int r = 0; r < sums.Length; falling *= place - r++)
            sums[r] = new(T.From(falling), T.From(0), R.From(0), R.From(0));

        var open = lanes;
        for (int row = 0, k = first; row < MaxRows && R.Any(open); row += RowsPerTest, k += RowsPerTest * _stride)
        {
            for (int i = 0; i < RowsPerTest; i++)
                AddTerm(k + i * _stride, open, sums);
            open = R.And(Close(k + RowsPerTest * _stride, open, sums), Lanes.IsFinite(sums[0].SlopeError));
        }

        for (int r = 0; r < sums.Length; r++)
            moments[r] = new(new(sums[r].Value, sums[r].Error), new(sums[r].Slope, sums[r].SlopeError));
        return R.And(R.AndNot(lanes, open), Lanes.IsFinite(sums[0].SlopeError));
    }

    [MethodImpl(InlineOptimized)]
    private static Entry Horner(ReadOnlySpan<Entry> weight, R k)
    {
        var (value, slope, error, slopeError) = (weight[^1].Value, weight[^1].Slope, weight[^1].Error, weight[^1].SlopeError);
        for (int j = weight.Length - 2; j >= 0; j--)
        {
            ref readonly var c = ref weight[j];
            (value, slope) = (T.ScaleAdd(value, k, c.Value), T.ScaleAdd(slope, k, c.Slope));
            (error, slopeError) = (R.MultiplyAdd(error, k, c.Error), R.MultiplyAdd(slopeError, k, c.SlopeError));
        }

        return new(value, slope, error, slopeError);
    }

    // The error that a product inherits from its factors.
    [MethodImpl(InlineOptimized)]
    private static R Inherited(T weight, R weightError, T term, R termError, R sum) =>
        R.MultiplyAdd(weightError, T.Magnitude(term) + termError, R.MultiplyAdd(T.Magnitude(weight), termError, sum));

    [MethodImpl(OptimizedCall)]
    private void AddTerm(int index, R open, Span<Entry> sums)
    {
        R k = R.From(index), error = R.Create(Floor), slopeError = error;
        T value = T.From(0), slope = value;
        for (int i = _reach; i > 0; i--)
        {
            var w = Horner(_weights.AsSpan(i * (_order + 1), _order + 1), R.From(Math.Max(0, index - i * _stride)));
            ref var v = ref _window[i - 1];
            value = T.MultiplyAdd(w.Value, v.Value, value);
            slope = T.MultiplyAdd(w.Slope, v.Value, T.MultiplyAdd(w.Value, v.Slope, slope));
            error = Inherited(w.Value, w.Error, v.Value, v.Error, error);
            slopeError = Inherited(w.Slope, w.SlopeError, v.Value, v.Error, Inherited(w.Value, w.Error, v.Slope, v.SlopeError, slopeError));
            if (i < _reach)
                _window[i] = v;
        }

        // 1/(|p| − σ) ≤ (1 + 2σ/|p|)/|p| while σ ≤ |p|/2.
        var pivot = Horner(_weights.AsSpan(0, _order + 1), k);
        var reciprocal = T.From(1) / pivot.Value;
        R size = T.Magnitude(reciprocal), share = pivot.Error * size;
        size = R.Select(R.AtMost(share, R.Create(0.5)), R.MultiplyAdd(share + share, size, size), Lanes.Infinity<R>());
        value = T.Where(open, value * reciprocal);
        slope = T.Where(open, (slope - pivot.Slope * value) * reciprocal);
        error = R.Where(open, R.MultiplyAdd(R.MultiplyAdd(pivot.Error, T.Magnitude(value), error), size, R.Create(Floor)));
        slopeError = Inherited(pivot.Slope, pivot.SlopeError, value, error, R.MultiplyAdd(pivot.Error, T.Magnitude(slope), slopeError));
        slopeError = R.Where(open, R.MultiplyAdd(slopeError, size, R.Create(Floor)));
        _window[0] = new(value, slope, error, slopeError);

        R falling = R.From(1), unit = R.Where(open, T.Roundoff);
        for (int r = 0; r < sums.Length; falling *= k - R.From(r++))
        {
            ref var sum = ref sums[r];
            (sum.Value, sum.Slope) = (T.ScaleAdd(value, falling, sum.Value), T.ScaleAdd(slope, falling, sum.Slope));
            sum.Error += R.MultiplyAdd(unit, T.Magnitude(sum.Value), falling * R.MultiplyAdd(unit, T.Magnitude(value), error));
            sum.SlopeError += R.MultiplyAdd(unit, T.Magnitude(sum.Slope), falling * R.MultiplyAdd(unit, T.Magnitude(slope), slopeError));
        }
    }

    // Adds the tail to the lanes where it is below the errors so far, and returns the others.
    [MethodImpl(OptimizedCall)]
    private R Close(int index, R open, Span<Entry> sums)
    {
        var tail = R.From(0);
        foreach (ref readonly var term in _window.AsSpan())
            tail = R.Max(tail, Norm(term));
        tail *= R.Create(_reach / (1 - Contraction));

        // The bound on a higher moment's tail grows faster than its rounding does.
        double growth = 1, share = T.Precision == Precision.Double ? ShareOfTail : SpareInDoubleDouble;
        for (int r = 1; r < _order; r++)
            growth *= 2.0 * r * index;
        var allowed = R.MultiplyAdd(sums[0].Error * Unit, T.Roundoff, sums[0].SlopeError) * R.Create(share);
        var done = R.And(open, R.AtMost(tail * Unit * R.Select(NeedsDerivatives, R.Create(growth), R.From(1)), allowed));
        if (!R.Any(done) || !R.Any(done = R.And(done, Contracts(R.From(index)))))
            return open;

        for (int r = 0; r < sums.Length; tail *= R.Create(++r * (index + _reach * _stride) / (1 - Contraction)))
            (sums[r].Error, sums[r].SlopeError) = (sums[r].Error + R.Where(done, tail), sums[r].SlopeError + R.Where(done, tail * Unit));
        return R.AndNot(open, done);
    }

    [MethodImpl(InlineOptimized)]
    private R Norm(in Entry entry) => T.Magnitude(entry.Value) + entry.Error + (T.Magnitude(entry.Slope) + entry.SlopeError) / Unit;

    // Test (53) in docs/methods.md. A coefficient of the pivot that has the sign of the leading one does not count against it.
    private R Contracts(R k)
    {
        R sum = R.From(0), leading = T.RealPart(_weights[_order].Value), power = R.From(1);
        for (int j = 0; j <= _order; j++)
        {
            var own = _weights[j];
            own.Value = T.Where(R.AtMost(T.RealPart(own.Value) * leading, R.From(0)), own.Value);
            var size = Norm(own);
            for (int i = 1; i <= _reach; i++)
                size += Norm(_weights[i * (_order + 1) + j]);
            (sum, power) = (R.MultiplyAdd(size, power, sum), j < _order ? power * k : power);
        }

        return R.Less(sum, R.Magnitude(leading) * power * R.Create(Contraction / Lanes.RadiusMargin));
    }

    /// <summary>A number and its derivative in the parameter, each with a bound on its error.</summary>
    [method: MethodImpl(Inline)]
    private struct Entry(T value, T slope, R error, R slopeError)
    {
        public T Value = value;
        public T Slope = slope;
        public R Error = error;
        public R SlopeError = slopeError;
    }
}
