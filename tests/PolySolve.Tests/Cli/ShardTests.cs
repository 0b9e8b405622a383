using PolySolve.Cli.Output;

namespace PolySolve.Tests.Cli;

public class ShardTests : ToolTestBase
{
    private const string Auto = "a=1 x=0:1:9 --out @y.csv --shard auto";

    [Theory]
    [InlineData("eval", BesselText, "nu=0:2:3 x=0.1:9:101 --exponent nu")]
    [InlineData("eval", BesselText, "nu=0.1:0.4:3 x=1:2+i:7 --exponent -nu")]
    [InlineData("eval", Exponential, "--table @points.txt")]
    [InlineData("eval", "y'' = -k y", "k=0.9:1.1:3 x=0:300:1001 --initial 0.1,1")]
    [InlineData("solve", Electrons, "D=2:3:2 --for R,E --degree 2")]
    [InlineData("solve", Electrons, "D=2:3+i:3 --for R,E --degree 1:2")]
    public void ShardsTogetherAreTheWholeBitForBit(string command, string equation, string options)
    {
        File.WriteAllLines(PathOf("points.txt"), Enumerable.Range(0, 50).Select(i => $"{i}/7,{i % 9}").Prepend("a,x"));
        string[] whole = Succeed(command, equation, options + " --csv").TrimEnd().Split('\n');

        for (int i = 0; i < 4; i++)
            Succeed(command, equation, $"{options} --out @y.csv --shard {i}/4");

        var shards = Files.Where(name => name.StartsWith('y')).Select(name => File.ReadAllLines(PathOf(name))).ToList();
        Assert.Equal(Enumerable.Repeat(whole[0], 4), shards.Select(lines => lines[0]));
        Assert.Equal(whole[1..], shards.SelectMany(lines => lines[1..]));
    }

    [Fact]
    public void OnlyTheSameJobsIntactShardIsSkipped()
    {
        bool IsSkipped(string options) =>
            Run("eval", Exponential, $"{options} x=0:1:9 --out @y.csv --shard 1/2").Error.Contains("finished already");

        Assert.Equal(
            [false, true, false, false],
            new[] { "a=1", "a=1 --threads 1", "a=2", "a=2 --tolerance 1e-6" }.Select(IsSkipped).ToList());
        File.AppendAllText(PathOf("y.1-of-2.csv"), "damage");
        Assert.False(IsSkipped("a=2 --tolerance 1e-6"));
    }

    [Theory]
    [InlineData("OMPI_COMM_WORLD_RANK=2 OMPI_COMM_WORLD_SIZE=3", "y.2-of-3.csv")]
    [InlineData("PMI_RANK=3 PMI_SIZE=12", "y.03-of-12.csv")]
    [InlineData(
        "SLURM_ARRAY_TASK_ID=5 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=7 SLURM_ARRAY_TASK_STEP=2 "
            + "SLURM_ARRAY_TASK_COUNT=4 SLURM_PROCID=0",
        "y.2-of-4.csv")]
    [InlineData("SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_COUNT=2 SLURM_PROCID=2 SLURM_STEP_NUM_TASKS=3", "y.5-of-6.csv")]
    [InlineData("SLURM_ARRAY_TASK_ID=3 SLURM_ARRAY_TASK_MIN=3 SLURM_ARRAY_TASK_MAX=9 SLURM_ARRAY_TASK_COUNT=3", null)]
    public void AutoReadsTheScheduler(string variables, string? file)
    {
        foreach (string[] pair in variables.Split(' ').Select(text => text.Split('=')))
            Variables[pair[0]] = pair[1];

        Run("eval", Exponential, "a=1 x=0:1:9 --out @y.csv --shard auto");

        Assert.Equal(file, Files.SingleOrDefault(name => name.StartsWith('y')));
    }

    [Theory]
    [InlineData(2, 2, 1)]
    [InlineData(0, 0, 1)]
    [InlineData(2, 3, 1)]
    [InlineData(1, 3, 2)]
    public void APartOfAnEarlierArrayIsRefused(int first, int last, int step)
    {
        SetArray(id: 3, 0, 3, 1);
        Succeed("eval", Exponential, Auto);
        string[] before = Files;

        SetArray(id: first, first, last, step);
        var (code, _, error) = Run("eval", Exponential, Auto);

        Assert.Equal(2, code);
        Assert.Contains("--shard i/4", error);
        Assert.Equal(before, Files);
    }

    [Fact]
    public void ALoneLaterTaskIsRefusedBeforeAnyShardHasFinished()
    {
        SetArray(id: 2, 2, 2, 1);

        Assert.Contains("holds only task 2", Run("eval", Exponential, Auto).Error);
        Assert.Empty(Files);
    }

    [Fact]
    public void AnotherNumberOfShardsIsWarnedOf()
    {
        Succeed("eval", Exponential, "a=1 x=0:1:9 --out @y.csv --shard 0/4");

        Assert.Contains("warning: y.0-of-4.csv is one of 4", Run("eval", Exponential, "a=1 x=0:1:9 --out @y.csv --shard 0/2").Error);
        Assert.Equal("", Run("eval", Exponential, "a=1 x=0:1:9 --out @z.csv --shard 0/2").Error);
    }

    [Fact]
    public void ASkippedShardRepeatsItsWarnings()
    {
        string Error() => Run("eval", "(1 - x) y' = 1/2x^2 y/2a", "a=1 x=0:2:5 --out @y.csv --shard 1/2").Error;
        string first = Error();
        string skipped = $"{PathOf("y.1-of-2.csv")} is finished already.\n";

        Assert.Contains("POLY016", first);
        Assert.Contains("2 of 3 points have the status PathThroughSingularPoint", first);
        string second = Error();
        Assert.Contains(skipped, second);
        Assert.Equal(first, second.Replace(skipped, ""));

        // A receipt that has lost its warnings vouches for nothing.
        File.WriteAllLines(PathOf(".y.1-of-2.csv.done"), File.ReadAllLines(PathOf(".y.1-of-2.csv.done"))[..1]);
        Assert.Equal(first, Error());
    }

    [Fact]
    public void OnlyAbandonedPartialFilesAreCleared()
    {
        const string Options = "a=1 x=0:1:9 --out @y.csv --shard 0/2";
        Succeed("eval", Exponential, Options);
        using var running = new AtomicFile(PathOf("y.0-of-2.csv"));
        string[] left = [.. new[] { "y.0-of-2.csv", "y.1-of-2.csv", "old.csv" }.Select(name => PartialFiles.PathFor(PathOf(name)))];
        Array.ForEach(left, path => File.WriteAllText(path, "rows"));
        File.SetLastWriteTimeUtc(left[2], DateTime.UtcNow.AddDays(-8));

        Succeed("eval", Exponential, Options);

        Assert.Equal([false, true, false], left.Select(File.Exists));
        Assert.Equal(2, Files.Count(name => name.EndsWith(".partial", StringComparison.Ordinal)));
    }

    private void SetArray(int id, int first, int last, int step)
    {
        int count = (last - first) / step + 1;
        foreach (var (name, value) in new[] { ("ID", id), ("MIN", first), ("MAX", last), ("STEP", step), ("COUNT", count) })
            Variables["SLURM_ARRAY_TASK_" + name] = $"{value}";
    }
}
