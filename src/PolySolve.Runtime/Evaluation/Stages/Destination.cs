using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>Where results go. All but the values may be null.</summary>
internal readonly unsafe struct Destination(double* values, double* derivatives, double* errors, Status* statuses, int parts)
{
    public readonly double* Values = values;
    public readonly double* Derivatives = derivatives;
    public readonly double* Errors = errors;
    public readonly Status* Statuses = statuses;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(long point, in Evaluation<Complex> result)
    {
        // A caller who sees neither the error nor the status must not get a doubtful number.
        bool isHidden = result.Status > Status.Overflow && Errors == null && Statuses == null;
        Write(Values, point, isHidden ? Complex.NaN : result.Value);
        if (Derivatives != null)
            Write(Derivatives, point, isHidden ? Complex.NaN : result.Derivative);
        if (Errors != null)
            Errors[point] = result.Error;
        if (Statuses != null)
            Statuses[point] = result.Status;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(double* row, long point, Complex value)
    {
        if (parts == 2)
            ((Complex*)row)[point] = value;
        else
            row[point] = value.Real;
    }
}
