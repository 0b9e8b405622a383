using PolySolve.Generator;

namespace PolySolve.Cli.Input;

/// <summary>A table with a column for each name. It is checked whole before any work starts, and read again as the work streams.</summary>
internal sealed class PointTable
{
    private const int MaxTitleLines = 100;

    private readonly DelimitedText _file;
    private readonly long _headerLine;
    private readonly Dictionary<string, int> _places = [];

    public PointTable(string path, Values values, string? encoding, char? decimalMark, CancellationToken cancellation)
    {
        if (values.Ranges is [var range, ..])
            throw new InputException($"A range cannot go with --table. Give {range} as a column, or as one number.");
        if (values.Missing.Count == 0)
            throw new InputException("Every name has a value already, so the table would not be used.");

        (_file, _headerLine) = FindHeader(path, encoding, values.Missing);
        Header = _file.Rows(_headerLine).First().Cells;
        Header = [.. Header.Select((cell, i) => i == 0 ? cell.TrimStart('#').Trim() : cell)
            .SkipWhile(cell => cell == "" && _file.Separator == ' ')];
        foreach (var (place, name) in Header.Select(NameOf).Index().Where(column => values.Names.Contains(column.Item)))
        {
            if (values.Find(name) is not null || !_places.TryAdd(name, place))
                throw _file.Fault(
                    _headerLine,
                    $"{name} is given twice, {(_places.ContainsKey(name) ? "in two columns" : "here and on the command line")}.");
        }

        if (values.Missing.Find(name => !_places.ContainsKey(name)) is { } lost)
            throw _file.Fault(_headerLine, $"there is no column {lost}. Check the quotes in the header.");
        Check(new(_file, decimalMark) { IsOneColumn = Header.Length == 1 }, cancellation);
    }

    public string[] Header { get; }

    /// <summary>The places of the columns that are only passed through.</summary>
    public List<int> Others { get; } = [];

    public long Count { get; private set; }

    public bool IsComplex { get; private set; }

    public IEnumerable<string[]> Rows => _file.Rows(_headerLine).Skip(1).Select(row => row.Cells);

    public Complex Number(string[] row, string name) => Read(row[_places[name]])!.Value;

    private static Complex? Read(string cell) => Value.TryReadNumber(cell.Replace(',', '.'));

    private static string NameOf(string cell) => CompiledEquation.ReadName(cell) ?? cell;

    // The header is the first line that has every name, under the separator that gives it most cells.
    private static (DelimitedText, long) FindHeader(string path, string? encoding, List<string> names)
    {
        using var stream = File.Exists(path) ? File.OpenRead(path) : throw new InputException($"There is no file {path}.");
        using var text = stream.CanSeek
            ? TextFile.Open(stream, encoding)
            : throw new InputException("A table is read twice, so it must be a file and not a pipe.");
        var best = (Line: 0, Likeness: -1, Found: new List<string>(), Cells: Array.Empty<string>());
        for (int line = 1; line <= MaxTitleLines && text.ReadLine() is { } content; line++)
        {
            var readings = ";\t,|".Select(separator => new DelimitedText(path, encoding, separator))
                .OrderByDescending(file => file.Split(content).Length)
                .ToList();
            foreach (var file in readings[0].Split(content).Length == 1 ? [readings[0], readings[0] with { Separator = ' ' }] : readings)
            {
                string[] cells = file.Split(content);
                var found = names.Intersect(cells.Take(1000).Select(NameOf)).ToList();

                // A title in words may mention every name too, but has no row of its own length below it.
                if (found.Count == names.Count && (file.Separator != ' ' || HasRowBelow(file, line, cells.Length)))
                    return (file, line);
                int likeness = found.Count + names.Intersect(cells, StringComparer.OrdinalIgnoreCase).Count();
                best = file.Separator != ' ' && content.Trim() != "" && likeness > best.Likeness ? (line, likeness, found, cells) : best;
            }
        }

        var missing = names.Except(best.Found).ToList();
        string seen = best.Line == 0
            ? "The file is empty."
            : $"Row {best.Line} has: {InputException.Printable(string.Join(", ", best.Cells.Take(20)))}.";
        throw new InputException(
            $"{path} has no column for {string.Join(", ", missing)}. Names keep their case, and may be given as {missing[0]}=1 instead. {seen}");
    }

    private static bool HasRowBelow(DelimitedText file, int line, int cells) =>
        file.Rows(line + 1).FirstOrDefault().Cells is { } below && below.Length == cells
            && Array.Exists(below, cell => Read(cell) is not null);

    private void Check(DecimalMarks marks, CancellationToken cancellation)
    {
        string advice = _file.Separator == ',' ? " A decimal comma needs quotes, or semicolons between the cells." : "";
        bool[] isUsed = Array.ConvertAll(Header, cell => cell != "");
        foreach (var (line, cells) in _file.Rows(_headerLine).Skip(1))
        {
            cancellation.ThrowIfCancellationRequested();
            if (cells.Skip(Header.Length).Any(cell => cell != "") || (_file.Separator == ' ' && cells.Length != Header.Length))
                throw _file.Fault(line, $"it has {cells.Length} cells, and the header has {Header.Length}.{advice}");
            for (int i = 0; i < Math.Min(cells.Length, Header.Length); i++)
                isUsed[i] |= cells[i] != "";

            foreach (var (name, place) in _places)
            {
                string cell = cells.ElementAtOrDefault(place) is { Length: > 0 } filled
                    ? filled
                    : throw _file.Fault(line, $"the cell for {name} is empty.");
                marks.See(cell, line);
                IsComplex |= (Read(cell) ?? throw _file.Fault(line, $"'{cell}' under {name} is not a finite number.")).Imaginary != 0;
            }

            Count++;
        }

        marks.Settle();
        Others.AddRange(Enumerable.Range(0, Header.Length).Where(place => isUsed[place] && !_places.ContainsValue(place)));
        if (Count == 0)
            throw _file.Fault(_headerLine, "there are no rows below the header.");
    }
}
