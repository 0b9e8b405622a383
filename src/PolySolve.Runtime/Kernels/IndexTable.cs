namespace PolySolve.CompilerServices;

/// <summary>The indices of a Taylor recurrence, and then one over the falling factorial of each, of the equation's order.</summary>
internal static class IndexTable
{
    /// <summary>Below the furthest that any recurrence reaches back.</summary>
    public const int Lowest = -128;

    /// <summary>No Taylor step in doubles or double-double needs this many terms.</summary>
    public const int Highest = 1024;

    /// <summary>The entries of each half. A last round of terms may pass the highest index.</summary>
    public const int Count = Highest - Lowest + 8;

    /// <summary>The factorial of a number up to the highest order, which is 16.</summary>
    [MethodImpl(Inline)]
    public static long Factorial(int r) => Falling(r, r);

    /// <summary>A falling factorial that fits a long.</summary>
    [MethodImpl(Inline)]
    public static long Falling(int index, int factors)
    {
        long product = 1;
        for (int i = 0; i < factors; i++)
            product *= index - i;
        return product;
    }

    public static double[] For(int order)
    {
        var indices = Enumerable.Range(Lowest, Count);
        return [.. indices, .. indices.Select(index => 1 / (double)Integers.Falling(Math.Max(index, order), order))];
    }
}

/// <summary>Reads an <see cref="IndexTable"/>. A vector that comes from memory takes no arithmetic port.</summary>
internal readonly ref struct Indexer<T, R>(double[] table)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly ref double _zero = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(table), -IndexTable.Lowest);

    [MethodImpl(Inline)]
    public R Whole(nint index, int offset) =>
        T.Precision == Precision.Arbitrary ? R.From(index + offset) : R.Create(Unsafe.Add(ref Unsafe.Add(ref _zero, index), offset));

    [MethodImpl(Inline)]
    public T PerFactorial(nint index, int order) => T.Precision != Precision.Double
        ? Exactly((int)index, order)
        : T.Embed(R.Create(Unsafe.Add(ref Unsafe.Add(ref _zero, index), IndexTable.Count)));

    [MethodImpl(Optimized)]
    private static T Exactly(int index, int order) =>
        order == 2 || (order <= 5 && index <= IndexTable.Count)
            ? T.From(1, IndexTable.Falling(index, order))
            : T.From(1) / T.From((Rational)Integers.Falling(index, order));
}
