using System.Runtime.CompilerServices;

namespace PolySolve.Numbers;

/// <summary>Masks and single lanes.</summary>
internal static class Lanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static R All<R>()
        where R : ILanes<R> => R.AtMost(R.From(0), R.From(0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static R Not<R>(R mask)
        where R : ILanes<R> => R.AndNot(All<R>(), mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static R IsFinite<R>(R value)
        where R : ILanes<R> => R.AtMost(value - value, R.From(0));

    /// <summary>Whether left ≤ right in any lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AtMost<R>(R left, R right)
        where R : ILanes<R> => R.Any(R.AtMost(left, right));

    // The framework's precompiled code uses the old SSE encoding until it is recompiled, and a call of it between wide vectors
    // stalls the processor. These two stand in for its methods on the hot paths.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill<T>(Span<T> entries, T value)
    {
        foreach (ref var entry in entries)
            entry = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double Modulus(Complex value)
    {
        double square = value.Real * value.Real + value.Imaginary * value.Imaginary;
        return value.Imaginary == 0 ? Math.Abs(value.Real) : square is > 1e-200 and < 1e200 ? Math.Sqrt(square) : value.Magnitude;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double Get<R>(R value, int lane)
        where R : ILanes<R>
    {
        LaneBuffer lanes = default;
        R.Store(value, ref lanes[0]);
        return lanes[lane];
    }
}

/// <summary>Room for the lanes of any vector.</summary>
[InlineArray(Batch.Granule)]
internal struct LaneBuffer
{
    private double _first;
}
