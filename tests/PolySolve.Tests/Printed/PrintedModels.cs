namespace PolySolve.Tests.Printed;

[Ode("y''(z) + (E - 2q cos(2z)) y(z) = 0", Substitute = "x = cos(z)^2", SolveFor = "E", Boundary = "y'(0) = 0, y(pi/2) = 0", Degrees = [])]
[OdeSolution("Even", "y(0) = 3, y'(0) = 0")]
[OdeSolution("Odd", "y(0) = 0, y'(0) = 3")]
[OdeSolution("Back", "y(pi/2) = 0, y'(pi/2) = 1")]
internal static partial class Mathieu;

[Ode(
    "-y'' + D (1 - e^(-a(x - c)))^2 y = E y",
    Substitute = "t = exp(-a(x - c))",
    SolveFor = "E",
    Boundary = "y(-inf) = 0, y(inf) = 0",
    Degrees = [])]
[OdeSolution("Tail", "y ~ exp(-sqrt(D - E) x) at inf")]
internal static partial class Morse;

[Ode(
    "-u'' + V u = E u, where V = -V0/(1 + exp((r - R)/a))",
    Substitute = "t = 1/(1 + exp((r - R)/a))",
    SolveFor = "E",
    Boundary = "u'(0) = 2 u(0), u(inf) = 0",
    Degrees = [])]
internal static partial class WoodsSaxon;

[Ode(
    "(sin(x) y')'/sin(x) + (E - m^2/sin(x)^2) y = 0",
    Substitute = "t = sin(x/2)^2",
    SolveFor = "E",
    Boundary = "y(0) finite, y(pi) finite",
    Degrees = [])]
internal static partial class Sphere;

[Ode("-(r^2 R')'/r^2 + w^2 r^2 R = E R", Substitute = "t = w r^2", SolveFor = "E", Boundary = "R'(0) = 0, R(inf) = 0", Degrees = [])]
internal static partial class RadialOscillator;

[Ode(
    """
    Delta^(-s) d/dr (Delta^(s+1) dR/dr) + ((K^2 - 2 i s (r - M) K)/Delta + 4 i s omega r - lambda) R = 0,
    where Delta = r^2 - 2 M r + a^2, K = (r^2 + a^2) omega - a m, lambda = A + a^2 omega^2 - 2 a m omega,
    i = sqrt(-1), r1 = M + sqrt(M^2 - a^2), r2 = M - sqrt(M^2 - a^2)
    """,
    SolveFor = "omega",
    Boundary = "R ~ (r - r1)^(-s - i (2 M omega r1 - a m)/(r1 - r2)) at r1, R ~ exp(i omega r) at inf",
    Degrees = [])]
internal static partial class Teukolsky;

[Ode("f' + k/r f = (E + m + Z/r) g; g' - k/r g = -(E - m + Z/r) f", SolveFor = "E", Boundary = "f(0) = 0, f(inf) = 0", Degrees = [])]
internal static partial class DiracCoulomb;

[Ode("f' - f/r = (E + m) g; g' + g/r = -(E - m) f", SolveFor = "E", Boundary = "f(0) = 0, f(1) + g(1) = 0", Degrees = [])]
internal static partial class Bag;

[Ode(
    "u' + W u = v; -v' + W v = E u where W = A tanh(x)",
    Substitute = "t = tanh(x)",
    SolveFor = "E",
    Boundary = "u(-inf) = 0, u(inf) = 0",
    Degrees = [])]
internal static partial class Partners;

[Ode("u' = a u + (x - c) v; v' + u' = -u", Degrees = [])]
internal static partial class Crossing;

[Ode(
    "(z + g) p' = (E - g z) p - a q - b s; (z - g) q' = (E + g z) q - a p - b w; z s' = E s - b p - a w; z w' = E w - b q - a s",
    Degrees = [])]
internal static partial class TwoQubits;

[Ode("p' = q + a s; q' = x s + p; s' = w + a p; (x + 2) w' = x^2 p + c q", Degrees = [])]
internal static partial class FourFunctions;
