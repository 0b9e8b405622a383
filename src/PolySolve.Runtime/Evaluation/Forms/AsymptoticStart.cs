namespace PolySolve.Evaluation;

/// <summary>Starts steps in lanes from the asymptotic sums of a confluent form, at a positive x that is far enough out.</summary>
[SkipLocalsInit]
internal static class AsymptoticStart<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The logarithm of how far the least term must lie below the first, in doubles and in double-double.
    private const double Depth = 39, PreciseDepth = 56;

    // The first step is about as long as the distance over which the exponential changes by this logarithm.
    private const double FirstStep = 8;

    [ThreadStatic]
    private static ComplexOf<T, R>[]? _complex;

    [MethodImpl(Optimized)]
    public static void Run(Behaviour behaviour, PathIntegrator<T, R> integrator, Inputs<T> inputs, T aim, R lanes)
    {
        if (T.IsComplex || !behaviour.HasComplexForm)
        {
            var (start, position) = Sums<T>.At(behaviour, inputs, T.Magnitude(aim), ref lanes, integrator.Truncation);
            Restart(integrator.State, behaviour, position, start, lanes);
            return;
        }

        // The solution is real if its value and its derivative are.
        var complex = new Inputs<ComplexOf<T, R>>(
            _complex = _complex?.Length >= inputs.All.Length ? _complex : new ComplexOf<T, R>[inputs.All.Length], inputs.PlaceOfX);
        for (int i = 0; i < behaviour.InputCount; i++)
            complex.All[i] = new(inputs.All[i], T.From(0));
        var ((value, derivative, twos), x) =
            Sums<ComplexOf<T, R>>.At(behaviour, complex, T.Magnitude(aim), ref lanes, integrator.Truncation);
        R IsReal(Ball<ComplexOf<T, R>, R> ball) => R.AtMost(T.Magnitude(ball.Value.Imaginary), ball.Radius);
        Ball<T, R> Real(Ball<ComplexOf<T, R>, R> ball) => new(ball.Value.Real, ball.Radius + T.Magnitude(ball.Value.Imaginary));
        Restart(integrator.State, behaviour, x, new(Real(value), Real(derivative), twos),
            R.And(lanes, R.And(IsReal(value), IsReal(derivative))));
    }

    [MethodImpl(Optimized)]
    private static void Restart(SolutionState<T, R> state, Behaviour behaviour, R x, in FormValue<T, R> start, R lanes)
    {
        lanes = R.And(
            lanes, R.And(Lanes.IsFinite(start.Value.Ceiling + start.Derivative.Ceiling), R.Less(R.Create(1e-200), start.Value.Ceiling)));
        state.Reset(T.Embed(x), R.Select(lanes, x * R.Create(FirstStep / Depth / behaviour.Kernel.FormShape!.Stride), R.From(1)), lanes);
        (state.Coefficients[0], state.LocalErrors[0]) = (start.Value.Value, start.Value.Radius);
        (state.Coefficients[1], state.LocalErrors[1]) = (start.Derivative.Value, start.Derivative.Radius);
        state.Exponent = R.Where(lanes, start.Exponent);
        state.AddLocalErrors(lanes);
    }

    private static class Sums<U>
        where U : IMeasured<U, R>
    {
        [ThreadStatic]
        private static InfinityForm<U, R>? _form;

        [MethodImpl(Optimized)]
        public static (FormValue<U, R> Start, R Position) At(Behaviour behaviour, Inputs<U> inputs, R least, ref R lanes, R truncation)
        {
            var form = _form ??= new();
            form.Bind(behaviour, inputs);
            var position = R.Max(form.Reach(T.Precision == Precision.Double ? Depth : PreciseDepth), least);
            form.MoveTo(U.Embed(position));
            lanes = R.And(lanes, form.Valid);
            return (form.Sum(Route.Far, new(lanes, Lanes.Get(R.Max(truncation * R.Create(0.125), LaneElementary<U, R>.Unit), 0)),
                boundsDerivative: true), position);
        }
    }
}
