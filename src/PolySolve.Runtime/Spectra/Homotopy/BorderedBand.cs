namespace PolySolve.Spectra;

/// <summary>
/// A linear system in each lane, with some banded columns and a few full ones, solved by elimination with partial pivoting
/// in time linear in the banded ones. Banded column k reaches from row k − upper to row k + border.
/// </summary>
internal sealed class BorderedBand<T, R>(int banded, int border, int upper, int rightSides)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly int _band = upper + border + 1;
    private readonly T[][] _rows = [.. Enumerable.Range(0, banded + border).Select(_ => new T[upper + 2 * border + 1 + rightSides])];

    /// <summary>A row to fill: the banded columns from row + upper downwards, then the full columns, then the right sides.</summary>
    public Span<T> Row(int row) => _rows[row];

    /// <summary>For each right side, the unknowns of the full columns and then those of the banded ones. The rows are used up.</summary>
    [MethodImpl(Optimized)]
    public T[][] Solve()
    {
        // Place 0 of each waiting row is kept at the column being cleared.
        for (int row = Math.Max(0, banded - upper); row < _rows.Length; row++)
        {
            for (int column = row + upper; column >= banded; column--)
                Advance(_rows[row]);
        }

        for (int k = banded - 1; k >= 0; k--)
        {
            Clear(0, k + border, Math.Max(0, k - upper));
            for (int row = Math.Max(0, k - upper); row < k + border; row++)
                Advance(_rows[row]);
        }

        for (int j = border - 1; j >= 0; j--)
            Clear(_band + border - 1 - j, j, 0);

        var solutions = new T[rightSides][];
        for (int side = 0; side < rightSides; side++)
            solutions[side] = Substitute(_band + border + side);
        return solutions;
    }

    // Brings the best of the rows first … pivot to the pivot's place, scales it to 1 there, and clears the others.
    [MethodImpl(Optimized)]
    private void Clear(int place, int pivot, int first)
    {
        var best = _rows[pivot];
        for (int row = first; row < pivot; row++)
        {
            var other = _rows[row];
            var swaps = Lanes.Not(R.AtMost(T.Magnitude(other[place]), T.Magnitude(best[place]) * R.From(2)));
            for (int j = R.Any(swaps) ? place : best.Length; j < best.Length; j++)
                (best[j], other[j]) = (T.Select(swaps, other[j], best[j]), T.Select(swaps, best[j], other[j]));
        }

        var reciprocal = T.From(1) / best[place];
        for (int j = place + 1; j < best.Length; j++)
        {
            var entry = -(best[j] *= reciprocal);
            for (int row = first; row < pivot; row++)
                _rows[row][j] = T.MultiplyAdd(_rows[row][place], entry, _rows[row][j]);
        }
    }

    [MethodImpl(Optimized)]
    private T[] Substitute(int side)
    {
        var x = new T[banded + border];
        for (int row = 0; row < x.Length; row++)
        {
            var (entries, sum) = (_rows[row], _rows[row][side]);
            for (int j = Math.Max(0, border - row); j < border; j++)
                sum -= entries[_band + j] * x[j];
            for (int i = 1; i < _band && row - i >= border; i++)
                sum -= entries[i] * x[row - i];
            x[row < border ? border - 1 - row : row] = sum;
        }

        return x;
    }

    private void Advance(T[] row)
    {
        Array.Copy(row, 1, row, 0, _band - 1);
        row[_band - 1] = T.From(0);
    }
}
