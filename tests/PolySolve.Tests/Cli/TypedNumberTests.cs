using PolySolve.Cli.Input;

namespace PolySolve.Tests.Cli;

/// <summary>Results are those of the numbers as typed. The expected values are mpmath's, at 60 digits.</summary>
public class TypedNumberTests : ToolTestBase
{
    private const string Kummer = "x y'' + (b - x) y' - a y = 0";
    private const string Gauss = "x(1-x) y'' + (c - (a+b+1) x) y' - a b y = 0";
    private const string Sine = "y'' = -y";

    public TypedNumberTests() => Variables["POLYSOLVE_CACHE"] = PathOf("cache");

    [Theory]
    [InlineData("y'' = y", "--initial 1,-1.00000000000000000001 x=60", "value", -571003.69490784214)]
    [InlineData("y'' = y", "--initial 1,-1-1e-20i x=60", "value_im", -571003.69490784214)]
    [InlineData("y'' = y", "--initial i,-1.00000000000000000001i x=60", "value_im", -571003.69490784214)]
    [InlineData(Sine, "--initial 0,1 x=100000000.1", "value", 0.89070673748085341)]
    [InlineData(Sine, "--initial 0,1 --from 100000000.1 x=100000001", "value", 0.78332690962748339)]
    [InlineData(Sine, "--initial 0,1 x=1.57079632679489661923 --derivative", "value", 1)]
    [InlineData(Kummer, "a=-49.99999999999999+1e-15i b=1 x=300", "value_im", 1.4356741395745101e58)]
    [InlineData(Kummer, "a=1 b=2.00000000000000000001 x=2 --exponent 1-b", "value", 3.6945280494653251)]
    [InlineData(Kummer, "a=1 b=-2.00000000000000000001 x=2", "value", -2.9556224395722601e21)]
    [InlineData(Gauss, "a=0.5 b=0.5 c=1 x=0.99999999999999999999", "value", 15.541254378199161)]
    public void OneValueIsThatOfTheTypedNumbers(string equation, string options, string column, double expected)
    {
        string csv = Succeed("eval", equation, options + " --csv");

        Assert.Equal(["Success"], TextsOf(csv, "status"));
        Close(expected, ColumnOf(csv, column)[0], 1e-12);
    }

    [Theory]
    [InlineData("-49.99999999999999", "1", "300", 1.4357530605391215e59)]
    [InlineData("1", "-49.99999999999999", "9", 124.42650547767836)]
    [InlineData("-0.7", "-35.00000000000000000008", "5.185", -4998.8453773595728)]
    [InlineData("-22.0000000000000009", "-34.000000000002", "19.452", 71211.394179452111)]
    public void TheCommandLineATableAndARangeAgree(string a, string b, string x, double expected)
    {
        File.WriteAllText(PathOf("points.csv"), $"a;b;x\n{a};{b};{x}\n".Replace('.', ','));
        string[] ways = [$"a={a} b={b} x={x}", "--table @points.csv --decimal ,", $"a={a}:1:2 b={b}:1:2 x={x}"];

        Assert.All(ways.Select(options => Succeed("eval", Kummer, options + " --csv")), csv =>
        {
            Assert.Equal("Success", TextsOf(csv, "status")[0]);
            Close(expected, ColumnOf(csv, "value")[0], 1e-12);
            Assert.InRange(ColumnOf(csv, "value")[0] - expected, -ColumnOf(csv, "error")[0] - Ulp(), ColumnOf(csv, "error")[0] + Ulp());
        });

        double Ulp() => Math.Abs(Math.BitIncrement(expected) - expected);
    }

    [Fact]
    public void ThePointsOfARangeAreFractions()
    {
        double[] far = ColumnOf(Succeed("eval", Sine, "--initial 0,1 x=100000000.1:100000000.3:3 --csv"), "value");
        Close([0.89070673748085341, 0.84087480055957434, 0.78264112058735791], far, 1e-12);

        Assert.Equal(0, ColumnOf(Succeed("eval", Sine, "--initial 0,1 x=-0.1:0.2:4 --csv"), "value")[1]);
        Assert.Equal("SingularPoint", TextsOf(Succeed("eval", "(x - 0.3) y' + y = 0", "x=0.1:0.7:7 --csv"), "status")[2]);
    }

    [Fact]
    public void ASweepMeetsItsToleranceAndItsBoundsNearZeros()
    {
        string csv = Succeed("eval", Sine, "--initial 0,1 x=0:1000:3001 --csv");

        var (x, values, errors) = (ColumnOf(csv, "x"), ColumnOf(csv, "value"), ColumnOf(csv, "error"));
        Assert.All(Enumerable.Range(0, x.Length), i =>
        {
            // sin(x + gap) = sin x + gap cos x, where x + gap = i/3.
            double expected = Math.Sin(x[i]) + Math.FusedMultiplyAdd(-3, x[i], i) / 3 * Math.Cos(x[i]);
            Assert.InRange(Math.Abs(values[i] - expected), 0, errors[i] + 3e-16 * Math.Abs(expected));
            Assert.InRange(errors[i], 0, 1e-12 * Math.Abs(values[i]));
        });
    }

    [Fact]
    public void TheDerivativeIsThatAtTheTypedArgument()
    {
        // This is 100000 π + 2·10⁻⁶, where the cosine is nearly flat.
        string csv = Succeed("eval", Sine, "--initial 1,0 x=314159.265360979323846264338 --derivative --csv");

        Assert.Equal(-Math.Sin(2e-6), ColumnOf(csv, "derivative")[0], 1e-15);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(10_001)]
    public void ABoundStateDecaysInSweepsOfAnySize(int count) => Close(
        2.8625185805493937e-20, ColumnOf(Succeed("eval", "y'' + (E - x^2/100) y = 0", $"E=0.1 x=0:30:{count} --csv"), "value")[^1], 1e-12);

    [Fact]
    public void ANewValueCompilesNothing()
    {
        Succeed("eval", Exponential, "a=0.1 x=1");

        Close(Math.Exp(0.3), ColumnOf(Succeed("eval", Exponential, "a=0.3 x=1 --csv"), "value")[0], 1e-12);
        Assert.False(LastCache.HasWritten);
    }

    [Theory]
    [InlineData("0:1:11", 5, 0)]
    [InlineData("0.1", 0, -5.551115123125783e-18)]
    [InlineData("1.00000000000000000001", 0, 1e-20)]
    [InlineData("1e23", 0, 8388608)]
    [InlineData("1.00000000000000000001:3:3", 1, 5e-21)]
    public void AGapIsTheTypedNumberLessItsDouble(string text, long index, double expected) =>
        Assert.Equal(expected, Value.Read(text).GapAt(index).Real, 1e-15 * Math.Abs(expected));

    [Theory]
    [InlineData("0.1:0.3:2", 0)]
    [InlineData("0.100000000001:0.3:2", 1e-6)]
    [InlineData("0.10000000000000000001:0.3:2", 1e-10)]
    public void LevelsThatNearlyMeetAreThoseOfTheTypedNumbers(string range, double expected)
    {
        // The levels are ±sqrt(k − 1/10).
        string csv = Succeed("solve", "y'' + (x^2 - k + 0.1) y' - (x + q) y = 0", $"k={range} --for q --degree 1 --csv");

        Assert.Equal(-expected, ColumnOf(csv, "q_re")[0], 1e-12 * expected);
        Assert.Equal(0, ColumnOf(csv, "q_im")[0]);
    }

    [Fact]
    public void SeriesInDoublesTellsExponentsApartOrSaysThatItCannot()
    {
        // The exponents ±sqrt(g) are irrational, and a whole number apart only for the double.
        const string Equation = "x^2 y'' + x y' + (x^2 - g) y = 0", Options = "g=1.00000000000000000001 --terms 3";

        string csv = Succeed("series", Equation, Options + " --csv");
        Assert.DoesNotContain(1, ColumnOf(csv, "log_power"));
        Assert.Contains("g: the last digits are lost", Run("series", Equation, Options + " --doubles").Error);
    }
}
