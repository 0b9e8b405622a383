namespace PolySolve.Series;

/// <summary>
/// What some consecutive rows of a recurrence do, over one denominator. Each column belongs to one of the terms before them, newest first.
/// The first rows give the terms after them, and row reach + r gives the moment Σ (k)ᵣ v[k] of the terms in between.
/// </summary>
internal readonly record struct PartialProduct<E>(E[][] Rows, E Denominator);

/// <summary>The exact product of the matrices of a recurrence, by binary splitting. It is (52) in docs/methods.md.</summary>
/// <param name="weights">The coefficients of each weight, by rising power of k.</param>
/// <param name="one">The unit of their ring.</param>
/// <param name="stride">The distance between two indices.</param>
/// <param name="moments">The number of moments.</param>
internal sealed class ProductTree<E>(E[][] weights, E one, int stride, int moments)
    where E : struct, IRingElement<E>
{
    private readonly int _reach = weights.Length - 1;

    /// <summary>Multiplies out a few rows in a quicker way, given their first index and their number.</summary>
    public Func<long, int, PartialProduct<E>>? Leaf { get; init; }

    /// <summary>The most rows that are multiplied out one after the other.</summary>
    public int LeafLength { get; init; } = 4;

    public PartialProduct<E> Product(long first, int count)
    {
        WorkBudget.Charge(1);
        return count > LeafLength ? Join(Product(first, count / 2), Product(first + (long)(count / 2) * stride, count - count / 2))
            : Leaf?.Invoke(first, count) ?? OneByOne(first, count);
    }

    private static E Evaluate(E[] weight, BigInteger k)
    {
        var sum = weight[^1];
        for (int j = weight.Length - 2; j >= 0; j--)
            sum = sum * k + weight[j];
        return sum;
    }

    private PartialProduct<E> Join(PartialProduct<E> earlier, PartialProduct<E> later)
    {
        var rows = new E[_reach + moments][];
        for (int i = 0; i < rows.Length; i++)
        {
            WorkBudget.Charge(1);
            rows[i] = new E[_reach];
            for (int j = 0; j < _reach; j++)
            {
                rows[i][j] = i < _reach ? default : later.Denominator * earlier.Rows[i][j];
                for (int m = 0; m < _reach; m++)
                    rows[i][j] += later.Rows[i][m] * earlier.Rows[m][j];
            }
        }

        return new(rows, earlier.Denominator * later.Denominator);
    }

    private PartialProduct<E> OneByOne(long first, int count)
    {
        var (rows, denominator) = (new E[_reach + moments][], one);
        for (int i = 0; i < rows.Length; i++)
            rows[i] = [.. Enumerable.Range(0, _reach).Select(j => i == j ? one : default)];
        for (long k = first; count-- > 0; k += stride)
        {
            var values = Array.ConvertAll(weights, weight => Evaluate(weight, k));
            for (int j = 0; j < _reach; j++)
            {
                E term = default;
                for (int i = _reach - 1; i >= 0; i--)
                {
                    term += values[i + 1] * rows[i][j];
                    rows[i][j] = i > 0 ? values[0] * rows[i - 1][j] : term;
                }

                for (int r = 0; r < moments; r++)
                    rows[_reach + r][j] = values[0] * rows[_reach + r][j] + (r == 0 ? term : term * Integers.Falling(k, r));
            }

            denominator *= values[0];
        }

        return new(rows, denominator);
    }
}
