namespace PolySolve.Numbers;

/// <summary>The three kinds of floating-point arithmetic. Only the last has an unlimited range of exponents.</summary>
internal enum Precision
{
    Double,
    DoubleDouble,
    Arbitrary,
}

/// <summary>The one loop that raises precision.</summary>
internal static class RisingPrecision
{
    /// <summary>The first precision that is worth trying after double-double.</summary>
    public const int FirstBits = 192;

    /// <summary>
    /// Gives numbers of bits that double from the first up to the last. While the body of a <c>foreach</c> runs, <see cref="BigFloat"/>
    /// works with that many bits plus <paramref name="plus"/>. Doubling keeps the cost of all failed attempts below that of the last one.
    /// </summary>
    public static IEnumerable<int> Between(int first, int last, int plus = 0)
    {
        for (long bits = first; ; bits *= 2)
        {
            int current = (int)Math.Min(bits, last);
            using (BigFloat.Use(current + plus))
                yield return current;
            if (current == last)
                yield break;
        }
    }

    /// <summary>The same with no last precision, for a search that is certain to end.</summary>
    public static IEnumerable<int> From(int first, int plus) => Between(first, int.MaxValue - plus, plus);
}
