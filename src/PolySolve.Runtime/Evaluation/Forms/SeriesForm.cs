namespace PolySolve.Evaluation;

/// <summary>A series solution at a regular point, through the hypergeometric form there.</summary>
[SkipLocalsInit]
internal sealed class SeriesForm<T, R> : FormSolution<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly Row<HypergeometricForm<T, R>> _form = new(1, default);

    // What t d/dt must be divided by to give d/dx.
    private T _divisor = T.From(1);

    [MethodImpl(Optimized)]
    public override void Bind(Behaviour behaviour, Inputs<T> inputs, R lanes)
    {
        var (point, named) = (behaviour.FormPoint!, (behaviour as NamedBehaviour)?.Definition.Terms);
        lanes = Compute(behaviour, point.Local, inputs, lanes);

        // Of two exponents that are near but not equal, only the analysis of a single point can tell which is meant.
        var exponent = named is null ? inputs.Exponent : Formula(named.ExponentPlace(0)).Value;
        Ball<T, R> own = Entry(FormEntry.Exponent), other = Entry(FormEntry.OtherExponent);
        R isOwn = LaneExponent.Matches<T, R>(exponent, own.Value), isOther = LaneExponent.Matches<T, R>(exponent, other.Value);
        var isUnclear =
            R.AndNot(R.And(isOwn, isOther), R.AtMost(T.Magnitude(own.Value - other.Value) + own.Radius + other.Radius, R.From(0)));
        ref var f = ref _form[0];
        var shape = point.Local.FormShape!;
        f.S = Ball<T, R>.Select(isOwn, own, other);
        f.A = Ball<T, R>.Select(isOwn, Entry(FormEntry.A), Entry(FormEntry.OtherA));
        f.B = Ball<T, R>.Select(isOwn, Entry(FormEntry.B), Entry(FormEntry.OtherB));
        f.C = Ball<T, R>.Select(isOwn, Entry(FormEntry.C), Entry(FormEntry.OtherC));
        (f.Upper, f.Stride, f.Scale, f.Gauge) = (shape.Upper, shape.Stride, Entry(FormEntry.Scale), Entry(FormEntry.Gauge));
        f.Local = point.IsOrigin ? Ball<T, R>.Exact(inputs.X) : LocalVariable(point, inputs.X);
        f.PowerOfLocal = Power(f.Local, f.Stride);
        f.Z = Times(f.Scale, f.PowerOfLocal);
        _divisor = point.IsInfinity ? -inputs.X : point.IsMirrored ? -f.Local.Value : f.Local.Value;

        // A real power of a negative number must be a whole one.
        var isReal = R.Or(R.Less(R.From(0), f.Local.Real), R.AtMost(HypergeometricSums<T, R>.GapOf(f.S.Value) + f.S.Radius, R.From(0)));
        lanes = R.And(R.AndNot(R.And(lanes, R.Or(isOwn, isOther)), isUnclear),
            R.And(f.Z.IsSafeDivisor, HypergeometricSums<T, R>.IsOffPole(f.C.Value)));
        Valid = T.IsComplex ? lanes : R.And(lanes, isReal);
    }

    [MethodImpl(Optimized)]
    public override Routes<R> Choose(bool isRealRequest) =>
        _form[0].Upper == 2
            ? GaussFormulas<T, R>.Choose(_form[0])
            : ConfluentFormulas<T, R>.Choose(_form[0], prefersSteps: T.IsComplex && isRealRequest);

    [MethodImpl(Optimized)]
    public override FormValue<T, R> Sum(Route route, in SumRequest<R> request)
    {
        ref var f = ref _form[0];
        bool isFar = route is Route.Far or Route.PreciseFar;
        var sum = f.Upper == 2 ? GaussFormulas<T, R>.Sum(f, isFar, request) : ConfluentFormulas<T, R>.Sum(f, isFar, request);
        var slope = T.ScaleAdd(sum.Slope, R.From(f.Stride), sum.Sum.Value * f.S.Value);
        var exponent = WithPower(sum.Exponent, T.IsComplex ? f.Local : ToTheRight(f.Local), f.S);
        var isOdd = R.Less(R.Create(0.25), HypergeometricSums<T, R>.GapOf(T.Scale(f.S.Value, R.Create(0.5))));
        var sign = T.IsComplex ? R.From(1) : R.Select(R.And(isOdd, R.Less(f.Local.Real, R.From(0))), R.From(-1), R.From(1));
        sum = new(new(T.Scale(sum.Sum.Value, sign), sum.Sum.Radius), T.Scale(slope, sign), exponent);
        if (Named is not null)
        {
            ComputeConstants();
            var constant = Formula(Named.Terms!.ConstantPlace(0));
            sum = new(Times(sum.Sum, constant), sum.Slope * constant.Value, exponent);
        }

        return Expand(sum, _divisor);
    }

    [MethodImpl(OptimizedCall)]
    private Ball<T, R> LocalVariable(ExpansionPoint point, T x)
    {
        var offset = point.IsInfinity ? Over(One, Ball<T, R>.Exact(x)) : Less(Ball<T, R>.Exact(x), point.Centre(Parameters).Ball);
        return point.IsMirrored ? -offset : offset;
    }
}
