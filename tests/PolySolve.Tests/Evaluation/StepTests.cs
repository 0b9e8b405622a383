using static PolySolve.Tests.Evaluation.ValueTests;

namespace PolySolve.Tests.Evaluation;

public class StepTests
{
    private static readonly double[] Tolerances = [1e-3, 1e-8, 1e-12, 1e-14];

    [Fact]
    public void ErrorCoversExponentialsAndWaves()
    {
        // With roots r and s, exp(r x) is the solution whether it dominates or decays. Dyadic numbers keep the inputs and r x exact.
        var kernel = Compiler.Kernel("y''(x) - (r + s) y' + r s y = 0");
        var random = new Random(71);
        double Draw(double size) => Math.Round(random.Between(-size, size) * 16) / 16;
        for (int trial = 0; trial < 400; trial++)
        {
            var (tolerance, x) = (Tolerances[trial % 4], Draw(6));
            Complex r = new(Draw(2), Draw(4)), s = new(Draw(2), Draw(4));
            AssertCovers(Complex.Exp(r * x), kernel.With([r, s]).Initial(0, 1, r).At(x, tolerance), tolerance, slack: 6e-16);
            var real = kernel.With([r.Real, s.Real]).Initial(0, 1, r.Real);
            AssertCovers(Math.Exp(r.Real * x), real.At(x, tolerance), tolerance, slack: 3e-16);
        }
    }

    [Fact]
    public void ErrorCoversPowersTowardsAndAwayFromASingularPoint()
    {
        var kernel = Compiler.Kernel("x^2 y'' + (1 - r - s) x y' + r s y = 0");
        var random = new Random(72);
        for (int trial = 0; trial < 200; trial++)
        {
            double r = random.Next(-48, 48) / 16.0, s = random.Next(-48, 48) / 16.0, x = Math.Pow(10, random.Between(-5, 5));
            double tolerance = Tolerances[trial % 4];
            AssertCovers(Math.Pow(x, r), kernel.With([r, s]).Initial(1, 1, r).At(x, tolerance), tolerance, slack: 3e-16);
        }
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-9)]
    [InlineData(1e-60)]
    public void ATinyStepGetsItsDerivativeRight(double x)
    {
        var y = Oscillator.With(1).Initial(0, 1, 0).At(x);

        AssertCovers(Math.Cos(x), y);
        Close(-Math.Sin(x), y.Derivative, 1e-13);
    }

    [Fact]
    public void ADistantOriginCostsNoAccuracy()
    {
        var far = Compiler.Kernel("y'' = (x - c) y").With([1e9]).Initial(1e9, 1, 0).At(1e9 - 7.25);

        AssertCovers(Airy.With().Local().At(-7.25, 1e-15).Value, far, slack: 1e-15);
    }

    [Fact]
    public void HighPowersInTheLeadingCoefficientStillConverge()
    {
        // Both have the solution 1/(1 − x^24), whose series about 0 has a term for every 24th power.
        var kernels = Compiler.Kernels(["\"((1 - x^24) y)'' = 0\"", "\"((1 - x^24) y)' = 0\""]);
        double truth = (double)(1 / (1 - Rational.Pow(Q(63, 64), 24)));

        AssertCovers(truth, kernels[0].With(Array.Empty<double>()).Initial(0, 1, 0).At(63 / 64.0));
        AssertCovers(truth, kernels[1].With(Array.Empty<double>()).Initial(0, 1).At(63 / 64.0));
    }

    [Fact]
    public void ARepeatedExponentNeedsNoHardPoint()
    {
        // Gauss's mean gives F(1/2, 1/2; 1; x). Hard points allocate, and points in lanes do not.
        double[] x = new Random(73).Many(200, -3, 0.9), a = [.. x.Select(_ => 0.5)], values = new double[200], errors = new double[200];
        long Allocated(int points)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Functions.Hypergeometric2F1(
                a.AsMemory(0, points), 0.5, 1, x.AsMemory(0, points), values, errors, options: new() { MaxThreads = 1 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(200);
        long few = Allocated(10);
        Assert.InRange(Allocated(200), 0, few);
        for (int i = 0; i < 200; i++)
        {
            var (mean, other) = (1.0, Math.Sqrt(1 - x[i]));
            for (int round = 0; round < 8; round++)
                (mean, other) = ((mean + other) / 2, Math.Sqrt(mean * other));
            AssertCovers(1 / mean, new Evaluation<double>(values[i], 0, errors[i], Status.Success), slack: 1e-15);
        }
    }
}
