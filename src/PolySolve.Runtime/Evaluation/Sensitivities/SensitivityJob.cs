namespace PolySolve.Evaluation;

/// <summary>
/// The derivatives of values in one parameter. A point is tried in lanes of doubles, first as a two-term sum if it has one, then in
/// lanes of double-double, and last by differences.
/// </summary>
internal sealed class SensitivityJob(ValueRequest request, int parameter, Destination destination) : SweepJob
{
    public override long Cost => SuitsLanes(request) ? 1000 : 1_000_000;

    public override int LeastBlock => SuitsLanes(request) ? 16 * Lanes.MaxCount : Lanes.MaxCount;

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
        if (!SuitsLanes(request))
            return Alone(request, parameter, inputs, cancellation);

        var lane = Array.ConvertAll(inputs, input => new Lane(input.Real));
        var found = InLanes<Lane, Lane>.Run(request, parameter, lane, Lanes.All<Lane>());
        if (Lane.Any(found.Valid) && !Lane.Any(found.Done))
            found = InLanes<DoubleDouble<Lane>, Lane>.Run(request, parameter, lane, found.Valid);
        return Lane.Any(found.Done)
            ? new(found.Slope.Value, found.Error.Value, Status.Success)
            : Alone(request, parameter, inputs, cancellation);
    }

    [MethodImpl(Optimized)]
    public override unsafe void RunIn<R>(in Batch batch)
    {
        var inputs = new R[request.Behaviour.InputCount];
        List<nint> inaccurate = [], hard = [];
        for (nint point = 0; point < batch.Count; point += R.Count)
        {
            R lanes = Lanes.First<R>(batch.Count - point), valid = R.From(0);
            if (SuitsLanes(request))
            {
                Cancellation.ThrowIfCancellationRequested();
                batch.Load<R>(point, inputs);
                (var slope, var error, valid, var done) = InLanes<R, R>.Run(request, parameter, inputs, lanes);
                destination.WriteSuccesses(null, batch.Offset + point, done, slope, slope, error);
                foreach (nint missed in PointsOf(R.AndNot(valid, done), point, batch))
                    inaccurate.Add(missed);
            }

            foreach (nint other in PointsOf(R.AndNot(lanes, valid), point, batch))
                hard.Add(other);
        }

        // Points that need more digits wait until they fill a vector.
        foreach (nint[] points in inaccurate.Chunk(R.Count))
            Retry(batch, points, inputs, hard);
        foreach (nint point in hard)
        {
            var (value, error, status) = Alone(request, parameter, batch.Point(point, inputs.Length, request.IsComplex), Cancellation);
            destination.Write(batch.Offset + point, new(value, value, error, status));
        }
    }

    private static bool SuitsLanes(in ValueRequest request) =>
        !request.IsComplex && TangentIntegrator<Lane, Lane>.Applies(request.Behaviour);

    private static Estimate<Complex> Alone(in ValueRequest request, int parameter, Complex[] inputs, CancellationToken cancellation)
    {
        using var budget = WorkBudget.Watch(cancellation);
        var result = new DividedDifferences(request, inputs, parameter).Compute();
        return request.IsComplex ? result : result with { Value = result.Value.Real };
    }

    private void Retry<R>(in Batch batch, nint[] points, R[] inputs, List<nint> hard)
        where R : unmanaged, ILanes<R>
    {
        Cancellation.ThrowIfCancellationRequested();
        var vectors = new List<Complex[]>();
        foreach (nint point in points)
            vectors.Add(batch.Point(point, inputs.Length));
        var found = InLanes<DoubleDouble<R>, R>.Run(request, parameter, Measured<R, R>.Gather(vectors), Lanes.First<R>(points.Length));
        foreach (var (lane, point) in points.Index())
        {
            if ((R.MaskBits(found.Done) >> lane & 1) == 0)
                hard.Add(point);
            else
                destination.Write(batch.Offset + point, new(Lanes.Get(found.Slope, lane), 0, Lanes.Get(found.Error, lane), Status.Success));
        }
    }

    private static class InLanes<T, R>
        where T : IMeasured<T, R>
        where R : unmanaged, ILanes<R>
    {
        [ThreadStatic]
        private static (EquationKernel? Kernel, TangentIntegrator<T, R> Integrator, TwoTermTangent<R>? TwoTerms) _latest;

        /// <summary>The derivatives with their errors, the lanes that have those, and the lanes that meet the tolerance.</summary>
        [MethodImpl(Optimized)]
        public static (R Slope, R Error, R Valid, R Done) Run(in ValueRequest request, int parameter, R[] all, R lanes)
        {
            var (behaviour, inputs) = (request.Behaviour, new Inputs<R>(all, request.Behaviour.PlaceOfX));
            ref var latest = ref _latest;
            if (latest.Kernel != behaviour.Kernel)
                latest = (behaviour.Kernel, new(behaviour.Kernel), null);

            lanes = R.AndNot(lanes, IllPosed<R>(behaviour.Kernel, inputs.ParameterSpan));
            foreach (var input in all)
                lanes = R.And(lanes, Lanes.IsFinite(input));
            R slope = R.From(0), error = slope, done = slope;
            if (typeof(T) == typeof(R) && TwoTermTangent<R>.Applies(behaviour))
            {
                (slope, error) = (latest.TwoTerms ??= new(behaviour.Kernel)).Run(inputs, parameter, lanes, request.Tolerance);
                done = Meets(slope, error, request.Tolerance);
                if (!R.Any(lanes = R.AndNot(lanes, done)))
                    return (slope, error, done, done);
            }

            var (ball, valid) = latest.Integrator.Run(behaviour, inputs, parameter, lanes);
            var own = R.MultiplyAdd(ball.Radius, R.Create(Lanes.RadiusMargin), R.Magnitude(ball.Real) * R.Create(Lane.Unit));
            (slope, error, valid) = (R.Select(done, slope, ball.Real), R.Select(done, error, own), R.Or(valid, done));
            return (slope, error, valid, R.And(valid, Meets(slope, error, request.Tolerance)));
        }

        [MethodImpl(Inline)]
        private static R Meets(R slope, R error, double tolerance) =>
            R.And(Lanes.IsFinite(slope), R.Less(error, R.Magnitude(slope) * R.Create(tolerance)));
    }
}
