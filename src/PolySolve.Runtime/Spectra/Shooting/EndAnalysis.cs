using Number = PolySolve.Numbers.Ball<PolySolve.Numbers.Lane, PolySolve.Numbers.Lane>;

namespace PolySolve.Spectra;

/// <summary>
/// Classifies a singular end by the leading powers of v² I = A v^α + E B v^β, where B is positive. See "Ends" in docs/methods.md.
/// </summary>
internal readonly ref struct EndAnalysis(BoundaryKernel boundary, Span<Number> numbers, int weightSign)
{
    private readonly Span<Number> _numbers = numbers;

    /// <summary>The shape of an end, as if its own continuum were the problem's.</summary>
    public EndShape Classify(EndShape end)
    {
        var form = Form(end = end with { Sign = 1 });
        int degree = form.Length;
        while (degree > 0 && MayVanish(form.Denominator(degree)))
            degree--;
        end = end with { Degree = degree, Sign = Math.Sign(form.Denominator(degree).Real.Value) };

        form = Form(end);
        var (fixedTop, levelTop) = (Top(form, form.Length, Number.From(0)), TopPerLevel(form));
        int alpha = fixedTop - degree + 2, beta = levelTop - degree + 2;
        var kind = alpha <= 0 && beta <= 0 ? (beta == 0 || !IsNegative(form.OrderSquared(default)) ? EndKind.Series : EndKind.Oscillating)
            : beta >= alpha || IsNegative(form.Fixed(fixedTop)) ? EndKind.Tail
            : EndKind.Oscillating;
        end = end with { Kind = kind, Top = Math.Max(fixedTop, levelTop), HasThreshold = beta >= 0 && beta >= alpha };
        return end with { AtThreshold = end.HasThreshold ? AtThreshold(end) : (kind, end.Top) };
    }

    /// <summary>
    /// Whether an oscillating end needs no condition, so that every level is in the continuum. This is Weyl's limit point.
    /// </summary>
    public bool IsLimitPoint(EndShape end) => 2 * (TopPerLevel(Form(end)) - end.Degree + 2) >= Math.Max(1, end.Top - end.Degree + 2);

    /// <summary>Whether the larger solution has a finite norm, and is told from the smaller one by its first term.</summary>
    public bool AllowsLarger(EndShape end)
    {
        if (end.Kind != EndKind.Series || end.HasThreshold)
            return false;

        var gap = Form(end).OrderSquared(default).RealRoot() * Number.From(2);
        bool isWhole = gap.Real.Value > 0.5 && MayVanish(gap - Number.Of(Math.Round(gap.Real.Value)));
        return !isWhole && gap.Ceiling.Value < end.Degree - 2 - TopPerLevel(Form(end));
    }

    public OutwardForm<Lane, Lane> Form(EndShape end) => new(boundary, _numbers, end, weightSign);

    public static bool MayVanish(Number value) => Lane.Any(value.MayVanish);

    public static bool IsNegative(Number value) => value.Real.Value < -value.Radius.Value;

    // The highest power up to a limit whose coefficient in the numerator is not zero. With none, it is far below any degree.
    private static int Top(OutwardForm<Lane, Lane> form, int limit, Number level)
    {
        while (limit >= 0 && MayVanish(form.Numerator(limit, level)))
            limit--;
        return limit < 0 ? -3 : limit;
    }

    private static int TopPerLevel(OutwardForm<Lane, Lane> form)
    {
        int top = form.Length;
        while (top > 0 && MayVanish(form.PerLevel(top)))
            top--;
        return top;
    }

    // At the threshold the leading terms cancel, and the next ones decide whether the levels below it are infinitely many.
    private (EndKind Kind, int Top) AtThreshold(EndShape end)
    {
        if (end.Kind == EndKind.Series)
            return (EndKind.Series, end.Top);

        var form = Form(end);
        var level = form.Threshold;
        int top = Top(form, end.Top - 1, level);
        var kind = top > end.Degree - 2
            ? (IsNegative(form.Numerator(top, level)) ? EndKind.Tail : EndKind.Oscillating)
            : (IsNegative(form.OrderSquared(level)) ? EndKind.Oscillating : EndKind.Series);
        return (kind, top);
    }
}
