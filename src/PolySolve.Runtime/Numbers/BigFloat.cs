namespace PolySolve.Numbers;

/// <summary>
/// A binary floating-point number whose operations round to this thread's <see cref="Bits"/>. Division by zero gives NaN.
/// </summary>
internal readonly struct BigFloat : IMeasured<BigFloat, Wide>
{
    private const long NotANumber = long.MinValue;

    [ThreadStatic]
    private static int _bits;

    private readonly BigInteger _mantissa;
    private readonly long _exponent;

    private BigFloat(BigInteger mantissa, long exponent) => (_mantissa, _exponent) = (mantissa, exponent);

    public static int Bits => _bits;

    public static Precision Precision => Precision.Arbitrary;

    public static Wide Roundoff => new(1, 2 - _bits);

    private static BigFloat NaN => new(BigInteger.One, NotANumber);

    private bool IsNaN => _exponent == NotANumber;

    // The value is below 2^Top in size.
    private long Top => _exponent + _mantissa.GetBitLength();

    // Only twos can cancel, so no greatest common divisor is needed, whose cost is quadratic.
    public static explicit operator Rational(BigFloat value)
    {
        if (value._mantissa.IsZero)
            return Rational.Zero;

        int exponent = checked((int)value._exponent), twos = Math.Min((int)BigInteger.TrailingZeroCount(value._mantissa), -exponent);
        return Rational.Reduced(value._mantissa >> twos, BigInteger.One << (-exponent - twos));
    }

    public static BigFloat operator +(BigFloat left, BigFloat right)
    {
        if (left.IsNaN || right._mantissa.IsZero)
            return left;
        if (right.IsNaN || left._mantissa.IsZero)
            return right;

        long lead = left.Top - right.Top;
        if (Math.Abs(lead) > _bits + 2)
            return lead > 0 ? left : right;

        int shift = (int)(left._exponent - right._exponent);
        return shift >= 0
            ? Round((left._mantissa << shift) + right._mantissa, right._exponent)
            : Round(left._mantissa + (right._mantissa << -shift), left._exponent);
    }

    public static BigFloat operator -(BigFloat left, BigFloat right) => left + -right;

    public static BigFloat operator *(BigFloat left, BigFloat right) =>
        left.IsNaN || right.IsNaN ? NaN : Round(left._mantissa * right._mantissa, left._exponent + right._exponent);

    public static BigFloat operator /(BigFloat left, BigFloat right)
    {
        if (left.IsNaN || right.IsNaN || right._mantissa.IsZero)
            return NaN;

        int shift = (int)Math.Max(0, _bits + 2 + right._mantissa.GetBitLength() - left._mantissa.GetBitLength());
        return Round((left._mantissa << shift) / right._mantissa, left._exponent - right._exponent - shift);
    }

    public static BigFloat operator -(BigFloat value) => new(-value._mantissa, value._exponent);

    /// <summary>Sets this thread's precision until the result is disposed of.</summary>
    public static Scope Use(int bits)
    {
        var scope = new Scope(_bits);
        _bits = bits;
        return scope;
    }

    public static BigFloat From(long value) => new(value, 0);

    /// <summary>mantissa · 2^exponent, with no rounding.</summary>
    public static BigFloat Exactly(BigInteger mantissa, long exponent) => mantissa.IsZero ? default : new(mantissa, exponent);

    /// <summary>The number times 2^bits, rounded down to a whole number.</summary>
    public BigInteger ToFixedPoint(int bits) => _mantissa << (int)Math.Clamp(_exponent + bits, -int.MaxValue, int.MaxValue);

    public static BigFloat From(Rational value) =>
        value.IsWhole ? Round(value.Numerator, 0) : new BigFloat(value.Numerator, 0) / new BigFloat(value.Denominator, 0);

    public static BigFloat Embed(Wide value)
    {
        if (!double.IsNormal(value.Significand))
            return value.IsZero ? default : NaN;

        long mantissa = (long)(value.Significand * (1L << 52));
        int zeros = BitOperations.TrailingZeroCount(mantissa);
        return new(mantissa >> zeros, value.Exponent - 52 + zeros);
    }

    /// <summary>Rounded to the nearest.</summary>
    public static Wide RealPart(BigFloat value)
    {
        if (value.IsNaN)
            return new(double.NaN);

        int shift = (int)Math.Max(0, value._mantissa.GetBitLength() - 62);
        return new((long)(value._mantissa >> shift) | (shift > 0 ? 1L : 0L), value._exponent + shift);
    }

    public static Wide Magnitude(BigFloat value) => Wide.Magnitude(RealPart(value));

    public static BigFloat Scale(BigFloat value, Wide factor) => value * Embed(factor);

    public static BigFloat Select(Wide mask, BigFloat whenSet, BigFloat whenClear) => Wide.Any(mask) ? whenSet : whenClear;

    private static BigFloat Round(BigInteger mantissa, long exponent)
    {
        int excess = (int)(mantissa.GetBitLength() - _bits);
        return mantissa.IsZero ? default : excess > 0 ? new(mantissa >> excess, exponent + excess) : new(mantissa, exponent);
    }

    internal readonly struct Scope(int outerBits) : IDisposable
    {
        public void Dispose() => _bits = outerBits;
    }
}
