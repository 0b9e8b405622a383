using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks;

/// <summary>Peak errors on random points, against Arb, beside GSL and Boost.</summary>
internal static class Accuracy
{
    private const int Points = 10_000;
    private const double Tolerance = 1e-12;

    private static readonly (double, double) Large = (-100, 100);

    private static readonly Family[] Families =
    [
        new("2F1", "hyp2f1", [Large, Large, Large, (-1, 1)], (p, y, e, s) =>
            Functions.Hypergeometric2F1(p[0], p[1], p[2], p[3], y, e, statuses: s)),
        new("2F1", "hyp2f1", [Large, Large, Large, (-20, -1)], (p, y, e, s) =>
            Functions.Hypergeometric2F1(p[0], p[1], p[2], p[3], y, e, statuses: s)),
        new("1F1", "hyp1f1", [Large, Large, Large], (p, y, e, s) => Functions.Hypergeometric1F1(p[0], p[1], p[2], y, e, statuses: s)),
        new("0F1", "hyp0f1", [Large, (-1000, 1000)], (p, y, e, s) => Functions.Hypergeometric0F1(p[0], p[1], y, e, statuses: s)),
        new("HeunG", "heun_g", [(1, 100), Large, Large, Large, Large, Large, (-3, 0.9)], (p, y, e, s) =>
            Functions.HeunG(p[0], p[1], p[2], p[3], p[4], p[5], p[6], y, e, statuses: s)),
        new("HeunC", "heun_c", [Large, Large, Large, Large, Large, (-3, 0.9)], (p, y, e, s) =>
            Functions.HeunC(p[0], p[1], p[2], p[3], p[4], p[5], y, e, statuses: s)),
        new("HeunB", "heun_b", [Large, Large, Large, Large, Large, (-2, 2)], (p, y, e, s) =>
            Functions.HeunB(p[0], p[1], p[2], p[3], p[4], p[5], y, e, statuses: s)),
        new("HeunD", "heun_d", [Large, Large, Large, Large, Large, (0.3, 3)], (p, y, e, s) =>
            Functions.HeunD(p[0], p[1], p[2], p[3], p[4], p[5], y, e, statuses: s)),
        new("HeunT", "heun_t", [Large, Large, Large, Large, Large, (-2, 2)], (p, y, e, s) =>
            Functions.HeunT(p[0], p[1], p[2], p[3], p[4], p[5], y, e, statuses: s)),
    ];

    public static void Report(string[] names)
    {
        Console.WriteLine(
            "| Family | x | Flagged | Peak error | Bound too small | GSL: peak, silently wrong | Boost: peak, silently wrong |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|");
        foreach (var family in Families.Where(family => names.Length == 0 || names.Contains(family.Name)))
        {
            var p = Uniform(Points, family.Ranges);
            double[] values = new double[Points], errors = new double[Points], truth = Run("arb", family, p);
            var statuses = new Status[Points];
            family.Evaluate(p, values, errors, statuses);

            // The reference is itself rounded to a double.
            var given = Enumerable.Range(0, Points).Where(i => statuses[i] == Status.Success).ToList();
            int uncovered = given.Count(i => !(Math.Abs(values[i] - truth[i]) <= errors[i] + 2.3e-16 * Math.Abs(truth[i])));
            string flagged = string.Join(
                ", ",
                statuses.Where(status => status != Status.Success)
                    .CountBy(status => status)
                    .Select(pair => $"{pair.Value} {pair.Key}")
                    .DefaultIfEmpty("0"));
            string Library(string name) =>
                family.Function.StartsWith("hyp", StringComparison.Ordinal) ? Summarize(Run(name, family, p), truth) : "none";
            Console.WriteLine(
                $"| {family.Name} | {family.Ranges[^1].Low} to {family.Ranges[^1].High} | {flagged} | {Difference(given.Select(i => values[i]), given.Select(i => truth[i])):0.0e0} "
                + $"| {uncovered} | {Library("gsl")} | {Library("boost")} |");
        }
    }

    private static double[] Run(string library, Family family, double[][] p)
    {
        const int Part = 100;
        var (results, peer) = (Pinned(Points), new Peer(library, family.Function));
        Parallel.For(0, Points / Part, part => peer.Bind(Part, p, results, part * Part)());
        return results;
    }

    // A library's NaN, infinity or exception counts as no answer, and not as a wrong one.
    private static string Summarize(double[] values, double[] truth)
    {
        var errors = values.Zip(truth)
            .Where(pair => double.IsFinite(pair.First) && double.IsNormal(pair.Second))
            .Select(pair => Math.Abs(pair.First / pair.Second - 1))
            .ToList();
        return errors.Count == 0 ? "no answers" : $"{errors.Max():0e0}, {errors.Count(error => error > Tolerance)} of {errors.Count}";
    }

    private sealed record Family(
        string Name, string Function, (double Low, double High)[] Ranges, Action<double[][], double[], double[], Status[]> Evaluate);
}
