using nietras.SeparatedValues;

namespace PolySolve.Cli.Input;

/// <summary>The rows of a text file as trimmed, unquoted cells. A space as the separator stands for any run of them.</summary>
internal sealed record DelimitedText(string Path, string? Encoding, char Separator)
{
    /// <summary>The rows that hold anything, from a line on. Lines are numbered from 1.</summary>
    public IEnumerable<(long Line, string[] Cells)> Rows(long firstLine)
    {
        using var text = TextFile.Open(File.OpenRead(Path), Encoding);
        for (long line = 1; line < firstLine; line++)
            text.ReadLine();

        using var reader = Sep.New(Separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(text);
        while (reader.MoveNext())
        {
            long line = reader.Current.LineNumberFrom + firstLine - 1;
            string[] cells = Cells(reader.Current, line);

            // A table of one column marks a missing number with a pair of quotes, since a blank line is no row.
            if (!Array.TrueForAll(cells, cell => cell is "" or "\x1A") || reader.Current.Span is "\"\"")
                yield return (line, cells);
        }
    }

    /// <summary>The cells of one line, read loosely, to see whether it is the header. NumPy writes a # before that.</summary>
    public string[] Split(string line) => [.. line.TrimStart('#')
        .Split(Separator, Separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.None)
        .Select(cell => cell.Trim().Trim('"').Trim())];

    public InputException Fault(long line, string cause) => new($"{Path}, row {line}: {InputException.Printable(cause)}");

    private string[] Cells(SepReader.Row row, long line)
    {
        TextFile.RefuseUndecoded(row.Span, Path, line);
        var cells = new List<string>(row.ColCount);
        for (int i = 0; i < row.ColCount; i++)
        {
            var cell = row[i].Span.Trim();
            bool isQuoted = cell is ['"', .., '"'];

            // A lone quote swallows the cells and rows after it.
            if (cell.Count('"') % 2 == 1 || (!isQuoted && cell.ContainsAny('\n', '\r', Separator)))
                throw Fault(line, "a quote is not closed. Put the cell in quotes, and double each quote inside it.");
            if (Separator != ' ' || !cell.IsEmpty)
                cells.Add(isQuoted ? cell[1..^1].Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : cell.ToString());
        }

        return [.. cells];
    }
}
