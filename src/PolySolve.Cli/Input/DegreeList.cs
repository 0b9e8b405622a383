namespace PolySolve.Cli.Input;

/// <summary>What stands after each <c>--degree</c>: a degree, a range <c>first:last</c>, or a list of those between commas.</summary>
internal static class DegreeList
{
    private const int MaxCount = 10_000;

    /// <summary>The degrees in rising order, each once.</summary>
    public static int[] Read(string[]? texts) =>
        [.. (texts ?? []).SelectMany(text => text.Split(',')).SelectMany(Range).Distinct().Order()];

    /// <summary>Whether they are written as one number. The shape of a result follows this, and not the length of a range.</summary>
    public static bool IsOneNumber(string[]? texts) => texts is [var text] && !text.AsSpan().ContainsAny(':', ',');

    private static IEnumerable<int> Range(string text)
    {
        InputException Fault(string message) => new(message, text, 0, text.Length);
        int End(string part) => int.TryParse(part, CultureInfo.InvariantCulture, out int degree) && degree >= 0
            ? degree
            : throw Fault(
                $"--degree takes a whole number from 0 up, or a range such as 0:4, and not '{InputException.Printable(text)}'.");

        string[] ends = text.Split(':');
        if (ends.Length > 2)
            throw Fault("A range of degrees is first:last, as in 0:4. For other steps, list them, as in 0,2,4.");

        var (first, last) = (End(ends[0]), End(ends[^1]));
        return first > last ? throw Fault("A range of degrees must rise, as in 0:4.")
            : last - first >= MaxCount ? throw Fault($"A range may hold at most {MaxCount} degrees.")
            : Enumerable.Range(first, last - first + 1);
    }
}
