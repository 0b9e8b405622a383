namespace PolySolve.Tests.Sweeps;

public class EigenvalueSweepTests
{
    [Fact]
    public void AgreesWithSolveForRealComplexAndNonSymmetrisableSpectra()
    {
        var random = new Random(31);
        double[] a = random.Many(45, -3, 3), beta = random.Many(45, -4, 9), gamma = random.Many(45, -4, 4);
        var sweep = Heun.Spectrum.Over(a: a, alpha: -5, beta: beta, gamma: gamma, delta: 0.5);
        var levels = new Complex[6 * 45];
        sweep.Eigenvalues(5, levels);
        Assert.Contains(levels, level => level.Imaginary != 0);
        foreach (var (states, point) in sweep.Solve(5).Select((states, point) => (states, point)))
            Close(states.Select(state => state.Unknowns.q), levels[(6 * point)..(6 * point + 6)], 1e-10);

        // A point's levels do not depend on its neighbours.
        var alone = new Complex[6 * 44];
        sweep.Slice(1, 44).Eigenvalues(5, alone, new() { MaxThreads = 1 });
        Assert.Equal(levels[6..], alone);
    }

    [Fact]
    public void HessenbergParityAndASecondUnknown()
    {
        // Three diagonals above the lower one, and τ1 from the necessary condition.
        var kernel = Compiler.Kernel("(2 + x + c x^3) y'' + (1 + 3x^2) y' - (u + v x) y = 0", "SolveFor = \"v, u\"");
        var levels = new Complex[5];
        kernel.Spectrum(values => values).Over([0.5]).Eigenvalues(4, levels);
        Close(kernel.Spectrum(values => values).With([0.5]).Solve(4).Select(state => state.Unknowns[1]), levels, 1e-10);

        var sextic = Sextic.Spectrum.Over(a: 1, b: 0.5, k: [7, 6.5]);
        levels = new Complex[2 * sextic.LevelCount(7)];
        sextic.Eigenvalues(7, levels);
        Close(Sextic.Spectrum.With(1, 0.5, 7).Solve(7).Select(state => state.Unknowns.E), levels[..4], 1e-14);
        Assert.All(levels[4..], level => Assert.True(Complex.IsNaN(level)));
        Assert.Throws<NotSupportedException>(() => TwoElectrons.Spectrum.Over(2).Eigenvalues(2, levels));
    }

    [Fact]
    public void ADoubleEigenvalueComesTwice()
    {
        // The matrix [[−τ0, 1], [−1, 2 − τ0]] has the defective eigenvalue 1.
        var levels = new Complex[2];
        Cubic.Spectrum.Over(alpha1: 1, alpha2: 0, alpha3: 0, beta0: 1, beta1: 2, beta2: 1).Eigenvalues(1, levels);
        Close([1, 1], levels, 1e-13);
    }

    [Fact]
    public void LevelsAreFollowedThroughCrossings()
    {
        // With β0 = 0 the levels 0 and β1 cross.
        var grid = Cubic.Spectrum.Grid(alpha1: [1, 2], alpha2: 0, alpha3: 0, beta0: 0, beta1: Column.Range(-1, 1, 20), beta2: 1);
        var levels = new Complex[2 * 40];
        grid.Eigenvalues(1, levels);
        grid.FollowLevels(1, levels);
        for (int point = 0; point < 40; point++)
            Close([grid.Parameter("beta1", point), 0], levels[(2 * point)..(2 * point + 2)], 1e-14);
    }

    [Fact]
    public void ATermThatCancelsCostsNoDigits()
    {
        // The necessary condition makes c nearly U, and the levels 2b ± √(4b² + 8w) do not depend on it.
        var kernel = Compiler.Kernel("y'' - 2(w x^3 + b x) y' + ((U - c) x^2 + E) y = 0", "SolveFor = \"c, E\"");
        double[] offsets = [1, 1e6, 1e12, 1e17, 1e23];
        var levels = new Complex[2 * offsets.Length];
        kernel.Spectrum(values => values).Over([0.7, offsets, 0.3]).Eigenvalues(2, levels);
        double root = Math.Sqrt(4 * 0.49 + 8 * 0.3);
        Assert.All(levels.Chunk(2), pair => Close([1.4 - root, 1.4 + root], pair, 1e-13));
    }

    [Fact]
    public void ASmallSquareKeepsItsDigits()
    {
        // The levels are ±2(a − b), and the compiler multiplies the square out.
        var kernel = Compiler.Kernel("y'' - (a - b)^2 x^3 y' + (c x^2 + E) y = 0", "SolveFor = \"c, E\"");
        var levels = new Complex[2];
        kernel.Spectrum(values => values).Over([1.1, 1.1 + 1e-7]).Eigenvalues(2, levels);
        double gap = 1.1 + 1e-7 - 1.1;
        Close([-2 * gap, 2 * gap], levels, 1e-13);
    }
}
