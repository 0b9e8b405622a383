using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PolySolve.Series;

/// <summary>Products of 64-bit words, and of long numbers that are kept in them, lowest word first.</summary>
internal static class Words
{
    /// <summary>The words in a 512-bit vector.</summary>
    public const int Group = 8;

    /// <summary>A number of words, rounded up to whole groups.</summary>
    [MethodImpl(Inline)]
    public static int InGroups(int words) => words + Group - 1 & -Group;

    /// <summary>The high word of a product. Math.BigMul returns its low one through memory.</summary>
    [MethodImpl(Inline)]
    public static ulong High(ulong a, ulong b) => Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(a, b) : Math.BigMul(a, b, out _);

    /// <summary>The inverse of an odd number modulo 2^64. Newton's iteration doubles its correct bits, from five.</summary>
    [MethodImpl(Inline)]
    public static ulong Inverse(ulong odd)
    {
        ulong inverse = 3 * odd ^ 2;
        for (int i = 0; i < 4; i++)
            inverse *= 2 - odd * inverse;
        return inverse;
    }

    /// <summary>Multiplies whole groups of words by one word, and drops the last carry. The product may take the number's place.</summary>
    [MethodImpl(Optimized)]
    public static void Multiply(ReadOnlySpan<ulong> number, ulong factor, Span<ulong> product)
    {
        product = product[..number.Length];
        if (Vector512.IsHardwareAccelerated && Avx512F.IsSupported)
        {
            MultiplyInVectors(number, factor, product);
            return;
        }

        ulong carry = 0;
        for (int i = 0; i < number.Length; i++)
        {
            ulong word = number[i], low = word * factor + carry;
            carry = High(factor, word) + (low < carry ? 1UL : 0);
            product[i] = low;
        }
    }

    [MethodImpl(Inline)]
    private static void MultiplyInVectors(ReadOnlySpan<ulong> number, ulong factor, Span<ulong> product)
    {
        static Vector512<ulong> LowHalves(Vector512<ulong> a, Vector512<ulong> b) => Avx512F.Multiply(a.AsUInt32(), b.AsUInt32());
        var (factorLow, factorHigh, half) = (Vector512.Create(factor), Vector512.Create(factor >> 32), Vector512.Create(0xFFFF_FFFFUL));
        var (highBefore, carriesBefore) = (Vector512<ulong>.Zero, Vector512<ulong>.Zero);
        for (int i = 0; i + Group <= number.Length; i += Group)
        {
            var words = Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(number), (nuint)i);
            var lowest = LowHalves(words, factorLow);
            var inner = LowHalves(words, factorHigh) + (lowest >>> 32);
            var middle = LowHalves(words >>> 32, factorLow) + (inner & half);
            var high = LowHalves(words >>> 32, factorHigh) + (inner >>> 32) + (middle >>> 32);
            var low = middle << 32 | lowest & half;
            var sum = low + Avx512F.AlignRight64(high, highBefore, 7);

            // A carry is −1. It goes one word up, and seldom further: only through a word of all ones.
            var carries = Vector512.LessThan(sum, low);
            var total = sum - Avx512F.AlignRight64(carries, carriesBefore, 7);
            while (Vector512.LessThanAny(total, sum))
            {
                var again = Vector512.LessThan(total, sum);
                (carries, sum, total) = (carries | again, total, total - Avx512F.AlignRight64(again, Vector512<ulong>.Zero, 7));
            }

            total.StoreUnsafe(ref MemoryMarshal.GetReference(product), (nuint)i);
            (highBefore, carriesBefore) = (high, carries);
        }
    }
}
