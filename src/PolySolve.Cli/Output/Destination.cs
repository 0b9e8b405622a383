using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PolySolve.Numbers;

namespace PolySolve.Cli.Output;

internal enum Format
{
    Text,
    Latex,
    Json,
    Csv,
    Parquet,
}

/// <summary>Where a command's result goes, and in which format. A file is left as it was unless the result is committed.</summary>
internal sealed class Destination(Format format, string? path, Shell shell) : IDisposable
{
    private readonly AtomicFile? _file = path is null ? null : new(path);

    public Format Format => format;

    public bool IsFile => _file is not null;

    public bool IsTable => format is Format.Csv or Format.Parquet;

    /// <summary>Fifteen digits are for reading. The other formats keep every bit.</summary>
    public Typesetter Style { get; } = new(format == Format.Latex, "G15");

    public Stream Stream => _file?.Stream ?? shell.Output;

    public static StreamWriter TextOn(Stream stream) => new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    public static Utf8JsonWriter JsonOn(Stream stream, bool isIndented) =>
        new(stream, new() { Indented = isIndented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    public void WriteLines(params IEnumerable<string> lines)
    {
        using var text = TextOn(Stream);
        foreach (string line in lines)
            text.WriteLine(line);
    }

    public void WriteJson(System.Text.Json.Nodes.JsonNode node)
    {
        using (var json = JsonOn(Stream, isIndented: true))
            node.WriteTo(json);
        WriteLines("");
    }

    public TableWriter OpenTable() => format switch
    {
        Format.Csv => new CsvTableWriter(Stream),
        Format.Parquet => new ParquetTableWriter(Stream),
        Format.Json => new JsonTableWriter(Stream),
        _ => new TextTableWriter(Stream, Style),
    };

    public void WriteTable(Frame frame)
    {
        var table = OpenTable();
        table.Write(frame);
        table.Finish();
    }

    public void Commit()
    {
        shell.Cancellation.ThrowIfCancellationRequested();
        _file?.Commit();
    }

    public void Dispose() => _file?.Dispose();
}
