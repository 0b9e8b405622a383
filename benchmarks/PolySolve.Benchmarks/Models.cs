namespace PolySolve.Benchmarks;

[Ode(Text, SolveFor = "q", Degrees = [4, 8, 32, 64])]
internal static partial class Heun
{
    public const string Text =
        "y'' + (gamma/x + delta/(x - 1) + (alpha + beta + 1 - gamma - delta)/(x - a)) y' + (alpha beta x - q)/(x(x - 1)(x - a)) y = 0";
}

[Ode(n: 4, alpha0: true, Degrees = [4, 8, 32, 64])]
internal static partial class Quartic;

[Ode("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0")]
internal static partial class Gauss;

[Ode("x y'' + (b - x) y' - a y = 0")]
internal static partial class Kummer;

[Ode("x(x - 1)(x - 2)(x - 4) y'' + (3x^3 - 14x^2 + 14x - 4) y' + (c2 x^2 + c1 x + c0) y = 0", SolveFor = "c2, c1, c0")]
internal static partial class FourPoints;

[Ode("y^(4) + (a + x) y = 0", Degrees = [])]
internal static partial class FourthOrder;

[Ode("y^(3) + a y' + x y = 0", Degrees = [])]
internal static partial class ThirdOrder;

[Ode("(3 - x)(1 - x) y'' + (x/2 - 1/3) y' + 2/5 y = 0", Degrees = [])]
internal static partial class OrdinaryPoint;

[Ode("-y'' + (x^2 + g x^4) y = E y", SolveFor = "E", Boundary = "y(-inf) = 0, y(inf) = 0", Degrees = [])]
internal static partial class Anharmonic;

// In x = cos² z, with the ends of the even functions of period π.
[Ode("4x(1 - x) y'' + 2(1 - 2x) y' + (E + 2q - 4q x) y = 0", SolveFor = "E", Boundary = "y ~ 1 at 0, y ~ 1 at 1", Degrees = [])]
internal static partial class Mathieu;
