namespace PolySolve.Tests.Sweeps;

public class CoefficientSweepTests
{
    [Fact]
    public void ResidualIsZeroExactlyWhereThereIsASolution()
    {
        double root = Math.Sqrt(7);
        double[] radius = [1, root, root * (1 + 1e-12), -root, 2.5, 0, root, 3, 4];
        double[] energy = [2, 2.0 / 7, 2 / (7 * (1 + 2e-12)), 2.0 / 7, 0.32, 1, 0.3, 2.0 / 9, 0.125];
        double[] coefficients = new double[27], residuals = new double[9];
        TwoElectrons.Over(D: 2, E: energy, R: radius).Polynomials(2, coefficients, residuals);
        Assert.Equal([1, 3], Enumerable.Range(0, 9).Where(point => residuals[point] == 0));
        Assert.InRange(residuals[2], 1e-14, 1e-11);
        Close([0.2, 0.4 * root, 1], [coefficients[1], coefficients[10], coefficients[19]], 1e-14);
    }

    [Fact]
    public void PolynomialSweepAgreesWithTheNullSpaceWherePivotsVanish()
    {
        var grid = Gauss.Grid(a: [-5, -2, -1, 0.5], b: [-5, -3, 1 / 3.0], c: [-2, 0.5, 3]);
        int points = (int)grid.Count;
        double[] coefficients = new double[6 * points], residuals = new double[points];
        grid.Polynomials(5, coefficients, residuals);
        for (int point = 0; point < points; point++)
        {
            var expected = Gauss.With(grid.Parameter("a", point), grid.Parameter("b", point), grid.Parameter("c", point))
                .Polynomials()
                .FirstOrDefault(p => p.Degree == 5);
            Assert.Equal(expected is not null, residuals[point] == 0);
            if (expected is not null)
                Close(expected.Coefficients, Enumerable.Range(0, 6).Select(k => coefficients[k * points + point]), 1e-13);
        }
    }

    [Fact]
    public void SeriesSweepAgreesWithSeries()
    {
        double[] orders = [0, 0.25, 1, 2.5, -0.5, -1.5, -1, -1 + 1e-9, -1 / 3.0, 7, -30];
        var coefficients = new double[12 * orders.Length];
        Bessel.Over(nu: orders).Series(terms: 12, coefficients, exponent: orders);
        for (int point = 0; point < orders.Length; point++)
        {
            var swept = Enumerable.Range(0, 12).Select(k => coefficients[k * orders.Length + point]);
            var expected = Bessel.With(orders[point]).Series(12).First(y => y.Exponent == orders[point]);
            if (orders[point] == -1)
                Assert.All(swept, c => Assert.True(double.IsNaN(c)));
            else
                Close(Enumerable.Range(0, 12).Select(k => expected.Coefficient(k)), swept, 1e-13);
        }

        Bessel.Over(nu: 0.25).Series(terms: 1, coefficients, exponent: 0.3);
        Assert.True(double.IsNaN(coefficients[0]));
    }

    [Fact]
    public void AMinimalSolutionIsRightOrNaN()
    {
        // The solution is exp(a x), and rounding brings in another, whose coefficients grow like 3^k.
        var kernel = Compiler.Kernel("x(1 - 3x) y'' + (1 - a x (1 - 3x)) y' - a y = 0");
        var coefficients = new double[40];
        kernel.Over([0.1]).Series(terms: 40, coefficients, exponent: 0);
        int known = Array.FindIndex(coefficients, double.IsNaN);
        Assert.InRange(known, 6, 20);
        Assert.All(coefficients[known..], c => Assert.True(double.IsNaN(c)));
        for (int k = 1; k < known; k++)
            Close(coefficients[k - 1] * 0.1 / k, coefficients[k], 1e-12);
    }

    [Fact]
    public void ASeriesThatEndsGoesOnInZeros()
    {
        var coefficients = new double[30];
        Gauss.Over(a: -3, b: 0.7, c: 1.3).Series(terms: 30, coefficients, exponent: 0);
        Assert.Equal((true, true), (coefficients[..4].All(c => c != 0), coefficients[4..].All(c => c == 0)));
    }
}
