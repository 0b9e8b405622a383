namespace PolySolve.Numbers;

// A complex ball in a single lane can run the formulas of a behaviour, in any precision.
internal readonly partial struct Ball<T, R> : IElementary<Ball<T, R>>
{
    public static Ball<T, R> Pi => Elementary<T, R>.Pi;

    public static Ball<T, R> I => ImaginaryOne;

    public static Ball<T, R> Exp(Ball<T, R> value) => Elementary<T, R>.Exp(value);

    public static Ball<T, R> Log(Ball<T, R> value) => Elementary<T, R>.Log(value);

    public static Ball<T, R> Sqrt(Ball<T, R> value) => Pow(value, Of(0.5));

    public static Ball<T, R> Pow(Ball<T, R> basis, Ball<T, R> exponent) => Elementary<T, R>.Pow(basis, exponent);

    public static Ball<T, R> Sin(Ball<T, R> value) => Elementary<T, R>.CosSin(value).Sin;

    public static Ball<T, R> Cos(Ball<T, R> value) => Elementary<T, R>.CosSin(value).Cos;

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> RightHalf(Ball<T, R> value) => value.Provided(R.AtMost(-value.Radius, value.Real));

    public static Ball<T, R> ReciprocalGamma(Ball<T, R> value) => Gamma<T, R>.Reciprocal(value);
}
