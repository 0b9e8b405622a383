using static PolySolve.Tests.Evaluation.ValueTests;

namespace PolySolve.Tests.Evaluation;

/// <summary>The bounds hold where a precision or the range of doubles runs out.</summary>
public class EdgeTests
{
    private static readonly double[] None = [];

    [Theory]
    [InlineData(12, 20)]
    [InlineData(8, 50)]
    public void HighDerivativesKeepTheWorkingPrecision(int n, int bits)
    {
        // The solution is (x + 3)/(1 − x), which is asked for next to its zero.
        double[] derivatives = [3, .. Enumerable.Range(1, n - 1).Select(r => 4.0 * Enumerable.Range(1, r).Aggregate(1.0, (a, b) => a * b))];
        double x = Math.ScaleB(1, -bits) - 3;
        var y = Compiler.Kernel($"(1 - x) y^({n}) - {n} y^({n - 1}) = 0").With(None).Initial(0, derivatives);
        AssertCovers((x + 3) / (1 - x), y.At(x));
    }

    [Fact]
    public void TermsThatUnderflowAndRiseAgainAreSummed() => AssertCovers(-10694212.170522362, Functions.Hypergeometric1F1(1, -2000.5, 560));

    [Theory]
    [InlineData(1e308, 0.5)]
    [InlineData(4e307, 1)]
    public void ADenominatorThatOverflowsDoesNotEndASeries(double size, double x)
    {
        var value = Functions.Hypergeometric1F1(size, size, x);

        Assert.True(value.Status != Status.Success || Math.Abs(value.Value - Math.Exp(x)) <= 1e-12 * Math.Exp(x), $"{value}");
    }

    [Theory]
    [InlineData(1e300)]
    [InlineData(1e305)]
    public void AHugeLeadingCoefficientLosesNothing(double size)
    {
        var equation = Compiler.Kernel("a y'' + b y = 0").With([size, size]);
        AssertCovers(Math.Sin(Math.PI), equation.Initial(0, 0, 1).At(Math.PI));
        AssertCovers(Math.Sin(Math.PI), equation.Local(1).At(Math.PI));
    }

    [Fact]
    public void SubnormalNumbersKeepTheirErrors()
    {
        var parabola = Compiler.Kernel("y^(3) = 0").With(None).Initial(0, 1e-300, 0, 3 * double.Epsilon);
        AssertCovers(1e-300 + 3 * double.Epsilon * 5e29, parabola.At(1e15), slack: 1e-15);
        Assert.InRange(Compiler.Kernel("y' = -y").With(None).Local().At(713).Error, double.Epsilon, 1e-320);
    }

    [Fact]
    public void ExactInputsBeyondDoubleDoubleAreFlagged()
    {
        static Status StatusOf(Solution y, params Rational[] inputs) => PolySolve.Evaluation.MethodQueues.EvaluateOne<double>(
            new(y.Behaviour, 1e-12, isComplex: false)
            {
                Details =
                new() { ExactInputs = [.. inputs.Select(input => new PolySolve.Numbers.ExactComplex(input))] }
            },
            Doubles(inputs)).Status;
        var tiny = Rational.Pow(10, -40);
        Assert.Equal(Status.Success, StatusOf(Kummer.With(1, 1).Local(), 1, -2, 2, 0));
        Assert.Equal(Status.PrecisionLimit, StatusOf(Kummer.With(1, 1).Local(), 1, -2 - tiny, 2, 0));
        Assert.Equal(Status.Success, StatusOf(Gauss.With(1, 1, 1).Local(), 1, 1, Q(201, 100), 1, 0));
        Assert.Equal(Status.PrecisionLimit, StatusOf(Gauss.With(1, 1, 1).Local(), 1, 1, Q(201, 100), 1 - tiny, 0));
    }

    [Theory]
    [InlineData(5e307)]
    [InlineData(double.MaxValue)]
    public void AHugeArgumentIsNotInfinity(double x) =>
        AssertCovers(1 / Math.Sqrt(x), Compiler.Kernel("x y' + y/2 = 0", "About = \"infinity\"").With(None).Local(0.5).At(x), slack: 4e-16);
}
