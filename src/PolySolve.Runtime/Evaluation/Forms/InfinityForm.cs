namespace PolySolve.Evaluation;

/// <summary>A solution that is fixed at infinity by one or two terms, through the confluent form at the origin.</summary>
[SkipLocalsInit]
internal sealed class InfinityForm<T, R> : FormSolution<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Each term is its constant times x^S exp(Gauge x^stride) times what TricomiFormulas gives.
    private readonly Row<HypergeometricForm<T, R>> _terms = new(2, default);
    private readonly FormEntries<T, R> _entries = new();
    private int _count;

    // The lanes in which the form has the terms of the behaviour, wherever x is.
    private R _matches = R.From(0);

    [MethodImpl(Optimized)]
    public override void Bind(Behaviour behaviour, Inputs<T> inputs)
    {
        var (lanes, named) = (_entries.Compute(behaviour, inputs.ParameterSpan), _entries.Named);
        lanes = named is null ? R.And(lanes, Measured<T, R>.IsZero(inputs.Angle)) : lanes;
        _count = Math.Max(1, named?.Count ?? 1);
        for (int term = 0; term < _count; term++)
        {
            // With no terms, the solution must decay beside the other one. With terms it may be a wave.
            bool hasTerms = named is { Count: > 0 };
            ref var f = ref _terms[term];
            Describe(ref f, behaviour.Kernel.FormShape!, R.From(0));
            var isOther = hasTerms ? Lanes.Not(HasTerm(f, named!, term)) : R.Less(f.Scale.Real, R.From(0));
            var hasTerm = Lanes.All<R>();
            if (R.Any(isOther))
            {
                Describe(ref f, behaviour.Kernel.FormShape!, isOther);
                hasTerm = hasTerms ? HasTerm(f, named!, term) : hasTerm;
            }

            var isSmallest = hasTerms ? R.And(hasTerm, R.AtMost(R.From(0), f.Scale.Real))
                : R.Less(T.Magnitude(f.Scale.Value) * R.Create(1e-6), f.Scale.Real);
            lanes = R.And(lanes, R.And(isSmallest, f.Scale.IsSafeDivisor));
        }

        _matches = lanes;
    }

    /// <summary>Takes x. It must be within a sector round the positive axis, in which z stays on its principal sheet.</summary>
    [MethodImpl(Optimized)]
    public override void MoveTo(in T x)
    {
        int stride = _terms[0].Stride;
        bool isRoot = _terms[0].Upper == 0;
        Ball<T, R> local = Ball<T, R>.Exact(x), power = Power(local, stride), root = isRoot ? HalfPower(local, stride) : power;
        for (int term = 0; term < _count; term++)
        {
            ref var f = ref _terms[term];
            f.Local = local;
            f.PowerOfLocal = power;
            f.Z = Times(f.Scale, root);
        }

        var isInSector = R.Less(R.Magnitude(T.ImaginaryPart(x)) * R.Create(stride == 1 ? 0 : stride), local.Real);
        Valid = R.And(R.And(_matches, isInSector), _terms[0].Z.IsSafeDivisor);
    }

    /// <summary>A positive x from which on the asymptotic series are accurate.</summary>
    [MethodImpl(Optimized)]
    public R Reach(double depth)
    {
        ref var f = ref _terms[0];
        var size = R.From(0);
        for (int term = 0; term < _count; term++)
            size = R.Max(size,
                TricomiFormulas<T, R>.Reach(_terms[term].A.Value + T.From(1), TricomiFormulas<T, R>.Series(_terms[term]).Q.Value, depth));
        var log = LaneElementary<R, R>.Log(Ball<R, R>.Exact(size / (T.Magnitude(f.Scale.Value) * R.From(f.Upper == 0 ? 4 : 1))));
        return LaneElementary<R, R>.Exp(Ball<R, R>.Exact(log.Value * R.From(2 - f.Upper, f.Stride))).Value;
    }

    [MethodImpl(Optimized)]
    public override Routes<R> Choose(bool isRealRequest)
    {
        var routes = TricomiFormulas<T, R>.Choose(_terms[0]);
        var other = _count == 1 ? routes : TricomiFormulas<T, R>.Choose(_terms[1]);
        return new(Common(routes.First, other.First), Common(routes.Second, other.Second));
    }

    public override bool IsOneSum(Route route) => _count == 1 && route is Route.Far or Route.Middle;

    [MethodImpl(Optimized)]
    public override FormValue<T, R> Sum(Route route, in SumRequest<R> request) => Sum(route, request, boundsDerivative: false);

    [MethodImpl(OptimizedCall)]
    public FormValue<T, R> Sum(Route route, in SumRequest<R> request, bool boundsDerivative) =>
        _count == 1 ? Term(0, route, request, boundsDerivative) : BothTerms(route, request, boundsDerivative);

    [MethodImpl(OptimizedCall)]
    private FormValue<T, R> BothTerms(Route route, in SumRequest<R> request, bool boundsDerivative)
    {
        var total = Term(0, route, request, boundsDerivative);
        var (value, derivative, twos) = Term(1, route, request, boundsDerivative);
        return new(
            total.Value + LaneElementary<T, R>.Unscale(value, twos - total.Exponent),
            total.Derivative + LaneElementary<T, R>.Unscale(derivative, twos - total.Exponent),
            total.Exponent);
    }

    [MethodImpl(InlineOptimized)]
    private static R Common(R route, R other) => R.Where(R.AtMost(R.Magnitude(route - other), R.From(0)), route);

    [MethodImpl(OptimizedCall)]
    private FormValue<T, R> Term(int term, Route route, in SumRequest<R> request, bool boundsDerivative)
    {
        ref var f = ref _terms[term];
        var sum = TricomiFormulas<T, R>.Decaying(f, route, request);
        Ball<T, R> gauge = Times(f.Gauge, f.PowerOfLocal), stride = Ball<T, R>.From(f.Stride);
        var (factor, twos) = LaneElementary<T, R>.ScaledExp(WithPower(Less(sum.Exponent, -gauge), f.Local, f.S));
        if (_entries.Named is { Count: > 0 })
            factor = Times(factor, _count == 1 ? _entries.Factor(request) : _entries.Constant(term));
        var derivative = Ball<T, R>.Exact(
            (sum.Slope * stride.Value + sum.Sum.Value * (f.S.Value + gauge.Value * stride.Value)) * factor.Value / f.Local.Value);
        return new(Times(sum.Sum, factor), boundsDerivative ? BoundedDerivative(f, sum.Sum, factor, request) : derivative, twos);
    }

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> BoundedDerivative(
        in HypergeometricForm<T, R> f, in Ball<T, R> sum, in Ball<T, R> factor, in SumRequest<R> request)
    {
        var slope = TricomiFormulas<T, R>.BoundedSlope(f, sum, request) + Times(sum, Times(f.Gauge, f.PowerOfLocal));
        return Over(Times(Times(slope, Ball<T, R>.From(f.Stride)) + Times(sum, f.S), factor), f.Local);
    }

    // One of the two solutions at infinity. With no upper parameter, the scale is that of ζ.
    [MethodImpl(OptimizedCall)]
    private void Describe(ref HypergeometricForm<T, R> f, FormShape shape, in R isOther)
    {
        (f.Upper, f.Stride) = (shape.Upper, shape.Stride);
        f.C = _entries[FormEntry.C];
        f.Gauge = _entries[FormEntry.Gauge];
        var (scale, stride) = (_entries[FormEntry.Scale], Ball<T, R>.From(shape.Stride));
        if (shape.Upper == 1)
        {
            f.A = Ball<T, R>.Select(isOther, Less(f.C, _entries[FormEntry.A]), _entries[FormEntry.A]);
            f.Gauge = Ball<T, R>.Select(isOther, Less(f.Gauge, -scale), f.Gauge);
        }
        else
        {
            (f.A, stride) = (Less(f.C, Ball<T, R>.From(1, 2)), Ball<T, R>.From(shape.Stride, 2));
            scale = T.IsComplex ? _entries.RootOfScale() : _entries.RootOfScale().Provided(R.Less(R.From(0), scale.Real));
        }

        f.Scale = Ball<T, R>.Select(isOther, -scale, scale);
        f.S = Less(_entries[FormEntry.Exponent], Times(f.A, stride));
    }

    [MethodImpl(OptimizedCall)]
    private R HasTerm(in HypergeometricForm<T, R> f, LeadingTerms named, int term)
    {
        int place = named.ExponentPlace(term), ofGauge = f.Stride * named.Ramification;
        bool isRoot = f.Upper == 0;
        if (isRoot && (ofGauge % 2 == 1 || named.Degree < ofGauge / 2))
            return R.From(0);

        var matches = LaneExponent.Matches<T, R>(_entries.Formula(place).Value, -f.S.Value);
        for (int k = 1; k <= Math.Max(named.Degree, ofGauge); k++)
        {
            var expected = k == ofGauge ? f.Gauge : isRoot && 2 * k == ofGauge ? -(f.Scale + f.Scale) : default;
            var miss = (k <= named.Degree ? _entries.Formula(place + k) : default) - expected;
            matches = R.And(matches, R.And(miss.MayVanish, Lanes.IsFinite(miss.Radius)));
        }

        return matches;
    }
}
