using Parquet;
using Parquet.Schema;

namespace PolySolve.Cli.Output;

/// <summary>A row group for each frame, of doubles and strings.</summary>
internal sealed class ParquetTableWriter(Stream stream) : TableWriter
{
    private DataField[] _fields = [];
    private ParquetWriter? _writer;

    public override void Finish() => _writer?.DisposeAsync().AsTask().GetAwaiter().GetResult();

    protected override void Start(Frame frame)
    {
        _fields = [.. frame.Fields.Select(field => new DataField(field.Name, field.Numbers is null ? typeof(string) : typeof(double)))];
        _writer = ParquetWriter.CreateAsync(new ParquetSchema(_fields), stream).GetAwaiter().GetResult();
    }

    protected override void WriteRows(Frame frame)
    {
        if (frame.Count == 0)
            return;

        using var group = _writer!.CreateRowGroup();
        foreach (var (field, column) in _fields.Zip(frame.Fields))
        {
            var writing = column.Numbers is { } numbers
                ? group.WriteAsync<double>(field, new ReadOnlyMemory<double>(numbers, 0, frame.Count))
                : group.WriteAsync(field, new ArraySegment<string?>(column.Texts!, 0, frame.Count));
            writing.GetAwaiter().GetResult();
        }
    }
}
