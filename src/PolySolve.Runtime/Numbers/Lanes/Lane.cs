namespace PolySolve.Numbers;

/// <summary>One double. It rounds as a vector lane does, so scalar calls and sweeps give the same bits. A mask is 1 or 0.</summary>
[method: MethodImpl(InlineOptimized)]
internal readonly struct Lane(double value) : ILanes<Lane>
{
    /// <summary>The unit roundoff of a double, 2^−53.</summary>
    public const double Unit = 1.0 / (1L << 53);

    public readonly double Value = value;

    public static Lane Roundoff => new(Unit);

    [MethodImpl(InlineOptimized)]
    public static Lane operator +(Lane left, Lane right) => new(left.Value + right.Value);

    [MethodImpl(InlineOptimized)]
    public static Lane operator -(Lane left, Lane right) => new(left.Value - right.Value);

    [MethodImpl(InlineOptimized)]
    public static Lane operator *(Lane left, Lane right) => new(left.Value * right.Value);

    [MethodImpl(InlineOptimized)]
    public static Lane operator /(Lane left, Lane right) => new(left.Value / right.Value);

    [MethodImpl(InlineOptimized)]
    public static Lane operator -(Lane value) => new(-value.Value);

    [MethodImpl(InlineOptimized)]
    public static Lane Create(double value) => new(value);

    [MethodImpl(InlineOptimized)]
    public static Lane From(long value) => new(value);

    public static Lane From(Rational value) => new((double)value);

    [MethodImpl(InlineOptimized)]
    public static Lane MultiplyAdd(Lane left, Lane right, Lane addend) => new(Math.FusedMultiplyAdd(left.Value, right.Value, addend.Value));

    [MethodImpl(InlineOptimized)]
    public static Lane ScaleAdd(Lane value, Lane factor, Lane addend) => MultiplyAdd(value, factor, addend);

    [MethodImpl(InlineOptimized)]
    public static Lane Scale(Lane value, Lane factor) => new(value.Value * factor.Value);

    [MethodImpl(InlineOptimized)]
    public static Lane Magnitude(Lane value) => new(Math.Abs(value.Value));

    [MethodImpl(InlineOptimized)]
    public static Lane Embed(Lane value) => value;

    [MethodImpl(InlineOptimized)]
    public static Lane AddReal(Lane value, Lane addend) => value + addend;

    [MethodImpl(InlineOptimized)]
    public static Lane RealPart(Lane value) => value;

    [MethodImpl(InlineOptimized)]
    public static Lane Select(Lane mask, Lane whenSet, Lane whenClear) => mask.Value > 0 ? whenSet : whenClear;

    [MethodImpl(InlineOptimized)]
    public static Lane AtMost(Lane left, Lane right) => new(left.Value <= right.Value ? 1 : 0);

    [MethodImpl(InlineOptimized)]
    public static Lane Less(Lane left, Lane right) => new(left.Value < right.Value ? 1 : 0);

    [MethodImpl(InlineOptimized)]
    public static Lane Where(Lane mask, Lane value) => mask.Value > 0 ? value : default;

    [MethodImpl(InlineOptimized)]
    public static Lane MultiplySubtract(Lane left, Lane right, Lane subtrahend) =>
        new(Math.FusedMultiplyAdd(left.Value, right.Value, -subtrahend.Value));

    [MethodImpl(InlineOptimized)]
    public static Lane And(Lane left, Lane right) => new(left.Value * right.Value);

    [MethodImpl(InlineOptimized)]
    public static Lane Or(Lane left, Lane right) => Max(left, right);

    [MethodImpl(InlineOptimized)]
    public static Lane AndNot(Lane left, Lane right) => new(left.Value - left.Value * right.Value);

    [MethodImpl(InlineOptimized)]
    public static bool Any(Lane mask) => mask.Value > 0;

    [MethodImpl(InlineOptimized)]
    public static uint MaskBits(Lane mask) => Any(mask) ? 1u : 0u;

    [MethodImpl(InlineOptimized)]
    public static Lane Max(Lane left, Lane right) => new(double.MaxNative(left.Value, right.Value));

    [MethodImpl(InlineOptimized)]
    public static Lane Min(Lane left, Lane right) => new(double.MinNative(left.Value, right.Value));

    [MethodImpl(InlineOptimized)]
    public static Lane Sqrt(Lane value) => new(Math.Sqrt(value.Value));

    [MethodImpl(InlineOptimized)]
    public static Lane Binade(Lane value) =>
        new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value.Value) & 0x7FF0_0000_0000_0000));

    [MethodImpl(InlineOptimized)]
    public static Lane BinaryExponent(Lane value) => new((BitConverter.DoubleToInt64Bits(value.Value) >> 52 & 0x7FF) - 1023);

    [MethodImpl(InlineOptimized)]
    public static Lane PowerOfTwo(Lane exponent) =>
        new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(exponent.Value + (Lanes.Rounder + 1023)) << 52));

    [MethodImpl(InlineOptimized)]
    public static Lane Load(ref readonly double source) => new(source);

    [MethodImpl(InlineOptimized)]
    public static void Store(Lane value, ref double destination) => destination = value.Value;
}
