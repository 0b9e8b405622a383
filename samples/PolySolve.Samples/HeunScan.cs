using System.Diagnostics;

namespace PolySolve.Samples;

/// <summary>
/// Scans Heun's accessory parameter over a billion values. A polynomial solution lies wherever the determinant changes sign.
/// </summary>
public static class HeunScan
{
    private const int Degree = 8;

    public static void Run(TextWriter output)
    {
        const long Points = 1_000_000_000;
        var clock = Stopwatch.StartNew();
        var roots = Scan(Points);
        double seconds = clock.Elapsed.TotalSeconds;

        output.WriteLine($"Heun polynomials of degree {Degree} for a = 3, alpha = -8, beta = 10.5, gamma = 1.5, delta = 0.5 lie at");
        roots.ForEach(q => output.WriteLine($"  q = {q,12:F6}"));
        output.WriteLine($"{Points:N0} points in {seconds:F2} s: {Points / seconds / 1e6:N0} million points a second");
    }

    public static List<double> Scan(long points)
    {
        var grid = Heun.Grid(a: 3, alpha: -Degree, beta: 10.5, gamma: 1.5, delta: 0.5, q: Column.Range(-250, 0, points));
        var (buffer, roots) = (new double[1 << 19], new List<double>());
        bool? isNegative = null;
        foreach (var chunk in grid.Chunks(buffer.Length))
        {
            var determinants = buffer.AsSpan(0, (int)chunk.Count);
            chunk.Determinants(Degree, determinants);
            isNegative ??= double.IsNegative(determinants[0]);
            for (int at = 0; NextOfOtherSign(determinants[at..], isNegative.Value) is >= 0 and var distance; isNegative = !isNegative)
                roots.Add(chunk.Parameter("q", at += distance));
        }

        return roots;
    }

    // A double is negative exactly when its bits, read as an integer, are. That search is vectorised.
    private static int NextOfOtherSign(ReadOnlySpan<double> values, bool isNegative) =>
        System.Runtime.InteropServices.MemoryMarshal.Cast<double, long>(values)
            .IndexOfAnyInRange(isNegative ? 0 : long.MinValue, isNegative ? long.MaxValue : -1);
}
