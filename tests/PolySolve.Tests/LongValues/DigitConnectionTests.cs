using PolySolve.Tests.Cli;
using static PolySolve.Tests.LongValues.Precise;

namespace PolySolve.Tests.LongValues;

/// <summary>Connections and monodromy to many digits, in the library and in the tool.</summary>
public class DigitConnectionTests : ToolTestBase
{
    private const string GaussText = "x(1-x) y'' + (c - (a+b+1) x) y' - a b y = 0";

    [Fact]
    public void AConnectionIsGaussQuotientOfGammas()
    {
        var equation = Gauss.Exact(Q(1, 3), Q(1, 5), Q(6, 7));
        var multiples = equation.Local().InTermsOf(equation.About(1).Basis(), at: Q(1, 2), digits: 55);

        Holds(multiples[0], 55, "1.3144692919163702169535795685788572865497392090822465335208289");
        Assert.Throws<ArgumentException>(() => equation.Local().InTermsOf(Gauss.Exact(1, 1, 1).Basis(), Q(1, 2), 10));
        Assert.Throws<ArithmeticException>(() => equation.Local().InTermsOf(equation.Basis(), 1, 10));
    }

    [Fact]
    public void ALogarithmGainsTwoPiIOnALoop()
    {
        var matrix = Bessel.Exact(0).Monodromy(around: 0, digits: 50);

        Holds(matrix[1, 0], 49, "0", "6.283185307179586476925286766559005768394338798750211641949889185");
        Holds(matrix[0, 0], 50, "1");
    }

    [Fact]
    public void MonodromyIsThatOfDoubles()
    {
        (PreciseNumber[,] Exact, Estimate<Complex>[,] Rounded)[] pairs =
        [
            (Gauss.Exact(Q(1, 2), Q(1, 4), 1).AboutInfinity().Monodromy(1, 20), Gauss.With(0.5, 0.25, 1).AboutInfinity().Monodromy(1)),
            (ImaginaryPoles.Exact(3).Monodromy(new(0, 2), 20), ImaginaryPoles.With(3).Monodromy(new(0, 2))),
            (IrrationalPoles.Exact(1).Monodromy(-1, 20), IrrationalPoles.With(1).Monodromy(-1)),
        ];

        foreach (var (exact, rounded) in pairs)
            Close(rounded.Cast<Estimate<Complex>>().Select(e => e.Value), exact.Cast<PreciseNumber>().Select(e => e.ToComplex()), 2e-12);
    }

    [Fact]
    public void TheToolPrintsTheDigitsOfTheNumbersAsTyped()
    {
        string values = Succeed("eval", GaussText, "a=1/3 b=0.2 c=6/7 x=1:3:2 --digits 30 --csv");
        string connection = Succeed("connect", GaussText, "a=1/3 b=0.2 c=6/7 x=1/2 --to 1 --digits 30 --csv");
        string monodromy = Succeed("monodromy", BesselText, "nu=0 --around 0 --digits 25 --csv");

        Assert.Equal(["1.31446929191637021695357956858", "0.990795279611512430211443749356"], TextsOf(values, "value_re"));
        Assert.Equal("1.31446929191637021695357956858", TextsOf(connection, "value_re")[0]);
        Assert.Equal("6.283185307179586476925287", TextsOf(monodromy, "value_im")[2]);
    }

    [Theory]
    [InlineData("a=1 x=1 --digits 1000001", "from 1 to 1000000")]
    [InlineData("a=1 x=1 --digits 20 --tolerance 1e-5", "cannot go with --tolerance")]
    [InlineData("a=1+i x=1 --digits 20", "must be real")]
    public void TheToolRefusesWhatHasNoDigits(string options, string message)
    {
        var (code, _, error) = Run("eval", Exponential, options);

        Assert.Equal(2, code);
        Assert.Contains(message, error);
    }
}
