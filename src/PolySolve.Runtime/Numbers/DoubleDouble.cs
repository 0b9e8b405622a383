namespace PolySolve.Numbers;

/// <summary>
/// An unevaluated sum of two doubles in each lane: about 31 digits. The error bounds are those of Joldes, Muller and Popescu (2017).
/// </summary>
[method: MethodImpl(InlineOptimized)]
internal readonly struct DoubleDouble<R>(R high, R low) : IMeasured<DoubleDouble<R>, R>
    where R : ILanes<R>
{
    public readonly R High = high;
    public readonly R Low = low;

    // Division is the least accurate operation, at 16 u².
    public static R Roundoff
    {
        [MethodImpl(InlineOptimized)]
        get => R.Create(16 * Lane.Unit * Lane.Unit);
    }

    public static int Bits => 102;

    public static Precision Precision => Precision.DoubleDouble;

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> operator +(DoubleDouble<R> left, DoubleDouble<R> right)
    {
        DoubleDouble<R> high = ExactSum(left.High, right.High), low = ExactSum(left.Low, right.Low);
        var middle = OrderedSum(high.High, high.Low + low.High);
        return OrderedSum(middle.High, middle.Low + low.Low);
    }

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> operator -(DoubleDouble<R> left, DoubleDouble<R> right) => left + -right;

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> operator *(DoubleDouble<R> left, DoubleDouble<R> right)
    {
        var product = left.High * right.High;
        var cross = R.MultiplyAdd(left.Low, right.High, left.High * right.Low);
        return OrderedSum(product, R.MultiplySubtract(left.High, right.High, product) + cross);
    }

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> operator /(DoubleDouble<R> left, DoubleDouble<R> right)
    {
        var quotient = left.High / right.High;
        var back = Scale(right, quotient);
        return OrderedSum(quotient, (left.High - back.High + (left.Low - back.Low)) / right.High);
    }

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> operator -(DoubleDouble<R> value) => new(-value.High, -value.Low);

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> From(long value) => Embed(R.From(value));

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> From(long numerator, long denominator)
    {
        double high = (double)numerator / denominator;
        return new(R.Create(high), R.Create(Math.FusedMultiplyAdd(-high, denominator, numerator) / denominator));
    }

    public static DoubleDouble<R> From(Rational value)
    {
        double high = (double)value;
        return new(R.Create(high), R.Create(double.IsFinite(high) ? (double)(value - (Rational)high) : 0));
    }

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> Scale(DoubleDouble<R> value, R factor)
    {
        var product = value.High * factor;
        return OrderedSum(product, R.MultiplyAdd(value.Low, factor, R.MultiplySubtract(value.High, factor, product)));
    }

    /// <summary>Its error is a few u² of the product and the addend, and so of the result only if they do not cancel.</summary>
    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> MultiplyAdd(DoubleDouble<R> left, DoubleDouble<R> right, DoubleDouble<R> addend)
    {
        var product = left.High * right.High;
        var low =
            R.MultiplyAdd(left.High, right.Low, R.MultiplyAdd(left.Low, right.High, R.MultiplySubtract(left.High, right.High, product)));
        var sum = ExactSum(product, addend.High);
        return ExactSum(sum.High, sum.Low + (low + addend.Low));
    }

    /// <inheritdoc cref="MultiplyAdd"/>
    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> ScaleAdd(DoubleDouble<R> value, R factor, DoubleDouble<R> addend)
    {
        var product = value.High * factor;
        var sum = ExactSum(product, addend.High);
        return ExactSum(
            sum.High,
            sum.Low + (R.MultiplyAdd(value.Low, factor, R.MultiplySubtract(value.High, factor, product)) + addend.Low));
    }

    [MethodImpl(InlineOptimized)]
    public static R Magnitude(DoubleDouble<R> value) => R.Magnitude(value.High);

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> Embed(R value) => new(value, R.From(0));

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> Embed(R high, R low) => new(high, low);

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> AddReal(DoubleDouble<R> value, R addend)
    {
        var sum = ExactSum(value.High, addend);
        return OrderedSum(sum.High, sum.Low + value.Low);
    }

    [MethodImpl(InlineOptimized)]
    public static R RealPart(DoubleDouble<R> value) => value.High;

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> Select(R mask, DoubleDouble<R> whenSet, DoubleDouble<R> whenClear) =>
        new(R.Select(mask, whenSet.High, whenClear.High), R.Select(mask, whenSet.Low, whenClear.Low));

    [MethodImpl(InlineOptimized)]
    public static DoubleDouble<R> Where(R mask, DoubleDouble<R> value) => new(R.Where(mask, value.High), R.Where(mask, value.Low));

    // Knuth's two-sum.
    [MethodImpl(InlineOptimized)]
    private static DoubleDouble<R> ExactSum(R a, R b)
    {
        var sum = a + b;
        var fromB = sum - a;
        return new(sum, a - (sum - fromB) + (b - fromB));
    }

    // Dekker's two-sum, for |a| ≥ |b|.
    [MethodImpl(InlineOptimized)]
    private static DoubleDouble<R> OrderedSum(R a, R b)
    {
        var sum = a + b;
        return new(sum, b - (sum - a));
    }
}
