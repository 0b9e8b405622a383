using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>
/// The principal power t^s as Significand · 2^Exponent. It multiplies a whole solution, so a double's accuracy is enough,
/// however much precision the series needed.
/// </summary>
internal readonly record struct Power(Complex Significand, double Exponent, double RelativeError)
{
    public static readonly Power One = new(1, 0, 0);

    private static readonly DoubleDouble<Lane> Ln2 = new(new(0.6931471805599453), new(2.3190468138462996e-17));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Power Of(QuadBall t, QuadBall s)
    {
        var (number, exponent) = (RoundedDomain.ToComplex(t) + Complex.Zero, RoundedDomain.ToComplex(s));
        double inherited = Lanes.Modulus(exponent) * t.Radius.Value / Lanes.Modulus(number) * 2;
        bool isWhole = exponent.Imaginary == 0 && double.IsInteger(exponent.Real) && Math.Abs(s.Value.Real.Low.Value) <= s.Radius.Value;
        if (number.Imaginary == 0 && exponent.Imaginary == 0 && (number.Real > 0 || isWhole)
            && Math.Pow(number.Real, exponent.Real) is var real && double.IsNormal(real))
        {
            // The library's power is within an ulp. The low parts of t and s are first-order corrections.
            double log = Math.Log(Math.Abs(number.Real));
            double correction = s.Value.Real.Low.Value * log + exponent.Real * t.Value.Real.Low.Value / number.Real;
            return new(
                real / Lane.Binade(new(real)).Value * (1 + correction),
                Lane.BinaryExponent(new(real)).Value,
                5 * Lane.Unit + inherited + s.Radius.Value * (Math.Abs(log) + 4));
        }

        bool isSignedReal = number.Imaginary == 0 && isWhole && number.Real < 0;
        var z = s * Elementary<QuadComplex, Lane>.Log(isSignedReal ? -t : t);
        double twos = Math.Round(z.Value.Real.High.Value / Ln2.High.Value);
        var rest = z.Value.Real - DoubleDouble<Lane>.Scale(Ln2, new(twos));
        var (phase, turn) = (z.Value.Imaginary.High.Value, z.Value.Imaginary.Low.Value);
        var significand = Complex.FromPolarCoordinates(Math.Exp(rest.High.Value), phase) * new Complex(1, turn);
        double second = turn * turn;
        return new(
            isSignedReal && double.IsOddInteger(exponent.Real) ? -significand : significand, twos, 7 * Lane.Unit + z.Radius.Value + second);
    }
}
