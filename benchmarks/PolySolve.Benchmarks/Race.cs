namespace PolySolve.Benchmarks;

/// <summary>One piece of work done by PolySolve and by a peer. The ratio is the peer's time over ours.</summary>
/// <param name="Work">What is computed.</param>
/// <param name="Peer">Who else computes it.</param>
/// <param name="Target">The ratio to reach, if there is one.</param>
/// <param name="Prepare">Builds the inputs, outside the timing.</param>
internal sealed record Race(string Work, string Peer, double? Target, Func<Heat> Prepare)
{
    /// <summary>Whether a run takes so long that it is timed a few times with a stopwatch, and not by BenchmarkDotNet.</summary>
    public bool IsSlow { get; init; }
}

/// <summary>The two sides, the number of points in a run, and the largest relative difference between their last results.</summary>
internal sealed record Heat(Action Ours, Action Theirs, long Points, Func<double> Difference)
{
    /// <summary>Counts the vector operations of our side, in lanes for each point, if it works in vectors.</summary>
    public Func<double>? Operations { get; init; }
}

/// <summary>Inputs and comparisons.</summary>
internal static class Data
{
    public static readonly SweepOptions OneCore = new() { MaxThreads = 1 };

    public static double[] Pinned(long length) => GC.AllocateArray<double>((int)length, pinned: true);

    public static double[] Pinned(IEnumerable<double> values)
    {
        var list = values.ToList();
        var array = Pinned(list.Count);
        list.CopyTo(array);
        return array;
    }

    /// <summary>A seeded column for each range.</summary>
    public static double[][] Uniform(int points, params (double Low, double High)[] ranges)
    {
        var random = new Random(1);
        return Array.ConvertAll(ranges, range =>
            Pinned(Enumerable.Range(0, points).Select(_ => range.Low + (range.High - range.Low) * random.NextDouble())));
    }

    public static double Difference(IEnumerable<double> ours, IEnumerable<double> theirs) =>
        ours.Zip(theirs, (a, b) =>
            a == b ? 0 : Math.Abs(a - b) / Math.Abs(b) is var share && double.IsNaN(share) ? double.PositiveInfinity : share)
            .Max();
}
