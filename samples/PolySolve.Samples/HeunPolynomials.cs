namespace PolySolve.Samples;

/// <summary>The Heun polynomials of one degree. Each has a different number of its zeros between 0 and 1.</summary>
public static class HeunPolynomials
{
    public static void Run(TextWriter output)
    {
        var states = Heun.Spectrum.Exact(a: 3, alpha: -4, beta: new(13, 2), gamma: new(3, 2), delta: new(1, 2)).Solve(degree: 4);
        output.WriteLine(states.Constraint);
        foreach (var state in states)
            output.WriteLine(
                $"q = {state.Unknowns.q.Real,14:F10}   zeros {string.Join(", ", state.Zeros().Select(zero => $"{zero.Real:F6}"))}");
    }
}
