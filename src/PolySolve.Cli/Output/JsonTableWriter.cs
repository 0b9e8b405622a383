using System.Text.Json;

namespace PolySolve.Cli.Output;

/// <summary>An array with an object for each row. JSON has no NaN or infinity, so those are null.</summary>
internal sealed class JsonTableWriter(Stream stream) : TableWriter
{
    private readonly Utf8JsonWriter _json = Destination.JsonOn(stream, isIndented: true);

    public override void Finish()
    {
        _json.WriteEndArray();
        _json.Flush();
        stream.Write("\n"u8);
    }

    protected override void Start(Frame frame) => _json.WriteStartArray();

    protected override void WriteRows(Frame frame)
    {
        for (int row = 0; row < frame.Count; row++)
        {
            _json.WriteStartObject();
            foreach (var field in frame.Fields)
            {
                if (field.Numbers is { } numbers && double.IsFinite(numbers[row]))
                    _json.WriteNumber(field.Name, numbers[row]);
                else
                    _json.WriteString(field.Name, field.Texts?[row]);
            }

            _json.WriteEndObject();
            if (_json.BytesPending > 1 << 16)
                _json.Flush();
        }
    }
}
