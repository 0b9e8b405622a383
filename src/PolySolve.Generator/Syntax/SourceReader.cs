using System.Text;

namespace PolySolve.Generator.Syntax;

/// <summary>A cursor over equation text with styled letters made plain. Extents refer to the text as written.</summary>
internal sealed class SourceReader
{
    private readonly string _plain;
    private readonly List<int> _offsets = [];

    public SourceReader(string text)
    {
        var plain = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i += char.IsSurrogatePair(text, i) ? 2 : 1)
        {
            _offsets.Add(i);
            plain.Append(Alphabet.Plain(char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i) : text[i]));
        }

        _offsets.Add(text.Length);
        _plain = plain.ToString();
    }

    public int Position { get; set; }

    public bool AtEnd => Position >= _plain.Length;

    public char Peek(int ahead = 0) => Position + ahead < _plain.Length ? _plain[Position + ahead] : '\0';

    public char Next() => AtEnd ? '\0' : _plain[Position++];

    public bool Take(string expected)
    {
        bool found = string.CompareOrdinal(_plain, Position, expected, 0, expected.Length) == 0;
        Position += found ? expected.Length : 0;
        return found;
    }

    public string TakeWhile(Func<char, bool> accept)
    {
        int start = Position;
        while (!AtEnd && accept(Peek()))
            Position++;
        return Since(start);
    }

    /// <summary>Whether a character is still to come.</summary>
    public bool Holds(char c) => _plain.IndexOf(c, Position) >= 0;

    public void SkipSpaces() => TakeWhile(char.IsWhiteSpace);

    public string Since(int start) => _plain.Substring(start, Position - start);

    public Extent From(int start) => new(_offsets[start], _offsets[Position]);
}
