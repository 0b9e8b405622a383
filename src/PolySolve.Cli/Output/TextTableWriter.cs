using PolySolve.Numbers;

namespace PolySolve.Cli.Output;

/// <summary>Columns for people: aligned text, or a LaTeX array. The first rows set the widths.</summary>
internal sealed class TextTableWriter(Stream stream, Typesetter style) : TableWriter
{
    private const int RowsMeasured = 1000;

    private readonly StreamWriter _text = Destination.TextOn(stream);
    private int[] _widths = [];

    public override void Finish()
    {
        if (style.IsLatex)
            _text.WriteLine(@"\end{array}");
        _text.Flush();
    }

    protected override void Start(Frame frame)
    {
        _widths =
            [.. frame.Fields.Select(field =>
                Enumerable.Range(0, Math.Min(frame.Count, RowsMeasured))
                    .Select(row => Cell(field, row))
                    .Append(field.Name)
                    .Max(cell => cell.Length))];
        if (style.IsLatex)
            _text.WriteLine($@"\begin{{array}}{{{new string('l', _widths.Length)}}}");
        WriteLine(frame.Fields.Select(field => Words(field.Name)));
    }

    protected override void WriteRows(Frame frame)
    {
        for (int row = 0; row < frame.Count; row++)
            WriteLine(frame.Fields.Select(field => Cell(field, row)));
    }

    private string Cell(Field field, int row) => field.Numbers is not { } numbers ? Words(field.Texts![row])
        : (field.Name.TrimEnd('_') is "error" or "residual" ? style with { Format = "G2" } : style).Number(numbers[row]);

    private static string Escape(char c) => c is '\\' or '^' or '~' ? $@"\char{(int)c}{{}}" : "#$%&_{}".Contains(c) ? $@"\{c}" : $"{c}";

    private string Words(string text) =>
        style.IsLatex ? $@"\text{{{string.Concat(InputException.Printable(text).Select(Escape))}}}" : InputException.Printable(text);

    private void WriteLine(IEnumerable<string> cells) =>
        _text.WriteLine(
            string.Join(style.IsLatex ? " & " : "  ", cells.Select((cell, i) => cell.PadRight(_widths[i]))).TrimEnd()
                + (style.IsLatex ? @" \\" : ""));
}
