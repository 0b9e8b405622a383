using System.Text.Json.Nodes;

namespace PolySolve.Tests.Cli;

/// <summary>Solutions at irregular points, in <c>eval</c> and <c>series</c>. The expected values are mpmath's and the DLMF's.</summary>
public class BehaviourOptionTests : ToolTestBase
{
    private const string Weber = "y'' + (nu + 1/2 - x^2/4) y = 0";
    private const string Decaying = "y ~ x^nu exp(-x^2/4) at inf";

    public BehaviourOptionTests() => Variables["POLYSOLVE_CACHE"] = PathOf("cache");

    [Fact]
    public void ABehaviourIsSweptOverRangesTablesAndShards()
    {
        double[] expected = [1.2533141373155003, 7.358770551493855e-274, 0.77240658187262204, 1.1903044120768412e-271];
        File.WriteAllText(PathOf("points.csv"), "nu,x\n-1,0\n-1,50\n0.3,0\n0.3,50\n");

        Close(expected, ColumnOf(Eval(Weber, Decaying, "nu=-1:0.3:2 x=0:50:2 --csv").Output, "value"), 1e-12);
        Close(expected, ColumnOf(Eval(Weber, Decaying, "--table @points.csv --csv").Output, "value"), 1e-12);
        Assert.False(LastCache.HasWritten);

        Eval(Weber, Decaying, "nu=-1:0.3:2 x=0:50:2 --out @y.csv --shard 1/2");
        Close(expected[2..], ColumnOf(File.ReadAllText(PathOf("y.1-of-2.csv")), "value"), 1e-12);

        // Another behaviour is another job.
        Eval(Weber, "y ~ 2 x^nu exp(-x^2/4) at inf", "nu=-1:0.3:2 x=0:50:2 --out @y.csv --shard 1/2");
        Close(2 * expected[2], ColumnOf(File.ReadAllText(PathOf("y.1-of-2.csv")), "value")[0], 1e-12);
    }

    [Fact]
    public void ABehaviourIsPlotted()
    {
        Assert.Equal(0, Eval(Weber, Decaying, "nu=1 x=-3:3:9 --plot @d.svg").Code);
        Assert.Contains("<svg", File.ReadAllText(PathOf("d.svg")));
    }

    [Theory]
    [InlineData("x y'' + (b - x) y' - a y = 0", "y ~ x^(-a) at inf", "a=0.3 b=1.7 x=2.1", "value", 0.84039518114878705)]
    [InlineData("x^2 y'' + x y' = (x^2 + n^2) y", "y ~ sqrt(pi/(2x)) exp(-x) at inf", "n=0.1 x=1+2i", "value_im", -0.17607066039842448)]
    [InlineData("y'' = k y", "y(0) = 1, y'(0) = -k", "k=1.00000000000000000002 x=60", "value", -571003.69490784214)]
    [InlineData("y'' = -y", "y(0) = 0, y'(0) = 1", "x=100000000.1", "value", 0.89070673748085341)]
    public void ABehaviourTakesTheTypedNumbers(string equation, string behaviour, string options, string column, double expected) =>
        Close(expected, ColumnOf(Eval(equation, behaviour, options + " --csv").Output, column)[0], 1e-12);

    [Fact]
    public void FaultsPointIntoTheBehaviour()
    {
        var (code, _, error) = Eval(Weber, "y ~ exp(-x^2/3) at inf", "nu=1 x=1");
        Assert.Equal(2, code);
        Assert.Contains("x^nu exp(-1/4 x^2).\n  y ~ exp(-x^2/3) at inf\n      ^^^^^^^^^^^\n", error);

        Assert.Matches("warning: POLY016.*\n  y ~ x/2nu exp", Eval(Weber, "y ~ x/2nu exp(-x^2/4) at inf", "nu=1 x=1").Error);
        Assert.Contains("Choose the solution either", Eval(Weber, Decaying, "nu=1 x=1 --initial 1,0").Error);
    }

    [Theory]
    [InlineData("nu=-1 x=50")]
    [InlineData("nu=-1:0:2 x=50")]
    public void AnIrregularPointGetsTheBehavioursAsAdvice(string options)
    {
        string error = Run("eval", Weber, options + " --about inf").Error;

        Assert.Matches(@"--solution.*x\^nu exp\(-1/4 x\^2\)", error);
        Assert.DoesNotContain("initial", error, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void FormalSolutionsAreExactWhereTheyAreRational()
    {
        // DLMF 9.7.5
        const string Airy = "y'' = x y", Options = "--about inf --terms 4";
        Assert.Contains("y2 = exp(-2/3 x^(3/2)) x^(-1/4) (1 - 5/48 x^(-3/2) + O(x^(-2)))\n", Succeed("series", Airy, Options));
        Assert.Contains(@"\exp\left(-\frac{2}{3} x^{\frac{3}{2}}\right)", Succeed("series", Airy, Options + " --latex"));

        string csv = Succeed("series", Airy, Options + " --csv");
        Assert.Equal(
            ["0.25", "1.5", "-5", "48", "2", "exp(-2/3 x^(3/2))"],
            "exponent k numerator denominator ramification factor".Split(' ').Select(column => TextsOf(csv, column)[^1]));
    }

    [Fact]
    public void OtherFormalSolutionsAreInDoubles()
    {
        // DLMF 10.17.5: the second coefficient is i (4ν² − 1)/8.
        var formal = JsonNode.Parse(Succeed("series", BesselText, "nu=0.1 --about inf --json"))["formal"].AsArray();

        var outgoing = Assert.Single(formal, y => (double)y["exponential"][1]["im"] == 1);
        Close(-0.12, (double)outgoing["coefficients"][0][1]["im"], 1e-15);
    }

    [Fact]
    public void PlainSeriesKeepTheirPlaceAtAnIrregularPoint()
    {
        const string Euler = "x^2 y'' + (3x - 1) y' + y = 0";
        var json = JsonNode.Parse(Succeed("series", Euler, "--terms 4 --json"));

        Assert.Equal((false, 1, 2), ((bool)json["complete"], json["solutions"].AsArray().Count, json["formal"].AsArray().Count));
        Assert.Equal([1, 1, 2, 6], ColumnOf(Succeed("series", Euler, "--terms 4 --csv"), "coefficient")[..4]);
    }

    private (int Code, string Output, string Error) Eval(string equation, string behaviour, string options) =>
        Run(["eval", equation, "--solution", behaviour, .. options.Split(' ')]);
}
