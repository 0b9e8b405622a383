using System.Text;
using System.Text.Json.Nodes;

namespace PolySolve.Tests.Cli;

public class CommandTests : ToolTestBase
{
    [Fact]
    public void AnalyzeGivesWhatTheLibraryDoes()
    {
        Assert.StartsWith(Succeed("analyze", BesselText).TrimEnd(), Bessel.Analysis.Text);
        Assert.StartsWith(Succeed("analyze", BesselText, "--latex").TrimEnd(), Bessel.Analysis.Latex);
        Assert.All(Quartic.Analysis.Conditions(1), line => Assert.Contains(line.Text, Succeed("analyze", null, "--pattern 4 --degree 1")));
        Assert.Equal(
            """["alpha2","beta1","tau0"]""",
            JsonNode.Parse(Succeed("analyze", null, "--pattern 2 --zero alpha0,α₁ --json"))["parameters"].ToJsonString());
    }

    [Fact]
    public void TheEquationComesFromTextAFileOrStandardInput()
    {
        string expected = Succeed("analyze", "-y'' + α x y = 0");
        File.WriteAllText(PathOf("airy.tex"), "−y″ + α x y = 0\r\n", Encoding.Unicode);
        StandardInput = "\uFEFF-y'' + alpha x y\n = 0\n";

        Assert.All(new[] { "@airy.tex", "-", null }, source => Assert.Equal(expected, Succeed("analyze", source)));
    }

    [Fact]
    public void SeriesIsExactWhereItCanBe()
    {
        Assert.EndsWith("y2 = x - 1/8 x^3 + 1/192 x^5 + O(x^7)\n", Succeed("series", BesselText, "ν=1 --terms 6"));
        Assert.Equal("-3/16", (string)JsonNode.Parse(Succeed("series", BesselText, "nu=1/3 --json"))["solutions"][1]["coefficients"][0][2]);
        Assert.Equal([1, 2, 8, 48], ColumnOf(Succeed("series", Exponential, "a=0.5 --terms 4 --csv"), "denominator"));
        Assert.Contains("x^{1.4142135623731}", Succeed("series", "x^2 y'' + x y' = 2 y", "--latex"));
    }

    [Fact]
    public void SolveFindsTheTwoElectronState()
    {
        Assert.Contains("\nR = 2.64575131106459, E = 0.285714285714286\n", Succeed("solve", Electrons, "D=2 --for R,E --degree 2"));

        var states = JsonNode.Parse(Succeed("solve", Electrons, "D=2 --for R,E --degree 2 --json"))["states"];
        Assert.Equal(Math.Sqrt(7), (double)states[1]["unknowns"]["R"]["re"], 1e-15);
    }

    [Fact]
    public void RangesGiveLevelCurves()
    {
        string electrons = Succeed("solve", Electrons, "D=2:5:4 --for R,E --degree 1 --csv");
        Close(ColumnOf(electrons, "D").Select(d => 1 / (d - 1)), ColumnOf(electrons, "E_re"), 1e-14);

        // y = x + c solves this when c = -q and q^2 = k.
        string levels = Succeed("solve", "y'' + (x^2 - k) y' - (x + q) y = 0", "k=1:9:3 --for q --degree 1 --csv");
        Close(new[] { -1, 1, -Math.Sqrt(5), Math.Sqrt(5), -3, 3 }, ColumnOf(levels, "q_re"), 1e-12);
    }

    [Fact]
    public void EvalCrossesItsRangesWithTheVariableFastest()
    {
        string csv = Succeed("eval", Exponential, "x=-1:1:5 a=0.5:2:4 --derivative --csv");

        var (a, x) = (ColumnOf(csv, "a"), ColumnOf(csv, "x"));
        Assert.Equal((20, 0.5, -0.5, 1.0), (a.Length, a[4], x[1], a[5]));
        Close(a.Zip(x, (p, q) => Math.Exp(p * q)), ColumnOf(csv, "value"), 1e-13);
        Close(a.Zip(x, (p, q) => p * Math.Exp(p * q)), ColumnOf(csv, "derivative"), 1e-12);
    }

    [Theory]
    [InlineData(Exponential, "a=i x=2 --csv", "value_im", 0.9092974268256817)]
    [InlineData(Exponential, "a=1/2-1i x=2i --csv", "value_re", 3.992324048441272)]
    [InlineData("y'' + y = 0", "x=3 --from 1 --initial 0,1 --csv", "value", 0.9092974268256817)]
    [InlineData("x y' = s y", "s=0.5:0.5:1 x=-4 --exponent s --complex --csv", "value_im", 2)]
    [InlineData("x y'' + y' = 0", "x=2 --log-power 1 --csv", "value", 0.6931471805599453)]
    [InlineData("y'' + (E - x^2/100) y = 0", "E=1/10 x=30 --csv", "value", 2.8625185805493937e-20)]
    [InlineData("x y' = s y", "s=1/3 x=8 --exponent s --csv", "value", 2)]
    public void EvalChoosesItsSolution(string equation, string options, string column, double expected) =>
        Close(expected, Assert.Single(ColumnOf(Succeed("eval", equation, options), column)), 1e-12);

    [Fact]
    public void EvalFlagsWhatItCannotVouchFor()
    {
        var (code, output, error) = Run("eval", "(1 - x) y' = y", "x=0.5:1.5:3 --json");

        Assert.Equal(0, code);
        Assert.Equal(
            ["Success", "SingularPoint", "PathThroughSingularPoint"],
            JsonNode.Parse(output).AsArray().Select(row => (string)row["status"]));
        Assert.Null(JsonNode.Parse(output)[2]["value"]);
        Assert.Contains("Add --complex", error);
    }

    [Fact]
    public void EmitPrintsAClassThatWorks()
    {
        var assembly = Compiler.Load(
            Succeed("emit", Exponential, "--class Growth"),
            "static class Use { public static double Run() => Growth.With(a: 2).Local().At(0.5); }");

        Close(Math.E, (double)assembly.GetType("Use").GetMethod("Run").Invoke(null, null), 1e-14);
    }

    [Theory]
    [InlineData("analyze", "y'' + sin(x) y = 0", "", "\n  y'' + sin(x) y = 0\n        ^^^\n")]
    [InlineData("analyze", null, "", "Give an equation")]
    [InlineData("analyze", "missing.tex", "", "There is no file missing.tex")]
    [InlineData("analyze", Exponential, "--degre 2", "Did you mean --degree?")]
    [InlineData("analyze", Exponential, "--degree two", "'two'")]
    [InlineData("analyze", Exponential, "--json --latex", "Choose one format")]
    [InlineData("analyze", Exponential, "--out @no/a.txt", "does not exist")]
    [InlineData("series", BesselText, "", "Give a value for nu")]
    [InlineData("series", BesselText, "nu=1,5", "\n  nu=1,5\n     ^^^\n")]
    [InlineData("series", BesselText, "nu=1/0", "not a finite number")]
    [InlineData("series", BesselText, "nu=1 nu=2", "given twice")]
    [InlineData("series", BesselText, "nu=0:1:3", "not a range")]
    [InlineData("solve", Electrons, "D=2 --for R,F --degree 2", "\n  R,F\n    ^\n")]
    [InlineData("solve", Electrons, "D=2 --for R,E", "--degree")]
    [InlineData("solve", Electrons, "D=2 --degree 2", "--for")]
    [InlineData("eval", BesselText, "nu=1 x=1", "(-1, 0), (1, 0)")]
    [InlineData("eval", BesselText, "nu=1e-9 x=1", "No solution has this exponent")]
    [InlineData("eval", BesselText, "nu=1 x=1 --exponent 1-mu", "\n  1-mu\n    ^^\n")]
    [InlineData("eval", BesselText, "nu=1 x=1 --exponent x", "'x' is not a parameter")]
    [InlineData("eval", BesselText, "nu=1 x=1 --exponent 1/(nu-1)", "not a finite number")]
    [InlineData("eval", Exponential, "a=1 x=0:i:1e9", "A complex range may have at most")]
    [InlineData("eval", Exponential, "a=1 x=0:1:9 --y-scale log", "--y-scale needs --plot")]
    [InlineData("eval", Exponential, "a=1 x=0:1:9 --plot @a.png --y-scale ln", "linear, log or symlog")]
    [InlineData("analyze", Exponential, "a=0:1:3", "one real number for a")]
    [InlineData("analyze", Exponential, "--degree 4:0", "must rise")]
    [InlineData("analyze", Exponential, "--degree 0:4:5", "first:last")]
    [InlineData("eval", Exponential, "a=1e-400 x=1", "too small")]
    [InlineData("eval", BesselText, "Nu=1 x=1", "Did you mean 'nu'?")]
    [InlineData("eval", Exponential, "a=1 x=0:1:0.1", "It is not a step")]
    [InlineData("eval", Exponential, "a=1 x=1 --out @a.xlsx", ".parquet")]
    [InlineData("eval", Exponential, "a=1 x=1 --plot @a.png", "needs one range")]
    [InlineData("eval", Exponential, "a=1 x=1 --tolerance 1e-20", "between 1e-15 and 0.01")]
    [InlineData("eval", Exponential, "a=1 x=0:1:9 --out @a.csv --shard 4/4", "numbered from 0")]
    [InlineData("eval", Exponential, "a=1 x=0:1:9 --out @a.csv --shard auto", "no Slurm array")]
    [InlineData("emit", Exponential, "--class 2x", "identifier")]
    public void BadInputNamesItsCauseAndWritesNothing(string command, string? equation, string options, string cause)
    {
        var (code, output, error) = Run(command, equation, options);

        Assert.Equal((2, ""), (code, output));
        Assert.Contains(cause, error);
        Assert.Empty(Files);
    }
}
