using PolySolve.Cli.Compilation;
using PolySolve.Generator;

namespace PolySolve.Tests.Cli;

public class CacheTests : ToolTestBase
{
    private const string Doubtful = "y'' = l(l + 1)/2x^2 y";
    private const string Point = "a=2 x=1 --csv";

    public CacheTests() => Variables["POLYSOLVE_CACHE"] = PathOf("cache");

    private string[] Entries => Directory.GetFiles(PathOf("cache/compiled"));

    [Theory]
    [InlineData("analyze", "")]
    [InlineData("emit", "")]
    [InlineData("series", "l=1")]
    [InlineData("solve", "--for l --degree 1")]
    [InlineData("eval", "l=0.1 x=1 --exponent l-l")]
    public void ARepeatedCommandCompilesNothingAndSaysTheSame(string command, string options)
    {
        var first = Run(command, Doubtful, options);
        Assert.True(LastCache.HasWritten);

        Assert.Equal(first, Run(command, Doubtful, options));
        Assert.False(LastCache.HasWritten);
        Assert.Equal(0, first.Code);
        Assert.Contains("POLY016", first.Error);
    }

    [Fact]
    public void EveryPartOfADeclarationIsInItsKey()
    {
        var plain = new Declaration();
        Declaration[] changed =
        [
            plain with { Equation = "" }, plain with { N = 2 }, plain with { Alpha0 = false }, plain with { Alpha1 = false },
            plain with { Zero = "" }, plain with { Variable = "" }, plain with { About = "" }, plain with { SolveFor = "" },
            plain with { Degrees = new([]) }, plain with { Constants = new([("a", 1, 10)]) },
            plain with { Solutions = new([("F", "y(0) = 1")]) }, plain with { Boundary = "" }, plain with { Substitute = "" },
        ];
        Declaration[] all = [plain, plain with { Constants = new([("a", 1, 100)]) }, plain with { Degrees = new([1]) }, .. changed];

        Assert.Equal(typeof(Declaration).GetProperties().Length, changed.Length);
        Assert.Distinct(all.Select(declaration => new CachedEquation(declaration, null, needsKernel: false).Key));
    }

    [Fact]
    public void ADamagedEntryIsCompiledAgain()
    {
        string expected = Succeed("eval", Exponential, Point);
        Func<byte[], byte[]>[] damages = [_ => [], bytes => bytes[..^5], bytes => [.. bytes[..2], (byte)(bytes[2] ^ 1), .. bytes[3..]]];
        foreach (var damage in damages)
        {
            foreach (string entry in Entries)
                File.WriteAllBytes(entry, damage(File.ReadAllBytes(entry)));

            Assert.Equal((0, expected, ""), Run("eval", Exponential, Point));
            Assert.True(LastCache.HasWritten);
        }
    }

    [Fact]
    public void AnEntryOfAnotherBuildOrKeyIsAMiss()
    {
        string folder = Directory.CreateDirectory(PathOf("cache/compiled")).FullName;
        var (earlier, later) = (new UserCache(folder, "earlier"), new UserCache(folder, "later"));
        later.Write("key", [1]);
        string own = Assert.Single(Entries);
        earlier.Write("key", [2]);
        later.Write("other key", [3]);

        Assert.Equal([1], later.Read("key"));
        foreach (string foreign in Entries.Except([own]))
        {
            File.Copy(foreign, own, overwrite: true);
            Assert.Null(later.Read("key"));
        }
    }

    [Fact]
    public void TheLeastRecentlyUsedEntriesGo()
    {
        var cache = new UserCache(Directory.CreateDirectory(PathOf("cache/compiled")).FullName, "build", maxBytes: 35_000);
        for (int i = 0; i < 6; i++)
        {
            cache.Write($"{i}", new byte[10_000]);
            foreach (string entry in Entries)
                File.SetLastWriteTimeUtc(entry, File.GetLastWriteTimeUtc(entry).AddDays(-1));
            cache.Read("0");
        }

        Assert.Equal([0, 4, 5], Enumerable.Range(0, 6).Where(i => cache.Read($"{i}") is not null));
        Assert.Equal(3, Entries.Length);
    }

    [Fact]
    public void ConcurrentRunsNeverReadAPartOfAnEntry()
    {
        var cache = new UserCache(Directory.CreateDirectory(PathOf("cache/compiled")).FullName, "build", maxBytes: 120_000);
        int hits = 0;

        Parallel.For(0, 200, new() { MaxDegreeOfParallelism = 8 }, i =>
        {
            byte[] content = [.. Enumerable.Repeat((byte)(i % 3), 50_000)];
            cache.Write($"{i % 3}", content);
            if (cache.Read($"{i % 3}") is { } read)
            {
                Assert.True(content.AsSpan().SequenceEqual(read));
                Interlocked.Increment(ref hits);
            }
        });

        Assert.NotEqual(0, hits);
    }

    [Fact]
    public void ACacheThatCannotBeWrittenChangesNothing()
    {
        var expected = Run("eval", Exponential, Point);
        foreach (string entry in Entries)
        {
            File.Delete(entry);
            Directory.CreateDirectory(entry);
        }

        Assert.Equal(expected, Run("eval", Exponential, Point));
        Assert.Empty(Entries);

        File.WriteAllText(Variables["POLYSOLVE_CACHE"] = PathOf("file"), "");
        Assert.Equal(expected, Run("eval", Exponential, Point));
    }

    [Fact]
    public void TheFolderIsTheUsersOwn()
    {
        if (!OperatingSystem.IsLinux())
            return;

        UserCache Open() => UserCache.Open(Variables.GetValueOrDefault);
        (Variables["POLYSOLVE_CACHE"], Variables["HOME"]) = ("off", PathOf("home"));
        Assert.Null(Open());

        Variables.Remove("POLYSOLVE_CACHE");
        Assert.StartsWith(PathOf("home/.cache/polysolve/"), Open().ScratchPath());
        Variables["XDG_CACHE_HOME"] = PathOf("xdg");
        Assert.StartsWith(PathOf("xdg/polysolve/"), Open().ScratchPath());

        File.SetUnixFileMode(PathOf("xdg/polysolve/compiled"), (UnixFileMode)0b111_111_111);
        Assert.Null(Open());
    }
}
