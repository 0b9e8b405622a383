using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks;

/// <summary>The time of a value beside GSL's and Boost's, region by region, and how it grows with x and with the parameters.</summary>
internal static class SpeedMap
{
    private const int Points = 2048;

    private static readonly (double, double) Upper = (0.1, 3), Lower = (0.5, 3.5), Wide = (-9.9, 9.9), Order = (0, 10);

    private static readonly Region[] Regions =
    [
        .. new[] { (-0.5, 0.5), (0.5, 0.9), (0.9, 0.999), (-1, -0.5) }.Select(
            x => new Region("2F1", "hyp2f1", [Upper, Upper, Lower, x], Hypergeometric2F1)),
        new("2F1", "hyp2f1_left", [Upper, Upper, Lower, (-100, -1)], Hypergeometric2F1) { HasBoost = false },
        .. new[] { (-0.5, 0.5), (0.5, 0.9) }.Select(
            x => new Region("2F1, parameters to ±10", "hyp2f1", [Wide, Wide, (0.5, 9.9), x], Hypergeometric2F1)),
        .. new (double, double)[] { (0, 5), (0, 50), (-50, 0), (100, 600), (-600, -100) }.Select(x =>
            new Region("1F1", "hyp1f1", [Upper, Lower, x], (p, y) => Functions.Hypergeometric1F1(p[0], p[1], p[2], y, options: OneCore))),
        .. new (double, double)[] { (0, 10), (10, 100), (1000, 10000) }.Select(x =>
            new Region("J", "bessel_j", [Order, x], (p, y) => Functions.BesselJ(p[0], p[1], y, options: OneCore))),
        new("J of one order", "bessel_j", [(2.3, 2.3), (0, 100)], (p, y) => Functions.BesselJ(2.3, p[1], y, options: OneCore)),
        new("J of one order, call by call", "bessel_j", [(2.3, 2.3), (0, 100)], (p, y) => Each(y, i => Functions.BesselJ(2.3, p[1][i]))),
        new("2F1, call by call", "hyp2f1", [Upper, Upper, Lower, (-0.5, 0.9)], (p, y) =>
            Each(y, i => Gauss.With(p[0][i], p[1][i], p[2][i]).Local().At(p[3][i]))),
        .. new (double, double)[] { (0.1, 2), (2, 100) }.Select(x =>
            new Region("K", "bessel_k", [Order, x], (p, y) => Functions.BesselK(p[0], p[1], y, options: OneCore))),
        new("U", "tricomi_u", [Upper, Lower, (0.1, 5)], Tricomi) { HasBoost = false },
        new("U", "tricomi_u", [Upper, Lower, (5, 100)], Tricomi) { HasBoost = false },
        new("U with a logarithm", "tricomi_u", [Upper, (2, 2), (0.1, 5)], Tricomi) { HasBoost = false },
        new("Coulomb F", "coulomb_f", [(-5, 5), (1, 50)], (p, y) =>
            Functions.CoulombF(2, p[0], p[1], y, options: OneCore)) { HasBoost = false },
    ];

    public static void Report()
    {
        Console.WriteLine("| Function | x | Ours | GSL | Ratio | Boost | Ratio | GSL differs by |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|");
        var ratios = new List<double>();
        foreach (var region in Regions)
        {
            var p = Uniform(Points, region.Ranges);
            double[] ours = Pinned(Points), gsl = Pinned(Points), boost = Pinned(Points);
            Action Peer(string library, double[] results) => new Peer(library, region.Peer).Bind(Points, p, results);
            double[] times = [.. Timing.Best(
                [() => region.Ours(p, ours), Peer("gsl", gsl), .. region.HasBoost ? [Peer("boost", boost)] : Array.Empty<Action>()])
                .Select(time => time / Points)];
            string Cells(int side) => side < times.Length ? $"{Timing.Text(times[side])} | {Timing.Digits(times[side] / times[0])}×" : " | ";

            // GSL is itself wrong at some points, so the table gives the median.
            double median = ours.Zip(gsl, (a, b) => Difference([a], [b])).Order().ElementAt(Points / 2);
            string difference = Array.TrueForAll(ours, double.IsFinite) ? $"{median:0e0}" : "some of ours failed";
            Console.WriteLine(
                $"| {region.Name} | {region.Ranges[^1].Low} to {region.Ranges[^1].High} | {Timing.Text(times[0])} | {Cells(1)} | {Cells(2)} | {difference} |");
            ratios.Add(times[1] / times[0]);
        }

        Console.WriteLine(
            $"\nAgainst GSL, the geometric mean is {Math.Exp(ratios.Average(Math.Log)):F2}× and the worst region {ratios.Min():F2}×.");
    }

    /// <summary>Each time is that of a point, in a sweep of x over a tenth of its size.</summary>
    public static void ReportGrowth()
    {
        static void Row(string work, double[] sizes, int points, Action<double, double[], double[]> run) => Console.WriteLine(
            $"| {work} | " + string.Join(" | ", sizes.Select(size =>
            {
                double[] x = Uniform(points, (size, 1.1 * size))[0], values = new double[points];
                double time = Timing.Best([() => run(size, x, values)])[0] / points;
                return Array.Exists(values, double.IsNaN) ? "flagged" : Timing.Text(time);
            })) + " |");

        double[] far = [10, 100, 1e4, 1e6, 1e8], large = [1, 10, 100, 300, 1000];
        Console.WriteLine("| x | 10 | 100 | 10⁴ | 10⁶ | 10⁸ |\n|---|--:|--:|--:|--:|--:|");
        Row("J of order 2.3", far, 512, (_, x, y) => Functions.BesselJ(2.3, x, y, options: OneCore));
        Row("HeunC at −x", far, 64, (_, x, y) => Functions.HeunC(0.5, 1.2, 1.5, 0.7, -1, Array.ConvertAll(x, t => -t), y, options: OneCore));
        Console.WriteLine("\n| Parameter p | 1 | 10 | 100 | 300 | 1,000 |\n|---|--:|--:|--:|--:|--:|");
        Row("J of order p at x = 2p", large, 64, (_, p, y) => Functions.BesselJ(p, Array.ConvertAll(p, t => 2 * t), y, options: OneCore));
        Row("2F1(−p, p; 3/2; 0.3)", large, 64, (_, p, y) =>
            Functions.Hypergeometric2F1(Array.ConvertAll(p, t => -t), p, 1.5, 0.3, y, options: OneCore));
    }

    private static void Hypergeometric2F1(double[][] p, double[] y) =>
        Functions.Hypergeometric2F1(p[0], p[1], p[2], p[3], y, options: OneCore);

    private static void Tricomi(double[][] p, double[] y) => Functions.HypergeometricU(p[0], p[1], p[2], y, options: OneCore);

    private static void Each(double[] values, Func<int, double> at)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = at(i);
    }

    private sealed record Region(string Name, string Peer, (double Low, double High)[] Ranges, Action<double[][], double[]> Ours)
    {
        public bool HasBoost { get; init; } = true;
    }
}
