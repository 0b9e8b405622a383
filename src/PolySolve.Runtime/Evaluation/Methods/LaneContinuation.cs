namespace PolySolve.Evaluation;

/// <summary>
/// Analytic continuation with one point in each lane: each starts from its behaviour, or from steps that it shares with others,
/// and takes Taylor steps along the straight line to x. See "Continuation" in docs/methods.md.
/// </summary>
/// <param name="kernel">The equation.</param>
/// <param name="maxSteps">The most steps that a point may take.</param>
/// <param name="isForNearMisses">Whether series stop after a few more digits than the tolerance needs, whatever the precision.</param>
internal sealed class LaneContinuation<T, R>(EquationKernel kernel, int maxSteps, bool isForNearMisses) : ValueMethod
    where T : IMeasured<T, R>
    where R : unmanaged, ILanes<R>
{
    private readonly PathIntegrator<T, R> _integrator = new(kernel);
    private readonly Inputs<T> _inputs = new(new T[kernel.Parameters.Count + 2 + kernel.Order], kernel.Parameters.Count);
    private readonly Evaluation<Complex>[] _results = new Evaluation<Complex>[R.Count];
    private readonly Checkpoint?[] _checkpoints = new Checkpoint[R.Count];
    private readonly int _maxSteps = Math.Min(maxSteps, WorkLimits.StepsInLanes / kernel.Order);
    private StepCache<T, R>? _forward;
    private StepCache<T, R>? _backward;

    public override void ForgetSharedSteps()
    {
        _forward?.Clear();
        _backward?.Clear();
    }

    [MethodImpl(Optimized)]
    public override void Evaluate(in PointGroup points)
    {
        for (nint first = 0; first < points.Inputs.Count; first += R.Count)
        {
            points.Cancellation.ThrowIfCancellationRequested();
            uint arrived = R.MaskBits(Continue(points, first)), valid = R.MaskBits(_integrator.State.Valid);
            _integrator.State.Read(points.Request.Tolerance, _results);
            for (int lane = 0; lane < Math.Min(R.Count, points.Inputs.Count - first); lane++)
            {
                ref var result = ref _results[lane];
                if ((arrived >> lane & 1) == 0)
                    points.Defer(first + lane, (valid >> lane & 1) == 0 ? Shortfall.NeedsAnalysis : Shortfall.TooFewSteps);
                else if (!result.Status.HasValue)
                    points.Defer(first + lane, Shortfalls.OfMiss(result.Error, Lanes.Modulus(result.Value), points.Request.Tolerance));
                else
                    points.Finish(first + lane, result);
            }
        }
    }

    // Returns the lanes that have arrived.
    [MethodImpl(Optimized)]
    private R Continue(in PointGroup points, nint first)
    {
        ref readonly var request = ref points.Request;
        var (integrator, inputs, sound) = (_integrator, _inputs, Lanes.First<R>(points.Inputs.Count - first));
        for (int i = 0; i < request.Behaviour.InputCount; i++)
        {
            inputs.All[i] = points.Inputs.Load<T, R>(i, first);
            sound = R.And(sound, Lanes.IsFinite(T.Magnitude(inputs.All[i])));
        }

        sound = R.And(sound, integrator.Bind(inputs.ParameterSpan, request.Tolerance));
        if (isForNearMisses)
            integrator.Truncation = R.Create(WorkLimits.TruncationInDoubles(request.Tolerance) / Shortfalls.NearMissFactor);
        var shared = request.SharesSteps ? FindCheckpoints(points, first, sound) : R.From(0);
        request.Behaviour.Start(integrator, inputs, inputs.X, R.AndNot(sound, shared));
        if (R.Any(shared))
            Checkpoint.Load(_checkpoints, shared, integrator.State);

        // The lanes would share a budget of terms, so that one could change another's result. Steps are counted for each alone.
        integrator.TermsLeft = long.MaxValue;
        return integrator.Advance(inputs.X, _maxSteps);
    }

    // Finds the last checkpoint before each lane's x, if that is real. Returns the lanes that have one.
    [MethodImpl(Optimized)]
    private R FindCheckpoints(in PointGroup points, nint first, R sound)
    {
        LaneBuffer found = default;
        foreach (nint point in SweepJob.PointsOf(R.And(sound, Measured<R, R>.IsZero(T.ImaginaryPart(_inputs.X))), first, points.Inputs))
        {
            var checkpoint = (_forward ??= new(kernel, direction: 1)).Before(points, point)
                ?? (_backward ??= new(kernel, direction: -1)).Before(points, point);
            (_checkpoints[point - first], found[(int)(point - first)]) = (checkpoint, checkpoint is null ? 0 : 1);
        }

        return R.AtMost(R.From(1), R.Load(in found[0]));
    }
}
