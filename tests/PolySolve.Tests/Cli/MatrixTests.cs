using System.Numerics;
using System.Text.Json.Nodes;

namespace PolySolve.Tests.Cli;

/// <summary>The commands <c>connect</c> and <c>monodromy</c>. The expected values are closed forms, evaluated by mpmath.</summary>
public class MatrixTests : ToolTestBase
{
    private const string Gauss = "x(1-x) y'' + (c - (a+b+1) x) y' - a b y = 0";

    public MatrixTests() => Variables["POLYSOLVE_CACHE"] = PathOf("cache");

    // DLMF 15.10.21 and 15.10.25
    [Theory]
    [InlineData("c=0.7 x=0.5 --to 1", 1.1755705045849463, 0)]
    [InlineData("c=0.7 x=0.5 --to c/c", 1.1755705045849463, 0)]
    [InlineData("c=0.7 x=-1 --to inf", 1.2721615049438893, -0.41335032974556549)]
    [InlineData("c=0.40000000000000000001 x=0.5 --to 1", 7.7938686739294784e18, 0)]
    public void GaussHasItsQuotientsOfGamma(string options, double real, double imaginary) =>
        Close(new Complex(real, imaginary), Entries(Succeed("connect", Gauss, $"a=0.1 b=0.3 {options} --csv"))[0], 1e-12);

    [Fact]
    public void NamedSolutionsMayBeRowsOrColumns()
    {
        const string Ai = "y ~ x^(-1/4) exp(-2/3 x^(3/2)) / (2 sqrt(pi)) at inf";
        string airy = Run(["connect", "y'' = x y", "x=1", "--solution", Ai, "--to", "0", "--csv"]).Output;
        Close(new Complex[] { 0.35502805388781724, -0.2588194037928068 }, Entries(airy), 1e-12);
        Assert.Equal(["1 at 0", "x at 0"], TextsOf(airy, "basis"));

        string[] waves = ["--basis", "y ~ exp(i k x) at inf", "--basis", "y ~ exp(-i k x) at inf"];
        string csv = Run(["connect", "y'' + k^2 y = 0", "k=2", "x=1", "--csv", .. waves]).Output;
        Close(new Complex[] { 0.5, 0.5, new(0, -0.25), new(0, 0.25) }, Entries(csv), 1e-12);
    }

    [Fact]
    public void EachEntryHasItsStatus()
    {
        var (code, output, error) = Run("connect", Gauss, "a=0.1 b=0.3 c=0.7 x=1 --to 1 --json");

        Assert.Equal(0, code);
        Assert.Equal(Enumerable.Repeat("SingularPoint", 4), JsonNode.Parse(output).AsArray().Select(entry => (string)entry["status"]));
        Assert.Contains("4 of 4 entries", error);
    }

    [Fact]
    public void ALoopAddsToALogarithmAndTurnsAPower()
    {
        Complex[] logarithm = Entries(Succeed("monodromy", BesselText, "nu=0 --around 0 --csv"));
        Close(new Complex[] { 1, 0, new(0, 2 * Math.PI), 1 }, logarithm, 1e-12);

        // In any basis the trace is the sum of exp(±2πiν).
        Complex[] turned = Entries(Succeed("monodromy", BesselText, "nu=0.1+0.2i --about 1 --around 0 --csv"));
        Close(2 * Complex.Cos(2 * Math.PI * new Complex(0.1, 0.2)), turned[0] + turned[3], 1e-12);
    }

    [Fact]
    public void ALoopTakesRealNumbersAsTypedAndFlagsComplexOnes()
    {
        // At the nearest double there is a logarithm, and this entry is −πi.
        Assert.InRange(Entries(Succeed("monodromy", BesselText, "nu=1.00000000000000000001 --around 0 --csv"))[1].Magnitude, 0, 1e-12);

        string csv = Succeed("monodromy", BesselText, "nu=1.00000000000000000001+1e-25i --around 0 --csv");
        Assert.Equal("PrecisionLimit", TextsOf(csv, "status")[1]);
    }

    [Theory]
    [InlineData("connect", "nu=1 x=1", "Choose the basis")]
    [InlineData("connect", "nu=1 --to 1", "Give a value for x")]
    [InlineData("connect", "nu=1 x=1:2:3 --to 1", "not a range")]
    [InlineData("connect", "nu=1 x=1 --to inf", "--basis \"y ~")]
    [InlineData("connect", "nu=1 x=1 --to mu", "\n  mu\n  ^^")]
    [InlineData("connect", "nu=1 x=1 --basis y(1)=1,y'(1)=0", "A basis has 2 solutions, not 1")]
    [InlineData("monodromy", "nu=1", "--around")]
    [InlineData("monodromy", "nu=1 --around 0 --about inf", "irregular")]
    public void BadInputNamesItsCause(string command, string options, string cause)
    {
        var (code, output, error) = Run(command, BesselText, options);

        Assert.Equal((2, ""), (code, output));
        Assert.Contains(cause, error);
    }

    private static Complex[] Entries(string csv) =>
        [.. ColumnOf(csv, "value_re").Zip(ColumnOf(csv, "value_im"), (real, imaginary) => new Complex(real, imaginary))];
}
