using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks.Races;

/// <summary>Function values, with our error bounds on.</summary>
internal static class ValueRaces
{
    private const int Points = 8192;

    private static readonly (double, double) Small = (0, 3.5), Large = (-100, 100);

    public static IEnumerable<Race> All =>
    [
        new("2F1, abs x < 1/2, parameters in (0, 3.5)", "GSL", 12, () => Swept("gsl", Uniform(Points, Small, Small, Small, (-0.5, 0.5)))),
        new("1F1, 0 < x < 5, parameters in (0, 3.5)", "GSL", 8, () => Swept("gsl", Uniform(Points, Small, Small, (0, 5)))),
        new("2F1, one scalar call at a time", "GSL", 1, Scalar),
        new("Heun continued from −0.25 to −5", "GSL rk8pd", 20, Continued),
        new("hard 2F1: abs x < 1, parameters to ±100", "Arb", null, () => Swept("arb", Uniform(256, Large, Large, Large, (-1, 1))))
        {
            IsSlow = true,
        },
        new("hard 1F1: x and parameters to ±100", "Arb", null, () => Swept("arb", Uniform(256, Large, Large, Large))) { IsSlow = true },
    ];

    private static Heat Swept(string library, double[][] p)
    {
        int points = p[0].Length;
        double[] ours = Pinned(points), errors = Pinned(points), theirs = Pinned(points);
        Action run = p.Length == 4
            ? () => Functions.Hypergeometric2F1(p[0], p[1], p[2], p[3], ours, errors, options: OneCore)
            : () => Functions.Hypergeometric1F1(p[0], p[1], p[2], ours, errors, options: OneCore);
        var peer = new Peer(library, p.Length == 4 ? "hyp2f1" : "hyp1f1").Bind(points, p, theirs);
        var sweep = p.Length == 4 ? Gauss.Over(p[0], p[1], p[2]) : Kummer.Over(p[0], p[1]);
        return new(run, peer, points, () => Difference(ours, theirs))
        {
            Operations = library == "gsl" ? () => OperationCount.OfValues(sweep.Local(), p[^1]) : null,
        };
    }

    private static Heat Scalar()
    {
        var p = Uniform(Points, Small, Small, Small, (-0.5, 0.5));
        double[] ours = Pinned(Points), theirs = Pinned(Points);
        void Run()
        {
            for (int i = 0; i < Points; i++)
                ours[i] = Functions.Hypergeometric2F1(p[0][i], p[1][i], p[2][i], p[3][i]);
        }

        return new(Run, new Peer("gsl", "hyp2f1").Bind(Points, p, theirs), Points, () => Difference(ours, theirs));
    }

    // Both sides start from the Heun function's own value and slope, and ask for 1e-12.
    private static Heat Continued()
    {
        const int Count = 1024;
        var p = Uniform(Count, (2, 5), (0.5, 2.5), (0.5, 2.5), (0.5, 2.5), (0.5, 2.5), (0, 3));
        double[] start = Pinned(Count), slope = Pinned(Count), ours = Pinned(Count), errors = Pinned(Count), theirs = Pinned(Count);
        var sweep = Heun.Over(p[0], p[1], p[2], p[3], p[4], p[5]);
        sweep.Local().At(-0.25, start, derivatives: slope);
        var solutions = sweep.Initial(-0.25, start, slope);
        return new(
            () => solutions.At(-5, ours, errors, options: OneCore),
            new Peer("gsl", "heun").Bind(Count, [.. p, start, slope], theirs),
            Count,
            () => Difference(ours, theirs))
        {
            Operations = () => OperationCount.OfValues(solutions, -5),
        };
    }
}
