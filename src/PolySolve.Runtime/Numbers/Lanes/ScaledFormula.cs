namespace PolySolve.Numbers;

/// <summary>
/// A real ball in double-double with its power of two kept apart, which runs generated formulas in vector lanes. Products, quotients,
/// exponentials and Γ have any range. A lane that needs it elsewhere gets a radius that is infinite, or that holds its whole value.
/// </summary>
internal readonly struct ScaledFormula<R> : IElementary<ScaledFormula<R>>
    where R : ILanes<R>
{
    // Scaling by up to this power of two keeps the low part.
    private const int MaxShift = 800;

    public readonly Ball<DoubleDouble<R>, R> Significand;
    public readonly R Twos;

    [MethodImpl(OptimizedCall)]
    public ScaledFormula(in Ball<DoubleDouble<R>, R> ball, in R twos)
    {
        var shift = R.Min(R.Max(R.BinaryExponent(ball.Ceiling), R.From(-MaxShift)), R.From(MaxShift));
        Significand = LaneElementary<DoubleDouble<R>, R>.Unscale(ball, -shift);
        Twos = R.Select(ball.IsZero, R.From(0), twos + shift);
    }

    public static ScaledFormula<R> Pi => Of(LaneFormula<DoubleDouble<R>, R>.Pi);

    public static ScaledFormula<R> I => Of(LaneFormula<DoubleDouble<R>, R>.I);

    /// <summary>The same number with no power of two.</summary>
    public LaneFormula<DoubleDouble<R>, R> Plain
    {
        [MethodImpl(OptimizedCall)]
        get => new(LaneElementary<DoubleDouble<R>, R>.Unscale(Significand, Twos));
    }

    public static ScaledFormula<R> operator +(ScaledFormula<R> left, ScaledFormula<R> right) => Of(left.Plain + right.Plain);

    public static ScaledFormula<R> operator -(ScaledFormula<R> left, ScaledFormula<R> right) => Of(left.Plain - right.Plain);

    public static ScaledFormula<R> operator *(ScaledFormula<R> left, ScaledFormula<R> right) =>
        new(left.Significand * right.Significand, left.Twos + right.Twos);

    public static ScaledFormula<R> operator /(ScaledFormula<R> left, ScaledFormula<R> right) =>
        new(left.Significand / right.Significand, left.Twos - right.Twos);

    public static ScaledFormula<R> operator -(ScaledFormula<R> value) => new(-value.Significand, value.Twos);

    public static ScaledFormula<R> Of(in LaneFormula<DoubleDouble<R>, R> plain) => new(plain.Ball, R.From(0));

    public static ScaledFormula<R> From(long value) => Of(LaneFormula<DoubleDouble<R>, R>.From(value));

    public static ScaledFormula<R> From(long numerator, long denominator) =>
        Of(LaneFormula<DoubleDouble<R>, R>.From(numerator, denominator));

    public static ScaledFormula<R> From(Rational value) => Of(LaneFormula<DoubleDouble<R>, R>.From(value));

    public static ScaledFormula<R> Exp(ScaledFormula<R> value)
    {
        var (significand, twos) = LaneElementary<DoubleDouble<R>, R>.ScaledExp(value.Plain.Ball);
        return new(significand, twos);
    }

    public static ScaledFormula<R> Log(ScaledFormula<R> value) => Of(LaneFormula<DoubleDouble<R>, R>.Log(value.Plain));

    public static ScaledFormula<R> Sqrt(ScaledFormula<R> value) => Of(LaneFormula<DoubleDouble<R>, R>.Sqrt(value.Plain));

    public static ScaledFormula<R> Pow(ScaledFormula<R> basis, ScaledFormula<R> exponent) => Exp(exponent * Log(basis));

    public static ScaledFormula<R> Sin(ScaledFormula<R> value) => Of(LaneFormula<DoubleDouble<R>, R>.Sin(value.Plain));

    public static ScaledFormula<R> Cos(ScaledFormula<R> value) => Of(LaneFormula<DoubleDouble<R>, R>.Cos(value.Plain));

    public static ScaledFormula<R> RightHalf(ScaledFormula<R> value) => Of(LaneFormula<DoubleDouble<R>, R>.RightHalf(value.Plain));

    public static ScaledFormula<R> ReciprocalGamma(ScaledFormula<R> value)
    {
        var (significand, twos) = LaneGamma<DoubleDouble<R>, R>.ScaledReciprocal(value.Plain.Ball);
        return new(significand, twos);
    }
}
