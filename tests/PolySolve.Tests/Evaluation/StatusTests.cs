using static PolySolve.Tests.Evaluation.ValueTests;

namespace PolySolve.Tests.Evaluation;

public class StatusTests
{
    [Theory]
    [InlineData(0.5, 1.25, 2.375, 1.0, Status.Success)]
    [InlineData(0.5, 1.25, 1.75, 1.0, Status.SingularPoint)]
    [InlineData(0.5, 1.25, 1.5, 1.0, Status.SingularPoint)]
    [InlineData(1.0, 1.0, -111.0, 1e-3, Status.NoSuchSolution)]
    [InlineData(0.5, 1.25, 2.375, 3.0, Status.PathThroughSingularPoint)]
    [InlineData(0.5, 1.25, 2.375, 0.9999999999999999, Status.Success)]
    [InlineData(0.5, 1.25, 2.375, -1e300, Status.Success)]
    [InlineData(0.5, 1.25, 2.375, 1e-310, Status.Success)]
    [InlineData(0.5, 1.25, -2.0, 0.5, Status.NoSuchSolution)]
    [InlineData(-1.0, 1.0, -2.0, 0.5, Status.Success)]
    [InlineData(-1.0000000000000002, 1.0, -2.0000000000000004, 0.5, Status.NoSuchSolution)]
    [InlineData(0.5, 1.25, 0.0, 0.0, Status.NoSuchSolution)]
    [InlineData(double.NaN, 1.0, 1.0, 0.5, Status.InvalidInput)]
    [InlineData(1.0, 1.0, 1.0, double.PositiveInfinity, Status.InvalidInput)]
    [InlineData(400.0, 400.0, 1.5, 0.9, Status.Overflow)]
    [InlineData(400.0, 1.5, 1.5, -9.0, Status.Underflow)]
    public void GaussSaysWhy(double a, double b, double c, double x, Status expected)
    {
        var result = Functions.Hypergeometric2F1(a, b, c, x);
        Assert.Equal(expected, result.Status);
        Assert.Equal(expected > Status.Overflow, double.IsNaN(result));
    }

    [Fact]
    public void TheSideOnACutIsThatOfTheUsualLibraries()
    {
        // F(1, 1; 2; x) = −ln(1 − x)/x, from below at x = 3; and x^(1/2) from above at −4.
        AssertCovers(-new Complex(Math.Log(2), Math.PI) / 3, Functions.Hypergeometric2F1(1, 1, 2, new Complex(3, 0)), slack: 4e-16);
        Close(Complex.ImaginaryOne * Math.Sin(4) / 2, Bessel.With(0.5).Local(0.5).At(new Complex(-4, -0.0)).Value, 1e-12);
        Assert.Equal(Status.NotReal, Bessel.With(0.5).Local(0.5).At(-4).Status);
        Assert.Equal(Status.NotReal, Bessel.With(0).Local(0, 1).At(-4).Status);
        Assert.Equal(-Bessel.With(1).Local(1).At(4).Value, Bessel.With(1).Local(1).At(-4).Value);

        // Past two singular points, and with a third just off the line.
        var y = Heun.With(2, 0.3, 1.7, 0.6, 1.2, -0.4).Local();
        Close(y.At(new Complex(5, -1e-13)).Value, y.At(new Complex(5, 0)).Value, 1e-11);
        var near = Heun.With(new Complex(2, -1e-3), 0.3, 1.7, 0.6, 1.2, -0.4).Local();
        Close(near.At(new Complex(5, -1e-13)).Value, near.At(5).Value, 1e-11);
    }

    [Fact]
    public void TerminatingSeriesStayPolynomials()
    {
        AssertCovers(1 - 2 * 5.0 + 25, Functions.Hypergeometric2F1(-2, 0.75, 0.75, 5));
        Assert.Equal(0, (double)Functions.Hypergeometric2F1(-2, 0.75, 0.75, 1));

        // At an irregular point, and at an eigenvalue that is only rounded.
        AssertCovers(1 + 3 * 7.0 + 3 * 49, Compiler.Kernel("x^2 y'' + 2(x + 1) y' - n(n + 1) y = 0").With([2.0]).Local().At(7));
        var state = Heun.Spectrum.With(3, -4, 6.5, 0.5, 1.5).Solve(4)[2];
        Close(
            state.Polynomial.At(7) / state.Polynomial[0],
            Heun.With(3, -4, 6.5, 0.5, 1.5, state.Unknowns.q.Real).Local().At(7).Value,
            1e-12);
    }

    [Fact]
    public void OtherStatuses()
    {
        Assert.Equal(Status.Divergent, EulerDivergent.With().Local().At(0.1).Status);
        Assert.Equal(Status.SingularPoint, Bessel.With(0).Initial(0, 1, 0).At(1).Status);
        Assert.Equal(Status.SingularPoint, Bessel.With(0).Initial(1, 1, 0).At(0).Status);
        Assert.Equal(Status.PathThroughSingularPoint, Bessel.With(0).Initial(1, 1, 0).At(-1).Status);
        Assert.Equal(Status.SingularPoint, Bessel.With(1).Local(-1).At(0).Status);
        Assert.Equal(new(0, 1, 0, Status.Success), Bessel.With(1).Local(1).At(0));
        Assert.Equal(new(0, 0, 0, Status.Success), Bessel.With(1).Initial(1, 0, 0).At(9));
        Assert.Equal(Status.InvalidInput, Compiler.Kernel("e y'' + y' + y = 0").With([0.0]).Initial(0, 1, 1).At(1).Status);
    }

    [Fact]
    public void HopelessPointsEndInBoundedTime()
    {
        Assert.Equal(Status.WorkLimit, Legendre.With(1e15 + 0.5).Local().At(0.5).Status);

        // exp(−x) beside exp(x) loses 2x/ln 2 bits.
        var decayed = Oscillator.With(-1).Initial(0, 1e300, -1e300).At(4000);
        Assert.Contains(decayed.Status, new[] { Status.PrecisionLimit, Status.WorkLimit });
        Assert.True(double.IsNaN(decayed));
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(4, 3)]
    public void AnExactZeroIsASuccess(int n, int m)
    {
        // P(n, m) is odd when n + m is.
        var kernel = Compiler.Kernel("(1-x^2) y'' - 2x y' + (n(n+1) - m^2/(1-x^2)) y = 0", "About = \"-1\"");
        var solution = kernel.With([(double)m, n]).Local(m / 2.0);
        Assert.Equal((0, Status.Success), (solution.At(0).Value, solution.At(0).Status));
        Assert.Equal((0, Status.Success), (solution.At(Complex.Zero).Value, solution.At(Complex.Zero).Status));
        Assert.Equal(Status.Underflow, solution.At(1e-320).Status);
    }

    [Fact]
    public void BadInputNamesTheArgument()
    {
        var wrong = Assert.Throws<ArgumentException>(() => Bessel.With(0.25).Local(0.3));
        Assert.Equal("exponent", wrong.ParamName);
        Assert.Contains("(-0.25, 0), (0.25, 0)", wrong.Message, StringComparison.Ordinal);
        Assert.Equal("logPower", Assert.Throws<ArgumentException>(() => Bessel.With(1).Local(1, 1)).ParamName);
        Assert.Equal("values", Assert.Throws<ArgumentException>(() => Bessel.With(1).Initial(1, 1)).ParamName);
        Assert.Equal("tolerance", Assert.Throws<ArgumentOutOfRangeException>(() => Bessel.With(0).Local().At(1, 1e-20)).ParamName);
        Assert.Equal(
            "x",
            Assert.Throws<ArgumentException>(() => Bessel.Over(new double[3]).Local().At(new double[4], new double[4])).ParamName);
        Assert.Throws<InvalidOperationException>(() => Bessel.Over(Complex.ImaginaryOne).Local().At(1, new double[1]));
    }
}
