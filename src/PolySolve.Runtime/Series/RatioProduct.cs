using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace PolySolve.Series;

/// <summary>
/// A long fraction that is multiplied by one short ratio after another, and stays in lowest terms. Its odd parts are kept in
/// 64-bit words and divided from the low end (Hensel's division), which takes two multiplications
/// a word where BigInteger takes two divisions.
/// </summary>
internal sealed class RatioProduct
{
    // Both have _length words in use. They go through each loop together, since each alone would wait on its carries.
    private ulong[] _top;
    private ulong[] _bottom;
    private ulong[] _shifted = [];
    private int _length;
    private int _sign;
    private int _twos;

    /// <summary>Starts from a fraction that is not zero.</summary>
    public RatioProduct(Rational value)
    {
        var (topTwos, bottomTwos) =
            ((int)BigInteger.TrailingZeroCount(value.Numerator), (int)BigInteger.TrailingZeroCount(value.Denominator));
        var (top, bottom) = (BigInteger.Abs(value.Numerator) >> topTwos, value.Denominator >> bottomTwos);
        (_sign, _twos, _length) = (value.Sign, topTwos - bottomTwos, (int)(BigInteger.Max(top, bottom).GetBitLength() / 64) + 1);
        (_top, _bottom) = (new ulong[2 * _length], new ulong[2 * _length]);
        top.TryWriteBytes(MemoryMarshal.AsBytes(_top.AsSpan()), out _, isUnsigned: true);
        bottom.TryWriteBytes(MemoryMarshal.AsBytes(_bottom.AsSpan()), out _, isUnsigned: true);
    }

    /// <summary>Whether <see cref="Times"/> takes a ratio with this numerator or denominator.</summary>
    public static bool Takes(BigInteger part) => BitConverter.IsLittleEndian && !part.IsZero && part.GetBitLength() < 63;

    /// <summary>Multiplies by a ratio, which need not be in lowest terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rational Times(long numerator, long denominator)
    {
        var (p, q) = ((ulong)Math.Abs(numerator), (ulong)Math.Abs(denominator));
        var (pTwos, qTwos) = (BitOperations.TrailingZeroCount(p), BitOperations.TrailingZeroCount(q));
        (p, q, _twos, _sign) = (p >> pTwos, q >> qTwos, _twos + pTwos - qTwos, (numerator ^ denominator) < 0 ? -_sign : _sign);
        ulong common = OddGcd(p, q);
        (p, q) = (p / common, q / common);
        if (_length == _top.Length)
        {
            Array.Resize(ref _top, 2 * _length);
            Array.Resize(ref _bottom, 2 * _length);
        }

        var (topCommon, bottomCommon) = CommonDivisors(q, p);
        Scale(p / bottomCommon, topCommon, q / topCommon, bottomCommon);
        var size = Read(_top, _twos);
        return Rational.Reduced(_sign < 0 ? -size : size, Read(_bottom, -_twos));
    }

    // What a division leaves is the remainder times a unit, so it has the same common divisor.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (ulong Top, ulong Bottom) CommonDivisors(ulong withTop, ulong withBottom)
    {
        Span<ulong> top = _top.AsSpan(0, _length), bottom = _bottom.AsSpan(0, _length);
        Divider topDivider = new(withTop), bottomDivider = new(withBottom);
        for (int i = 0; i < top.Length; i++)
        {
            topDivider.Next(top[i]);
            bottomDivider.Next(bottom[i]);
        }

        return (OddGcd(topDivider.Carry, withTop), OddGcd(bottomDivider.Carry, withBottom));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scale(ulong topFactor, ulong topDivisor, ulong bottomFactor, ulong bottomDivisor)
    {
        Span<ulong> top = _top.AsSpan(0, _length), bottom = _bottom.AsSpan(0, _length);
        Divider topDivider = new(topDivisor), bottomDivider = new(bottomDivisor);
        ulong topCarry = 0, bottomCarry = 0;
        for (int i = 0; i < top.Length; i++)
        {
            top[i] = MultiplyAdd(topDivider.Next(top[i]), topFactor, ref topCarry);
            bottom[i] = MultiplyAdd(bottomDivider.Next(bottom[i]), bottomFactor, ref bottomCarry);
        }

        (_top[_length], _bottom[_length]) = (topCarry, bottomCarry);
        for (_length++; (_top[_length - 1] | _bottom[_length - 1]) == 0;)
            _length--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong MultiplyAdd(ulong word, ulong factor, ref ulong carry)
    {
        ulong low = word * factor + carry;
        carry = High(word, factor) + (low < carry ? 1UL : 0);
        return low;
    }

    // Math.BigMul returns its low half through memory.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong High(ulong a, ulong b) => Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(a, b) : Math.BigMul(a, b, out _);

    // Stein's algorithm. The signs of the differences are as good as random, so it takes the smaller by a mask and not by a branch.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong OddGcd(ulong any, ulong odd)
    {
        if (any == 0)
            return odd;

        long a = (long)any >> BitOperations.TrailingZeroCount(any), b = (long)odd;
        for (long difference; (difference = a - b) != 0;)
        {
            long isLess = difference >> 63;
            b += difference & isLess;
            a = ((difference ^ isLess) - isLess) >> BitOperations.TrailingZeroCount(difference);
        }

        return (ulong)b;
    }

    // The words times a power of two, if it is positive. BigInteger's own shift would allocate and copy the number again.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BigInteger Read(ulong[] words, int twos)
    {
        ReadOnlySpan<ulong> used = words.AsSpan(0, words.AsSpan(0, _length).LastIndexOfAnyExcept(0UL) + 1);
        if (twos <= 0)
            return new(MemoryMarshal.AsBytes(used), isUnsigned: true);

        var (whole, bits) = Math.DivRem(twos, 64);
        if (_shifted.Length <= whole + used.Length)
            _shifted = new ulong[2 * (whole + used.Length)];
        Array.Clear(_shifted, 0, whole);
        var shifted = _shifted.AsSpan(whole, used.Length + 1);
        int i = 1;
        for (; i + Vector<ulong>.Count <= used.Length; i += Vector<ulong>.Count)
            (new Vector<ulong>(used[i..]) << bits | new Vector<ulong>(used[(i - 1)..]) >>> 1 >>> 63 - bits).CopyTo(shifted[i..]);
        for (shifted[0] = used[0] << bits; i <= used.Length; i++)
            shifted[i] = (i < used.Length ? used[i] << bits : 0) | used[i - 1] >> 1 >> 63 - bits;
        return new(MemoryMarshal.AsBytes(_shifted.AsSpan(0, whole + shifted.Length)), isUnsigned: true);
    }

    /// <summary>Divides by an odd number, lowest word first. The quotient is right if the division is exact.</summary>
    private struct Divider
    {
        private readonly ulong _divisor;
        private readonly ulong _inverse;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Divider(ulong divisor)
        {
            // Newton's iteration doubles the correct bits of the inverse modulo 2^64, from three.
            ulong inverse = divisor;
            for (int i = 0; i < 5; i++)
                inverse *= 2 - divisor * inverse;
            (_divisor, _inverse) = (divisor, inverse);
        }

        public ulong Carry { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Next(ulong word)
        {
            ulong quotient = (word - Carry) * _inverse;
            Carry = High(quotient, _divisor) + (word < Carry ? 1UL : 0);
            return quotient;
        }
    }
}
