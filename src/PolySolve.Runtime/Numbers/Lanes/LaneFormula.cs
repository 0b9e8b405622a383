namespace PolySolve.Numbers;

/// <summary>
/// A ball that runs generated formulas in vector lanes. A lane that needs more range or care ends with an infinite radius.
/// </summary>
[method: MethodImpl(InlineOptimized)]
internal readonly struct LaneFormula<T, R>(Ball<T, R> ball) : IElementary<LaneFormula<T, R>>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public readonly Ball<T, R> Ball = ball;

    public static LaneFormula<T, R> Pi => new(LaneElementary<T, R>.Pi);

    public static LaneFormula<T, R> I => new(T.IsComplex ? Ball<T, R>.ImaginaryOne : Ball<T, R>.Unknown);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> operator +(LaneFormula<T, R> left, LaneFormula<T, R> right) => new(left.Ball + right.Ball);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> operator -(LaneFormula<T, R> left, LaneFormula<T, R> right) => new(left.Ball - right.Ball);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> operator *(LaneFormula<T, R> left, LaneFormula<T, R> right) =>
        new(Ball<T, R>.SharpProduct(left.Ball, right.Ball));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> operator /(LaneFormula<T, R> left, LaneFormula<T, R> right) => new(left.Ball / right.Ball);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> operator -(LaneFormula<T, R> value) => new(-value.Ball);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> MultiplyAdd(LaneFormula<T, R> left, LaneFormula<T, R> right, LaneFormula<T, R> addend) =>
        new(Ball<T, R>.MultiplyAdd(left.Ball, right.Ball, addend.Ball));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> MultiplySubtract(LaneFormula<T, R> left, LaneFormula<T, R> right, LaneFormula<T, R> subtrahend) =>
        new(Ball<T, R>.MultiplyAdd(left.Ball, right.Ball, -subtrahend.Ball));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> From(long value) => new(Ball<T, R>.From(value));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> From(long numerator, long denominator) => new(Ball<T, R>.From(numerator, denominator));

    public static LaneFormula<T, R> From(Rational value) => new(Ball<T, R>.From(value));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> Exp(LaneFormula<T, R> value) => new(LaneElementary<T, R>.Exp(value.Ball));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> Log(LaneFormula<T, R> value) => new(LaneElementary<T, R>.Log(value.Ball));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> Sqrt(LaneFormula<T, R> value) => new(LaneElementary<T, R>.Sqrt(value.Ball));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> Pow(LaneFormula<T, R> basis, LaneFormula<T, R> exponent) => Exp(exponent * Log(basis));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> Sin(LaneFormula<T, R> value) => new(LaneElementary<T, R>.CosSin(value.Ball, default).Sin);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> Cos(LaneFormula<T, R> value) => new(LaneElementary<T, R>.CosSin(value.Ball, default).Cos);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> RightHalf(LaneFormula<T, R> value) => new(Ball<T, R>.RightHalf(value.Ball));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> ReciprocalGamma(LaneFormula<T, R> value) => new(LaneGamma<T, R>.Reciprocal(value.Ball));
}
