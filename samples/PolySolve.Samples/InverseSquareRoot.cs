namespace PolySolve.Samples;

/// <summary>The potential −v/√r. It has infinitely many levels, and none of them is an exact state.</summary>
[Ode("-u'' + (l(l + 1)/r^2 - v/sqrt(r)) u = E u", Substitute = "z = sqrt(r)", SolveFor = "E", Boundary = "u(0) = 0, u(inf) = 0")]
public static partial class InverseSquareRoot
{
    public static void Run(TextWriter output)
    {
        var problem = Spectrum.Exact(l: 0, v: 1);
        output.WriteLine("l = 0, v = 1");
        foreach (var level in problem.Levels(count: 5))
            output.WriteLine(
                $"{level.Nodes} nodes: E = {level.Value:F10}; exact states of degree {level.Nodes}: {problem.Solve(level.Nodes).Count}");
    }
}
