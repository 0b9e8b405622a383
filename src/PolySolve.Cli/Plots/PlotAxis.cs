namespace PolySolve.Cli.Plots;

internal enum Scale
{
    Linear,
    Log,

    /// <summary>Logarithmic on both sides of zero, and linear near it.</summary>
    Symlog,
}

/// <summary>
/// Places the numbers from <paramref name="Low"/> to <paramref name="High"/> between 0 and 1. The drawing library sees only those
/// places, so no size of number troubles it.
/// </summary>
/// <param name="Scale">The scale.</param>
/// <param name="Low">The number at 0.</param>
/// <param name="High">The number at 1.</param>
/// <param name="LinearDecade">The symmetric-log scale is linear up to ten to this power.</param>
internal sealed record PlotAxis(Scale Scale, double Low, double High, int LinearDecade)
{
    // Numbers that are closer than either of these differ only by rounding.
    private const double LeastRelativeSpan = 1e-14;
    private const double LeastSpan = 1e-320;

    // Over a shorter relative span the logarithm is straight to within a pixel, and its rounding would show.
    private const double LeastLogarithmicSpan = 1e-6;

    private readonly double _linearLimit = Math.Pow(10, LinearDecade);

    /// <summary>The axis that holds all those of some numbers that the scale can show.</summary>
    public static PlotAxis Spanning(Scale scale, IEnumerable<double> numbers)
    {
        double[] shown = [.. numbers.Where(number => CanShow(scale, number)).DefaultIfEmpty(scale == Scale.Log ? 1 : 0)];
        var (low, high) = (shown.Min(), shown.Max());
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        if (high - low <= Math.Max(LeastRelativeSpan * size, LeastSpan))
        {
            double room = size == 0 ? 1 : Math.Max(size / 10, LeastSpan);
            double lowest = scale == Scale.Log ? double.Epsilon : double.MinValue;
            (low, high) = (Math.Max(low - room, lowest), Math.Min(high + room, double.MaxValue));
        }

        return new(scale, low, high, scale == Scale.Symlog ? LinearDecadeOf(shown) : 0);
    }

    public static bool CanShow(Scale scale, double number) => double.IsFinite(number) && (scale != Scale.Log || number > 0);

    /// <summary>The place of a number, or NaN if it has none.</summary>
    public double Place(double number)
    {
        if (!CanShow(Scale, number))
            return double.NaN;

        // The span of two huge numbers may overflow.
        var (at, low, high) = (Transform(number), Transform(Low), Transform(High));
        return double.IsFinite(high - low) ? (at - low) / (high - low) : (at / 2 - low / 2) / (high / 2 - low / 2);
    }

    // Nine in ten of the numbers that are not zero lie in the logarithmic part.
    private static int LinearDecadeOf(double[] numbers)
    {
        double[] sizes = [.. numbers.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
        Array.Sort(sizes);
        return (int)Math.Max(-300, Math.Floor(Math.Log10(sizes[sizes.Length / 10])));
    }

    // Each half of the symmetric-log scale's linear part is as long as a decade.
    private double Transform(double number) => Scale switch
    {
        Scale.Linear => number,
        _ when High - Low < LeastLogarithmicSpan * Math.Abs(High) => number,
        Scale.Log => Math.Log10(number),
        _ when Math.Abs(number) <= _linearLimit => number / _linearLimit,
        _ => Math.Sign(number) * (1 + Math.Log10(Math.Abs(number)) - LinearDecade),
    };
}
