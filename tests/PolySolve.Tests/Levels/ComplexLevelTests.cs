using static PolySolve.Tests.Levels.Ends;

namespace PolySolve.Tests.Levels;

public class ComplexLevelTests
{
    [Fact]
    public void AComplexOscillatorHasItsRotatedLevels()
    {
        var frequency = new Complex(1, 0.5);
        var problem = Oscillator.Spectrum.With(a: new Complex(0.25, 0.5), c: 0, k: frequency * frequency);
        Covers(5 * frequency, problem.LevelNear(5.8 * frequency));
        Covers(7 * frequency, problem.LevelNear(6.2 * frequency));

        var levels = problem.LevelsIn(new(6, 0), new(0, 4));
        Assert.True(levels.IsComplete);
        Assert.Equal(3, levels.Count);
        Assert.All(levels.Index(), level => Covers((2 * level.Index + 1) * frequency, level.Item));
    }

    [Fact]
    public void TheWronskianAndTheCountOfNodesAgree()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 3; trial++)
        {
            BoundaryProblem[] problems =
            [
                Hooke.Spectrum.With(k: random.Between(0.1, 4), l: random.Between(0, 3)),
                Spheroidal.Spectrum.With(g: random.Between(-20, 20), m: random.Between(0, 3)),
            ];
            foreach (var (problem, level) in problems.Select(problem => (problem, problem.Levels(1, first: trial)[0])))
                Assert.InRange((problem.LevelNear(level.Value + 0.1).Value - level.Value).Magnitude, 0, level.Error);
        }
    }

    [Fact]
    public void ABlackHoleHasFiveOvertonesInARectangle()
    {
        var levels = BlackHole.Spectrum.With(l: 2, s: 2).LevelsIn(new(0.2, -2), new(1.2, 0));
        Assert.True(levels.IsComplete);
        Assert.Equal(5, levels.Count);
        Covers(new Complex(0.7473433688360837, -0.1779246313778714), levels[^1]);
    }

    [Fact]
    public void ARectangleThatMeetsTheContinuumIsNotComplete()
    {
        var problem = SechWell.Spectrum.With(V: 8.75);
        Assert.False(problem.LevelsIn(new(-1, -1), new(2, 1)).IsComplete);
        Assert.Equal(Status.NoSuchSolution, problem.LevelNear(3).Status);

        var onTheAxis = problem.LevelsIn(-7, -1);
        Assert.True(onTheAxis.IsComplete);
        Close([-6.25, -2.25], onTheAxis.Select(level => level.Value), 1e-14);
    }

    [Fact]
    public void TheUnknownMayBeInARelationOrAnEnd()
    {
        Covers(Math.PI, Problem("y'' + E^2 y = 0", "y(0) = 0, y(E/pi) = 0").LevelNear(3));
        Covers(0.8603335890193797, Problem("y'' + E^2 y = 0", "y(0) = 0, y'(1) = E^2 y(1)").LevelNear(1));
    }

    [Fact]
    public void ALevelIsFollowedPastItsNeighbours()
    {
        // The steps are wider than the spacing, and the path of k winds round so far that the frequency turns by 60 degrees.
        Complex[] frequencies = [1, 3, Complex.FromPolarCoordinates(3, 0.5), Complex.FromPolarCoordinates(1, 1.05)];
        var levels = Oscillator.Spectrum.Over(a: 0, c: 0, k: Array.ConvertAll(frequencies, w => w * w)).TrackLevel(start: 5.2);
        Assert.All(frequencies.Zip(levels), pair => Close(5 * pair.First, pair.Second, 1e-14));
    }

    [Fact]
    public void KerrModesMatchThePublishedOne() =>
        Close(new Complex(0.5239751043, -0.0815126236), Samples.KerrModes.At(0.68, new(0.52, -0.08), new(3, 0.1)).Frequency, 2e-10);
}
