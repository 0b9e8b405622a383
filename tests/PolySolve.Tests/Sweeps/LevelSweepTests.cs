using PolySolve.Tests.Levels;

namespace PolySolve.Tests.Sweeps;

public class LevelSweepTests
{
    [Fact]
    public void ASweepGivesTheBitsOfSingleCallsInAnySlice()
    {
        // The zeros change the behaviour at infinity, and the negative ones leave no self-adjoint problem.
        var random = new Random(6);
        double[] couplings = [.. random.Many(37, 0, 3).Select((g, i) => i % 7 == 3 ? 0 : i % 11 == 5 ? -g : g)];
        double[] wells = random.Many(37, 0.1, 4);
        double[] levels = new double[37 * 5], errors = new double[37 * 5], slice = new double[9 * 5];
        var statuses = new Status[37 * 5];
        var sweep = Levels.Quartic.Spectrum.Over(a: wells, g: couplings);
        sweep.Levels(5, levels, errors, statuses, first: 2);
        sweep.Slice(13, 9).Levels(5, slice, first: 2, options: new() { MaxThreads = 1 });

        Assert.Equal(levels[65..110], slice);
        for (int point = 0; point < 37; point++)
        {
            Assert.Equal(couplings[point] < 0 ? Status.InvalidInput : Status.Success, statuses[5 * point + 4]);
            if (couplings[point] >= 0)
            {
                var single = Levels.Quartic.Spectrum.With(a: wells[point], g: couplings[point]).Levels(5, first: 2);
                Assert.Equal(single.Select(level => (level.Value, level.Error)), levels.Zip(errors).Skip(5 * point).Take(5));
            }
        }
    }

    [Fact]
    public void LevelsThatDoNotExistAreNaN()
    {
        double[] strengths = new Random(7).Many(21, 0.1, 5), levels = new double[21 * 40], slopes = new double[21 * 40];
        var statuses = new Status[21 * 40];
        var sweep = SechWell.Spectrum.Over(V: Array.ConvertAll(strengths, s => s * (s + 1)));
        sweep.Levels(40, levels, statuses: statuses);
        sweep.Sensitivity("V", 40, slopes);
        for (int i = 0; i < levels.Length; i++)
        {
            double depth = strengths[i / 40] - i % 40;
            Assert.Equal(depth > 0 ? Status.Success : Status.NoSuchSolution, statuses[i]);
            Assert.Equal(depth > 0 ? -depth * depth : double.NaN, levels[i], 1e-11);
            Assert.Equal(depth > 0 ? -2 * depth / (2 * strengths[i / 40] + 1) : double.NaN, slopes[i], 1e-12);
        }
    }

    [Fact]
    public void DestinationsAreChecked()
    {
        var (sweep, levels) = (SechWell.Spectrum.Over(V: Column.Range(1, 2, 4)), new double[8]);
        Assert.Equal("levels", Assert.Throws<ArgumentException>(() => sweep.Levels(3, levels)).ParamName);
        Assert.Equal("errors", Assert.Throws<ArgumentException>(() => sweep.Levels(2, levels, levels)).ParamName);
        Assert.Contains(
            "LevelNear", Assert.Throws<InvalidOperationException>(() => BlackHole.Spectrum.Over(2, 2).Levels(1, levels)).Message);
    }
}
