namespace PolySolve.Continuation;

/// <summary>Chooses where the asymptotic series are summed, and how many terms of each. Only the speed depends on this choice.</summary>
internal static class Truncation
{
    // The terms must fall below this share of the bits, and on the way may rise by this share.
    private const double Depth = 0.8;
    private const double Rise = 0.125;

    // The search goes out by a quarter of a doubling at a time, and gives up after 64 doublings.
    private const double Stride = 0.25;
    private const int MaxTrials = 256;

    /// <summary>
    /// The least log₂ X from a start on at which every series gets small enough, with its number of terms; null if there is none.
    /// </summary>
    /// <param name="series">The formal solutions.</param>
    /// <param name="start">The least log₂ X to try.</param>
    /// <param name="decay">The power of X as which each residual must fall, at some log₂ X.</param>
    public static (double Log2X, int[] Counts)? Choose<T, R>(List<FormalSeries<T, R>> series, double start, Func<double, double> decay)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var sizes = series.ConvertAll(_ => new List<double>());
        for (int trial = 0; trial < MaxTrials; trial++)
        {
            double log2X = start + trial * Stride, least = decay(log2X);
            int[] counts = [.. series.Select((y, j) => Count(y, sizes[j], log2X, least)).TakeWhile(count => count > 0)];
            if (counts.Length == series.Count)
                return (log2X, counts);
        }

        return null;
    }

    // The number of terms after which a whole round of the recurrence is small, or 0. The sizes are the binary logarithms of the terms.
    private static int Count<T, R>(FormalSeries<T, R> series, List<double> sizes, double log2X, double decay)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (terms, ramification) = (series.Terms, series.Part.Ramification);
        double least = Math.Max(
            terms.Plan.LastCollision + 1, (decay + terms.Band.Order) * ramification + TruncatedSolution<T, R>.LeadingPower(series));
        for (int k = 0, small = 0; least < WorkLimits.PolynomialDegree && k < least + 2 * T.Bits * series.Part.Exponential.Length; k++)
        {
            if (k == sizes.Count)
                sizes.Add(Wide.Of(terms[k].Aggregate(R.From(0), (sum, c) => sum + c.Ceiling)).Log2());
            double size = sizes[k] - k * log2X / ramification;
            if (!(size <= Rise * T.Bits + sizes[0]))
                return 0;

            small = size <= -Depth * T.Bits ? small + 1 : 0;
            if (small >= terms.Reach && k + 1 >= least)
                return k + 1;
        }

        return 0;
    }
}
