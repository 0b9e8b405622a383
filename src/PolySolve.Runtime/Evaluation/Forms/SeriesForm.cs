namespace PolySolve.Evaluation;

/// <summary>A series solution at a regular point, through the hypergeometric form there.</summary>
/// <param name="isWave">Whether a real type takes the form as a real wave.</param>
[SkipLocalsInit]
internal sealed class SeriesForm<T, R>(bool isWave) : FormSolution<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly Row<HypergeometricForm<T, R>> _form = new(1, default);
    private readonly FormEntries<T, R> _entries = new(isWave);
    private ExpansionPoint? _point;
    private bool _isOrigin, _hasPower;

    // The lanes whose solution the form describes wherever x is.
    private R _matches = R.From(0);

    // What t d/dt must be divided by to give d/dx.
    private T _divisor = T.From(1);

    [MethodImpl(Optimized)]
    public override void Bind(Behaviour behaviour, Inputs<T> inputs)
    {
        if (_point != behaviour.FormPoint)
            (_point, _isOrigin) = (behaviour.FormPoint, behaviour.FormPoint!.IsOrigin);
        var (entries, shape) = (_entries, _point!.Local.FormShape!);
        var lanes = entries.Compute(behaviour, inputs.ParameterSpan);

        // Of two exponents that are near but not equal, only the analysis of a single point can tell which is meant.
        var exponent = entries.Named is { } named ? entries.Formula(named.ExponentPlace(0)).Value : inputs.Exponent;
        if (isWave && entries.Named is not null)
            lanes = R.And(lanes, Lanes.IsFinite(entries.Formula(entries.Named.ExponentPlace(0)).Radius));
        Ball<T, R> own = entries[FormEntry.Exponent], other = entries[FormEntry.OtherExponent];
        R isOwn = LaneExponent.Matches<T, R>(exponent, own.Value), isOther = LaneExponent.Matches<T, R>(exponent, other.Value);
        var isUnclear =
            R.AndNot(R.And(isOwn, isOther), R.AtMost(T.Magnitude(own.Value - other.Value) + own.Radius + other.Radius, R.From(0)));
        ref var f = ref _form[0];
        f.S = Ball<T, R>.Select(isOwn, own, other);
        f.C = Ball<T, R>.Select(isOwn, entries[FormEntry.C], entries[FormEntry.OtherC]);
        f.Scale = entries[FormEntry.Scale];
        f.Gauge = entries[FormEntry.Gauge];
        (f.Upper, f.Stride) = (shape.Upper, shape.Stride);
        if (f.Upper == 0)
        {
            f.RootOfScale = entries.RootOfScale();
            f.LogOfRoot = entries.LogOfRoot;
        }

        if (f.Upper > 0)
            f.A = Ball<T, R>.Select(isOwn, entries[FormEntry.A], entries[FormEntry.OtherA]);
        if (f.Upper == 2)
            f.B = Ball<T, R>.Select(isOwn, entries[FormEntry.B], entries[FormEntry.OtherB]);

        _matches = R.And(R.AndNot(R.And(lanes, R.Or(isOwn, isOther)), isUnclear), HypergeometricSums<T, R>.IsOffPole(f.C.Value));
        _hasPower = !Lanes.AllAtMost(f.S.Ceiling, R.From(0));
    }

    [MethodImpl(Optimized)]
    public override void MoveTo(in T x)
    {
        ref var f = ref _form[0];
        var local = Ball<T, R>.Exact(x);
        if (!_isOrigin)
            local = LocalVariable(_point!, x);
        var power = Power(local, f.Stride);
        var z = Times(f.Scale, power);
        f.Local = local;
        f.PowerOfLocal = power;
        f.Z = z;
        _divisor = _point!.IsInfinity ? -x : _point.IsMirrored ? -local.Value : local.Value;
        var lanes = R.And(_matches, z.IsSafeDivisor);
        Valid = T.IsComplex || !_hasPower ? lanes : R.And(lanes, HasRealPower(local, f.S));
    }

    [MethodImpl(Optimized)]
    public override Routes<R> Choose(bool isRealRequest) =>
        !T.IsComplex && isWave ? WaveFormulas<T, R>.Choose(_form[0])
        : _form[0].Upper == 2 ? GaussFormulas<T, R>.Choose(_form[0])
        : ConfluentFormulas<T, R>.Choose(_form[0], prefersSteps: T.IsComplex && isRealRequest);

    public override bool IsOneSum(Route route) =>
        route is Route.Near or Route.PreciseNear || (route == Route.Far && !T.IsComplex && !isWave && _form[0].Upper == 1);

    [MethodImpl(Optimized)]
    public override FormValue<T, R> Sum(Route route, in SumRequest<R> request)
    {
        ref var f = ref _form[0];
        bool isFar = route is Route.Far or Route.PreciseFar;
        if (_hasPower || (!T.IsComplex && isFar && f.Upper == 0))
            f.LogOfLocal = LaneElementary<T, R>.Log(T.IsComplex ? f.Local : ToTheRight(f.Local));
        var sum = !T.IsComplex && isWave ? WaveFormulas<T, R>.Sum(f, isFar, request)
            : f.Upper == 2 ? GaussFormulas<T, R>.Sum(f, isFar, request)
            : ConfluentFormulas<T, R>.Sum(f, isFar, request);
        sum = sum with { Slope = T.Scale(sum.Slope, R.From(f.Stride)) };
        if (_hasPower)
            sum = TimesPower(sum, f.Local, f.LogOfLocal, f.S);
        return Expand(_entries.Named is null ? sum : TimesConstant(sum, _entries.Factor(request)), _divisor);
    }

    // The lanes in which a real t has a real power: a power of a negative number must be a whole one.
    [MethodImpl(InlineOptimized)]
    private static R HasRealPower(Ball<T, R> t, Ball<T, R> power) =>
        R.Or(R.Less(R.From(0), t.Real), R.AtMost(HypergeometricSums<T, R>.GapOf(power.Value) + power.Radius, R.From(0)));

    // A function of t times a power of t.
    [MethodImpl(InlineOptimized)]
    private static Factored<T, R> TimesPower(Factored<T, R> f, Ball<T, R> t, Ball<T, R> log, Ball<T, R> power)
    {
        var exponent = Ball<T, R>.Select(power.IsZero, f.Exponent, Less(f.Exponent, -Times(power, log)));
        f = WithSlope(f, power.Value) with { Exponent = exponent };
        if (T.IsComplex || Lanes.AllAtMost(R.From(0), t.Real))
            return f;

        var isOdd = R.Less(R.Create(0.25), HypergeometricSums<T, R>.GapOf(T.Scale(power.Value, R.Create(0.5))));
        var sign = R.Select(R.And(isOdd, R.Less(t.Real, R.From(0))), R.From(-1), R.From(1));
        return new(new(T.Scale(f.Sum.Value, sign), f.Sum.Radius), T.Scale(f.Slope, sign), f.Exponent);
    }

    [MethodImpl(InlineOptimized)]
    private static Factored<T, R> TimesConstant(Factored<T, R> f, Ball<T, R> constant) =>
        new(Times(f.Sum, constant), f.Slope * constant.Value, f.Exponent);

    [MethodImpl(OptimizedCall)]
    private Ball<T, R> LocalVariable(ExpansionPoint point, in T x)
    {
        var offset = point.IsInfinity ? Over(One, Ball<T, R>.Exact(x)) : Less(Ball<T, R>.Exact(x), point.Centre(_entries.Parameters).Ball);
        return point.IsMirrored ? -offset : offset;
    }
}
