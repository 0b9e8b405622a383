namespace PolySolve.Tests.Cli;

public class LevelsCommandTests : ToolTestBase
{
    private const string Oscillator = "-y'' + k x^2 y = E y";
    private const string Line = "--boundary y(-inf)=0,y(inf)=0";

    public LevelsCommandTests() => Variables["POLYSOLVE_CACHE"] = Directory.CreateDirectory(PathOf("cache")).FullName;

    [Fact]
    public void ARangeGivesRowsThatShardsJoinUpTo()
    {
        string whole = Succeed("levels", Oscillator, $"k=1:9:3 {Line} --count 2 --first 1 --csv");
        Close([3, 5, 3 * Math.Sqrt(5), 5 * Math.Sqrt(5), 9, 15], ColumnOf(whole, "E"), 1e-13);
        Assert.Equal([1, 2, 1, 2, 1, 2], ColumnOf(whole, "nodes"));

        Array.ForEach(
            [0, 1], shard => Succeed("levels", Oscillator, $"k=1:9:3 {Line} --count 2 --first 1 --shard {shard}/2 --out @part.csv"));
        var parts = Files.Where(name => name.EndsWith(".csv", StringComparison.Ordinal)).Select(name => File.ReadAllText(PathOf(name)));
        Assert.Equal(TextsOf(whole, "E"), parts.SelectMany(part => TextsOf(part, "E")));
    }

    [Fact]
    public void TheVariableGivesEigenfunctionsAndBothCanBeDrawn()
    {
        string rows = Succeed("levels", Oscillator, $"k=1 x=0:1:2 {Line} --count 1 --csv --plot @states.svg");
        Close([Math.Pow(Math.PI, -0.25), Math.Pow(Math.PI, -0.25) * Math.Exp(-0.5)], ColumnOf(rows, "y"), 1e-14);
        Succeed("levels", Oscillator, $"k=1:2:5 {Line} --plot @levels.svg");
        Assert.Equal(["levels.svg", "states.svg"], Files);
    }

    [Fact]
    public void ComplexLevelsAreFollowedAndListed()
    {
        string path = Succeed("levels", Oscillator, $"k=1:2i:2 {Line} --near 2.8 --csv");
        Close([3, 3, 0, 3], [.. ColumnOf(path, "E_re"), .. ColumnOf(path, "E_im")], 1e-14);
        string listed = Succeed("levels", Oscillator, $"k=1 {Line} --in 0-1i:4+1i --csv");
        Assert.Equal([1, 3], ColumnOf(listed, "E_re"));
        Assert.Equal(["Complete", "Complete"], TextsOf(listed, "list"));
    }

    [Fact]
    public void DigitsAreText() =>
        Assert.StartsWith(
            "1.41421356237309504880168872420969807",
            TextsOf(Succeed("levels", Oscillator, $"k=2 {Line} --count 1 --digits 40 --csv"), "E")[0]);

    [Theory]
    [InlineData("k=1", "--boundary")]
    [InlineData("k=1 --boundary y(0)=0", "POLY019")]
    [InlineData($"k=i {Line}", "--near")]
    [InlineData($"k=1 {Line} --near 1 --count 2", "--count")]
    [InlineData($"k=1 {Line} --in 1", "two opposite corners")]
    [InlineData($"k=1 {Line} --tolerance 1", "tolerance")]
    [InlineData($"k=1:2:3 x=0:1:3 {Line} --plot @a.png", "--plot takes")]
    public void BadInputIsNamed(string options, string cause)
    {
        var (code, _, error) = Run("levels", Oscillator, options);
        Assert.Equal(2, code);
        Assert.Contains(cause, error);
    }

    [Fact]
    public void SolvePointsToTheBoundaryAndThenFindsTheState()
    {
        Assert.Contains("add --boundary", Succeed("solve", Oscillator, "k=4 --for E --degree 1"));
        Assert.Contains("y = exp(-x^2) x", Succeed("solve", Oscillator, $"k=4 --for E --degree 1 {Line}"));
        Assert.Contains("continuum starts", Run("levels", Oscillator, $"k=0 {Line}").Error);
    }
}
