using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks.Races;

/// <summary>What a derivative in a parameter costs beside the value itself, in a sweep on one core and one point at a time.</summary>
internal static class SensitivityRaces
{
    private const int Points = 512;

    public static void Report()
    {
        Console.WriteLine("| Derivative | Value in a sweep | Derivative | Ratio | Value alone | Derivative | Ratio |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        var p = Uniform(Points, (0.1, 3), (0.1, 3), (0.5, 3.5));
        Row("2F1 in c, x from 0.1 to 0.6", "c", (0.1, 0.6), Gauss.Over(p[0], p[1], p[2]).Local(), i =>
            Gauss.With(p[0][i], p[1][i], p[2][i]).Local());
        Row("1F1 in a, x from 1 to 8", "a", (1, 8), Kummer.Over(p[0], p[2]).Local(), i => Kummer.With(p[0][i], p[2][i]).Local());
        Row("2F1 in c, x from -30 to -2", "c", (-30, -2), Gauss.Over(p[0], p[1], p[2]).Local(), i =>
            Gauss.With(p[0][i], p[1][i], p[2][i]).Local());
        foreach (var (low, high) in new[] { (0.1, 0.4), (-5, -1) })
        {
            Row($"Heun in q, x from {low} to {high}", "q", (low, high), Heun.Over(3, p[0], p[1], 1.5, p[2], 0.5).Local(), i =>
                Heun.With(3, p[0][i], p[1][i], 1.5, p[2][i], 0.5).Local());
        }

        Row("order 3 from initial values, x from 1 to 6", "a", (1, 6), ThirdOrder.Over(p[0]).Initial(0, 1, 0, 1), i =>
            ThirdOrder.With(p[0][i]).Initial(0, 1, 0, 1));
        Row("Tricomi's U in a, x from 1 to 8, by differences", "a", (1, 8), Kummer.Over(p[0][..8], p[2][..8]).AboutInfinity().Recessive(),
            i =>
            Kummer.With(p[0][i], p[2][i]).AboutInfinity().Recessive(), count: 8);
    }

    private static void Row(
        string name, string parameter, (double, double) range, SolutionSweep sweep, Func<int, RealSolution> single, int count = Points)
    {
        double[] x = [.. Uniform(count, range)[0].Reverse()], values = new double[count], errors = new double[count];
        RealSolution[] solutions = [.. Enumerable.Range(0, count).Select(single)];
        void Each(Func<RealSolution, double, double> compute)
        {
            for (int i = 0; i < count; i++)
                values[i] = compute(solutions[i], x[i]);
        }

        Action[] runs =
        [
            () => sweep.At(x, values, errors, options: OneCore), () => sweep.Sensitivity(parameter, x, values, errors, options: OneCore),
            () => Each((y, at) => y.At(at)), () => Each((y, at) => y.Sensitivity(parameter, at)),
        ];
        double[] times = [.. Timing.Best(runs).Zip(Timing.Best(runs), (first, second) => Math.Min(first, second) / count)];
        string Pair(int first) =>
            $"{Timing.Text(times[first])} | {Timing.Text(times[first + 1])} | {Timing.Digits(times[first + 1] / times[first])}×";
        Console.WriteLine($"| {name} | {Pair(0)} | {Pair(2)} |{(values.Any(double.IsNaN) ? " Some have no value." : "")}");
    }
}
