using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>The call of the two-term kernel, and the verdict on its result.</summary>
internal static class TwoTerms
{
    /// <summary>
    /// Sums for the inputs of a real, local question. It also gives the lanes that the kernel suits, and those that meet the tolerance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoTermSum<T, R> Sum<T, R>(
        EquationKernel kernel, ReadOnlySpan<R> inputs, R tolerance, bool needsMoment, out R fits, out R meets)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        // The kernel sums the solution of exponent 0 only, and skips a lane whose x is 0.
        var sum =
            kernel.SumTwoTerms<T, R>(inputs, R.Select(Measured<R, R>.IsZero(inputs[^1]), inputs[^2], R.From(0)), tolerance, needsMoment);
        fits = R.And(sum.Fits, Lanes.IsFinite(sum.Error + sum.Moment));
        meets = R.And(fits, R.AtMost(sum.Error, tolerance * R.Magnitude(sum.Value)));
        return sum;
    }
}
