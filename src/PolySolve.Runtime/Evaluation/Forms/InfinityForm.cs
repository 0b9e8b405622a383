namespace PolySolve.Evaluation;

/// <summary>A solution that is fixed at infinity by one or two terms, through the confluent form at the origin.</summary>
[SkipLocalsInit]
internal sealed class InfinityForm<T, R> : FormSolution<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Each term is its constant times x^S exp(Gauge x^stride) times what TricomiFormulas gives.
    private readonly Row<HypergeometricForm<T, R>> _terms = new(2, default);
    private int _count;

    /// <summary>The lanes in which the form has the terms of the behaviour, wherever x is.</summary>
    public R Matches { get; private set; } = R.From(0);

    [MethodImpl(Optimized)]
    public override void Bind(Behaviour behaviour, Inputs<T> inputs, R lanes)
    {
        var named = (behaviour as NamedBehaviour)?.Definition.Terms;
        lanes = Compute(behaviour, behaviour.Kernel, inputs, named is null ? R.And(lanes, Measured<T, R>.IsZero(inputs.Angle)) : lanes);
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

        Matches = lanes;
        MoveTo(inputs.X);
    }

    /// <summary>Takes another x. It must be within a sector round the positive axis, in which z stays on its principal sheet.</summary>
    [MethodImpl(Optimized)]
    public void MoveTo(T x)
    {
        int stride = _terms[0].Stride;
        bool isRoot = _terms[0].Upper == 0;
        Ball<T, R> local = Ball<T, R>.Exact(x), power = Power(local, stride), root = isRoot ? HalfPower(local, stride) : power;
        for (int term = 0; term < _count; term++)
            (_terms[term].Local, _terms[term].PowerOfLocal, _terms[term].Z) = (local, power, Times(_terms[term].Scale, root));
        var isInSector = R.Less(R.Magnitude(T.ImaginaryPart(x)) * R.Create(stride == 1 ? 0 : stride), local.Real);
        Valid = R.And(R.And(Matches, isInSector), _terms[0].Z.IsSafeDivisor);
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

    [MethodImpl(Optimized)]
    public override FormValue<T, R> Sum(Route route, in SumRequest<R> request) => Sum(route, request, boundsDerivative: false);

    [MethodImpl(Optimized)]
    public FormValue<T, R> Sum(Route route, in SumRequest<R> request, bool boundsDerivative)
    {
        if (Named is { Terms.Count: > 0 })
            ComputeConstants();
        var total = Term(0, route, request, boundsDerivative);
        if (_count == 1)
            return total;

        var (value, derivative, twos) = Term(1, route, request, boundsDerivative);
        return new(
            total.Value + LaneElementary<T, R>.Unscale(value, twos - total.Exponent),
            total.Derivative + LaneElementary<T, R>.Unscale(derivative, twos - total.Exponent),
            total.Exponent);
    }

    [MethodImpl(InlineOptimized)]
    private static R Common(R route, R other) => R.Where(R.AtMost(R.Magnitude(route - other), R.From(0)), route);

    [MethodImpl(Optimized)]
    private static Ball<T, R> HalfPower(in Ball<T, R> x, int stride) =>
        stride % 2 == 0 ? Power(x, stride / 2) : stride == 1
            ? LaneElementary<T, R>.Sqrt(x)
            : Times(Power(x, stride / 2), LaneElementary<T, R>.Sqrt(x));

    [MethodImpl(OptimizedCall)]
    private FormValue<T, R> Term(int term, Route route, in SumRequest<R> request, bool boundsDerivative)
    {
        ref var f = ref _terms[term];
        var sum = TricomiFormulas<T, R>.Decaying(f, route, request);
        Ball<T, R> gauge = Times(f.Gauge, f.PowerOfLocal), stride = Ball<T, R>.From(f.Stride);
        var (factor, twos) = LaneElementary<T, R>.ScaledExp(WithPower(Less(sum.Exponent, -gauge), f.Local, f.S));
        factor = Named is { Terms: { Count: > 0 } named } ? Times(factor, Formula(named.ConstantPlace(term))) : factor;
        var derivative = Ball<T, R>.Exact(
            (sum.Slope * stride.Value + sum.Sum.Value * (f.S.Value + gauge.Value * stride.Value)) * factor.Value / f.Local.Value);
        return new(Times(sum.Sum, factor), boundsDerivative ? BoundedDerivative(f, sum.Sum, factor, request) : derivative, twos);
    }

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> BoundedDerivative(in HypergeometricForm<T, R> f, Ball<T, R> sum, Ball<T, R> factor, in SumRequest<R> request)
    {
        var slope = TricomiFormulas<T, R>.BoundedSlope(f, sum, request) + Times(sum, Times(f.Gauge, f.PowerOfLocal));
        return Over(Times(Times(slope, Ball<T, R>.From(f.Stride)) + Times(sum, f.S), factor), f.Local);
    }

    // One of the two solutions at infinity. With no upper parameter, the scale is that of ζ.
    [MethodImpl(OptimizedCall)]
    private void Describe(ref HypergeometricForm<T, R> f, FormShape shape, R isOther)
    {
        (f.Upper, f.Stride, f.C, f.Gauge) = (shape.Upper, shape.Stride, Entry(FormEntry.C), Entry(FormEntry.Gauge));
        var (scale, stride) = (Entry(FormEntry.Scale), Ball<T, R>.From(shape.Stride));
        if (shape.Upper == 1)
        {
            f.A = Ball<T, R>.Select(isOther, Less(f.C, Entry(FormEntry.A)), Entry(FormEntry.A));
            f.Gauge = Ball<T, R>.Select(isOther, Less(f.Gauge, -scale), f.Gauge);
        }
        else
        {
            (f.A, stride) = (Less(f.C, Ball<T, R>.From(1, 2)), Ball<T, R>.From(shape.Stride, 2));
            scale = T.IsComplex ? AnyRoot(scale) : LaneElementary<T, R>.Sqrt(scale);
        }

        f.Scale = Ball<T, R>.Select(isOther, -scale, scale);
        f.S = Less(Entry(FormEntry.Exponent), Times(f.A, stride));
    }

    [MethodImpl(OptimizedCall)]
    private R HasTerm(in HypergeometricForm<T, R> f, LeadingTerms named, int term)
    {
        int place = named.ExponentPlace(term), ofGauge = f.Stride * named.Ramification;
        bool isRoot = f.Upper == 0;
        if (isRoot && (ofGauge % 2 == 1 || named.Degree < ofGauge / 2))
            return R.From(0);

        var matches = LaneExponent.Matches<T, R>(Formula(place).Value, -f.S.Value);
        for (int k = 1; k <= Math.Max(named.Degree, ofGauge); k++)
        {
            var expected = k == ofGauge ? f.Gauge : isRoot && 2 * k == ofGauge ? -(f.Scale + f.Scale) : default;
            var miss = (k <= named.Degree ? Formula(place + k) : default) - expected;
            matches = R.And(matches, R.And(miss.MayVanish, Lanes.IsFinite(miss.Radius)));
        }

        return matches;
    }
}
