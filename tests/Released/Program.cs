// Reaches every method that a released generator puts into a kernel. Later runtimes must print the same.
using System.Numerics;
using PolySolve;

double[] xs = [.. Column.Range(-3, 0.9, 40)], values = new double[40], results = new double[80];
var levels = new Complex[6];
Print([Gauss.With(0.5, 1.25, 2).Local().At(0.25), Gauss.With(0.5, 1.25, 2).Local(-1).At(0.75), Far.With(0.5, 1.25, 2).Local(0.5).At(-4)]);
Print([Third.With(2).Initial(1, 1, 0, -1).At(6), Third.With(2).Local(1).At(3.5), Shifted.With(2).Local().At(2.5)]);
Console.WriteLine($"{Gauss.With(new Complex(0.5, 1), 1, 2).Local().At(new Complex(2, 1)).Value:E9}");
Gauss.Over(0.5, 1.25, 2).Local().At(xs, values);
Print(values);
foreach (int degree in new[] { 2, 7 })
{
    Quartic.Over(1, xs, 2, 1, 3, 1, 2, 1, 1, 2, 3, 1).Determinants(degree, results);
    Print(results);
}

Gauss.Over(xs, 1.25, 2).Series(2, results);
Print(results);
Sextic.Spectrum.Over([0, 1]).Eigenvalues(4, levels);
Print(levels.Select(level => level.Real));
Console.WriteLine(Sextic.Spectrum.Exact(1).Solve(2).Constraint);
Console.WriteLine(Gauss.Exact(-3, 2, 5).Polynomials()[0]);
Console.WriteLine(Gauss.Exact(-3, 2, 5).CanonicalPolynomial(2).Polynomial);
Console.WriteLine(Far.Exact(1, 2, 5).Series(4));
Console.WriteLine(Gauss.Analysis.Exponents);

static void Print(IEnumerable<double> numbers) => Console.WriteLine(string.Join(' ', numbers.Select(number => $"{number:E8}")));

[Ode("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0")]
partial class Gauss;

[Ode("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0", About = "infinity")]
partial class Far;

[Ode("y'' + x/a y = 0", About = "a")]
partial class Shifted;

[Ode("y''' + (a + x) y = 0")]
partial class Third;

[Ode(n: 4)]
partial class Quartic;

[Ode("y'' - 2(x^3 + b x) y' + ((b^2 - c - 3) x^2 + E - b) y = 0", SolveFor = "c, E")]
partial class Sextic;
