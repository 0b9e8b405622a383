using PolySolve.CompilerServices;
using static PolySolve.Tests.Spectra.SolveTests;

namespace PolySolve.Tests.Spectra;

public class ContinuumTests
{
    [Theory]
    [InlineData("y'' - x^2 y' + ((u + a v) x + a u + b v) y = 0")]
    [InlineData("y'' - x^2 y' + ((u + a v) x + a u + b v - a) y = 0")]
    [InlineData("y'' - (x^3 + 1) y' + (x^2 + (u + a v) x + a u + b v) y = 0")]
    public void UnknownsThatAreDependentToRoundingGiveNoState(string equation)
    {
        var states = Problem(equation, "u, v").With([Math.Sqrt(2), 2]).Solve(1);
        Assert.Equal((0, false), (states.Count, states.IsComplete));
        Assert.NotEmpty(Problem(equation, "u, v").With([Math.Sqrt(2), 3]).Solve(1));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-10)]
    public void DependenceToRoundingIsSeenInAnyUnits(double u)
    {
        var states = Problem("p y'' + y' + (((p + a q)/u - b) x + (b p + c q)/u - 3) y = 0", "p, q")
            .With([Math.Sqrt(2), Math.Sqrt(3), Math.Sqrt(6), u])
            .Solve(0);
        Assert.Equal((0, false), (states.Count, states.IsComplete));
    }

    [Theory]
    [InlineData("y'' - x^2 y' + ((u^2 + a v) x + a u^2 + b v) y = 0")]
    [InlineData("y'' - x^2 y' + ((u + a v + u v) x + a u + b v + a u v) y = 0")]
    [InlineData("y'' - x^2 y' + ((u v - a) x + a u v - b) y = 0")]
    public void ACurveThatRoundingShrinksToAFixedPointOrToNothingIsFlagged(string equation)
    {
        Assert.True(Problem(equation, "u, v").With([Math.Sqrt(2), 2]).Solve(0).HasContinuum);
        Assert.True(Problem(equation, "u, v").With([Math.Sqrt(2), 3]).Solve(0).IsComplete);
    }

    [Fact]
    public void ALevelThatIsNearlyZeroIsNotTakenForASpuriousOne()
    {
        var states = Problem("y'' - 2x y' + (2 + a^2 + E/u + E^2/u^2) y = 0", "E").With([Math.Sqrt(2), 1e9]).Solve(2);
        Assert.Equal((2, true), (states.Count, states.IsComplete));
        Close(-1e9, states[0].Unknowns[0], 1e-14);
    }

    [Fact]
    public void AnIsolatedStateIsFoundBesideALine()
    {
        var states = Problem("y'' + x^2 y' + (a (a - 1) x + a b) y = 0", "a, b").Exact([]).Solve(0);
        Assert.True(states.HasContinuum);
        Assert.Equal((1, 0), (Assert.Single(states).Unknowns[0], states[0].Unknowns[1]));
    }

    [Fact]
    public void IsolatedStatesAreFoundBesideACurveInSpace()
    {
        // The line a = b = 0, and the points (±√2, 0, 1).
        var states = Problem("y'' + x^3 y' + (b x^2 + a (a^2 - 2) x + a (c - 1)) y = 0", "a, b, c").Exact([]).Solve(0);
        Assert.True(states.HasContinuum);
        var values = states.SelectMany(state => Enumerable.Range(0, 3).Select(i => state.Unknowns[i]));
        Close([-Math.Sqrt(2), 0, 1, Math.Sqrt(2), 0, 1], values, 1e-15);
    }

    private static SpectrumBinder<UnknownValues> Problem(string equation, string unknowns) =>
        Bind(Compiler.Kernel(equation, $"SolveFor = \"{unknowns}\""));
}
