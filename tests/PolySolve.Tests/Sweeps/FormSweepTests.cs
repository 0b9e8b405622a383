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

    [Fact]
    public void WavesFractionsAndSortedStepsHaveTheBitsOfSingleCalls()
    {
        var random = new Random(166);
        double[] a = random.Many(Count, -6, 6), l = random.Many(Count, 0, 4), x = random.Many(Count, 0.05, 60);
        double[] near = random.Many(Count, 0.05, 6), signed = random.Many(Count, -6, 0.9);
        Same((y, e, d) => Functions.CoulombF(l, a, x, y, e, d), i => Functions.CoulombF(l[i], a[i], x[i]));
        Same((y, e, d) => Functions.BesselK(a, near, y, e, d), i => Functions.BesselK(a[i], near[i]));
        Same((y, e, d) => Functions.HypergeometricU(l, 2, near, y, e, d), i => Functions.HypergeometricU(l[i], 2, near[i]));
        Same((y, e, d) => Functions.HeunC(a, 1.2, 1.5, 0.7, -1, signed, y, e, d), i => Functions.HeunC(a[i], 1.2, 1.5, 0.7, -1, signed[i]));
    }

    [Fact]
    public void LargeOrdersHaveTheBitsOfSingleCalls()
    {
        double[] order = new Random(171).Many(Count, 20, 250), x = Array.ConvertAll(order, p => 1.1 * p);
        Same((y, e, d) => Functions.BesselJ(order, x, y, e, d), i => Functions.BesselJ(order[i], x[i]));
    }

    // A form is kept while only x changes, so the parameters here stay for a few vectors and then change in one lane.
    [Fact]
    public void RunsOfEqualParametersHaveTheBitsOfSingleCalls()
    {
        double[] p = [.. Enumerable.Range(0, Count).Select(i => 0.3 + i / 53)], x = new Random(167).Many(Count, 0.05, 60);
        Same((y, e, d) => Functions.BesselJ(p, x, y, e, d), i => Functions.BesselJ(p[i], x[i]));
        Same((y, e, d) => Functions.BesselK(p, x, y, e, d), i => Functions.BesselK(p[i], x[i]));
        Same((y, e, d) => Functions.CoulombF(2, p, x, y, e, d), i => Functions.CoulombF(2, p[i], x[i]));
    }

    [Fact]
    public void ArgumentsThatAreNoNumbersAreSortedWithTheOthers()
    {
        double[] x = new Random(168).Many(Count, -4, 0.9), q = new Random(169).Many(Count, -2, 2), values = new double[Count];
        (x[0], x[70], x[^1]) = (double.NaN, double.NegativeInfinity, double.NaN);
        var statuses = new Status[Count];
        Functions.HeunC(q, 1.2, 1.5, 0.7, -1, x, values, statuses: statuses);
        var singles = Enumerable.Range(0, Count).Select(i => Functions.HeunC(q[i], 1.2, 1.5, 0.7, -1, x[i])).ToList();
        Assert.Equal(singles.Select(single => (single.Value, single.Status)), values.Zip(statuses));
    }

    private static void Same(Action<double[], double[], double[]> sweep, Func<int, Evaluation<double>> single)
    {
        double[] values = new double[Count], errors = new double[Count], derivatives = new double[Count];
        sweep(values, errors, derivatives);
        Assert.All(Enumerable.Range(0, Count), i => Assert.Equal(single(i), new(values[i], derivatives[i], errors[i], Status.Success)));
    }
}
