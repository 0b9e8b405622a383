namespace PolySolve.Evaluation;

/// <summary>Where results go. All but the values may be null.</summary>
internal readonly unsafe struct Destination(double* values, double* derivatives, double* errors, Status* statuses, int parts)
{
    public readonly double* Values = values;
    public readonly double* Derivatives = derivatives;
    public readonly double* Errors = errors;
    public readonly Status* Statuses = statuses;

    [MethodImpl(Inline)]
    public void Write(long point, in Evaluation<Complex> result)
    {
        // A caller who sees neither the error nor the status must not get a doubtful number.
        bool isHidden = !result.Status.HasValue && Errors == null && Statuses == null;
        Write(Values, point, isHidden ? Complex.NaN : result.Value);
        if (Derivatives != null)
            Write(Derivatives, point, isHidden ? Complex.NaN : result.Derivative);
        if (Errors != null)
            Errors[point] = result.Error;
        if (Statuses != null)
            Statuses[point] = result.Status;
    }

    /// <summary>Writes consecutive real results that meet the tolerance.</summary>
    [MethodImpl(Optimized)]
    public void WriteSuccesses(long first, long count, double* newValues, double* newDerivatives, double* newErrors)
    {
        long bytes = count * sizeof(double);
        Buffer.MemoryCopy(newValues, Values + first, bytes, bytes);
        if (Derivatives != null)
            Buffer.MemoryCopy(newDerivatives, Derivatives + first, bytes, bytes);
        if (Errors != null)
            Buffer.MemoryCopy(newErrors, Errors + first, bytes, bytes);
        if (Statuses != null)
            new Span<Status>(Statuses + first, (int)count).Clear();
    }

    [MethodImpl(Inline)]
    private void Write(double* row, long point, Complex value)
    {
        if (parts == 2)
            ((Complex*)row)[point] = value;
        else
            row[point] = value.Real;
    }
}
