namespace PolySolve.Samples;

/// <summary>
/// The sextic oscillator. With c = 2m + 3, the levels of the parity of m up to m nodes are known exactly, and no others are.
/// </summary>
[Ode("-psi'' + (x^6 + 2b x^4 + (b^2 - c) x^2) psi = E psi", SolveFor = "E", Boundary = "psi(-inf) = 0, psi(inf) = 0")]
public static partial class SexticSpectrum
{
    public static void Run(TextWriter output)
    {
        var problem = Spectrum.With(b: 1, c: 11);
        var exact = problem.Solve(degree: 4);
        output.WriteLine("b = 1, c = 11");
        foreach (var level in problem.Levels(count: 8))
        {
            var state = exact.FirstOrDefault(state => Math.Abs(state.Unknowns.E.Real - level.Value) <= level.Error);
            output.WriteLine($"{level.Nodes} nodes  E = {level.Value,13:F9}  {(state is null ? "" : "exact: " + state.Formula)}".TrimEnd());
        }
    }
}
