namespace PolySolve.Numbers;

/// <summary>A ball that runs generated formulas in vector lanes. A lane that needs more range or care gets an infinite radius.</summary>
[method: MethodImpl(InlineOptimized)]
internal readonly struct LaneFormula<T, R>(Ball<T, R> ball) : IElementary<LaneFormula<T, R>>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public readonly Ball<T, R> Ball = ball;

    private enum Function
    {
        Exp,
        Log,
        ReciprocalGamma,
    }

    public static LaneFormula<T, R> Pi
    {
        [MethodImpl(InlineOptimized)]
        get => new(LaneElementary<T, R>.Pi);
    }

    public static LaneFormula<T, R> I
    {
        [MethodImpl(InlineOptimized)]
        get => new(new(T.FromParts(R.From(0), R.From(1)), T.IsComplex ? R.From(0) : Lanes.Infinity<R>()));
    }

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> operator +(LaneFormula<T, R> left, LaneFormula<T, R> right) =>
        typeof(T) == typeof(R) ? new(left.Ball + right.Ball) : Sum(left, right);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> operator -(LaneFormula<T, R> left, LaneFormula<T, R> right) =>
        typeof(T) == typeof(R) ? new(left.Ball - right.Ball) : Sum(left, -right);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> operator *(LaneFormula<T, R> left, LaneFormula<T, R> right) =>
        typeof(T) == typeof(R) ? new(Ball<T, R>.SharpProduct(left.Ball, right.Ball)) : Product(left, right);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> operator /(LaneFormula<T, R> left, LaneFormula<T, R> right) => new(left.Ball / right.Ball);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> operator -(LaneFormula<T, R> value) => new(-value.Ball);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> MultiplyAdd(LaneFormula<T, R> left, LaneFormula<T, R> right, LaneFormula<T, R> addend) =>
        typeof(T) == typeof(R) ? new(Ball<T, R>.MultiplyAdd(left.Ball, right.Ball, addend.Ball)) : Sum(Product(left, right), addend);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> MultiplySubtract(LaneFormula<T, R> left, LaneFormula<T, R> right, LaneFormula<T, R> subtrahend) =>
        MultiplyAdd(left, right, -subtrahend);

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> From(long value) => new(Ball<T, R>.From(value));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> From(long numerator, long denominator) => new(Ball<T, R>.From(numerator, denominator));

    public static LaneFormula<T, R> From(Rational value) => new(Ball<T, R>.From(value));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> Exp(LaneFormula<T, R> value) =>
        new(typeof(T) == typeof(ComplexOf<R, R>) ? Either(Function.Exp, value.Ball) : LaneElementary<T, R>.Exp(value.Ball));

    [MethodImpl(InlineOptimized)]
    public static LaneFormula<T, R> Log(LaneFormula<T, R> value) =>
        new(typeof(T) == typeof(ComplexOf<R, R>) ? Either(Function.Log, value.Ball) : LaneElementary<T, R>.Log(value.Ball));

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
    public static LaneFormula<T, R> ReciprocalGamma(LaneFormula<T, R> value) =>
        new(typeof(T) == typeof(ComplexOf<R, R>) ? Either(Function.ReciprocalGamma, value.Ball) : LaneGamma<T, R>.Reciprocal(value.Ball));

    // Most arguments in a complex formula are real. Those lanes take the real function, whose bound also holds for a complex error.
    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> Either(Function function, in Ball<T, R> z)
    {
        var isReal = R.AtMost(R.Magnitude(T.ImaginaryPart(z.Value)), R.From(0));
        isReal = function == Function.Log ? R.And(isReal, R.Less(R.From(0), z.Real)) : isReal;
        var complex = R.Any(Lanes.Not(isReal)) ? Apply(function, z) : default;
        if (!R.Any(isReal))
            return complex;

        var real = Apply(function, new Ball<R, R>(z.Real, z.Radius));
        return Ball<T, R>.Select(isReal, new(T.Embed(real.Value), real.Radius), complex);
    }

    [MethodImpl(OptimizedCall)]
    private static Ball<U, R> Apply<U>(Function function, in Ball<U, R> z)
        where U : IMeasured<U, R> => function switch
        {
            Function.Exp => LaneElementary<U, R>.Exp(z),
            Function.Log => LaneElementary<U, R>.Log(z),
            _ => LaneGamma<U, R>.Reciprocal(z),
        };

    // Wider types than real doubles make calls, to keep the JIT within its budget for inlining.
    [MethodImpl(OptimizedCall)]
    private static LaneFormula<T, R> Sum(in LaneFormula<T, R> left, in LaneFormula<T, R> right) => new(left.Ball + right.Ball);

    [MethodImpl(OptimizedCall)]
    private static LaneFormula<T, R> Product(in LaneFormula<T, R> left, in LaneFormula<T, R> right) => new(left.Ball * right.Ball);
}
