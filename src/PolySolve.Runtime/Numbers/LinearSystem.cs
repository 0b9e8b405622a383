namespace PolySolve.Numbers;

/// <summary>
/// A small square system of balls, solved by elimination with partial pivoting. A singular one gives balls that are not finite.
/// </summary>
internal static class LinearSystem
{
    /// <summary>The multiples of the columns that add up to the right side, and the determinant up to its sign.</summary>
    public static (Ball<T, R>[] Solution, Ball<T, R> Determinant) Solve<T, R>(IReadOnlyList<Ball<T, R>[]> columns, Ball<T, R>[] rightSide)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        // Rows may be derivatives in any units, so each is measured against its own largest entry.
        int n = columns.Count;
        List<Ball<T, R>[]> rows = [.. Enumerable.Range(0, n).Select(i => columns.Append(rightSide).Select(column => column[i]).ToArray())];
        double Share(Ball<T, R>[] row, int k) => Wide.Of(row[k].Floor / row[k..n].Select(entry => entry.Ceiling).Aggregate(R.Max)).Log2();
        var determinant = Ball<T, R>.From(1);
        for (int k = 0; k < n; k++)
        {
            int best = Enumerable.Range(k, n - k).MaxBy(i => Share(rows[i], k));
            (rows[k], rows[best]) = (rows[best], rows[k]);
            determinant *= rows[k][k];
            foreach (var row in rows.Skip(k + 1))
            {
                var factor = row[k] / rows[k][k];
                for (int j = k + 1; j <= n; j++)
                    row[j] -= factor * rows[k][j];
            }
        }

        var solution = new Ball<T, R>[n];
        for (int k = n - 1; k >= 0; k--)
            solution[k] = Enumerable.Range(k + 1, n - k - 1).Aggregate(rows[k][n], (sum, j) => sum - rows[k][j] * solution[j]) / rows[k][k];
        return (solution, determinant);
    }
}
