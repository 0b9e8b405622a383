namespace PolySolve.Tests.Series;

/// <summary>Roots that agree to half their digits or more are still apart, if the parameters tell them apart.</summary>
public class NearRootTests
{
    public static TheoryData<double> Gaps => [1e-5, 1e-7, 1e-9, 1e-11];

    [Theory]
    [MemberData(nameof(Gaps))]
    public void ASeriesEndsBesideAnotherZero(double gap)
    {
        var eq = Gauss.With(a: -3, b: -3 + gap, c: 0.5);
        var exact = Gauss.Exact(a: -3, b: (Rational)(-3 + gap), c: Q(1, 2)).Polynomials()[0];
        Close(Doubles(exact.Coefficients), eq.Polynomials().Single().Coefficients, 1e-12);
        Assert.Equal(3, eq.ClosedForms()[0].LastTerm);
        Close([-3, -3 + gap], eq.ClosedForms()[0].Upper.Order(), 1e-15);
        Assert.Equal(100, Gauss.With(a: -100, b: -100 - 100 * gap, c: 0.5).Polynomials().Single().Degree);
    }

    [Theory]
    [MemberData(nameof(Gaps))]
    public void TwoNearMissesMakeNoPolynomial(double gap)
    {
        var (a, b) = (-3 + gap, -3 + 2 * gap);
        Assert.Empty(Gauss.With(a, b, c: 0.5).Polynomials());
        Assert.Empty(Gauss.With(a, b, c: 0.5).Polynomials(5));
        double[] coefficients = new double[4], residual = new double[1];
        Gauss.Over(a, b, c: 0.5).Polynomials(3, coefficients, residual);
        Assert.True(residual[0] > 0);
    }

    [Theory]
    [MemberData(nameof(Gaps))]
    public void NearExponentsHaveNoLogarithm(double gap)
    {
        var eq = GaussAtInfinity.With(a: 1, b: 1 + gap, c: 0.25);
        var exact = GaussAtInfinity.Exact(1, (Rational)(1 + gap), Q(1, 4)).Series(40);
        Assert.Equal([(1, 0), (1 + gap, 0)], eq.Series(3).Select(y => (y.Exponent, y.HighestLogPower)));
        Close((double)exact[1].Coefficient(2), eq.Series(3)[1].Coefficient(2), 1e-14);

        var sum = Enumerable.Range(0, 40).Aggregate(Rational.Zero, (total, k) => total + exact[0].Coefficient(k) / Rational.Pow(8, k + 1));
        Close((double)sum, (double)eq.Local(exponent: 1).At(8), 1e-12);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e-7)]
    public void ThreeNearExponentsStayApart(double gap)
    {
        var kernel = Compiler.Kernel(
            "x^3 y''' + (3 - a - b - c) x^2 y'' + (1 - a - b - c + a b + b c + a c) x y' - a b c y = 0");
        double[] exponents = [1.5, 1.5 + gap, 1.5 + 2 * gap];
        Close(exponents, kernel.With(exponents).Series(1).Select(y => y.Exponent), 1e-15);
        Assert.Equal([0, 1, 0], kernel.With([1.5, 1.5, 1.5 + gap]).Series(1).Select(y => y.LeadingLogPower));
    }

    [Theory]
    [InlineData(1e-19, 1e-26)]
    [InlineData(1e-19, 1e-32)]
    [InlineData(1e-27, 1e-34)]
    [InlineData(1e-34, 1e-34)]
    [InlineData(-3e-100, 1e-110)]
    public void TinyExponentsStayApart(double a, double gap)
    {
        var kernel = Compiler.Kernel("x^2 y'' + (1 - a - b) x y' + (a b + x) y = 0");
        var basis = kernel.With([a, a + gap]).Series(4);
        var exact = kernel.Exact([(Rational)a, (Rational)(a + gap)]).Series(30);

        Assert.Equal([0, 0], basis.Select(y => y.HighestLogPower));
        Close([a, a + gap], basis.Select(y => y.Exponent), 1e-15);
        Close((double)exact[1].Coefficient(3), basis[1].Coefficient(3), 1e-15);
        Assert.InRange(basis[1].Error(3), 0, 1e-15);
        var sum = Enumerable.Range(0, 30).Aggregate(Rational.Zero, (total, k) => total + exact[1].Coefficient(k));
        Close((double)sum, (double)kernel.With([a, a + gap]).Local(a + gap).At(1), 1e-12);
    }

    [Fact]
    public void AGapThatIsWholeOnlyToTheArithmeticIsNoCollision()
    {
        // The exponents are a and 1 + b, and the rounding of a and b is far below their difference.
        var kernel = Compiler.Kernel("x^2 y'' - (a + b) x y' + (a + a b + x) y = 0");
        Assert.Equal([0, 0], kernel.With([1e-19, 1e-19 + 1e-26]).Series(3).Select(y => y.HighestLogPower));
        Assert.Equal([0, 0], kernel.With([1e-27, 1e-27 + 1e-34]).Series(3).Select(y => y.HighestLogPower));
        Assert.Equal([1, 0], kernel.With([1e-27, 1e-27]).Series(3).Select(y => y.HighestLogPower));
    }

    [Fact]
    public void ASmallSquareIsNoZero()
    {
        var kernel = Compiler.Kernel("x^2 y'' + x y' + (x^2 - (a - b)^2) y = 0");
        double gap = Math.ScaleB(1, -30);
        Close([-gap, gap], kernel.With([3, 3 + gap]).Series(3).Select(y => y.Exponent), 1e-12);
        Assert.Equal(1, kernel.With([0.1 * 3, 0.3]).Series(3)[1].HighestLogPower);
    }

    [Fact]
    public void NearSingularPointsStayApart() => Close([0, 1, 1 + 1e-9], Heun.With(1 + 1e-9, 1, 2, 3, 0.5, 0.5).SingularPoints, 1e-15);

    [Fact]
    public void FarSingularPointsStayReal()
    {
        var points = Compiler.Kernel("(x - a)(x - b)(x - c) y'' + y = 0").With([1.1e23, 2.3e23, 3.7e23]).SingularPoints;
        Close([1.1e23, 2.3e23, 3.7e23], points, 1e-15);
        Assert.All(points, point => Assert.Equal(0, point.Imaginary));
    }

    [Fact]
    public void RootsThatAgreeToRoundingAreOne()
    {
        Assert.Equal([0, 1], GaussAtInfinity.With(a: 0.1 * 3, b: 0.3, c: 2).Series(2).Select(y => y.LeadingLogPower));
        Assert.Equal(
            [0, 1], Compiler.Kernel("x^2 y'' + b x y' + c y = 0").With([0.4, 0.09]).Series(1).Select(y => y.LeadingLogPower));
    }
}
