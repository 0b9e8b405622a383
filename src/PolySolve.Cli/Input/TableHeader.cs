using PolySolve.Generator;

namespace PolySolve.Cli.Input;

/// <summary>Finds a table's header row and separator, and the name that each of its cells stands for.</summary>
internal static class TableHeader
{
    private const int MaxTitleLines = 100;
    private const int MaxCells = 1000;

    /// <summary>
    /// The header is the first line that has every missing name, under the separator that gives it most cells.
    /// One that has them in their own case comes before any that does not.
    /// </summary>
    public static (DelimitedText File, long Line) Find(string path, string? encoding, Values values)
    {
        using var stream = File.Exists(path) ? File.OpenRead(path) : throw new InputException($"There is no file {path}.");
        using var text = stream.CanSeek
            ? TextFile.Open(stream, encoding)
            : throw new InputException("A table is read twice, so it must be a file and not a pipe.");
        var names = values.Missing;
        var best = (Line: 0, Likeness: -1, Found: new List<string>(), Cells: Array.Empty<string>());
        (DelimitedText, long)? inOtherCase = null;
        for (int line = 1; line <= MaxTitleLines && text.ReadLine() is { } content; line++)
        {
            foreach (var file in Readings(path, encoding, content))
            {
                string[] cells = file.Split(content);
                string[] spelt = [.. cells.Take(MaxCells).Select(NameOf)];
                var found = names.Intersect(WithTheirCase(spelt, values)).ToList();

                // A title in words may mention every name too, but has no row of its own length below it.
                if (found.Count == names.Count && (file.Separator != ' ' || HasRowBelow(file, line, cells.Length)))
                {
                    if (names.TrueForAll(spelt.Contains))
                        return (file, line);
                    inOtherCase ??= (file, line);
                }

                int likeness = found.Count + names.Intersect(cells, StringComparer.OrdinalIgnoreCase).Count();
                best = file.Separator != ' ' && content.Trim() != "" && likeness > best.Likeness ? (line, likeness, found, cells) : best;
            }
        }

        return inOtherCase ?? throw NotFound(path, [.. names.Except(best.Found)], best.Line, best.Cells);
    }

    /// <summary>The name that each cell stands for, or its own text.</summary>
    public static string[] Names(string[] cells, Values values) => WithTheirCase(Array.ConvertAll(cells, NameOf), values);

    private static string NameOf(string cell) => CompiledEquation.ReadName(cell) ?? cell;

    // A missing name takes a cell in another case only if that is its one candidate, and no other name could claim the cell.
    private static string[] WithTheirCase(string[] spelt, Values values)
    {
        string[] names = [.. spelt];
        foreach (string name in values.Missing.Except(spelt))
        {
            bool IsAlike(string other) => string.Equals(name, other, StringComparison.OrdinalIgnoreCase);
            if (spelt.Count(IsAlike) == 1 && values.Names.Count(IsAlike) == 1)
                names[Array.FindIndex(spelt, IsAlike)] = name;
        }

        return names;
    }

    private static List<DelimitedText> Readings(string path, string? encoding, string line)
    {
        var readings = ";\t,|".Select(separator => new DelimitedText(path, encoding, separator))
            .OrderByDescending(file => file.Split(line).Length)
            .ToList();
        return readings[0].Split(line).Length == 1 ? [readings[0], readings[0] with { Separator = ' ' }] : readings;
    }

    private static bool HasRowBelow(DelimitedText file, int line, int cells) =>
        file.Rows(line + 1).FirstOrDefault().Cells is { } below && below.Length == cells
            && Array.Exists(below, cell => TableCell.Read(cell) is not null);

    private static InputException NotFound(string path, List<string> missing, int line, string[] cells)
    {
        string advice = missing.Intersect(cells, StringComparer.OrdinalIgnoreCase).Any()
            ? "Some names differ only in case, so write each in the case that the equation has."
            : $"Add one, or give a value as in {missing[0]}=1.";
        string seen = line == 0 ? "The file is empty." : $"Row {line} has: {InputException.Printable(string.Join(", ", cells.Take(20)))}.";
        return new($"{path} has no column for {string.Join(", ", missing)}. {advice} {seen}");
    }
}
