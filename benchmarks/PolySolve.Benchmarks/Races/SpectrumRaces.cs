using System.Globalization;
using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks.Races;

/// <summary>Swept eigenvalues, and all the states of a problem with several unknowns.</summary>
internal static class SpectrumRaces
{
    private const int Points = 1024;

    public static IEnumerable<Race> All =>
    [
        new("Heun spectra, degree 8", "LAPACK dsterf", 12, Levels),
        new("four singular points, degree 14, 120 states", "Singular solve", 100, Singular) { IsSlow = true },
    ];

    // Our time includes building the matrices from the parameters. LAPACK is handed them ready.
    private static Heat Levels()
    {
        var p = Uniform(Points, (-3, -0.5), (1, 4), (0.5, 2), (0.5, 2));
        var matrices = Enumerable.Range(0, Points)
            .Select(i => Heun.With(a: p[0][i], alpha: -8, beta: p[1][i], delta: p[2][i], gamma: p[3][i], q: 0).Matrix(8))
            .ToList();
        double[] diagonals = Pinned(matrices.SelectMany(m => Enumerable.Range(0, 9).Select(k => m[k, k]))), theirs = Pinned(9 * Points);
        double[] beside = Pinned(
            matrices.SelectMany(m => Enumerable.Range(0, 9).Select(k => k < 8 ? Math.Sqrt(m[k, k + 1] * m[k + 1, k]) : 0)));
        var (sweep, ours) = (Heun.Spectrum.Over(a: p[0], alpha: -8, beta: p[1], delta: p[2], gamma: p[3]), new Complex[9 * Points]);
        return new(
            () => sweep.Eigenvalues(8, ours, OneCore),
            new Peer("lapack", "levels").Bind(Points, [diagonals, beside], theirs),
            Points,
            () => ours.Select((level, i) => (level - theirs[i]).Magnitude / (theirs[i / 9 * 9 + 8] - theirs[i / 9 * 9])).Max())
        {
            Operations = () => OperationCount.OfEigenvalues(sweep, 8),
        };
    }

    private static Heat Singular()
    {
        var (states, printed) = (FourPoints.Spectrum.With().Solve(14), "");
        void Theirs() => printed = Peer.Execute("Singular", $"-q \"{Peer.PathOf("four-points.sing")}\"");
        return new(() => states = FourPoints.Spectrum.With().Solve(14), Theirs, 1, () =>
        {
            var theirs = printed.Split('\n')
                .Where(line => line.StartsWith("c1 ", StringComparison.Ordinal))
                .Select(line => double.Parse(line[3..].Trim('(', ')'), CultureInfo.InvariantCulture))
                .ToList();
            return theirs.Count == states.Count
                ? Difference(states.Select(state => state.Unknowns.c1.Real).Order(), theirs.Order())
                : double.PositiveInfinity;
        });
    }
}
