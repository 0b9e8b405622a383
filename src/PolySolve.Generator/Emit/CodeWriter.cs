using System.Globalization;
using System.Text;

namespace PolySolve.Generator.Emit;

/// <summary>Indented C#, with the same line ends on every platform.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _wantsGap;
    private bool _isAtOpening = true;

    public void Line(string line)
    {
        if (_wantsGap && !_isAtOpening)
            _text.Append('\n');
        _text.Append(' ', line.Length == 0 ? 0 : 4 * _depth).Append(line).Append('\n');
        (_wantsGap, _isAtOpening) = (false, false);
    }

    public void Lines(params IEnumerable<string> lines)
    {
        foreach (string line in lines)
            Line(line);
    }

    /// <summary>Asks for an empty line before the next one, unless that opens or closes a block.</summary>
    public void Gap() => _wantsGap = true;

    /// <summary>Opens a block after a gap. Disposing of the result closes it.</summary>
    public Closer Block(params IEnumerable<string> header)
    {
        Gap();
        Lines(header);
        return Attached();
    }

    /// <summary>Opens a block under the line just written.</summary>
    public Closer Attached()
    {
        Line("{");
        (_depth, _isAtOpening) = (_depth + 1, true);
        return new(this);
    }

    public override string ToString() => _text.ToString();

    /// <summary>Some cultures write a minus sign that C# does not read.</summary>
    public static string Integer(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>Text for a doc comment. It stays text whatever it holds.</summary>
    public static string Xml(string text) => string.Concat(text.Select(c => c switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        _ => char.IsControl(c) || c is '\u2028' or '\u2029' ? " " : c.ToString(),
    }));

    public static string Literal(string text) =>
        "\"" + string.Concat(text.Select(c => c is '"' or '\\' ? "\\" + c : c is < ' ' or > '~' ? $"\\u{(int)c:X4}" : c.ToString())) + "\"";

    internal readonly struct Closer(CodeWriter writer) : IDisposable
    {
        public void Dispose()
        {
            writer._depth--;
            writer._wantsGap = false;
            writer.Line("}");
            writer.Gap();
        }
    }
}
