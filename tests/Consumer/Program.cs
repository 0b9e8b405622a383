using System;
using PolySolve;

namespace Consumer;

[Ode("(1 - x^2) y'' - 2x y' + n(n + 1) y = 0")]
public static partial class Legendre;

[Ode(n: 3, alpha0: false)]
public static partial class Cubic;

internal static class Program
{
    private static int Main()
    {
        var determinants = new double[3];
        Cubic.Over(1, 1, 1, 1, 1, 1, tau0: [0, 1, 2], tau1: 1).Determinants(1, determinants);
        string found = FormattableString.Invariant($"{Legendre.Exact(n: 2).Polynomials()[0]}; {string.Join(' ', determinants)}");
        Console.WriteLine(found);
        return found == "x^2 - 1/3; 1 1 3" ? 0 : 1;
    }
}
