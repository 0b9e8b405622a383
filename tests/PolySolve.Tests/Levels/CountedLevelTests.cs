using static PolySolve.Tests.Levels.Ends;

namespace PolySolve.Tests.Levels;

public class CountedLevelTests
{
    public static TheoryData<string> Cases => ReferenceCases.Names("levels");

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesTheReference(string name)
    {
        var (expected, kernel) = ReferenceCases.Get("levels", name);
        var problem = kernel.Spectrum(found => found).With(expected.Parameters(kernel.Parameters.Except(["E"])));
        if (expected["near"] is { } near)
        {
            Assert.All(near.AsArray(), level => Covers(level["value"].ToComplex(), problem.LevelNear(level["guess"].ToComplex())));
            return;
        }

        var levels = problem.Levels((int)expected["ask"]);
        Assert.Equal(Enumerable.Range(0, (int)expected["count"]), levels.Select(level => level.Nodes));
        Assert.All(expected["levels"].AsObject(), pair => Covers((double)pair.Value, levels[int.Parse(pair.Key, null)]));
    }

    [Fact]
    public void OscillatorsOfAnyScaleAndPlaceHaveTheirKnownLevels()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            double frequency = Math.ScaleB(random.Next(1, 100), random.Next(-80, 80));
            double centre = random.Between(-30, 30) / Math.Sqrt(frequency);
            int first = trial % 4 == 0 ? random.Next(2000) : 0;
            var levels = Oscillator.Spectrum.With(a: centre, c: 0, k: frequency * frequency).Levels(5, first);
            Covers(Enumerable.Range(first, 5).Select(n => (2 * n + 1) * frequency), levels);
        }
    }

    [Fact]
    public void CoulombLevelsAccumulateBelowTheContinuum()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 20; trial++)
        {
            double l = random.Next(0, 120) / 4.0, charge = random.Next(1, 90);
            int first = trial % 2 * random.Next(200);
            var expected = Enumerable.Range(first, 3).Select(n => -charge * charge / (2 * (n + l + 1) * (n + l + 1)));
            Covers(expected, Hydrogen.Spectrum.With(l: l, Z: charge).Levels(3, first));
        }

        Assert.Empty(Hydrogen.Spectrum.With(l: 0, Z: -1).Levels(3));
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(2)]
    [InlineData(2 + 1.0 / (1 << 20))]
    [InlineData(2 - 1.0 / (1 << 20))]
    [InlineData(17.5)]
    [InlineData(1.0 / (1 << 20))]
    public void AWellHasJustItsLevelsHoweverNearTheLastIsToTheContinuum(double strength) => Covers(
        Enumerable.Range(0, (int)Math.Ceiling(strength)).Select(n => -(strength - n) * (strength - n)),
        SechWell.Spectrum.With(V: strength * (strength + 1)).Levels(1000));

    [Fact]
    public void ALevelThatIsZeroIsZeroAndOneBesideZeroHasItsDigits()
    {
        Covers([0, 1, 4], FreeEnds.Spectrum.With().Levels(3));
        Covers([0, 2, 6], Spheroidal.Spectrum.With(g: 0, m: 0).Levels(3));
        Covers([Math.ScaleB(1, -50)], Oscillator.Spectrum.With(a: 0, c: 1 - Math.ScaleB(1, -50), k: 1).Levels(1));
    }

    [Fact]
    public void PairsCloserThanRoundingAreBothListedWithoutTheHelpOfSymmetry()
    {
        double[] expected = [-149.2194561421909, -149.2194561421909, -135.32451201184085, -135.32451201184085];
        Covers(expected, TiltedWell.Spectrum.With(a: 0, g: 25).Levels(4));
    }

    [Theory]
    [InlineData("y'' = E y/(1 + x)^2", "y(1) = 0, y(0) = 0", -20.792288455223822)]
    [InlineData("-y'' = E y", "y'(0) + 1000000 y(0) = 0, y(inf) = 0", -1e12)]
    [InlineData("-y'' + x y = E y", "y(0) = 0; y(∞) = 0", 2.338107410459767)]
    [InlineData("-y'' - x y = E y", "y(-inf) = 0 and y'(0) = 0", 1.018792971647471)]
    [InlineData("x y'' + (3/2 - x) y' + (E - 1) y = 0", "y(0) finite, y(inf) finite", 1)]
    [InlineData("-y'' + (x^2 + 39/(100 x^2)) y = E y", "y ~ x^(-3/10) at 0, y ~ exp(-x^2/2) at inf", 0.4)]
    [InlineData("-y'' + (x^2 - 1/(4x^2)) y = E y", HalfLine, 2)]
    [InlineData("(2 - x^2) y'' - 2x y' + (E - 1) y = 0", "y(-sqrt(2)) finite, y(sqrt(2)) finite", 1)]
    [InlineData("x^2 y'' + x y' + (E - 25 (x^2 - 2x)) y = 0", HalfLine, -20.25)]
    [InlineData("x^2 y'' + x y' + (E - 25 (1/x^2 + 2/x)) y = 0", "y(-inf) = 0, y(0) = 0", -20.25)]
    public void EachKindOfEndAndWeightGivesTheKnownLowestLevel(string equation, string boundary, double expected) =>
        Covers(expected, Problem(equation, boundary).Levels(1)[0]);

    [Theory]
    [InlineData("-y'' = E y", Line)]
    [InlineData("-y'' + y/(1 + x^2) = E y", Line)]
    [InlineData("-y'' + a x y = E y", HalfLine, -1.0)]
    public void AContinuumIsNoLevel(string equation, string boundary, params double[] given) =>
        Assert.Empty(Problem(equation, boundary, [.. given.Select(value => (Complex)value)]).Levels(5));

    [Theory]
    [InlineData("y'' + E x y = 0", "y(-1) = 0, y(1) = 0", "weight changes sign at 0")]
    [InlineData("y'' + E^2 y = 0", "y(0) = 0, y(1) = 0", "does not enter linearly")]
    [InlineData("y'' + E y' + y = 0", "y(0) = 0, y(1) = 0", "multiplies a derivative")]
    [InlineData("y'' + E y = 0", "y(0) = 0, y'(1) = E y(1)", "depends on E")]
    [InlineData("y'' + E y = 0", "y(0) = 0, y'(1) = i y(1)", "is not real")]
    [InlineData("-y'' + x^2 y = E y", "y(0) = 0, y ~ exp(x^2/2) at inf", "no finite norm")]
    public void AProblemThatIsNotSelfAdjointSaysSo(string equation, string boundary, string cause)
    {
        string message = Assert.Throws<InvalidOperationException>(() => Problem(equation, boundary).Levels(1)).Message;
        Assert.Contains(cause, message);
        Assert.Contains("LevelNear", message);
    }

    [Fact]
    public void ANameThatOnlyTheBoundaryHoldsIsAParameter()
    {
        var level = Problem("-y'' = E y", "y(0) = 0, y'(L) + h y(L) = 0", 0, 2).Levels(1)[0];
        Covers(Math.PI * Math.PI / 16, level);
        Close(-Math.PI * Math.PI / 16, level.Sensitivity("L").Value, 1e-12);
        Close(1, level.Sensitivity("h").Value, 1e-12);
    }

    [Fact]
    public void ParametersThatSpoilTheProblemAreNamed()
    {
        string Refusal(Func<object> ask) => Assert.Throws<InvalidOperationException>(ask).Message;
        Assert.Contains("g is complex", Refusal(() => Quartic.Spectrum.With(a: 1, g: Complex.ImaginaryOne).Levels(1)));
        Assert.Contains("oscillates towards", Refusal(() => Quartic.Spectrum.With(a: 1, g: -1).Levels(1)));
        var problem = Problem("-y'' + y/(x - a) = E y", "y(0) = 0, y(1) = 0", 0.5);
        Assert.Contains("between the ends, at 0.5", Refusal(() => problem.Levels(1)));
        Assert.Contains("between the ends, at 0.5", Refusal(() => problem.LevelNear(1)));
        Assert.Throws<ArgumentOutOfRangeException>(() => Quartic.Spectrum.With(a: double.NaN, g: 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Quartic.Spectrum.With(a: 1, g: 1).Levels(-1));
        Assert.Throws<OperationCanceledException>(() => Quartic.Spectrum.With(a: 1, g: 1).Levels(1, cancellation: new(true)));
        Assert.Throws<OperationCanceledException>(() => Quartic.Spectrum.With(a: 1, g: 1).Levels(1)[0].At(1, new(true)));
    }

    [Fact]
    public void ManyDigitsHoldTheKnownValue()
    {
        var exact = Hydrogen.Spectrum.Exact(l: Q(1, 3), Z: 1).Level(nodes: 2, digits: 120);
        Assert.InRange(exact.Radius, Rational.Abs(exact.Real + Q(9, 200)), Rational.Pow(10, -121));
        Assert.StartsWith(
            "1.06036209048418289964704601669266354551520872852897", Quartic.Spectrum.Exact(a: 0, g: 1).Level(0, digits: 55).ToString());
        Assert.Throws<InvalidOperationException>(() => SechWell.Spectrum.Exact(V: 6).Level(2, 30));
        Assert.Throws<ArgumentOutOfRangeException>(() => SechWell.Spectrum.Exact(V: 6).Level(0, 2_001));
    }

    [Fact]
    public void SensitivitiesAreTheDerivativesOfKnownLevels()
    {
        static void Matches(double expected, Estimate<double> slope)
        {
            Assert.Equal(Status.Success, slope.Status);
            Assert.InRange(
                slope.Error, Math.Abs(slope.Value - expected) - 4e-16 * Math.Abs(expected), Math.Max(1e-20, 1e-12 * Math.Abs(expected)));
        }

        Assert.All(
            Hydrogen.Spectrum.With(l: 1.5, Z: 3).Levels(6), level => Matches(9 / Math.Pow(level.Nodes + 2.5, 3), level.Sensitivity("l")));
        Assert.All(SechWell.Spectrum.With(V: 8.75).Levels(3), level => Matches((level.Nodes - 2.5) / 3, level.Sensitivity("V")));
        Matches(0.75, Quartic.Spectrum.With(a: 1, g: 0).Levels(1)[0].Sensitivity("g"));
        Matches(0, Oscillator.Spectrum.With(a: 2, c: 0, k: 1).Levels(1)[0].Sensitivity("a"));
        Assert.NotEqual(Status.Success, Spheroidal.Spectrum.With(g: 1, m: 0).Levels(1)[0].Sensitivity("m").Status);
        Assert.Throws<ArgumentException>(() => SechWell.Spectrum.With(V: 6).Levels(1)[0].Sensitivity("E"));
    }
}
