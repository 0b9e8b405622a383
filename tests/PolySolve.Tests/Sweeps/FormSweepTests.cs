namespace PolySolve.Tests.Sweeps;

/// <summary>Points that take different routes share vectors and queues, and each must still get the bits of a single call.</summary>
public class FormSweepTests
{
    private const int Count = 203;

    [Fact]
    public void RealSweepsHaveTheBitsOfSingleCalls()
    {
        var random = new Random(165);
        double[] a = random.Many(Count, -6, 6), b = random.Many(Count, -6, 6), c = random.Many(Count, 0.2, 6),
            unit = random.Many(Count, 0, 1);
        double[] x = Array.ConvertAll(unit, t => 1 - 30 * t * t * t), far = Array.ConvertAll(unit, t => 120 * t * t),
            both = Array.ConvertAll(unit, t => 160 * t - 80);
        Same((y, e, d) => Functions.Hypergeometric2F1(a, b, c, x, y, e, d), i => Functions.Hypergeometric2F1(a[i], b[i], c[i], x[i]));
        Same((y, e, d) => Functions.Hypergeometric1F1(a, c, both, y, e, d), i => Functions.Hypergeometric1F1(a[i], c[i], both[i]));
        Same((y, e, d) => Functions.BesselJ(a, far, y, e, d), i => Functions.BesselJ(a[i], far[i]));
        Same((y, e, d) => Functions.BesselY(a, far, y, e, d), i => Functions.BesselY(a[i], far[i]));
        Same((y, e, d) => Functions.HypergeometricU(a, b, far, y, e, d), i => Functions.HypergeometricU(a[i], b[i], far[i]));
        Same((y, e, d) => Kummer.Over(a, 2).Local(-1).At(c, y, e, d), i => Kummer.With(a[i], 2).Local(-1).At(c[i]));
    }

    private static void Same(Action<double[], double[], double[]> sweep, Func<int, Evaluation<double>> single)
    {
        double[] values = new double[Count], errors = new double[Count], derivatives = new double[Count];
        sweep(values, errors, derivatives);
        Assert.All(Enumerable.Range(0, Count), i => Assert.Equal(single(i), new(values[i], derivatives[i], errors[i], Status.Success)));
    }
}
