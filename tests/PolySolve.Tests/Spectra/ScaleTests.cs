using static PolySolve.Tests.Spectra.SolveTests;

namespace PolySolve.Tests.Spectra;

/// <summary>States do not depend on the units in which an equation is written.</summary>
public class ScaleTests
{
    [Theory]
    [InlineData(-30, 2)]
    [InlineData(-24, 4)]
    [InlineData(34, 2)]
    [InlineData(-60, 3)]
    public void StatesScaleWithTheLength(int power, int degree)
    {
        var problem = Bind(
            Compiler.Kernel("x(x - L)(x - 2L)(x - 4L) y'' + (x^3 + L x^2 + L^3) y' + (u x^2 + v x + w) y = 0", "SolveFor = \"u, v, w\""));
        var (unit, scaled) = (problem.Exact([1]).Solve(degree), problem.Exact([Rational.Pow(2, power)]).Solve(degree));
        Assert.Equal((true, unit.Count), (scaled.IsComplete, scaled.Count));
        foreach (var (expected, actual) in unit.Zip(scaled))
        {
            Assert.InRange(actual.Residual, 0, 1e-15);
            for (int i = 0; i < 3; i++)
                Close(expected.Unknowns[i] * Math.ScaleB(1, i * power), actual.Unknowns[i], 1e-15);
            for (int k = 0; k <= degree; k++)
                Close(expected.Polynomial[k] * Math.ScaleB(1, (degree - k) * power), actual.Polynomial[k], 1e-15);
        }
    }

    [Fact]
    public void AnUnknownMayBeFarSmallerThanTheOthers()
    {
        var problem = Bind(
            Compiler.Kernel("y'' - 2(x^3 + x + 1) y' + (c x^2 + g x + E/h) y = 0", "SolveFor = \"c, g, E\""));
        Close(
            problem.With([1.0]).Solve(1).Select(state => state.Unknowns[2] * 1e-34),
            problem.With([1e-34]).Solve(1).Select(state => state.Unknowns[2]),
            1e-15);
    }

    [Fact]
    public void ZerosAreFoundWhereTheCoefficientsUnderflow()
    {
        var problem = Bind(Compiler.Kernel("L^2 y'' - 2x y' + E y = 0", "SolveFor = \"E\""));
        Close(problem.With([1.0]).Solve(40)[0].Zeros().Select(zero => zero * 1e-10), problem.With([1e-10]).Solve(40)[0].Zeros(), 1e-14);
    }

    [Fact]
    public void AZeroBeyondTheRangeIsInfinite()
    {
        var zeros = Bind(Compiler.Kernel("L^4 y'' - 2x y' + E y = 0", "SolveFor = \"E\"")).With([1e200]).Solve(2)[0].Zeros();
        Assert.Equal([double.NegativeInfinity, double.PositiveInfinity], zeros.Select(zero => zero.Real));
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-10)]
    public void SingularPointsMayHaveTwoScales(double k)
    {
        // By Stieltjes, each state has its zeros strictly between the singular points, so none at 0.
        var kernel = Compiler.Kernel(
            "x(x - k)(x - 3k)(x - 1) y'' + (2x^3 - 3(1 + 4k)/2 x^2 + k(4 + 3k) x - 3k^2/2) y' + (g x^2 + f x + E) y = 0",
            "SolveFor = \"g, f, E\"");
        var states = Bind(kernel).With([k]).Solve(4);
        Assert.Equal((true, 15), (states.IsComplete, states.Count));
        Assert.All(states, state => Assert.InRange(state.Residual, 0, 1e-15));
        Assert.All(states.SelectMany(state => state.Zeros()), zero => Assert.True(zero is { Real: > 0 and < 1, Imaginary: 0 }));
        Assert.Distinct(
            states.Select(state => state.Zeros()).Select(zeros => (zeros.Count(z => z.Real < k), zeros.Count(z => z.Real < 3 * k))));
    }
}
