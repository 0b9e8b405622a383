using System.Diagnostics;
using Parquet;

namespace PolySolve.Tests.Cli;

public class FileTests : ToolTestBase
{
    private const string Grid = "nu=0:2:3 x=0.1:9:101 --exponent nu";

    [Fact]
    public async Task ParquetHoldsEveryChunk()
    {
        Succeed("eval", Exponential, "a=1:2:3 x=0:1:50000 --out @y.parquet");

        await using var reader = await ParquetReader.CreateAsync(PathOf("y.parquet"));
        var columns = new[] { "a", "x", "value" }.ToDictionary(name => name, _ => new List<double>());
        for (int i = 0; i < reader.RowGroupCount; i++)
        {
            using var group = reader.OpenRowGroupReader(i);
            foreach (var (name, column) in columns)
            {
                double[] numbers = new double[group.RowCount];
                await group.ReadAsync<double>(reader.Schema.FindDataField(name), numbers.AsMemory());
                column.AddRange(numbers);
            }
        }

        Assert.Equal((2, 150_000, 2.0, 1.0), (reader.RowGroupCount, columns["x"].Count, columns["a"][^1], columns["x"][^1]));
        Close(columns["a"].Zip(columns["x"], (a, x) => Math.Exp(a * x)), columns["value"], 1e-12);
    }

    [Theory]
    [InlineData("eval", BesselText, Grid)]
    [InlineData("eval", Exponential, "--table @points.txt")]
    [InlineData("solve", Electrons, "D=2:3:2 --for R,E --degree 2")]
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
        "SLURM_ARRAY_TASK_ID=5 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=7 SLURM_ARRAY_TASK_STEP=2 SLURM_ARRAY_TASK_COUNT=4 SLURM_PROCID=0",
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
    [InlineData("eval", BesselText, Grid, "nu = 2")]
    [InlineData("eval", Exponential, "a=0:1:20 x=1:-1:30", "<image")]
    [InlineData("solve", Electrons, "D=2:3:5 --for R,E --degree 2", "D")]
    [InlineData("solve", Electrons, "D=2 --for R,E --degree 2", "Im R")]
    public void PlotsAreDrawn(string command, string equation, string options, string content)
    {
        Succeed(command, equation, options + " --plot @p.png");
        Succeed(command, equation, options + " --plot @p.svg");

        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(PathOf("p.png"))[1..4]);
        Assert.Contains(SkiaSharp.SKFontManager.Default.FontFamilyCount > 0 ? content : "<path", File.ReadAllText(PathOf("p.svg")));
    }

    [Theory]
    [InlineData("", true, 130)]
    [InlineData("trap '' XFSZ; ulimit -f 2000;", false, 1)]
    public async Task ASignalOrAFullDiskLeavesTheEarlierFile(string limit, bool isSignalled, int code)
    {
        if (OperatingSystem.IsWindows())
            return;

        File.WriteAllText(PathOf("y.csv"), "earlier");
        string tool = Path.Combine(AppContext.BaseDirectory, "PolySolve.Cli.dll");
        var start = new ProcessStartInfo(
            "sh",
            ["-c", limit + "exec dotnet \"$@\"", "sh", tool, "eval", Exponential, "a=1", "x=0:1:1e9", "--out", PathOf("y.csv")]);

        // The runtime's double mapping of code is itself a file, which the limit would refuse.
        (start.RedirectStandardError, start.Environment["DOTNET_EnableWriteXorExecute"]) = (true, "0");
        using var process = Process.Start(start);
        while (isSignalled && !process.HasExited && !Files.Any(name => new FileInfo(PathOf(name)).Length > 100))
            await Task.Delay(20);
        if (isSignalled)
            Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).Dispose();
        await process.WaitForExitAsync();

        Assert.True(code == process.ExitCode, await process.StandardError.ReadToEndAsync());
        Assert.Equal(["y.csv"], Files);
        Assert.Equal("earlier", File.ReadAllText(PathOf("y.csv")));
    }
}
