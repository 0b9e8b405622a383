namespace PolySolve.Cli.Input;

/// <summary>A table with a column for each name. It is checked whole before any work starts, and read again as the work streams.</summary>
internal sealed class PointTable
{
    private readonly DelimitedText _file;
    private readonly long _headerLine;
    private readonly Dictionary<string, int> _places = [];

    public PointTable(string path, Values values, string? encoding, char? decimalMark, CancellationToken cancellation)
    {
        if (values.Ranges is [var range, ..])
            throw new InputException($"A range cannot go with --table. Give {range} as a column, or as one number.");
        if (values.Missing.Count == 0)
            throw new InputException("Every name has a value already, so the table would not be used.");

        (_file, _headerLine) = TableHeader.Find(path, encoding, values);
        Header = _file.Rows(_headerLine).First().Cells;
        Header = [.. Header.Select((cell, i) => i == 0 ? cell.TrimStart('#').Trim() : cell)
            .SkipWhile(cell => cell == "" && _file.Separator == ' ')];
        foreach (var (place, name) in TableHeader.Names(Header, values).Index().Where(column => values.Names.Contains(column.Item)))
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

    /// <summary>Says where the cells without a number are, if there are any.</summary>
    public string? Warning { get; private set; }

    /// <summary>A name's cell as it was typed. A short row ends in empty cells.</summary>
    public string Text(string[] row, string name) => row.ElementAtOrDefault(_places[name]) ?? "";

    /// <summary>A name's number, or NaN if its cell has none.</summary>
    public Complex Number(string[] row, string name) => TableCell.Read(Text(row, name))!.Value;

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

            foreach (string name in _places.Keys)
            {
                string cell = Text(cells, name);
                var number = TableCell.Read(cell) ?? throw _file.Fault(line, $"'{cell}' under {name} is not a finite number.");
                marks.See(cell, line);
                IsComplex |= number.Imaginary != 0;
                if (Complex.IsNaN(number))
                    Warning ??= $"{_file.Path}, row {line}: there is no number under {name}. Such rows have the status InvalidInput.";
            }

            Count++;
        }

        marks.Settle();
        Others.AddRange(Enumerable.Range(0, Header.Length).Where(place => isUsed[place] && !_places.ContainsValue(place)));
        if (Count == 0)
            throw _file.Fault(_headerLine, "there are no rows below the header.");
    }
}
