namespace PolySolve.Numbers;

/// <summary>Masks and single lanes.</summary>
internal static class Lanes
{
    /// <summary>The lanes of the widest vector.</summary>
    public const int MaxCount = 8;

    /// <summary>A final bound is widened by this factor, which covers its own rounding and the terms of second order.</summary>
    public const double RadiusMargin = 1.01;

    /// <summary>Adding this to a number below 2^51 rounds it to a whole number, which then stands in the low bits.</summary>
    public const double Rounder = 1.5 * (1L << 52);

    /// <summary>The nearest whole number, for a size below 2^51.</summary>
    [MethodImpl(Inline)]
    public static R Round<R>(R value)
        where R : ILanes<R> => value + R.Create(Rounder) - R.Create(Rounder);

    [MethodImpl(Inline)]
    public static R All<R>()
        where R : ILanes<R> => R.AtMost(R.From(0), R.From(0));

    [MethodImpl(Inline)]
    public static R Not<R>(R mask)
        where R : ILanes<R> => R.AndNot(All<R>(), mask);

    /// <summary>The mask of this many lowest lanes.</summary>
    [MethodImpl(Inline)]
    public static R First<R>(nint count)
        where R : ILanes<R> => R.Less(Indices<R>(), R.From(count));

    /// <summary>Each lane's number.</summary>
    [MethodImpl(Inline)]
    public static R Indices<R>()
        where R : ILanes<R> => R.Load(in ((ReadOnlySpan<double>)[0, 1, 2, 3, 4, 5, 6, 7])[0]);

    [MethodImpl(Inline)]
    public static R Infinity<R>()
        where R : ILanes<R> => R.Create(double.PositiveInfinity);

    [MethodImpl(Inline)]
    public static R IsFinite<R>(R value)
        where R : ILanes<R> => R.AtMost(value - value, R.From(0));

    /// <summary>Whether left ≤ right in any lane.</summary>
    [MethodImpl(Inline)]
    public static bool AtMost<R>(R left, R right)
        where R : ILanes<R> => R.Any(R.AtMost(left, right));

    /// <summary>Whether left ≤ right in every lane.</summary>
    [MethodImpl(Inline)]
    public static bool AllAtMost<R>(R left, R right)
        where R : ILanes<R> => R.MaskBits(R.AtMost(left, right)) == (1u << R.Count) - 1;

    // The framework's precompiled code uses the old SSE encoding until it is recompiled, and a call of it between wide vectors
    // stalls the processor. These two stand in for its methods on the hot paths.
    [MethodImpl(Inline)]
    public static void Fill<T>(Span<T> entries, T value)
    {
        foreach (ref var entry in entries)
            entry = value;
    }

    [MethodImpl(InlineOptimized)]
    public static double Modulus(Complex value)
    {
        double square = value.Real * value.Real + value.Imaginary * value.Imaginary;
        return value.Imaginary == 0 ? Math.Abs(value.Real) : square is > 1e-200 and < 1e200 ? Math.Sqrt(square) : value.Magnitude;
    }

    /// <summary>One of the vectors that a pair is made of. A single vector is its own only part.</summary>
    [MethodImpl(Inline)]
    public static ref R Part<Q, R>(ref Q whole, int part)
        where R : ILanes<R> => ref Unsafe.Add(ref Unsafe.As<Q, R>(ref whole), part);

    /// <summary>Copies a struct of vectors into one half of each field of the like struct of pairs.</summary>
    [MethodImpl(Inline)]
    public static void SetHalf<TOfVectors, TOfPairs, R>(ref TOfPairs whole, int half, ref TOfVectors part)
        where R : ILanes<R>
    {
        for (int i = 0; i < Unsafe.SizeOf<TOfVectors>() / Unsafe.SizeOf<R>(); i++)
            Part<TOfPairs, R>(ref whole, 2 * i + half) = Part<TOfVectors, R>(ref part, i);
    }

    [MethodImpl(InlineOptimized)]
    public static double Get<R>(R value, int lane)
        where R : ILanes<R>
    {
        LaneBuffer lanes = default;
        R.Store(value, ref lanes[0]);
        return lanes[lane];
    }
}

/// <summary>Room for the lanes of any vector.</summary>
[InlineArray(Lanes.MaxCount)]
internal struct LaneBuffer
{
    private double _first;
}
