namespace PolySolve.Generator.Analysis;

/// <summary>Small minors of the matrix, multiplied out for people to read. Kernels never expand them.</summary>
internal sealed class SymbolicMinors(BlockOperator matrix)
{
    private const int MaxSize = 13;
    private readonly Dictionary<(int, int), RationalFunction> _entries = [];

    public RationalFunction this[int row, int column] =>
        _entries.TryGetValue((row, column), out var entry) ? entry : _entries[(row, column)] = matrix[row, column];

    /// <summary>Determinant i for a degree, or null if it has more terms than asked.</summary>
    public RationalFunction? Determinant(int degree, int i, int maxTerms) =>
        Expand([.. Enumerable.Range(0, degree), degree + i], [.. Enumerable.Range(0, degree + 1)], maxTerms);

    /// <summary>The minor of the first rows without one column, or null if it has more terms than asked.</summary>
    public RationalFunction? WithoutColumn(int degree, int column, int maxTerms) =>
        Expand([.. Enumerable.Range(0, degree)], [.. Enumerable.Range(0, degree + 1).Where(k => k != column)], maxTerms);

    // Row by row, keeping one minor for each set of columns used so far.
    private RationalFunction? Expand(
        int[] rows, int[] columns, int maxTerms) => rows.Length > MaxSize ? null : WorkBudget.Try(60L * maxTerms, maxTerms, () =>
    {
        var minors = new Dictionary<int, RationalFunction> { [0] = RationalFunction.One };
        foreach (int row in rows)
        {
            var next = new Dictionary<int, RationalFunction>();
            foreach (var pair in minors)
            {
                for (int j = columns.Length - 1, sign = 1; j >= 0; j--)
                {
                    if ((pair.Key >> j & 1) != 0)
                        sign = -sign;
                    else if (this[row, columns[j]] is { IsZero: false } entry)
                        next[pair.Key | 1 << j] = pair.Value * entry * sign + (next.TryGetValue(pair.Key | 1 << j, out var sum) ? sum : 0);
                }

                WorkBudget.Charge(2);
            }

            minors = next;
        }

        return minors.Values.FirstOrDefault() ?? RationalFunction.Zero;
    });
}
