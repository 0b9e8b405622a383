namespace PolySolve.Evaluation;

/// <summary>
/// A real series solution whose confluent form has an imaginary argument. Its numbers are read from the complex form, and all the rest is
/// real. See "Real waves" in docs/methods.md.
/// </summary>
/// <typeparam name="T">A real type.</typeparam>
/// <typeparam name="R">The lanes.</typeparam>
[SkipLocalsInit]
internal sealed class WaveForm<T, R> : FormSolution<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly SeriesForm<ComplexOf<T, R>, R> _complex = new();
    private readonly Row<HypergeometricForm<T, R>> _form = new(1, default);
    private ComplexOf<T, R>[] _inputs = [];
    private R _isWave = R.From(0);

    [MethodImpl(Optimized)]
    public override void Bind(Behaviour behaviour, Inputs<T> inputs)
    {
        if (_inputs.Length < inputs.All.Length)
            _inputs = new ComplexOf<T, R>[inputs.All.Length];
        for (int i = 0; i < behaviour.InputCount; i++)
            _inputs[i] = new(inputs.All[i], T.From(0));
        _complex.Bind(behaviour, new(_inputs, inputs.PlaceOfX));

        // The equation is real, so with a real exponent and an imaginary scale the other parts of a and the gauge are known.
        ref readonly var whole = ref _complex.Form;
        ref var f = ref _form[0];
        (f.Stride, f.S, f.C, f.Gauge) = (whole.Stride, Real(whole.S), Real(whole.C), Real(whole.Gauge));
        (f.A, f.Scale) = (new(whole.A.Value.Imaginary, whole.A.Radius), new(whole.Scale.Value.Imaginary, whole.Scale.Radius));
        _isWave = R.AtMost(T.Magnitude(whole.S.Value.Imaginary) + T.Magnitude(whole.Scale.Value.Real), R.From(0));
    }

    [MethodImpl(Optimized)]
    public override void MoveTo(in T x)
    {
        _complex.MoveTo(new(x, T.From(0)));
        ref var f = ref _form[0];
        f.Local = Real(_complex.Form.Local);
        f.PowerOfLocal = Power(f.Local, f.Stride);
        f.Z = Times(f.Scale, f.PowerOfLocal);
        Valid = R.And(R.And(_complex.Valid, _isWave), HasRealPower(f.Local, f.S));
    }

    [MethodImpl(Optimized)]
    public override Routes<R> Choose(bool isRealRequest) => WaveFormulas<T, R>.Choose(_form[0]);

    public override bool IsOneSum(Route route) => route is Route.Near or Route.PreciseNear;

    [MethodImpl(Optimized)]
    public override FormValue<T, R> Sum(Route route, in SumRequest<R> request)
    {
        ref var f = ref _form[0];
        var sum = WaveFormulas<T, R>.Sum(f, isFar: route is Route.Far or Route.PreciseFar, request);
        sum = TimesPower(sum with { Slope = T.Scale(sum.Slope, R.From(f.Stride)) }, f.Local, f.S);
        return Expand(_complex.Entries.Named is null ? sum : TimesConstant(sum, Constant(request)), _complex.Divisor.Real);
    }

    [MethodImpl(InlineOptimized)]
    private static Ball<T, R> Real(Ball<ComplexOf<T, R>, R> ball) => new(ball.Value.Real, ball.Radius);

    // The solution is real if the imaginary part of its constant is within the error.
    [MethodImpl(OptimizedCall)]
    private Ball<T, R> Constant(in SumRequest<R> request)
    {
        var constant = _complex.Entries.Factor(request);
        var dropped = T.Magnitude(constant.Value.Imaginary);
        return Real(constant).Widened(dropped).Provided(R.AtMost(dropped, constant.Radius));
    }
}
