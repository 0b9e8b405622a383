namespace PolySolve.Continuation;

/// <summary>
/// The principal power t^s as Significand · 2^Exponent. It multiplies a whole solution, so a double's accuracy is enough,
/// however much precision the series needed.
/// </summary>
internal readonly record struct Power(Complex Significand, double Exponent, double RelativeError)
{
    public static readonly Power One = new(1, 0, 0);

    private static readonly QuadBall Ln2 = Elementary<QuadComplex, Lane>.Log(QuadBall.From(2));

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
        var power = Exp(s * Elementary<QuadComplex, Lane>.Log(isSignedReal ? -t : t));
        return isSignedReal && double.IsOddInteger(exponent.Real) ? power with { Significand = -power.Significand } : power;
    }

    // Rounding the significand costs one unit, and its product with a complex value √5.
    private static Power Exp(QuadBall z)
    {
        double twos = Math.Round(z.Centre.Real / Ln2.Centre.Real);
        var significand = Elementary<QuadComplex, Lane>.Exp(z - Ln2 * QuadBall.Of(twos));
        return new(significand.Centre, twos, 3.25 * Lane.Unit + significand.Radius.Value / Lanes.Modulus(significand.Centre));
    }
}
