namespace PolySolve.Tests.Spectra;

public class HighDegreeTests
{
    [Fact]
    public void HeunAtDegree200HasAllItsLevels()
    {
        // x → 1 − x takes a = 3 to a = −2, swaps γ and δ, and takes q to αβ − q. Only the second matrix can be made symmetric.
        const int Degree = 200;
        const double Beta = 202.5;
        var levels = new Complex[2 * (Degree + 1)];
        Heun.Spectrum.Over(a: [3, -2], alpha: -Degree, beta: Beta, gamma: [1.5, 0.5], delta: [0.5, 1.5]).Eigenvalues(Degree, levels);
        var mirrored = levels[(Degree + 1)..].Select(q => -Degree * Beta - q).Reverse().ToList();
        Close(mirrored, levels[..(Degree + 1)], 1e-12);

        var states = Heun.Spectrum.With(a: 3, alpha: -Degree, beta: Beta, gamma: 1.5, delta: 0.5).Solve(Degree);
        Close(mirrored, states.Select(state => state.Unknowns.q), 1e-12);
        Assert.All(states, state => Assert.True(state.IsReal && state.Residual < 1e-15));
    }

    [Fact]
    public void FourSingularPointsHaveStieltjesCount()
    {
        // Stieltjes: each way to share the zeros among the three intervals occurs once.
        var kernel = Compiler.Kernel(
            "y'' + (1/x + 1/(x - 1) + 1/(x - 2) + 1/(x - 4)) y' + (a x^2 + b x + c)/(x(x - 1)(x - 2)(x - 4)) y = 0",
            "SolveFor = \"a, b, c\"");
        var states = kernel.Spectrum(values => values).With(Array.Empty<double>()).Solve(8);
        var shares = states.Select(state => state.Zeros()).Select(zeros => (zeros.Count(z => z.Real < 1), zeros.Count(z => z.Real < 2)));
        Assert.Equal((45, 45, true), (states.Count, shares.Distinct().Count(), states.IsComplete));
    }
}
