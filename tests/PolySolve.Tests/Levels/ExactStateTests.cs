using static PolySolve.Tests.Levels.Ends;

namespace PolySolve.Tests.Levels;

public class ExactStateTests
{
    public static TheoryData<string> Cases => ReferenceCases.Names("states");

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesTheReference(string name)
    {
        var (expected, kernel) = ReferenceCases.Get("states", name);
        var states = kernel.Spectrum(found => found).Exact(expected.Exact(kernel)).Solve((int)expected["degree"]);
        Assert.True(states.IsComplete);
        Assert.Equal(expected["solutions"].AsArray().Count, states.Count);
        foreach (var (want, state) in expected["solutions"].AsArray().Zip(states))
        {
            Close(want["unknowns"].Complexes(), kernel.Unknowns.Select((_, i) => state.Unknowns[i]), 1e-14);
            Close(want["polynomial"].Complexes(), state.Polynomial.Coefficients, 1e-14);
        }
    }

    [Fact]
    public void EachExactStateIsALevelWithTheSameWaveFunction()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 6; trial++)
        {
            // Half of the parameters are short fractions, and the others are rounded.
            double Draw(double low, double high) =>
                trial % 2 == 0 ? Math.Round(4 * random.Between(low, high)) / 4 : random.Between(low, high);
            int degree = trial + 1;
            var sextic = Sextic.Spectrum.With(b: Draw(-2, 2), c: 2 * degree + 3);
            Compare(sextic, sextic.Solve(degree), degree / 2 + 1, state => state.Unknowns.E);
            var hydrogen = Hydrogen.Spectrum.With(l: Draw(0, 3), Z: Draw(1, 3));
            Compare(hydrogen, hydrogen.Solve(degree), 1, state => state.Unknowns.E);
            var oscillator = Oscillator.Spectrum.With(a: Draw(-1, 1), c: Draw(-3, 0), k: Draw(1, 3));
            Compare(oscillator, oscillator.Solve(degree), 1, state => state.Unknowns.E);
            var well = SechWell.Spectrum.With(V: Draw(50, 70));
            Compare(well, well.Solve(degree), 1, state => state.Unknowns.E);
        }

        static void Compare<T>(BoundaryProblem problem, States<T> states, int count, Func<State<T>, Complex> energy)
        {
            Assert.Equal(count, states.Count);
            var levels = problem.Levels(8);
            foreach (var state in states)
            {
                var level = Assert.Single(levels, level => (energy(state) - level.Value).Magnitude <= 1e-11 * (1 + Math.Abs(level.Value)));
                Close((Complex)state.At(0.37) / state.At(0.81), level.At(0.37).Value / level.At(0.81).Value, 1e-10);
            }
        }
    }

    [Theory]
    [InlineData("-y'' + (2/x^2 - 2/x) y = E y", HalfLine, 2, "E = -0.0625: x^2 exp(-0.25 x) (x^2 - 20 x + 80)")]
    [InlineData("-y'' + x^2 y = E y", HalfLine, 0, "E = 3: x exp(-0.5 x^2)")]
    [InlineData("-y'' + x^2 y = E y", "y'(0) = 0, y(inf) = 0", 2, "E = 5: exp(-0.5 x^2) (x^2 - 0.5)")]
    [InlineData("-y'' + x^2 y = E y", "y'(0) = 0, y(inf) = 0", 1, "")]
    [InlineData("-y'' + x^2 y = E y", "y ~ exp(x^2/2) at -inf, y ~ exp(x^2/2) at inf", 1, "E = -3: exp(0.5 x^2) x")]
    [InlineData("y'' - 2x y' + 2E y = 0", "y(-inf) finite, y(inf) finite", 1, "E = 1: x")]
    [InlineData("(1 - x^2) y'' - 2x y' + (E - 4/(1 - x^2)) y = 0", "y(-1) = 0, y(1) = 0", 0, "E = 6: (x + 1) (1 - x)")]
    [InlineData("-y'' + (x^2 + 1/x^4 + 2/x^3) y = E y", HalfLine, 3, "")]
    [InlineData("-y'' + (1/x^4 - 2/x^3 + 1) y = E y/x^2", HalfLine, 0, "E = 2: exp(-x^(-1)) exp(-x)")]
    [InlineData("-y'' + x y = E y", HalfLine, 2, "")]
    [InlineData("(1 - x^2)^2 y'' - 2x (1 - x^2) y' + (E + 6(1 - x^2)) y = 0", "y(-1) = 0, y(1) = 0", 2, "")]
    public void OnlyStatesThatMeetTheBoundaryAreKept(string equation, string boundary, int degree, string expected) =>
        Assert.Equal(expected, Problem(equation, boundary).Solve(degree).ToString());

    [Fact]
    public void AParameterThatRemovesTheLeadingTermChangesTheFactor() =>
        Assert.Equal("E = 3: exp(-0.5 x^2) x", Quartic.Spectrum.Exact(a: 1, g: 0).Solve(1).ToString());
}
