using System.Runtime.Intrinsics;
using PolySolve.Generator;
using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks.Races;

/// <summary>Determinant sweeps in which every parameter varies, with the data in cache.</summary>
internal static class DeterminantRaces
{
    private const int Points = 4096;

    public static IEnumerable<Race> All =>
    [
        .. from peer in new[] { "vectorised C", "plain C# loop" }
           from isHeun in new[] { true, false }
           from degree in new[] { 4, 8, 32, 64 }
           let isC = peer == "vectorised C"
           select new Race(
               $"{(isHeun ? "Heun" : "n = 4")} determinants, degree {degree}",
               peer,
               !isC ? 6 : degree is 8 or 32 ? 1 : 0.85,
               () => Against(isC, isHeun, degree)),
        new("Heun determinants on a grid, degree 32, two cores", "one core", 1.7, TwoCores),
    ];

    /// <summary>The lanes of fused multiply-adds that one core does in a nanosecond.</summary>
    public static double PeakOperationsPerNanosecond()
    {
        const int Rounds = 100_000;
        var run = new Peer("determinants", "peak").Bind(Rounds, Uniform(8, (0.1, 0.2)), Pinned(8));
        var (one, other) = Timing.Measure(new(run, run, 1, () => 0), isSlow: false);
        return 12.0 * Rounds * (Vector512.IsHardwareAccelerated ? 8 : 4) / Math.Min(one, other);
    }

    private static Heat Against(bool isC, bool isHeun, int degree)
    {
        var p = Uniform(Points, [.. Enumerable.Repeat((0.25, 1.0), isHeun ? 6 : 12)]);

        // Both sides write to the same array, since at low degrees its place in the cache decides much of the time.
        double[] results = Pinned(Points * (isHeun ? 1 : 2));
        var sweep = isHeun
            ? Heun.Over(p[0], p[1], p[2], p[3], p[4], p[5])
            : Quartic.Over(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10], p[11]);
        var peer = isC ? new Peer("determinants", (isHeun ? "heun" : "quartic") + degree).Bind(Points, p, results)
            : isHeun ? () => PlainHeun(degree, p, results) : () => PlainQuartic(degree, p, results);

        void Ours() => sweep.Determinants(degree, results, OneCore);
        double[] ResultOf(Action run)
        {
            Array.Clear(results);
            run();
            return [.. results];
        }

        var declaration = new Declaration { Equation = isHeun ? Heun.Text : null, N = isHeun ? 0 : 4, Degrees = new([degree]) };
        return new(Ours, peer, Points, () => Difference(ResultOf(Ours), ResultOf(peer)))
        {
            Operations = isC ? () => OperationCount.OfDeterminants(declaration) : null,
        };
    }

    private static Heat TwoCores()
    {
        var grid = Heun.Grid(
            a: Column.Range(2, 3, 100), alpha: -32, beta: 1.5, delta: 0.5, gamma: Column.Range(1, 2, 20), q: Column.Range(-9, 9, 2048));
        double[] two = new double[grid.Count], one = new double[grid.Count];
        return new(() => grid.Determinants(32, two, new() { MaxThreads = 2 }), () => grid.Determinants(32, one, OneCore), grid.Count, () =>
            Difference(two, one));
    }

    private static void PlainHeun(int degree, double[][] p, double[] results)
    {
        for (int i = 0; i < Points; i++)
        {
            double a = p[0][i], alpha = p[1][i], beta = p[2][i], delta = p[3][i], gamma = p[4][i], q = p[5][i];
            double b2 = alpha + beta + 1, b1 = delta - b2 - a * (gamma + delta), b0 = a * gamma, a2 = -1 - a, c1 = alpha * beta;
            double minor = 1, carried = 0;
            for (double s = 0; s <= degree; s++)
                (minor, carried) =
                    (((a2 * (s - 1) + b1) * s - q) * minor - (a * (s - 1) + b0) * s * carried, ((b2 + (s - 1)) * s + c1) * minor);
            results[i] = minor;
        }
    }

    private static void PlainQuartic(int degree, double[][] p, double[] results)
    {
        for (int i = 0; i < Points; i++)
        {
            double a0 = p[0][i], a1 = p[1][i], a2 = p[2][i], a3 = p[3][i], a4 = p[4][i];
            double b0 = p[5][i], b1 = p[6][i], b2 = p[7][i], b3 = p[8][i];
            double t0 = p[9][i], t1 = p[10][i], t2 = p[11][i], m01 = 1, m02 = 0, m03 = 0, m12 = 0, m13 = 0, m23 = 0;
            for (double s = 0; s <= degree; s++)
            {
                double w0 = a0 * (s - 1) * s, w1 = (a1 * (s - 1) + b0) * s, w2 = (a2 * (s - 1) + b1) * s - t0;
                double w3 = (a3 * (s - 1) + b2) * s - t1, w4 = (a4 * (s - 1) + b3) * s - t2;
                (m01, m02, m12, m03, m13, m23) =
                    (
                        w0 * m12 - w1 * m02 + w2 * m01,
                        w0 * m13 - w1 * m03 + w3 * m01,
                        w0 * m23 - w2 * m03 + w3 * m02,
                        w4 * m01,
                        w4 * m02,
                        w4 * m03);
            }

            (results[i], results[Points + i]) = (m01, m02);
        }
    }
}
