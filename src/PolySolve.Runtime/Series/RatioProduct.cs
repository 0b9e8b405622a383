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

    /// <summary>Whether <see cref="Times"/> takes the ratio.</summary>
    public static bool Takes(Rational ratio) =>
        BitConverter.IsLittleEndian && ratio.Sign != 0 && ratio.Numerator.GetBitLength() < 63 && ratio.Denominator.GetBitLength() < 63;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rational Times(Rational ratio)
    {
        var (p, q) = ((ulong)Math.Abs((long)ratio.Numerator), (ulong)ratio.Denominator);
        var (pTwos, qTwos) = (BitOperations.TrailingZeroCount(p), BitOperations.TrailingZeroCount(q));
        (p, q, _twos, _sign) = (p >> pTwos, q >> qTwos, _twos + pTwos - qTwos, _sign * ratio.Sign);
        if (_length == _top.Length)
        {
            Array.Resize(ref _top, 2 * _length);
            Array.Resize(ref _bottom, 2 * _length);
        }

        // What a division leaves is the remainder times a unit, so it has the same common divisor.
        Span<ulong> top = _top.AsSpan(0, _length), bottom = _bottom.AsSpan(0, _length);
        Divider topByQ = new(q), bottomByP = new(p);
        for (int i = 0; i < top.Length; i++)
        {
            topByQ.Next(top[i]);
            bottomByP.Next(bottom[i]);
        }

        var (topCommon, bottomCommon) = (OddGcd(topByQ.Carry, q), OddGcd(bottomByP.Carry, p));
        Divider topDivider = new(topCommon), bottomDivider = new(bottomCommon);
        (p, q) = (p / bottomCommon, q / topCommon);
        ulong topCarry = 0, bottomCarry = 0;
        for (int i = 0; i < top.Length; i++)
        {
            top[i] = MultiplyAdd(topDivider.Next(top[i]), p, ref topCarry);
            bottom[i] = MultiplyAdd(bottomDivider.Next(bottom[i]), q, ref bottomCarry);
        }

        (_top[_length], _bottom[_length]) = (topCarry, bottomCarry);
        for (_length++; (_top[_length - 1] | _bottom[_length - 1]) == 0;)
            _length--;
        var numerator = Read(_top, _twos);
        return Rational.Reduced(_sign < 0 ? -numerator : numerator, Read(_bottom, -_twos));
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

    private static ulong OddGcd(ulong any, ulong odd)
    {
        while (any != 0)
        {
            any >>= BitOperations.TrailingZeroCount(any);
            (any, odd) = (Math.Max(any, odd) - Math.Min(any, odd), Math.Min(any, odd));
        }

        return odd;
    }

    private BigInteger Read(ulong[] words, int twos) =>
        new BigInteger(MemoryMarshal.AsBytes(words.AsSpan(0, words.AsSpan(0, _length).LastIndexOfAnyExcept(0UL)
            + 1)), isUnsigned: true) << Math.Max(
            0,
            twos);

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
