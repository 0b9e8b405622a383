using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Analysis;

/// <summary>Finds the name that a typo was meant to be.</summary>
internal static class NearName
{
    public static ProblemException NotFound(ProblemKind kind, Token name, string what, IEnumerable<string> candidates)
    {
        var known = candidates.ToList();
        string? near = Find(name.Text, known);
        string advice = near is not null ? $"Did you mean '{near}'?"
            : known.Count > 0 ? $"Choose from {string.Join(", ", known)}."
            : "There are none; remove it.";
        return new(kind, name.Extent, $"'{name.Text}' is not {what}. {advice}", near);
    }

    public static string? Find(string name, IEnumerable<string> candidates) => candidates
        .Where(candidate => Math.Abs(candidate.Length - name.Length) <= 2 && name.Length < 64)
        .Select(candidate => (Name: candidate, Distance: Distance(name.ToLowerInvariant(), candidate.ToLowerInvariant())))
        .Where(match => match.Distance <= Math.Min(2, (Math.Max(name.Length, match.Name.Length) - 1) / 2))
        .OrderBy(match => match.Distance)
        .Select(match => match.Name)
        .FirstOrDefault();

    // Levenshtein's distance, one row at a time.
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char c in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (c == b[j - 1] ? 0 : 1)));
        }

        return row[b.Length];
    }
}
