namespace PolySolve.Cli;

/// <summary>Something is wrong with what the user gave. The message names the cause and what to do.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    private const int Margin = 60;

    public InputException(string message, string text, int start, int length)
        : this(message + Caret(text, start, length))
    {
    }

    /// <summary>Two more lines for a message: the part of the text around some characters, and carets under them.</summary>
    public static string Caret(string text, int start, int length)
    {
        start = Math.Min(start, text.Length);
        int first = Math.Max(start - Margin, text.AsSpan(0, start).LastIndexOfAny('\n', '\r') + 1);
        int lineEnd = text.IndexOfAny(['\n', '\r'], start) is >= 0 and var found ? found : text.Length;
        int end = Math.Min(lineEnd, start + 2 * Margin);
        int Width(int from, int to) => new StringInfo(text[from..to]).LengthInTextElements;
        string carets = new('^', Math.Max(1, Width(start, Math.Min(end, start + length))));
        return $"\n  {Printable(text[first..end])}\n  {new string(' ', Width(first, start))}{carets}";
    }

    /// <summary>The library's message, without the name of the C# argument that follows it.</summary>
    public static string Cause(Exception failure) => failure switch
    {
        ArgumentException => failure.Message.Split(" (Parameter '")[0],
        OverflowException => "A number is too large to work with. Ask for fewer terms, points or degrees.",
        _ => failure.Message,
    };

    /// <summary>The text with a space for each character that could drive a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
