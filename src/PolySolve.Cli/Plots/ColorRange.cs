namespace PolySolve.Cli.Plots;

/// <summary>Chooses a map's colour axis so that a few huge values, as beside a pole, do not leave all the others in one colour.</summary>
internal static class ColorRange
{
    // Tukey's far-out values lie more than three interquartile ranges beyond the quartiles.
    private const double FenceDistance = 3;

    // If a linear scale would clip a greater share of the map than this, the values span decades and a logarithmic scale suits them.
    private const double MaxClippedShare = 0.05;

    /// <summary>The axis, and whether some values lie beyond its ends. A linear scale that is asked for is never clipped.</summary>
    public static (PlotAxis Axis, bool IsClipped) Choose(Scale? asked, IReadOnlyList<double> values)
    {
        if (asked == Scale.Linear)
            return (PlotAxis.Spanning(Scale.Linear, values), false);

        var (axis, clipped) = WithoutFarOutValues(asked ?? Scale.Linear, values);
        if (asked is null && clipped > MaxClippedShare)
            (axis, clipped) = WithoutFarOutValues(values.Any(value => value <= 0) ? Scale.Symlog : Scale.Log, values);
        return (axis, clipped > 0);
    }

    private static (PlotAxis Axis, double ClippedShare) WithoutFarOutValues(Scale scale, IReadOnlyList<double> values)
    {
        double[] sorted = [.. values.Where(value => PlotAxis.CanShow(scale, value))];
        Array.Sort(sorted);
        var whole = PlotAxis.Spanning(scale, sorted);
        if (sorted.Length == 0 || sorted[sorted.Length / 4] == sorted[3 * sorted.Length / 4])
            return (whole, 0);

        // On this axis the interquartile range runs from 0 to 1.
        var middle = whole with { Low = sorted[sorted.Length / 4], High = sorted[3 * sorted.Length / 4] };

        // A logarithmic scale has no other to give way to, so it clips no more than the allowed share at each end.
        int tail = scale == Scale.Linear ? sorted.Length : (int)(MaxClippedShare * sorted.Length);
        double[] kept = [.. sorted.Where((value, i) =>
            middle.Place(value) is >= -FenceDistance and <= 1 + FenceDistance || (i >= tail && i < sorted.Length - tail))];
        var near = PlotAxis.Spanning(scale, kept);

        // Clipping hides values, so it must at least double the contrast of the rest.
        bool isWorthwhile = kept.Length > 0 && whole.Place(near.High) - whole.Place(near.Low) < 0.5;
        return isWorthwhile ? (whole with { Low = near.Low, High = near.High }, 1 - (double)kept.Length / sorted.Length) : (whole, 0);
    }
}
