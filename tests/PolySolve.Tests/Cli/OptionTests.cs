using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PolySolve.Tests.Cli;

/// <summary>Formulas, complex ranges, ranges of degrees, the user's names, and the help.</summary>
public class OptionTests : ToolTestBase
{
    // With a = 1 its second solution is x^(1 - b) e^x.
    private const string Kummer = "x y'' + (b - x) y' - a y = 0";
    private const string Hermite = "psi'' - 2x psi' + (E - 1) psi = 0";
    private const string Euler = "x^2 y'' + x y' + g y = 0";

    [Theory]
    [InlineData("b=0.3 x=2 --exponent 1-b")]
    [InlineData("b=0.1:0.9:3 x=0.5:3:50000 --exponent -b+a")]
    [InlineData("b=0.1:0.9:3 x=2 --exponent sqrt((b-1)^2)")]
    [InlineData("--table @points.csv --exponent 1-b")]
    public void AnExponentMayBeAFormula(string options)
    {
        File.WriteAllText(PathOf("points.csv"), "b,x\n0.25,1.5\n-0.5,3\n2.5,0.5\n");

        string csv = Succeed("eval", Kummer, $"a=1 {options} --csv");

        var expected = ColumnOf(csv, "b").Zip(ColumnOf(csv, "x"), (b, x) => Math.Pow(x, 1 - b) * Math.Exp(x));
        double[] errors = [.. expected.Zip(ColumnOf(csv, "value"), (right, found) => Math.Abs(found / right - 1))];
        Assert.NotEmpty(errors);
        Assert.DoesNotContain(errors, error => !(error <= 1e-12));
    }

    [Theory]
    [InlineData("g=4 --exponent sqrt(-g)")]
    [InlineData("g=1:4:2 --exponent i*sqrt(g)")]
    [InlineData("g=1:4:2 --exponent \\sqrt{-g} --complex")]
    public void AnExponentMayBeComplex(string options) =>
        Close(Math.Sin(2 * Math.Log(3)), ColumnOf(Succeed("eval", Euler, $"x=3 {options} --csv"), "value_im")[^1], 1e-12);

    [Fact]
    public void AnExponentThatTurnsComplexFlagsItsRows()
    {
        var (_, output, error) = Run("eval", Euler, "g=-4:4:2 x=2:3:2 --exponent sqrt(-g) --csv");

        Assert.Equal(["Success", "Success", "NotReal", "NotReal"], TextsOf(output, "status"));
        Close([4.0, 9], ColumnOf(output, "value")[..2], 1e-12);
        Assert.Contains("Add --complex", error);
    }

    [Fact]
    public void AComplexRangeIsAStraightLine()
    {
        string csv = Succeed("eval", Exponential, "a=1:i:2 x=-1:1+2i:3 --csv");

        Complex[] line = [-1, new(0, 1), new(1, 2)];
        var expected = line.Concat(line.Select(x => Complex.ImaginaryOne * x)).Select(Complex.Exp);
        Assert.All(ColumnOf(csv, "value_re").Zip(ColumnOf(csv, "value_im"), expected), row =>
            Assert.InRange((new Complex(row.First, row.Second) / row.Third - 1).Magnitude, 0, 1e-12));
        Assert.Equal([0, 1, 2, 0, 1, 2], ColumnOf(csv, "x_im"));
    }

    [Fact]
    public void SolveTakesAComplexRange()
    {
        // y = x - q solves this when q^2 = k.
        string csv = Succeed("solve", "y'' + (x^2 - k) y' - (x + q) y = 0", "k=2i:8i:2 --for q --degree 1 --csv");

        Close([-1.0, 1, -2, 2], ColumnOf(csv, "q_re"), 1e-12);
        Close([-1.0, 1, -2, 2], ColumnOf(csv, "q_im"), 1e-12);
    }

    [Theory]
    [InlineData("analyze")]
    [InlineData("emit")]
    public void ARangeOfDegreesIsEachOfThem(string command)
    {
        string expected = Succeed(command, Electrons, "--degree 1 --degree 2 --degree 3");

        Assert.Equal(expected, Succeed(command, Electrons, "--degree 1:3"));
        Assert.Equal(expected, Succeed(command, Electrons, "--degree 3,1:2"));
        Assert.NotEqual(expected, Succeed(command, Electrons, "--degree 1,3"));
    }

    [Fact]
    public void SolveTakesARangeOfDegrees()
    {
        string csv = Succeed("solve", Hermite, "--for E --degree 0:4 --csv");
        Assert.Equal([0, 1, 2, 3, 4], ColumnOf(csv, "degree"));
        Assert.Equal([1, 3, 5, 7, 9], ColumnOf(csv, "E_re"));

        var list = JsonNode.Parse(Succeed("solve", Hermite, "--for E --degree 1:2 --json")).AsArray();
        Assert.Equal([1, 2], list.Select(item => (int)item["degree"]));

        string sweep = Succeed("solve", "y'' - 2w x y' + E y = 0", "w=1:2:2 --for E --degree 1:2 --csv");
        Assert.Equal([1, 2, 1, 2], ColumnOf(sweep, "degree"));
        Close([2.0, 4, 4, 8], ColumnOf(sweep, "E_re"), 1e-14);
        Assert.StartsWith("level,", Succeed("solve", Hermite, "--for E --degree 2 --csv"));
    }

    [Fact]
    public void AnalyzeTakesValues()
    {
        Assert.Equal(Succeed("analyze", "x y'' + (b - x) y' - y/10 = 0", "--json"), Succeed("analyze", Kummer, "a=0.1 --json"));
        Assert.Contains("POLY010", Run("analyze", "(x^2 + c) y' = y", "c=0").Error);
    }

    [Theory]
    [InlineData("series", "E=1", "psi1 = 1")]
    [InlineData("series", "E=1 --latex", @"\[ \psi_{2} = x")]
    [InlineData("solve", "--for E --degree 1", "  psi = x\n")]
    [InlineData("solve", "--for E --degree 1 --latex", @"\[ \psi = x \]")]
    public void TheFunctionKeepsItsName(string command, string options, string line) =>
        Assert.Contains(line, Succeed(command, Hermite, options));

    [Theory]
    [InlineData("analyze")]
    [InlineData("series")]
    [InlineData("solve")]
    [InlineData("eval")]
    [InlineData("connect")]
    [InlineData("monodromy")]
    [InlineData("emit")]
    public void TheExamplesInTheHelpRun(string command)
    {
        var examples = Regex.Matches(Succeed(command, null, "--help"), "^  polysolve (\\w+ \".*)$", RegexOptions.Multiline);

        Assert.Contains(examples[0].Value, Succeed("--help", null));
        Assert.All(examples, example =>
        {
            string line = Regex.Replace(example.Groups[1].Value, "(--out|--plot) ", "$1 @");
            var (code, output, error) = Run([.. Regex.Matches(line, "\"[^\"]*\"|\\S+").Select(word => word.Value.Trim('"'))]);
            Assert.Equal((0, ""), (code, Regex.Replace(error, "^warning: .* these are formal series.*\n", "")));
            Assert.True(output != "" || Files.Any(line.Contains));
        });
    }

    [Theory]
    [InlineData("analyze", "")]
    [InlineData("series", "a=1")]
    [InlineData("solve", "--for a --degree 1")]
    [InlineData("eval", "a=0 x=0")]
    [InlineData("emit", "")]
    public void NoOptionsMessageNamesADotNetType(string command, string values)
    {
        var options = Regex.Matches(Succeed(command, null, "--help"), "^  (--[-a-z]+)", RegexOptions.Multiline);

        Assert.NotEmpty(options);
        foreach (string option in options.Select(match => match.Groups[1].Value).Except(["--out"]))
        {
            foreach (string text in new[] { "1.5:?", "99999999999999999999" })
            {
                string error = Run(command, Exponential, $"{values} {option}={text}").Error;
                Assert.DoesNotMatch(@"System\.|Int32|Boolean|Nullable|\(Parameter", error);
            }
        }
    }
}
