namespace PolySolve.Tests.Support;

[Ode(n: 4, alpha0: true, Degrees = [0, 1, 2, 3, 8, 64])]
internal static partial class Quartic;

[Ode(n: 4, alpha0: true, Degrees = [])]
internal static partial class LoopedQuartic;

[Ode(n: 3, alpha0: false)]
internal static partial class Cubic;

[Ode(n: 3, alpha0: false, alpha1: false)]
internal static partial class DoublePole;

[Ode(
    "y'' + (gamma/x + delta/(x - 1) + (alpha + beta + 1 - gamma - delta)/(x - a)) y' + (alpha beta x - q)/(x(x - 1)(x - a)) y = 0",
    SolveFor = "q",
    Degrees = [4, 32])]
internal static partial class Heun;

[Ode("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0")]
internal static partial class Gauss;

[Ode("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0", About = "infinity")]
internal static partial class GaussAtInfinity;

[Ode("x y'' + (b - x) y' - a y = 0")]
internal static partial class Kummer;

[Ode("x^2 y'' + x y' + (x^2 - nu^2) y = 0")]
internal static partial class Bessel;

[Ode("(1 - x^2) y'' - 2x y' + n(n + 1) y = 0")]
internal static partial class Legendre;

[Ode("y'' = x y")]
internal static partial class Airy;

[Ode("y'' + k y = 0")]
internal static partial class Oscillator;

[Ode("(x^3 - x) y'' + ((2D - 1) x^2 - (D - 1)) y' + (2R - 4 R^2 E x) y = 0", SolveFor = "R, E")]
internal static partial class TwoElectrons;

[Ode("x y'' - (2x^2 + 2 lambda x - 3 - 4l) y' + ((lambda^2 - 4(l + 1)) x - (3 + 4l) lambda) y = 0", SolveFor = "lambda")]
internal static partial class InverseSquareRoot;

[Ode("x^2 y'' + (3x - 1) y' + y = 0")]
internal static partial class EulerDivergent;

[Ode("x(x - 1)(x - 2)(x - 4) y'' + (a x^3 - 14x^2 + 14x - 4) y' + (c2 x^2 + c1 x + c0) y = 0", SolveFor = "c2, c1, c0")]
internal static partial class FourPoints;

[Ode("y'' - 2(a x^3 + b x) y' + (2 a k x^2 + E - b) y = 0", SolveFor = "E")]
internal static partial class Sextic;
