// A user's file-based app. check-package puts the package's directives above it, and runs it as it is and as a native program.
using System.Globalization;
using PolySolve;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var levels = Morse.Spectrum.With(D: 25).Levels(count: 10);
(string Found, string Expected)[] results =
[
    ($"{Legendre.Exact(n: 2).Polynomials()[0]}", "x^2 - 1/3"),
    ($"{Modified.K(nu: 0.5, x: 2).Value:F10}", $"{Math.Sqrt(Math.PI / 4) * Math.Exp(-2):F10}"),
    ($"{Modified.K(nu: 0, x: 1, digits: 30)}", "0.421024438240708333335627379213"),
    ($"{Legendre.With(n: 0).Initial(at: 0, 1, 0).Sensitivity("n", x: 0.5).Value:F10}", $"{Math.Log(0.75) / 2:F10}"),

    // Morse's levels are (2n + 1) √D − (n + 1/2)², for n + 1/2 < √D.
    ($"{levels.Count} {levels[1].Value:F9} {levels[1].Sensitivity("D").Value:F9}", "5 12.750000000 0.300000000"),
    ($"{Morse.Spectrum.With(D: 25).LevelNear(5).Value.Real:F9}", "4.750000000"),
];

foreach (var (found, expected) in results)
    Console.WriteLine(found == expected ? found : $"{found}, but expected {expected}");
return results.Count(result => result.Found != result.Expected);

[Ode("(1 - x^2) y'' - 2x y' + n(n + 1) y = 0")]
internal static partial class Legendre;

[Ode("x^2 y'' + x y' - (x^2 + nu^2) y = 0")]
[OdeSolution("K", "y ~ sqrt(pi/(2x)) exp(-x) at inf")]
internal static partial class Modified;

[Ode("-y'' + V y = E y, where V = D (1 - exp(-x))^2", Substitute = "t = exp(-x)", SolveFor = "E", Boundary = "y(-inf) = 0, y(inf) = 0")]
internal static partial class Morse;
