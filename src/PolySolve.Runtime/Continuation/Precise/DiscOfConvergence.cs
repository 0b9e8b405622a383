namespace PolySolve.Continuation;

/// <summary>
/// How far a series reaches, from the Taylor coefficients of the leading coefficient at its centre. No root need be found.
/// </summary>
internal readonly struct DiscOfConvergence(IEnumerable<Wide> sizes)
{
    private readonly double[] _log2Sizes = [.. sizes.SkipWhile(size => size.IsZero).Select(size => size.Log2())];

    /// <summary>The binary logarithm of a distance at which the nearness is at most this. It is infinite if nothing limits it.</summary>
    public double Log2Radius(double nearness)
    {
        // At the upper end one term alone has that size, and at the lower end none has more than its share.
        double high = double.PositiveInfinity;
        for (int j = 1; j < _log2Sizes.Length; j++)
            high = Math.Min(high, (Math.Log2(nearness) + _log2Sizes[0] - _log2Sizes[j]) / j);

        double low = high - Math.Log2(_log2Sizes.Length);
        while (high - low > 1.0 / 128)
        {
            double middle = (low + high) / 2, sum = 0;
            for (int j = 1; j < _log2Sizes.Length; j++)
                sum += Math.Pow(2, _log2Sizes[j] - _log2Sizes[0] + j * middle);
            (low, high) = sum <= nearness ? (middle, high) : (low, middle);
        }

        return low;
    }
}
