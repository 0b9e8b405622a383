namespace PolySolve.Algebra;

/// <summary>
/// The division-free recurrence for the minors of a banded matrix, one column a step. A minor of the first k columns that can
/// grow into a full determinant holds every row above the band, and <c>upper</c> of the rows k − upper … k + lower − 1.
/// Each such choice of rows is a state, and Laplace expansion along column k gives the next states from these.
/// </summary>
internal sealed class MinorRecurrence
{
    /// <summary>Past this many states, elimination with pivoting is the cheaper way.</summary>
    private const int MaxStates = 128;

    private MinorRecurrence(int upper, int lower)
    {
        var states = Choices(0, upper + lower, upper).ToList();
        int Find(IEnumerable<int> rows) => states.FindIndex(state => state.SequenceEqual(rows));

        Steps = [.. states.Select(state =>
        {
            int[] rows = [0, .. state.Select(row => row + 1)];
            return rows
                .Select((row, i) =>
                    new Contribution(Shift: row - upper, Source: Find(rows.Where(r => r != row)), Negative: (upper - i) % 2 == 1))
                .Where(contribution => contribution.Source >= 0)
                .ToArray();
        })];
        IsDeferred = [.. states.Select(state => state[0] > 0 && state[upper - 1] == upper + lower - 1)];
        (LowestShift, HighestShift) = (-upper, lower);
        Results = [.. Enumerable.Range(0, lower).Select(i => Find([.. Enumerable.Range(0, upper - 1), upper - 1 + i]))];
    }

    /// <summary>For each state, the products that add up to its next value. State 0 starts at 1 and the others at 0.</summary>
    public Contribution[][] Steps { get; }

    /// <summary>The states that hold the determinants after the last column.</summary>
    public int[] Results { get; }

    /// <summary>
    /// The states that are made by the highest weight alone and used by the next column's lowest weight alone. Kernels keep them without
    /// that first factor, and multiply the two weights once for all of them. This also takes a product out of the chain of minors.
    /// </summary>
    public bool[] IsDeferred { get; }

    public int LowestShift { get; }

    public int HighestShift { get; }

    /// <summary>The recurrence for an operator with these shifts, or null if it has no determinants or too many states.</summary>
    public static MinorRecurrence? For(int lowestShift, int highestShift)
    {
        int upper = Math.Max(1, -lowestShift);
        return highestShift > 0 && Integers.Binomial(upper + highestShift, upper) <= MaxStates ? new(upper, highestShift) : null;
    }

    private static IEnumerable<int[]> Choices(int from, int to, int count) => count == 0
        ? [[]]
        : Enumerable.Range(from, Math.Max(0, to - from - count + 1))
            .SelectMany(first => Choices(first + 1, to, count - 1).Select(rest => (int[])[first, .. rest]));

    /// <summary>± the weight of block <paramref name="Shift"/> times the minor <paramref name="Source"/>.</summary>
    internal readonly record struct Contribution(int Shift, int Source, bool Negative);
}
