using PolySolve.Batches;
using PolySolve.Numbers;

namespace PolySolve.Cli.Sweeps;

/// <summary>One input of a chunk's rows as it was typed.</summary>
/// <param name="Place">Its place among the inputs of the behaviour.</param>
/// <param name="Exact">Gives a row's number.</param>
/// <param name="Gaps">Each row's number less its double, or null if no row needs that allowed for.</param>
internal sealed record TypedInput(int Place, Func<int, ExactComplex> Exact, Complex[]? Gaps)
{
    /// <summary>A number or a range that lies along an axis. <paramref name="room"/> gives the array for the gaps.</summary>
    public static TypedInput Of(int place, Value value, Axis axis, PointSet points, Func<Complex[]>? room)
    {
        ExactComplex Exact(int row) => value.TypedAt(value.IsRange ? axis.EntryOf(points.Start + row) : 0);
        if (room is null || (!value.IsRange && value.GapAt(0) == 0))
            return new(place, Exact, null);

        var (gaps, isRounded) = (room(), false);
        long entry = value.IsRange ? axis.EntryOf(points.Start) : 0, run = axis.RunFrom(points.Start), length = value.Column.Length;
        for (int row = 0; row < points.Count; (entry, run) = (entry + 1 == length ? 0 : entry + 1, axis.Stride))
        {
            var gap = value.GapAt(entry);
            isRounded |= gap != 0;
            for (long end = row + Math.Min(run, points.Count - row); row < end; row++)
                gaps[row] = gap;
        }

        return new(place, Exact, isRounded ? gaps : null);
    }

    /// <summary>A table's column, with the doubles that were read from its cells.</summary>
    public static TypedInput Of(int place, string[] cells, Complex[] numbers, Complex[] gaps)
    {
        bool isRounded = false;
        for (int row = 0; row < cells.Length; row++)
        {
            gaps[row] = Complex.IsFinite(numbers[row]) ? Gap(TableCell.ReadExactly(cells[row]), numbers[row]) : 0;
            isRounded |= gaps[row] != 0;
        }

        return new(place, row => TableCell.ReadExactly(cells[row]), isRounded ? gaps : null);
    }

    private static Complex Gap(ExactComplex typed, Complex rounded) => new(
        Progression.Gap(typed.Real.Numerator, typed.Real.Denominator, rounded.Real),
        Progression.Gap(typed.Imaginary.Numerator, typed.Imaginary.Denominator, rounded.Imaginary));
}
