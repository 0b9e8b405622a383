namespace PolySolve.Numbers;

/// <summary>A double's precision with a 64-bit exponent, for numbers and error bounds beyond a double's range. A mask is 1 or 0.</summary>
internal readonly struct Wide : ILanes<Wide>
{
    /// <summary>Creates value · 2^exponent.</summary>
    public Wide(double value, long exponent = 0)
    {
        long bits = BitConverter.DoubleToInt64Bits(value), biased = bits >> 52 & 0x7FF;
        if (biased is 0 or 0x7FF)
            this = double.IsSubnormal(value) ? new(value * (1L << 60), exponent - 60) : new() { Significand = value };
        else
            (Significand, Exponent) = (BitConverter.Int64BitsToDouble(bits + (1023 - biased << 52)), exponent + biased - 1023);
    }

    /// <summary>At least 1 and below 2 in size, unless it is zero or not finite.</summary>
    public double Significand { get; private init; }

    public long Exponent { get; }

    public static Wide Roundoff => new(Lane.Unit);

    public bool IsZero => Significand == 0;

    public static explicit operator double(Wide value) => Math.ScaleB(value.Significand, (int)Math.Clamp(value.Exponent, -4000, 4000));

    public static Wide operator +(Wide left, Wide right)
    {
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;

        (left, right) = left.Exponent >= right.Exponent ? (left, right) : (right, left);
        double factor = BitConverter.Int64BitsToDouble(1023 - Math.Min(left.Exponent - right.Exponent, 200) << 52);
        return new(left.Significand + right.Significand * factor, left.Exponent);
    }

    public static Wide operator -(Wide left, Wide right) => left + -right;

    public static Wide operator *(Wide left, Wide right) => new(left.Significand * right.Significand, left.Exponent + right.Exponent);

    public static Wide operator *(Wide left, double right) => new(left.Significand * right, left.Exponent);

    public static Wide operator /(Wide left, Wide right) => new(left.Significand / right.Significand, left.Exponent - right.Exponent);

    public static Wide operator -(Wide value) => value with { Significand = -value.Significand };

    public static bool operator <=(Wide left, Wide right) =>
        double.IsFinite(left.Significand + right.Significand) ? (left - right).Significand <= 0 : left.Significand <= right.Significand;

    public static bool operator >=(Wide left, Wide right) => right <= left;

    /// <summary>The first lane of any type.</summary>
    public static Wide Of<R>(R value, int lane = 0)
        where R : ILanes<R> => value is Wide wide ? wide : new(Lanes.Get(value, lane));

    /// <summary>The number in every lane of any type.</summary>
    public R To<R>()
        where R : ILanes<R> => this is R same ? same : R.Create((double)this);

    /// <summary>The binary logarithm of the size.</summary>
    public double Log2() => Math.Log2(Math.Abs(Significand)) + (IsZero ? 0 : Exponent);

    public static Wide Exp2(double power) => new(Math.Pow(2, power - Math.Floor(power)), (long)Math.Floor(power));

    public static Wide Create(double value) => new(value);

    public static Wide From(long value) => new(value);

    public static Wide From(Rational value)
    {
        long exponent = Integers.BitLength(value.Numerator) - Integers.BitLength(value.Denominator);
        return new((double)(value * Rational.Pow(2, (int)-exponent)), exponent);
    }

    public static Wide Scale(Wide value, Wide factor) => value * factor;

    public static Wide Magnitude(Wide value) => value with { Significand = Math.Abs(value.Significand) };

    public static Wide Embed(Wide value) => value;

    public static Wide RealPart(Wide value) => value;

    public static Wide Select(Wide mask, Wide whenSet, Wide whenClear) => Any(mask) ? whenSet : whenClear;

    public static Wide AtMost(Wide left, Wide right) => Mask(left <= right);

    public static Wide And(Wide left, Wide right) => Mask(Any(left) && Any(right));

    public static Wide Or(Wide left, Wide right) => Mask(Any(left) || Any(right));

    public static Wide AndNot(Wide left, Wide right) => Mask(Any(left) && !Any(right));

    public static bool Any(Wide mask) => !mask.IsZero;

    public static uint MaskBits(Wide mask) => Any(mask) ? 1u : 0u;

    public static Wide Max(Wide left, Wide right) => left <= right ? right : left;

    public static Wide Min(Wide left, Wide right) => left <= right ? left : right;

    public static Wide Sqrt(Wide value) => new(Math.Sqrt(value.Significand * (1 + (value.Exponent & 1))), value.Exponent >> 1);

    public static Wide Binade(Wide value) =>
        Magnitude(value) with { Significand = double.IsNormal(value.Significand) ? 1 : Math.Abs(value.Significand) };

    public static Wide BinaryExponent(Wide value) => new(value.Exponent);

    public static Wide Load(ref readonly double source) => new(source);

    public static void Store(Wide value, ref double destination) => destination = (double)value;

    private static Wide Mask(bool isSet) => new() { Significand = isSet ? 1 : 0 };
}
