namespace PolySolve.Continuation;

/// <summary>
/// A factor Significand · 2^Exponent of a whole solution: the principal power t^s, or a constant. A double's accuracy is enough for it,
/// however much precision the series needed.
/// </summary>
internal readonly record struct Power(Complex Significand, double Exponent, double RelativeError)
{
    // The units of rounding in a complex product: √5.
    private const double ComplexProduct = 2.25;

    public static readonly Power One = new(1, 0, 0);

    [MethodImpl(Optimized)]
    public static Power Of(QuadBall t, QuadBall s)
    {
        var (number, exponent) = (t.Centre + Complex.Zero, s.Centre);
        double inherited = Lanes.Modulus(exponent) * t.Radius.Value / Lanes.Modulus(number) * 2;
        bool isWhole = exponent.Imaginary == 0 && double.IsInteger(exponent.Real) && Math.Abs(s.Value.Real.Low.Value) <= s.Radius.Value;
        if (number.Imaginary == 0 && exponent.Imaginary == 0 && (number.Real > 0 || isWhole)
            && Math.Pow(number.Real, exponent.Real) is var real && double.IsNormal(real))
        {
            // Bound (12) in docs/methods.md. The library's power is within an ulp, and the low parts of t and s correct it.
            double log = Math.Log(Math.Abs(number.Real));
            double correction = s.Value.Real.Low.Value * log + exponent.Real * t.Value.Real.Low.Value / number.Real;
            return new(
                real / Lane.Binade(new(real)).Value * (1 + correction),
                Lane.BinaryExponent(new(real)).Value,
                5 * Lane.Unit + correction * correction + inherited + s.Radius.Value * (Math.Abs(log) + 4));
        }

        bool isSignedReal = number.Imaginary == 0 && isWhole && number.Real < 0;
        var (significand, twos) = Elementary<QuadComplex, Lane>.ScaledExp(s * Elementary<QuadComplex, Lane>.Log(isSignedReal ? -t : t));
        return Of(isSignedReal && double.IsOddInteger(exponent.Real) ? -significand : significand, twos, roundings: 1 + ComplexProduct);
    }

    /// <summary>Rounds a ball of any type. A ball that meets the real axis is taken to be real.</summary>
    public static Power Of<T, R>(Ball<T, R> value, double exponent = 0, double? roundings = null)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        long twos = Wide.Of(T.Magnitude(value.Value)).Exponent;
        var (scaled, isReal) = (value.Scaled(-twos), Lanes.AtMost(R.Magnitude(T.ImaginaryPart(value.Value)), value.Radius));
        double error = Lanes.Get(scaled.Radius / scaled.Floor, 0) * (isReal ? 2 : 1) + (roundings ?? 1) * Lane.Unit;
        return new(isReal ? scaled.Centre.Real : scaled.Centre, exponent + twos, error);
    }

    [MethodImpl(Inline)]
    public static Power operator *(Power left, Power right) =>
        left == One ? right : left.With(right.Significand, right.Exponent, right.RelativeError);

    public static Power operator /(Power left, Power right) =>
        left.With(1 / right.Significand, -right.Exponent, right.RelativeError + 2 * ComplexProduct * Lane.Unit);

    /// <summary>The product with a number that has an error, in the range of doubles.</summary>
    public Estimate<Complex> Times(Complex value, double error)
    {
        if (this == One)
            return new(value, error, Status.Success);

        int twos = (int)Math.Clamp(Exponent, -1e6, 1e6);
        var product = value * Significand;
        double bound = error * Significand.Magnitude * Lanes.RadiusMargin
            + product.Magnitude * (RelativeError + ComplexProduct * Lane.Unit);
        var result = new Complex(Math.ScaleB(product.Real, twos), Math.ScaleB(product.Imaginary, twos));
        return Complex.IsInfinity(result) ? new(result, double.PositiveInfinity, Status.Overflow)
            : product != 0 && !double.IsNormal(result.Magnitude)
            ? new(result, Math.ScaleB(bound, twos) + 2 * double.Epsilon, Status.Underflow)
            : new(result, Math.ScaleB(bound, twos), Status.Success);
    }

    private Power With(Complex significand, double exponent, double error) => new(
        Significand * significand,
        Exponent + exponent,
        RelativeError + error + (Significand.Imaginary == 0 && significand.Imaginary == 0 ? 1 : ComplexProduct) * Lane.Unit);
}
