using static PolySolve.Tests.Evaluation.ValueTests;

namespace PolySolve.Tests.Evaluation;

// Numbers that leave the range of doubles on the way to an ordinary result.
public class RangeTests
{
    [Fact]
    public void AProductOfParametersMayUnderflowAndComeBack()
    {
        var kernels = Compiler.Kernels(["\"y'' + a b c y = 0\"", "\"y' - a b c y = 0\""]);
        double[] sizes = [Math.ScaleB(1, 1000), Math.ScaleB(1, -560), Math.ScaleB(1, -560)];
        for (int turn = 0; turn < 3; turn++)
        {
            double[] parameters = [.. sizes[turn..], .. sizes[..turn]];
            AssertCovers(Math.Cos(3), kernels[0].With(parameters).Initial(0, 1, 0).At(Math.ScaleB(3, 60)));
            AssertCovers(Math.E, kernels[1].With(parameters).Initial(0, 1).At(Math.ScaleB(1, 120)));
            AssertRightOrFlagged(Math.E, kernels[1].With(parameters).Local().At(Math.ScaleB(1, 120)));
        }
    }

    [Fact]
    public void AConstantMayLieBelowTheRange()
    {
        var y = Compiler.Kernel("y' = a y / 2^1100").With([Math.ScaleB(1, 1000)]);

        AssertCovers(Math.E, y.Initial(0, 1).At(Math.ScaleB(1, 100)));
        AssertRightOrFlagged(Math.E, y.Local().At(Math.ScaleB(1, 100)));
    }

    [Fact]
    public void InitialValuesMayDifferByMoreThanTheRange()
    {
        AssertCovers(1e-200, Oscillator.With(0).Initial(0, 1e-200, 1e130).At(0));
        AssertCovers(1e-20, Oscillator.With(0).Initial(1e300, 1e-20, 1).At(1e300));
    }

    [Theory]
    [InlineData(2e-200)]
    [InlineData(1e-190)]
    [InlineData(1e-139)]
    public void TinyWeightsKeepTheDerivative(double x) =>
        Close(1, Compiler.Kernel("a x y'' + b y' - c y = 0").With([1e-17, 1e-17, 1e-17]).Local().At(x).Derivative, 1e-12);

    [Fact]
    public void ASeriesThatEndsAtOnceDoesNotGrowAgain() =>
        AssertCovers(1, Compiler.Kernel("x^2 y''' + 3 x y'' + (1 - x) y' - a y = 0").With([0.0]).Local().At(1e5));

    [Fact]
    public void APolynomialsExactZeroIsNoUnderflow()
    {
        static void AssertZero(Evaluation<double> y) => Assert.Equal((0, 0, Status.Success), (y.Value, y.Error, y.Status));
        AssertZero(Functions.Hypergeometric1F1(-1, 1, 1));
        AssertZero(Functions.Hypergeometric2F1(-1, 2, 1, 0.5));
        AssertZero(Compiler.Kernel("y'' - x y' + 2 y = 0").With(Array.Empty<double>()).Local().At(-1));
        Assert.Equal(Status.Underflow, Legendre.With(1).Local(1).At(1e-320).Status);
    }

    [Fact]
    public void AWeightKeepsATinyExponent() => Close(1e-40, Bessel.With(0).Weight(0, 1e-20), 1e-15);

    [Fact]
    public void AScaledDeterminantSurvivesTinyWeights()
    {
        var kernel = Compiler.Kernel("a y' - x y' + y + b x y = 0");
        var (significand, exponent) = (new double[1], new long[1]);

        kernel.Over((Column[])[Math.ScaleB(1, -700), Math.ScaleB(1, -700)]).ScaledDeterminants(1, significand, exponent);

        Assert.Equal((-1, -1400), (significand[0], exponent[0]));
    }

    // A series' shape is decided in double-double, which cannot hold every such coefficient.
    private static void AssertRightOrFlagged(double truth, Evaluation<double> found)
    {
        if (found.Status == Status.Success)
            AssertCovers(truth, found);
        else
            Assert.Equal((double.NaN, Status.PrecisionLimit), (found.Value, found.Status));
    }
}
