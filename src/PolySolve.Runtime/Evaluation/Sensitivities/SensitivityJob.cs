namespace PolySolve.Evaluation;

/// <summary>
/// The derivatives of values in one parameter. A point is tried in lanes of doubles, then of double-double, and last by differences.
/// </summary>
internal sealed class SensitivityJob(ValueRequest request, int parameter, Destination destination) : SweepJob
{
    public override long Cost => Lanewise<Lane>.Applies(request) ? 1000 : 1_000_000;

    /// <summary>The place of a parameter.</summary>
    /// <exception cref="ArgumentException">The equation has none of that name.</exception>
    public static int PlaceOf(EquationKernel kernel, string parameter)
    {
        for (int i = 0; i < kernel.Parameters.Count; i++)
        {
            if (kernel.Parameters[i] == parameter)
                return i;
        }

        string names = kernel.Parameters.Count == 0 ? "It has none" : "They are " + string.Join(", ", kernel.Parameters);
        throw new ArgumentException($"'{parameter}' is not a parameter of the equation. {names}.", nameof(parameter));
    }

    /// <summary>The same for one point.</summary>
    public static Estimate<Complex> One(in ValueRequest request, int parameter, Complex[] inputs, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Lanewise<Lane>.Applies(request)
            && Lanewise<Lane>.Run(
                request, parameter, Array.ConvertAll(inputs, input => new Lane(input.Real)), Lanes.All<Lane>()) is var found
            && Lane.Any(found.Done))
            return new(found.Slope.Value, found.Error.Value, Status.Success);

        return Alone(request, parameter, inputs, cancellation);
    }

    [MethodImpl(Optimized)]
    public override unsafe void RunIn<R>(in Batch batch)
    {
        var inputs = new R[request.Behaviour.InputCount];
        for (nint point = 0; point < batch.Count; point += R.Count)
        {
            var left = Lanes.First<R>(batch.Count - point);
            if (Lanewise<R>.Applies(request))
            {
                batch.Load<R>(point, inputs);
                var (slope, error, done) = Lanewise<R>.Run(request, parameter, inputs, left);
                destination.WriteSuccesses(null, batch.Offset + point, done, slope, slope, error);
                left = R.AndNot(left, done);
            }

            foreach (nint hard in PointsOf(left, point, batch))
            {
                var (value, error, status) = Alone(request, parameter, batch.Point(hard, inputs.Length, request.IsComplex), Cancellation);
                destination.Write(batch.Offset + hard, new(value, value, error, status));
            }
        }
    }

    private static Estimate<Complex> Alone(in ValueRequest request, int parameter, Complex[] inputs, CancellationToken cancellation)
    {
        using var budget = WorkBudget.Watch(cancellation);
        var result = new DividedDifferences(request, inputs, parameter).Compute();
        return request.IsComplex ? result : result with { Value = result.Value.Real };
    }

    private static class Lanewise<R>
        where R : unmanaged, ILanes<R>
    {
        [ThreadStatic]
        private static (EquationKernel? Kernel, TangentIntegrator<R, R> Plain, TangentIntegrator<DoubleDouble<R>, R>? Precise) _latest;

        public static bool Applies(in ValueRequest request) => !request.IsComplex && TangentIntegrator<R, R>.Applies(request.Behaviour);

        [MethodImpl(Optimized)]
        public static (R Slope, R Error, R Done) Run(in ValueRequest request, int parameter, R[] all, R lanes)
        {
            var (behaviour, inputs) = (request.Behaviour, new Inputs<R>(all, request.Behaviour.PlaceOfX));
            ref var latest = ref _latest;
            if (latest.Kernel != behaviour.Kernel)
                latest = (behaviour.Kernel, new(behaviour.Kernel), null);

            lanes = R.AndNot(lanes, IllPosed<R>(behaviour.Kernel, inputs.ParameterSpan));
            foreach (var input in all)
                lanes = R.And(lanes, Lanes.IsFinite(input));
            var (ball, valid) = latest.Plain.Run(behaviour, inputs, parameter, lanes);
            var (slope, error, done) = Read(ball, valid, request.Tolerance);
            if (!R.Any(valid = R.AndNot(valid, done)))
                return (slope, error, done);

            var (precise, isValid) = (latest.Precise ??= new(behaviour.Kernel)).Run(behaviour, inputs, parameter, valid);
            var second = Read(precise, isValid, request.Tolerance);
            return (R.Select(done, slope, second.Slope), R.Select(done, error, second.Error), R.Or(done, second.Done));
        }

        [MethodImpl(Inline)]
        private static (R Slope, R Error, R Done) Read<T>(in Ball<T, R> ball, R valid, double tolerance)
            where T : IMeasured<T, R>
        {
            var size = R.Magnitude(ball.Real);
            var error = R.MultiplyAdd(ball.Radius, R.Create(Lanes.RadiusMargin), size * R.Create(Lane.Unit));
            return (ball.Real, error, R.And(R.And(valid, Lanes.IsFinite(size)), R.Less(error, size * R.Create(tolerance))));
        }
    }
}
