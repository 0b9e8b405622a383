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
    [MethodImpl(Optimized)]
    public void Finish<T, R>(nint first, R lanes, T values, T derivatives, R errors)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        LaneBuffer real = default, imaginary = default, slope = default, imaginarySlope = default, error = default;
        R.Store(T.RealPart(values), ref real[0]);
        R.Store(T.RealPart(derivatives), ref slope[0]);
        R.Store(errors, ref error[0]);
        if (T.IsComplex)
        {
            R.Store(T.ImaginaryPart(values) + R.From(0), ref imaginary[0]);
            R.Store(T.ImaginaryPart(derivatives) + R.From(0), ref imaginarySlope[0]);
        }

        for (uint bits = R.MaskBits(lanes); bits != 0; bits &= bits - 1)
        {
            int lane = BitOperations.TrailingZeroCount(bits);
            Finish(first + lane, new(new(real[lane], imaginary[lane]), new(slope[lane], imaginarySlope[lane]), error[lane], Status.Success));
        }
    }

    /// <summary>Leaves a point to the method that stands some places later in the chooser.</summary>
    [MethodImpl(Inline)]
    public void Send(nint point, int later) => queues.Enqueue(method + later, Inputs, point, PlaceOf(point));

    /// <summary>Leaves a point to a later method.</summary>
    [MethodImpl(Inline)]
    public void Defer(nint point, Shortfall shortfall) => queues.Defer(method, shortfall, Inputs, point, PlaceOf(point));

    [MethodImpl(Inline)]
    private long PlaceOf(nint point) => places == null ? Inputs.Offset + point : places[point];
}
