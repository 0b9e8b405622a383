using System.Buffers;

namespace PolySolve.Cli.Output;

/// <summary>UTF-8 with commas and decimal points. Numbers are the shortest text that gives the same double.</summary>
internal sealed class CsvTableWriter(Stream stream) : TableWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly StreamWriter _text = Destination.TextOn(stream);

    public override void Finish() => _text.Flush();

    protected override void Start(Frame frame) => _text.WriteLine(string.Join(',', frame.Fields.Select(field => Quote(field.Name))));

    protected override void WriteRows(Frame frame)
    {
        Span<char> digits = stackalloc char[32];
        for (int row = 0; row < frame.Count; row++)
        {
            foreach (var field in frame.Fields)
            {
                if (field.Numbers is { } numbers && numbers[row].TryFormat(digits, out int length, default, CultureInfo.InvariantCulture))
                    _text.Write(digits[..length]);
                else
                    _text.Write(Quote(field.Texts![row]));
                _text.Write(ReferenceEquals(field, frame.Fields[^1]) ? '\n' : ',');
            }
        }
    }

    // A spreadsheet would run text that starts like a formula. An apostrophe before it keeps it text.
    private static string Quote(string text)
    {
        if (text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
