namespace PolySolve.Tests.LongValues;

// Its exponents are ±√m, and it behaves as exp(±√k x) at infinity.
[Ode("x^2 y'' + x y' - (k x^2 + m) y = 0", Degrees = [])]
internal static partial class ScaledBessel;

// Two singular points lie on each half of the imaginary axis.
[Ode("(1 + x^2)(4 + x^2) y'' + x y' + a y = 0", Degrees = [])]
internal static partial class ImaginaryPoles;

[Ode("x^2 y''' + 3x y'' + y' + a y = 0", Degrees = [])]
internal static partial class TripleExponent;

// The indicial polynomial is (s² − 2)((s − g)² − 2), so irrational exponents collide for a whole g.
[Ode("x^4 y^(4) + (6 - 2g) x^3 y''' + (g^2 - 6g + 3) x^2 y'' + (g^2 + 2g - 3) x y' + (4 - 2g^2 + x) y = 0", Degrees = [])]
internal static partial class IrrationalCollision;

[Ode("(2 - x^2) y' = a y", Degrees = [])]
internal static partial class IrrationalPoles;

[Ode("x^3 y'' = y", Degrees = [])]
internal static partial class IrregularOrigin;

[Ode("y'' + k^2 y = 0", Degrees = [])]
[OdeSolution("Sine", "y(pi/k) = 0, y'(pi/k) = -k")]
[OdeSolution("Wave", "y ~ Gamma(sqrt(k)) exp(i k x) at inf")]
internal static partial class Waves;

internal static class Precise
{
    /// <summary>
    /// Requires a radius that gives the digits, and a distance from a reference that the radius and its last place allow.
    /// </summary>
    public static void Holds(PreciseNumber number, int digits, string real, string imaginary = "0", int known = 60)
    {
        Rational x = Q(real), y = Q(imaginary), size = Rational.Abs(x) + Rational.Abs(y);
        Assert.True(number.Radius <= size * Rational.Pow(10, -digits), $"The radius of {number} is too large.");
        Assert.True(
            IsWithin(number.Real - x, number.Imaginary - y, number.Radius + size * Rational.Pow(10, -known)), $"{number} is wrong.");
    }

    public static void Overlap(PreciseNumber first, PreciseNumber second) => Assert.True(
        IsWithin(first.Real - second.Real, first.Imaginary - second.Imaginary, first.Radius + second.Radius), $"{first} is not {second}.");

    private static bool IsWithin(Rational x, Rational y, Rational radius) => x * x + y * y <= radius * radius;
}
