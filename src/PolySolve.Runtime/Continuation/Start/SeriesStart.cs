namespace PolySolve.Continuation;

/// <summary>The first leg of a path: the series at the expansion point, summed as far out as it converges well.</summary>
internal sealed class SeriesStart<T, R> : SeriesBlocks<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Each attempt goes a quarter as far as the last, so these span the digits of a double.
    private const int MaxAttempts = 24;

    // A sum in double-double that reaches x and misses the tolerance is near a zero. It may lose only this share as much, because the
    // next method would be a thousand times slower than a shorter sum and a step.
    private const double LossAtZero = 1.0 / 4096;

    private const double TinyImaginaryPart = 1e-290;

    private readonly OperatorKernel _local;
    private readonly int _order;
    private readonly int _size;

    private readonly Ball<T, R>[] _moments;
    private readonly Ball<T, R>[] _kept;
    private LogarithmicSum<T, R>? _logarithmic;
    private Ball<T, R> _centre;

    public SeriesStart(ExpansionPoint point)
        : base(point.Local)
    {
        (Point, _local, _order, _size) = (point, point.Local, point.Local.Order, Math.Max(2, point.Local.Order));
        (_moments, _kept) = (new Ball<T, R>[_size], new Ball<T, R>[_size]);
    }

    public ExpansionPoint Point { get; }

    /// <summary>What a lane does if its series meets another exponent.</summary>
    public Logarithms Logarithms { get; set; }

    // The cancellation that a sum may suffer before a shorter one, followed by steps, is the better way.
    private static double Loss
    {
        [MethodImpl(Inline)]
        get => T.Precision == Precision.Double ? 1 << 7 : T.Precision == Precision.DoubleDouble ? 1L << 47 : double.PositiveInfinity;
    }

    [MethodImpl(Optimized)]
    public void Bind(ReadOnlySpan<Ball<T, R>> parameters)
    {
        _local.Coefficients(parameters, Terms);
        _centre = Point.IsOrigin ? default : Point.Centre(parameters);
    }

    /// <summary>The variable that is zero at the expansion point.</summary>
    [MethodImpl(Inline)]
    public Ball<T, R> LocalVariable(T x) => Point.LocalVariable(Ball<T, R>.Exact(x), _centre);

    /// <summary>Starts the lanes whose exponent is sure, and whose series needs no analysis. Returns the number of terms summed.</summary>
    [MethodImpl(Optimized)]
    public long Run(SolutionState<T, R> state, T named, T aim, R lanes, double tolerance, R truncation, long maxTerms)
    {
        var (s, isSure) = LaneExponent.Refine(_local, Terms, named, Blocks);
        var whole = LocalVariable(aim);
        lanes = R.AndNot(R.And(lanes, isSure), whole.MayVanish);
        if (!T.IsComplex)
            lanes = R.And(lanes, R.Or(R.AtMost(R.From(0), T.RealPart(whole.Value)), IsWhole(s)));
        lanes = _local.IsRegular ? R.And(lanes, FactorOutPower(s, _local.LowestShift, _local.TopShift)) : R.From(0);

        var (fraction, open, position, count) = (R.Any(lanes) ? SafeFraction(whole, lanes) : R.From(1), lanes, aim, 0L);
        var leastAllowance = truncation * R.From(1 << 4);
        for (int attempt = 0; attempt < MaxAttempts && R.Any(open); attempt++)
        {
            position = T.Select(open, PositionAt(fraction, aim, whole), position);
            Scale(LocalVariable(position));
            lanes = R.AndNot(lanes, R.AndNot(open, Sum(position, open, truncation, maxTerms, ref count)));
            R size = T.Magnitude(_kept[0].Value), error = _kept[0].Radius;
            var isEnough = R.And(R.AtMost(R.From(1), fraction), R.AtMost(error, size * R.Create(tolerance / 2)));
            var share = T.Precision == Precision.DoubleDouble
                ? R.Select(R.AtMost(R.From(1), fraction), R.Create(LossAtZero), R.From(1))
                : R.From(1);
            var allowance = R.Max(T.Roundoff * R.Create(Loss) * share, leastAllowance);
            isEnough = R.And(R.Or(isEnough, R.AtMost(error, (size + T.Magnitude(_kept[1].Value)) * allowance)), Lanes.IsFinite(error));
            open = R.And(R.AndNot(open, isEnough), lanes);
            fraction = R.Select(open, fraction * R.Create(0.25), fraction);
        }

        SetState(state, s, position, _kept, R.AndNot(lanes, open));
        return count;
    }

    // Keeps the moments of the open lanes, and returns those that have them.
    [MethodImpl(Optimized)]
    private R Sum(T position, R open, R truncation, long maxTerms, ref long count)
    {
        var givenUp = open;
        if (Logarithms != Logarithms.Leading)
        {
            var sum = Weights.Prepare(open, truncation, maxTerms - count, refusesFreeTerms: Logarithms == Logarithms.Refused);
            count += _local.SumFrobenius(ref sum);
            givenUp = R.And(open, sum.GivenUp);
            _kept[0] = Ball<T, R>.Select(open, Ball<T, R>.Rounded(Weights.Sums[0] + T.From(1), Weights.Errors[0]), _kept[0]);
            for (int r = 1; r < _size; r++)
                _kept[r] = Ball<T, R>.Select(open, new(Weights.Sums[r], Weights.Errors[r]), _kept[r]);
        }

        return Logarithms < Logarithms.Allowed || !R.Any(givenUp)
            ? R.AndNot(open, givenUp)
            : R.Or(R.AndNot(open, givenUp), SumWithLogarithm(position, givenUp, truncation));
    }

    [MethodImpl(OptimizedCall)]
    private R SumWithLogarithm(T position, R lanes, R truncation)
    {
        var t = LocalVariable(position);
        var log = LaneElementary<T, R>.Log(t);
        return (_logarithmic ??= new(_order, _local.Width - 1))
            .Run(Blocks, t, log, Logarithms == Logarithms.Leading, Weights,
                (R.And(lanes, Lanes.IsFinite(log.Radius)), truncation * R.Create(0.125)), _kept);
    }

    /// <summary>
    /// The point at a fraction of the way, in the local variable, to the aim. It is rounded to a double, so that any state can
    /// start from it.
    /// </summary>
    [MethodImpl(Inline)]
    public T PositionAt(R fraction, T aim, Ball<T, R> whole)
    {
        var position = Point.IsInfinity ? T.Scale(aim, R.From(1) / fraction)
            : T.ScaleAdd(whole.Value, Point.IsMirrored ? -fraction : fraction, _centre.Value);
        position = T.Precision == Precision.Arbitrary ? position : T.FromParts(T.RealPart(position), T.ImaginaryPart(position));
        if (T.IsComplex)
        {
            // An imaginary part that has underflowed is put back, since its sign chooses the side of a cut.
            R height = R.Magnitude(T.ImaginaryPart(position)),
                isNear = R.AtMost(R.Magnitude(T.ImaginaryPart(aim)), R.Create(TinyImaginaryPart));
            var isTiny =
                R.AndNot(R.And(isNear, R.Less(height, R.Create(double.Epsilon))), R.AtMost(R.Magnitude(T.ImaginaryPart(aim)), R.From(0)));
            position = T.Select(isTiny, position + T.FromParts(R.From(0), T.ImaginaryPart(aim)), position);
        }

        return T.Select(R.AtMost(R.From(1), fraction), aim, position);
    }

    /// <summary>The logarithm of the local variable in a single lane.</summary>
    public Ball<T, R> LogAt(T position) => IsTakenFromX(position, 0)
        ? -Elementary<T, R>.Log(Ball<T, R>.Exact(Point.IsMirrored ? -position : position))
        : Elementary<T, R>.Log(LocalVariable(position));

    /// <summary>Sets the state from the sums of (k)_r c_k t^k, where k acts as t d/dt on any logarithms.</summary>
    [MethodImpl(Optimized)]
    public void SetState(SolutionState<T, R> state, Ball<T, R> s, T position, ReadOnlySpan<Ball<T, R>> moments, R lanes)
    {
        // With u = x − centre, or x about infinity, u^r y^(r) = θ(θ − 1)…(θ − r + 1) y, where θ = ±(s + k).
        var t = LocalVariable(position);
        var u = Point.IsInfinity ? Ball<T, R>.Exact(position) : Point.IsMirrored ? -t : t;
        for (int r = 0; r < _size; r++)
            _moments[r] = moments[r];
        for (int r = 0; r < _size; r++)
        {
            (state.Coefficients[r], state.LocalErrors[r]) = (_moments[0].Value, _moments[0].Radius);
            for (int j = 0; j + r + 1 < _size; j++)
            {
                // k (k)_j = (k)_(j+1) + j (k)_j
                var turned = _moments[j + 1] + (s + Ball<T, R>.From(j)) * _moments[j];
                turned = Point.IsInfinity ? -turned : turned;
                _moments[j] = r == 0 ? turned / u : (turned - Ball<T, R>.From(r) * _moments[j]) / (u * Ball<T, R>.From(r + 1));
            }
        }

        state.Reset(position, R.Select(lanes, T.Magnitude(u.Value), R.From(1)), lanes);
        state.AddLocalErrors(lanes);
        for (uint bits = R.MaskBits(R.AndNot(lanes, R.AtMost(s.Ceiling, R.From(0)))); bits != 0; bits &= bits - 1)
        {
            int lane = BitOperations.TrailingZeroCount(bits);
            var (basis, exponent) = IsTakenFromX(position, lane) ? (Point.IsMirrored ? -u : u, -s) : (t, s);
            state.Factors[lane] *= Power.Of(basis.To<QuadComplex, Lane>(lane), exponent.To<QuadComplex, Lane>(lane));
        }
    }

    // Near the cut of t = 1/x, the rounding of t could hide which side x is on.
    private bool IsTakenFromX(T position, int lane) =>
        Point.IsInfinity && (Point.IsPrincipalInX || Lanes.Get(T.ImaginaryPart(position), lane) != 0);

    [MethodImpl(Inline)]
    private static R IsWhole(Ball<T, R> s) => R.AtMost(
        T.Magnitude(s.Value - T.Embed(Lanes.Round(T.RealPart(s.Value)))), T.Precision != Precision.Double ? s.Radius : R.From(0));
}
