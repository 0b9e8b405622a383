namespace PolySolve.Evaluation;

/// <summary>The points that a method is given at once, with what it can do with each.</summary>
/// <param name="queues">The queues that the points came from.</param>
/// <param name="method">The method's place in the chooser.</param>
/// <param name="inputs">A column for each part of each input.</param>
/// <param name="places">Each point's place in the destination, or null if the points follow one another from the batch's offset.</param>
[method: MethodImpl(Inline)]
internal readonly unsafe ref struct PointGroup(MethodQueues queues, int method, ref readonly Batch inputs, long* places)
{
    public readonly ref readonly Batch Inputs = ref inputs;

    public ref readonly ValueRequest Request => ref queues.Request;

    public bool NeedsDerivatives => queues.Destination.Derivatives != null;

    public CancellationToken Cancellation => queues.Cancellation;

    /// <summary>The analysis of a point, which the methods for a single point share.</summary>
    public PointProblem Problem(nint point) => queues.ProblemAt(Inputs, point, PlaceOf(point));

    [MethodImpl(Inline)]
    public void Finish(nint point, in Evaluation<Complex> result) => queues.Destination.Write(PlaceOf(point), result);

    /// <summary>Finishes consecutive real points as successes. Any of them may still be deferred afterwards.</summary>
    [MethodImpl(Inline)]
    public void FinishAll(nint first, nint count, double* values, double* derivatives, double* errors)
    {
        if (places == null && count > 1)
            queues.Destination.WriteSuccesses(Inputs.Offset + first, count, values, derivatives, errors);
        for (nint i = 0; i < count && (places != null || count == 1); i++)
            Finish(first + i, new(values[i], derivatives[i], errors[i], Status.Success));
    }

    /// <summary>Finishes some lanes of a vector as successes.</summary>
    [MethodImpl(Inline)]
    public void Finish<T, R>(nint first, R lanes, T values, T derivatives, R errors)
        where T : IMeasured<T, R>
        where R : ILanes<R> => queues.Destination.WriteSuccesses(
            places == null ? null : places + first, Inputs.Offset + first, lanes, values, derivatives, errors);

    /// <summary>Takes back the real results of some lanes that are about to be sent on.</summary>
    [MethodImpl(Inline)]
    public void Withhold<R>(nint first, R lanes)
        where R : ILanes<R>
    {
        if (places == null && first + R.Count <= Inputs.Count)
        {
            queues.Destination.Withhold(Inputs.Offset + first, lanes);
            return;
        }

        foreach (nint point in SweepJob.PointsOf(lanes, first, Inputs))
            queues.Destination.Withhold(PlaceOf(point));
    }

    /// <summary>
    /// Leaves some lanes of a vector, which have no result yet, to the method that stands some places later in the chooser.
    /// </summary>
    [MethodImpl(Inline)]
    public void Send<R>(nint first, R lanes, int later)
        where R : unmanaged, ILanes<R>
    {
        if (queues is MethodQueues<R> own)
        {
            own.Enqueue(method + later, Inputs, first, lanes, places);
            return;
        }

        foreach (nint point in SweepJob.PointsOf(lanes, first, Inputs))
            Defer(point, Shortfall.NotApplicable);
    }

    /// <summary>Hands consecutive points, none of which suits this method, to the next one at once.</summary>
    [MethodImpl(Inline)]
    public void DeferAll(nint first, nint count) => queues.DeferAll(method, Inputs, first, count, places);

    /// <summary>Leaves a point to a later method.</summary>
    [MethodImpl(Inline)]
    public void Defer(nint point, Shortfall shortfall) => queues.Defer(method, shortfall, Inputs, point, PlaceOf(point));

    [MethodImpl(Inline)]
    private long PlaceOf(nint point) => places == null ? Inputs.Offset + point : places[point];
}
