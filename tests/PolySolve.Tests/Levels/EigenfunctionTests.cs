using static PolySolve.Tests.Levels.Ends;

namespace PolySolve.Tests.Levels;

public class EigenfunctionTests
{
    [Theory]
    [InlineData(0.3)]
    [InlineData(-3)]
    [InlineData(9)]
    [InlineData(-36.5)]
    public void HermiteFunctionsAreRightInBothTails(double x)
    {
        double ground = Math.Exp(-x * x / 2) / Math.Pow(Math.PI, 0.25), third = -(2 * x * x - 3) * x * ground / Math.Sqrt(3);
        foreach (var levels in new[] { Quartic.Spectrum.With(a: 1, g: 0).Levels(4), Oscillator.Spectrum.With(a: 0, c: 0, k: 1).Levels(4) })
        {
            Close(ground, levels[0].At(x).Value, 1e-14);
            Close(-x * ground, levels[0].At(x).Derivative, 1e-14);
            Close(third, levels[3].At(x).Value, 1e-14);
            Assert.Equal((0, Status.Underflow), (levels[0].At(x * 1e6).Value, levels[0].At(x * 1e6).Status));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-300)]
    [InlineData(1)]
    [InlineData(600)]
    public void ARadialFunctionHasTheWeightOfTheVolume(double r)
    {
        var levels = Hydrogen.Spectrum.With(l: 0, Z: 1).Levels(2);
        Close(2 * Math.Exp(-r), (double)levels[0].At(r), 1e-14);
        Close(-2 * Math.Exp(-r), levels[0].At(r).Derivative, 1e-10);
        Close((1 - r / 2) * Math.Exp(-r / 2) / Math.Sqrt(2), (double)levels[1].At(r), 1e-14);
    }

    [Fact]
    public void TheEndsThemselvesHaveTheirLimits()
    {
        Close(-Math.Sqrt(3.5), (double)Spheroidal.Spectrum.With(g: 0, m: 0).Levels(1, first: 3)[0].At(1), 1e-14);
        Assert.Equal(0, Spheroidal.Spectrum.With(g: 0, m: 1).Levels(1)[0].At(-1).Value);
        Close(Math.Sqrt(2 / Math.PI), (double)FreeEnds.Spectrum.With().Levels(1, first: 2)[0].At(Math.PI), 1e-14);
        Assert.Equal(Status.InvalidInput, FreeEnds.Spectrum.With().Levels(1, first: 2)[0].At(-0.1).Status);
    }

    [Theory]
    [InlineData(0.7, 6)]
    [InlineData(1, 25)]
    [InlineData(0, 25)]
    public void TheFunctionsOfADoubleWellAreOrthonormalAndHaveTheirNodes(double tilt, double depth)
    {
        const double Step = 1.0 / 16;
        var values = TiltedWell.Spectrum.With(a: tilt, g: depth).Levels(2)
            .Select(level => Enumerable.Range(-104, 208).Select(k => (double)level.At((k + 0.3) * Step)).ToArray()).ToList();
        for (int i = 0; i < values.Count; i++)
        {
            Assert.Equal(i, values[i].Zip(values[i].Skip(1)).Count(pair => pair.First < 0 != pair.Second < 0));
            for (int j = 0; j <= i; j++)
                Assert.Equal(i == j ? 1 : 0, values[i].Zip(values[j], (a, b) => a * b).Sum() * Step, 1e-12);
        }
    }

    [Fact]
    public void AWeightWithAnExponentialIsFound() => Close(
        1 / Math.Sqrt(Math.Sqrt(Math.PI) / 2),
        (double)Problem("2x y'' + (3 - 2x) y' + 5(E - 1) y = 0", "y(0) finite, y(inf) finite").Levels(1)[0].At(2),
        1e-14);
}
