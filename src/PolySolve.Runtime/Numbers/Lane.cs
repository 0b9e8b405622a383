namespace PolySolve.Numbers;

/// <summary>One double. It rounds as a vector lane does, so scalar calls and sweeps give the same bits. A mask is 1 or 0.</summary>
internal readonly struct Lane(double value) : ILanes<Lane>
{
    /// <summary>The unit roundoff of a double, 2^−53.</summary>
    public const double Unit = 1.0 / (1L << 53);

    public readonly double Value = value;

    public static Lane Roundoff => new(Unit);

    public static Lane operator +(Lane left, Lane right) => new(left.Value + right.Value);

    public static Lane operator -(Lane left, Lane right) => new(left.Value - right.Value);

    public static Lane operator *(Lane left, Lane right) => new(left.Value * right.Value);

    public static Lane operator /(Lane left, Lane right) => new(left.Value / right.Value);

    public static Lane operator -(Lane value) => new(-value.Value);

    public static Lane Create(double value) => new(value);

    public static Lane From(long value) => new(value);

    public static Lane From(Rational value) => new((double)value);

    public static Lane MultiplyAdd(Lane left, Lane right, Lane addend) => new(Math.FusedMultiplyAdd(left.Value, right.Value, addend.Value));

    public static Lane ScaleAdd(Lane value, Lane factor, Lane addend) => MultiplyAdd(value, factor, addend);

    public static Lane Scale(Lane value, Lane factor) => new(value.Value * factor.Value);

    public static Lane Magnitude(Lane value) => new(Math.Abs(value.Value));

    public static Lane Embed(Lane value) => value;

    public static Lane RealPart(Lane value) => value;

    public static Lane Select(Lane mask, Lane whenSet, Lane whenClear) => mask.Value > 0 ? whenSet : whenClear;

    public static Lane AtMost(Lane left, Lane right) => new(left.Value <= right.Value ? 1 : 0);

    public static Lane Less(Lane left, Lane right) => new(left.Value < right.Value ? 1 : 0);

    public static Lane And(Lane left, Lane right) => new(left.Value * right.Value);

    public static Lane Or(Lane left, Lane right) => Max(left, right);

    public static Lane AndNot(Lane left, Lane right) => new(left.Value - left.Value * right.Value);

    public static bool Any(Lane mask) => mask.Value > 0;

    public static uint MaskBits(Lane mask) => Any(mask) ? 1u : 0u;

    public static Lane Max(Lane left, Lane right) => new(double.MaxNative(left.Value, right.Value));

    public static Lane Min(Lane left, Lane right) => new(double.MinNative(left.Value, right.Value));

    public static Lane Sqrt(Lane value) => new(Math.Sqrt(value.Value));

    public static Lane Binade(Lane value) =>
        new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value.Value) & 0x7FF0_0000_0000_0000));

    public static Lane BinaryExponent(Lane value) => new((BitConverter.DoubleToInt64Bits(value.Value) >> 52 & 0x7FF) - 1023);

    public static Lane Load(ref readonly double source) => new(source);

    public static void Store(Lane value, ref double destination) => destination = value.Value;
}
