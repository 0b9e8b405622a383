using System.Text;

namespace PolySolve.Cli.Input;

/// <summary>The one place where bytes become text. Unicode is recognised; a code page cannot be, and must be named.</summary>
internal static class TextFile
{
    // Far above the longest equation, in any encoding.
    private const int MaxEquationBytes = 1 << 20;

    public static StreamReader Open(Stream seekable, string? encoding)
    {
        Span<byte> buffer = stackalloc byte[512];
        var head = buffer[..seekable.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)];
        seekable.Position = 0;
        if (head.StartsWith("PK\x03\x04"u8) || head.StartsWith("PAR1"u8) || head is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
            throw new InputException("The file is a workbook or another binary file. Save it as CSV or plain text.");

        // Without a byte-order mark, UTF-16 shows in the zero bytes of its ASCII characters.
        var guess = head.Count((byte)0) <= head.Length / 4 ? Encoding.UTF8
            : head.IndexOf((byte)0) % 2 == 0 ? Encoding.BigEndianUnicode
            : Encoding.Unicode;
        return new(seekable, encoding is null ? guess : Named(encoding), detectEncodingFromByteOrderMarks: true);
    }

    public static string ReadEquation(Stream source, string name, string? encoding)
    {
        byte[] bytes = new byte[MaxEquationBytes];
        int length = source.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        using var reader = Open(new MemoryStream(bytes, 0, length), encoding);
        string text = length < bytes.Length ? reader.ReadToEnd() : throw new InputException($"{name} is too long to be an equation.");
        foreach (var (index, line) in text.Split('\n').Index())
            RefuseUndecoded(line, name, index + 1);
        return text.TrimEnd('\x1A').Trim();
    }

    public static void RefuseUndecoded(ReadOnlySpan<char> text, string name, long line)
    {
        if (text.Contains('\uFFFD'))
            throw new InputException(
                $"{name}, line {line}: the text is not Unicode. Save it as UTF-8, or name its code page, as in --encoding windows-1252.");
    }

    private static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (ArgumentException)
        {
            throw new InputException($"'{name}' is not the name of an encoding. Try utf-8, utf-16 or windows-1252.");
        }
    }
}
