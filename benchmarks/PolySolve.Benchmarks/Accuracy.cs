using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks;

/// <summary>Peak errors on random points, against Arb, beside GSL and Boost.</summary>
internal static class Accuracy
{
    private const int Points = 10_000;
    private const double Tolerance = 1e-12;

    private static readonly (double, double) Large = (-100, 100), Moderate = (-10, 10);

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
        new("BesselJ", "bessel_j", [Large, (0, 300)], (p, y, e, s) =>
            Functions.BesselJ(p[0], p[1], y, e, statuses: s)),
        new("BesselY", "bessel_y", [Large, (0, 300)], (p, y, e, s) =>
            Functions.BesselY(p[0], p[1], y, e, statuses: s)),
        new("BesselI", "bessel_i", [Large, (0, 300)], (p, y, e, s) =>
            Functions.BesselI(p[0], p[1], y, e, statuses: s)),
        new("BesselK", "bessel_k", [Large, (0, 300)], (p, y, e, s) =>
            Functions.BesselK(p[0], p[1], y, e, statuses: s)),
        new("BesselK", "bessel_k", [Large, (0, 10)], (p, y, e, s) =>
            Functions.BesselK(p[0], p[1], y, e, statuses: s)),
        new("AiryAi", "airy_ai", [Large], (p, y, e, s) =>
            Functions.AiryAi(p[0], y, e, statuses: s)),
        new("AiryBi", "airy_bi", [Large], (p, y, e, s) =>
            Functions.AiryBi(p[0], y, e, statuses: s)),
        new("HypergeometricU", "tricomi_u", [Large, Large, (0, 100)], (p, y, e, s) =>
            Functions.HypergeometricU(p[0], p[1], p[2], y, e, statuses: s)),
        new("HypergeometricU", "tricomi_u", [Moderate, Moderate, (0, 10)], (p, y, e, s) =>
            Functions.HypergeometricU(p[0], p[1], p[2], y, e, statuses: s)),
        new("WhittakerM", "whittaker_m", [Large, Large, (0, 100)], (p, y, e, s) =>
            Functions.WhittakerM(p[0], p[1], p[2], y, e, statuses: s)),
        new("WhittakerW", "whittaker_w", [Large, Large, (0, 100)], (p, y, e, s) =>
            Functions.WhittakerW(p[0], p[1], p[2], y, e, statuses: s)),
        new("ParabolicCylinderD", "weber_d", [Large, (-30, 30)], (p, y, e, s) =>
            Functions.ParabolicCylinderD(p[0], p[1], y, e, statuses: s)),
        new("CoulombF", "coulomb_f", [Large, Large, (0, 300)], (p, y, e, s) =>
            Functions.CoulombF(p[0], p[1], p[2], y, e, statuses: s)),
        new("CoulombF", "coulomb_f", [Moderate, Moderate, (0, 60)], (p, y, e, s) =>
            Functions.CoulombF(p[0], p[1], p[2], y, e, statuses: s)),
        new("CoulombG", "coulomb_g", [Large, Large, (0, 300)], (p, y, e, s) =>
            Functions.CoulombG(p[0], p[1], p[2], y, e, statuses: s)),
        new("LegendreP", "legendre_p", [Large, (-1, 1)], (p, y, e, s) =>
            Functions.LegendreP(p[0], p[1], y, e, statuses: s)),
    ];

    public static void Report(string[] names)
    {
        Console.WriteLine(
            "| Family | x | Flagged | Peak error | Bound too small | GSL: peak, silently wrong | Boost: peak, silently wrong |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|");
        foreach (var family in Families.Where(family => names.Length == 0 || names.Contains(family.Name)))
        {
            var p = Draw(family);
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

    // Half the points have parameters a tenth as large, where the quicker methods meet. Of those, every fourth has its last
    // parameter within 1e-3 to 1e-13 of a whole number, which brings two exponents near a whole gap.
    private static double[][] Draw(Family family)
    {
        var p = Uniform(Points, family.Ranges);
        for (int i = Points / 2; i < Points; i++)
        {
            foreach (int k in Enumerable.Range(0, p.Length - 1).Where(k => family.Ranges[k] == Large))
                p[k][i] /= 10;
            if (i % 4 == 0 && p.Length > 1)
                p[^2][i] = Math.Round(p[^2][i]) + Math.Pow(10, -3 - i / 4 % 11) * (i % 8 == 0 ? 1 : -1);
        }

        return p;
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
