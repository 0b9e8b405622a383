namespace PolySolve.Samples;

/// <summary>The potential −v/√r. The necessary condition can be met for every degree, yet there is never a polynomial solution.</summary>
[Ode("z f'' - (2z^2 + 2 lambda z - 3 - 4l) f' + ((lambda^2 - 4(l + 1)) z - (3 + 4l) lambda) f = 0", SolveFor = "lambda")]
public static partial class InverseSquareRoot
{
    public static void Run(TextWriter output)
    {
        output.WriteLine("l = 0, v = 1");
        for (int degree = 0; degree <= 4; degree++)
        {
            // λ = −v/√(2κ³) and E = −κ².
            double lambda = -Math.Sqrt(4 + 2 * degree), energy = -Math.Pow(2 * lambda * lambda, -2.0 / 3);
            var equation = With(l: 0, lambda: lambda);
            output.WriteLine(
                $"degree {degree}: at E = {energy:F10} the necessary condition is {Math.Abs(equation.NecessaryCondition(degree)):F10}, "
                + $"but the determinant is {equation.Determinants(degree)[0]:G6}; exact states: {Spectrum.Exact(l: 0).Solve(degree).Count}");
        }
    }
}
