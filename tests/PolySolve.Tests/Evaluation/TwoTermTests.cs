using static PolySolve.Tests.Evaluation.ValueTests;

namespace PolySolve.Tests.Evaluation;

public class TwoTermTests
{
    // Orders 1 to 4, strides 1 to 4, signs that depend on parameters, sums, cubes, and names that the kernels use too.
    private static readonly string[] Equations =
    [
        "(a - b x) y' - (a + b) y = 0",
        "pass y'' - first x y' - count y = 0",
        "y'' = (a - b) x y",
        "-3 y'' + a^2 b x^2 y = 0",
        "x^2 y''' + (odd + 2) x y'' + (even - x) y' - term y = 0",
        "y'''' + x^4 y''''/4 + a x y' + b y = 0",
        "x (1 - x/2) y'' + (3/2 - 4x) y' - 2y = 0",
    ];

    [Fact]
    public void ErrorCoversTheExactSumOnEveryShape()
    {
        var random = new Random(81);
        double Draw(double low, double high) => Math.Round(random.Between(low, high) * 32) / 32 + 1 / 64.0;
        foreach (var kernel in Compiler.Kernels(Equations.Select(text => Compiler.Quote(text) + ", Degrees = []")))
        {
            Assert.NotNull(kernel.TwoTerms);
            for (int trial = 0; trial < 24; trial++)
            {
                // Within this radius, 60 terms leave less than 1e-25.
                double[] parameters = [.. kernel.Parameters.Select(_ => (trial % 3 == 0 ? -1 : 1) * Draw(2, 4))];
                double x = Draw(-0.3, 0.25), tolerance = trial % 2 == 0 ? 1e-12 : 1e-15;
                var terms = ExactTerms(kernel.Exact(Array.ConvertAll(parameters, given => (Rational)given)), (Rational)x).ToList();
                double value = (double)terms.Aggregate(Rational.Zero, (sum, term) => sum + term.Value);
                double slope = (double)terms.Aggregate(Rational.Zero, (sum, term) => sum + term.Value * term.Index) / x;

                var found = kernel.With(parameters).Local().At(x, tolerance);

                AssertCovers(value, found, tolerance);
                Assert.InRange(Math.Abs(found.Derivative - slope), 0, 100 * tolerance * (Math.Abs(slope) + Math.Abs(value / x)));
            }
        }
    }

    [Fact]
    public void CancellingTermsAreSummedAgainMorePrecisely()
    {
        for (double x = 0.5; x < 30; x += 0.75)
            AssertCovers(Math.Exp(-x), Functions.Hypergeometric1F1(2.5, 2.5, -x), slack: 3e-16);
    }

    private static IEnumerable<(int Index, Rational Value)> ExactTerms(ExactEquation equation, Rational x)
    {
        var (low, high, term) = (equation.LowestShift, equation.Kernel.TopShift, Rational.One);
        for (int k = 0; k < 60 * (high - low); k += high - low)
        {
            yield return (k, term);
            term *= -Rational.Pow(x, high - low) * equation.Weight(high, k) / equation.Weight(low, k + high - low);
        }
    }
}
