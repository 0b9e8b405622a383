namespace PolySolve.Cli.Plots;

/// <summary>A mark on an axis. A minor one has an empty label.</summary>
internal sealed record Tick(double Value, string Label);

/// <summary>Chooses round numbers for an axis, and writes each exactly.</summary>
internal static class Ticks
{
    private const int MaxLabels = 9;

    // The characters that fit side by side under a plot, and those of the gap between two labels.
    private const int LineLength = 76;
    private const int Gap = 3;

    // Numbers from 10^-3 up to 10^6 are written without a power of ten.
    private const int LeastPlainPower = -3;
    private const int GreatestPlainPower = 5;

    /// <summary>The ticks on an axis, and on a <paramref name="margin"/> beyond each end, which is a share of its length.</summary>
    public static List<Tick> For(PlotAxis axis, bool isHorizontal, double margin = 0)
    {
        bool IsInside(Tick tick) => Math.Abs(axis.Place(tick.Value) - 0.5) <= 0.5 + margin + 1e-9;
        List<Tick> FirstThatFits(IEnumerable<IEnumerable<Tick>> choices) => choices
            .Select(ticks => ticks.Where(IsInside).ToList())
            .First(ticks => Labels(ticks) is var labels && labels.Count <= MaxLabels
                && (!isHorizontal || labels.Sum(label => label.Length + Gap) <= LineLength));

        // A logarithmic axis that is too short for three round labels is nearly linear.
        var logarithmic = axis.Scale == Scale.Linear ? [] : FirstThatFits(Logarithmic(axis));
        return Labels(logarithmic).Count >= 3 ? logarithmic : FirstThatFits(Linear(axis));
    }

    private static List<string> Labels(List<Tick> ticks) => [.. ticks.Select(tick => tick.Label).Where(label => label != "")];

    // The multiples of 1, 2, 5, 10, 20 ... times a power of ten, from a step that is surely too fine.
    private static IEnumerable<IEnumerable<Tick>> Linear(PlotAxis axis)
    {
        var (low, high) = ((Rational)axis.Low, (Rational)axis.High);
        int leading = Decade(Math.Max(Math.Abs(axis.Low), Math.Abs(axis.High)));
        for (int power = Decade(Math.Min(axis.High - axis.Low, double.MaxValue)) - 1; ; power++)
        {
            foreach (int factor in (int[])[1, 2, 5])
            {
                var step = factor * Rational.Pow(10, power);
                long Count(Rational end) => (long)((end / step).Numerator / (end / step).Denominator);
                var ticks = new List<Tick>();
                for (long k = Count(low) - 1; k <= Count(high) + 1; k++)
                    ticks.Add(Multiple(k * factor, power, leading));
                yield return ticks;
            }
        }
    }

    // 1, 2 and 5 in each decade; then each power of ten; then ever fewer of those.
    private static IEnumerable<IEnumerable<Tick>> Logarithmic(PlotAxis axis)
    {
        bool isSymmetric = axis.Scale == Scale.Symlog;
        int first = isSymmetric ? axis.LinearDecade : Decade(axis.Low) - 1;
        int[] powers = [.. Enumerable.Range(first, Math.Max(0, Decade(Math.Max(-axis.Low, axis.High)) + 2 - first))];
        IEnumerable<Tick> Mirrored(IEnumerable<Tick> ticks) => !isSymmetric ? ticks
            : [new(0, "0"), .. ticks, .. ticks.Select(tick => new Tick(-tick.Value, tick.Label == "" ? "" : "−" + tick.Label))];
        IEnumerable<Tick> Digits(Func<int, int, Tick> labelled, params int[] digits) =>
            powers.SelectMany(power => Enumerable.Range(1, 9).Select(digit =>
                digits.Contains(digit) ? labelled(digit, power) : new(Number(digit, power), "")));

        if (!isSymmetric)
            yield return Digits((digit, power) => Multiple(digit, power, power), 1, 2, 5);
        yield return Mirrored(Digits((_, power) => PowerOfTen(power), 1));
        foreach (int stride in (int[])[2, 3, 5, 10, 20, 30, 50, 100, 200, 500])
        {
            // On the symmetric scale, a label keeps half a stride away from zero's.
            var chosen = powers.Where(power => power % stride == 0 && (!isSymmetric || power - first + 1 >= stride / 2.0));
            yield return Mirrored(chosen.Select(PowerOfTen));
        }
    }

    /// <summary>The tick at count × 10^power, on an axis whose largest number has the <paramref name="leading"/> power of ten.</summary>
    private static Tick Multiple(long count, int power, int leading)
    {
        int shown = leading is >= LeastPlainPower and <= GreatestPlainPower ? 0 : leading;
        string digits = decimal.Parse($"{count}e{power - shown}", NumberStyles.Float, CultureInfo.InvariantCulture)
            .ToString($"F{Math.Max(0, shown - power)}", CultureInfo.InvariantCulture)
            .Replace('-', '−');
        return new(Number(count, power), count == 0 ? "0" : shown == 0 ? digits : $"{digits}×{PowerOfTen(shown).Label}");
    }

    private static Tick PowerOfTen(int power) =>
        new(Number(1, power), "10" + string.Concat($"{power}".Select(c => char.IsAsciiDigit(c) ? "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0'] : '⁻')));

    private static double Number(long count, int power) => double.Parse($"{count}e{power}", CultureInfo.InvariantCulture);

    private static int Decade(double size) => (int)Math.Floor(Math.Log10(size));
}
