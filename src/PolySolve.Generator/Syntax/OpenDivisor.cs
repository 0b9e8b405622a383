using System.Text.RegularExpressions;

namespace PolySolve.Generator.Syntax;

/// <summary>
/// A divisor that further factors follow with no sign between, as in q/(x - 1)(x - a). The grammar multiplies by those factors,
/// and a paper that prints this divides by them.
/// </summary>
/// <param name="Slash">The division sign.</param>
/// <param name="DivisorEnd">Where the divisor ends.</param>
/// <param name="End">Where the last of the following factors ends.</param>
internal sealed record OpenDivisor(Extent Slash, int DivisorEnd, int End)
{
    /// <summary>The warning, with a spelling for each reading.</summary>
    public Problem ToProblem(string text)
    {
        int divisorEnd = PastBraces(text, DivisorEnd), end = PastBraces(text, End);
        string Piece(int from, int to) => Regex.Replace(text.Substring(from, to - from), @"\s+", " ").Trim();
        string divisor = Piece(Slash.End, divisorEnd), rest = Piece(divisorEnd, Math.Max(divisorEnd, end));
        string divided = $"/({Piece(Slash.End, end)})", multiplied = $"/{divisor}*{rest}";
        return new(
            ProblemKind.DoubtfulReading,
            $"This divides by {divisor} alone, and multiplies by {rest}. Write '{divided}' to divide by all of it, or '{multiplied}' to keep this reading.",
            new(Slash.Start, end),
            divided)
        {
            Alternative = multiplied,
        };
    }

    // Braces that group nothing leave no token, so the extent of a factor can end just before one that closes.
    private int PastBraces(string text, int end)
    {
        int open = text.Substring(Slash.End, end - Slash.End).Sum(c => c == '{' ? 1 : c == '}' ? -1 : 0);
        for (; open > 0 && text.IndexOf('}', end) is >= 0 and var closing; open--)
            end = closing + 1;
        return end;
    }
}
