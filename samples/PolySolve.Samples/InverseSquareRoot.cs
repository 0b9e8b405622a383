namespace PolySolve.Samples;

/// <summary>The potential −v/√r, in the variable z = √r. It has infinitely many levels, and none of them is an exact state.</summary>
[Ode("u'' - u'/z + 4(E z^2 + v z - l(l + 1)/z^2) u = 0", SolveFor = "E", Boundary = "u(0) = 0, u(inf) = 0")]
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
