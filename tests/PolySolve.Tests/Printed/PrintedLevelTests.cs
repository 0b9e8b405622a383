using static System.Math;

namespace PolySolve.Tests.Printed;

public class PrintedLevelTests
{
    [Fact]
    public void MathieuStatesMeetTheConditionsInTheOldVariable()
    {
        foreach (var level in Mathieu.Spectrum.With(q: 3).Levels(3))
        {
            var end = RungeKutta.SecondOrder(z => (0, level.Value - 6 * Cos(2 * z)), 0, PI / 2, 1, 0);
            Assert.InRange((end[0] / end[1]).Magnitude, 0, 1e-11);
            Close(1, Norm(level, Mathieu.Substitute, 0, PI / 2), 1e-9);
        }
    }

    [Fact]
    public void MorseLevelsFollowTheirFormula()
    {
        var levels = Morse.Spectrum.With(a: 1.5, c: 1, D: 25).Levels(10);

        Close(Enumerable.Range(0, 3).Select(n => 25 - Pow(5 - 1.5 * (n + 0.5), 2)), levels.Select(level => level.Value), 1e-12);
        Close(1, Norm(levels[1], x => Morse.Substitute(a: 1.5, c: 1, x), -2, 15), 1e-9);
    }

    [Fact]
    public void ASignThatWouldSwapTheEndsGivesNoNumber()
    {
        double[] levels = new double[2], steepness = [2, -2];
        Morse.Spectrum.Over(a: steepness, c: 1, D: 25).Levels(1, levels);

        Assert.Contains("a > 0", Assert.Throws<ArgumentException>(() => Morse.Spectrum.With(a: -2, c: 1, D: 25)).Message);
        Assert.Equal([9, double.NaN], levels.Select(level => Round(level, 10)));
        Assert.Equal(Status.NoSuchSolution, Morse.Tail(a: -2, c: 1, D: 25, E: 3, t: 0.5).Status);
    }

    [Fact]
    public void WoodsSaxonStatesMeetARelationAtAnEndThatIsNotRational()
    {
        var level = WoodsSaxon.Spectrum.With(a: 0.6, R: 3, V0: 5).Levels(2)[1];

        var origin = RungeKutta.SecondOrder(r => (0, level.Value + 5 / (1 + Exp((r - 3) / 0.6))), 16, 0, 1, -Sqrt(-level.Value));

        Close(2, origin[1] / origin[0], 1e-8);
        Close(1, Norm(level, r => WoodsSaxon.Substitute(a: 0.6, R: 3, r), 0, 14), 1e-5);
    }

    [Fact]
    public void TheNormIsInTheWeightOfTheOldVariable()
    {
        var (angular, radial) = (Sphere.Spectrum.With(m: 1).Levels(2)[1], RadialOscillator.Spectrum.With(w: 2).Levels(2)[1]);

        Close([6, 14], new[] { angular.Value, radial.Value }, 1e-12);
        Close(1, Norm(angular, Sphere.Substitute, 0, PI, Sin), 1e-9);
        Close(1, Norm(radial, r => RadialOscillator.Substitute(w: 2, r), 0, 8, r => r * r), 1e-9);
    }

    // The fundamental gravitational mode of a hole with 2M = 1.
    [Fact]
    public void TeukolskyGivesTheSchwarzschildMode() => Close(
        new(0.747343, -0.177925), Teukolsky.Spectrum.With(a: 0, A: 4, M: 0.5, m: 2, s: -2).LevelNear(new(0.75, -0.18)).Value, 2e-6);

    [Fact]
    public void RealArgumentsGiveTheComplexEquation()
    {
        var i = Complex.ImaginaryOne;
        (Complex, Complex) Coefficients(double r)
        {
            double delta = r * r - r + 0.04, k = (r * r + 0.04) * 0.7 - 0.4, lambda = 3 + 0.04 * 0.49 - 0.8 * 0.7;
            return (-(2 * r - 1) / delta, ((k * k + 4 * i * (r - 0.5) * k) / delta - 8 * i * 0.7 * r - lambda) / delta);
        }

        var y = Teukolsky.With(a: 0.2, A: 3, M: 0.5, m: 2, omega: 0.7, s: -2).Initial(at: 2, 1, 0.5);

        Close(RungeKutta.SecondOrder(Coefficients, 2, 5, 1, 0.5)[0], y.At(5).Value, 1e-10);
    }

    // With the signs of E, k and Z reversed, the apparent singular point lies between the ends.
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void DiracLevelsFollowSommerfeld(int sign) =>
        Close(sign * Sqrt(0.75), DiracCoulomb.Spectrum.With(k: -sign, m: 1, Z: sign * 0.5).LevelNear(sign * 0.86).Value, 1e-11);

    [Fact]
    public void LevelsNamesLevelNearWhereTheEliminationSpoilsTheWeight()
    {
        var problem = Pinched.Spectrum.With();

        Assert.Contains("LevelNear", Assert.Throws<InvalidOperationException>(() => problem.Levels(1)).Message);
        Assert.Equal(Status.Success, problem.LevelNear(3).Status);
    }

    [Fact]
    public void EndsThatRelyOnPiRefuseAnyOtherValue()
    {
        // tan² = sec² − 1, and λ(λ − 1) sec² has the levels (n + λ)².
        Close(PI * PI * 2, Tangent.Spectrum.With(pi: PI).Levels(1)[0].Value, 1e-12);
        Assert.Contains("pi = 3.14159", Assert.Throws<ArgumentException>(() => Tangent.Spectrum.With(pi: 3.1416)).Message);
    }

    [Fact]
    public void AConditionMayHoldAnotherFunctionOfTheSystem()
    {
        double x = Bag.Spectrum.With(m: 0).LevelNear(2).Value.Real;

        // f = sin(x r) and g = cos(x r) − sin(x r)/(x r)
        Assert.InRange(x, 2, 2.1);
        Assert.InRange(Sin(x) + Cos(x) - Sin(x) / x, -1e-12, 1e-12);
    }

    [Fact]
    public void AStateGivesItsPartner()
    {
        // The first excited state for A = 3 has the partner sech² x, whose squared norm is E = 5.
        var level = Partners.Spectrum.With(A: 3).Levels(2)[1];

        Close(Sqrt(5 * 0.75) / Pow(Cosh(0.4), 2), Abs(level.Component("v", Tanh(0.4)).Value), 1e-11);
    }

    private static double Norm(SpectralLevel level, Func<double, double> change, double from, double to, Func<double, double> weight = null)
    {
        const int Points = 1000;
        double h = (to - from) / Points;
        return Enumerable.Range(0, Points).Select(k => from + (k + 0.5) * h)
            .Sum(x => Pow(level.At(change(x)).Value, 2) * (weight?.Invoke(x) ?? 1) * h);
    }
}

[Ode("u' = (x - c)^2 v; v' = -E u where c = 1", SolveFor = "E", Boundary = "u(0) = 0, u(3) = 0", Degrees = [])]
internal static partial class Pinched;

[Ode("-y'' + 2 pi^2 tan(pi x)^2 y = E y", Substitute = "t = sin(pi x)", SolveFor = "E", Boundary = "y(-1/2) = 0, y(1/2) = 0", Degrees = [])]
internal static partial class Tangent;
