namespace PolySolve.Series;

/// <summary>
/// The recurrence for y = Σ x^(s+k) Σ u[k][j] ln^j x / j!, which is equation (5) in docs/methods.md. Row (k, j) reads
/// Σ_i Σ_r A_i^(r)(s + k − i)/r! · u[k − i][j + r] = 0, where A_i is the block i above the lowest. With one logarithm this is
/// van der Toorn's tandem recurrence. The caller does the arithmetic, in fractions, balls or lanes.
/// </summary>
/// <param name="reach">How many indices the recurrence reaches back.</param>
internal sealed class FrobeniusRecurrence<TWeight, TTerm>(int reach)
{
    // The weights at s + k and the term u[k] of the latest indices, newest first.
    private readonly (TWeight[] Weights, TTerm[] Term)[] _window = [.. Enumerable.Repeat<(TWeight[], TTerm[])>(([], []), reach + 1)];

    /// <summary>The index k of the present row.</summary>
    public int Index { get; private set; } = -1;

    /// <summary>The present term by log power. The caller fills it in, from the highest power down.</summary>
    public ref TTerm[] Term => ref _window[0].Term;

    /// <summary>Moves on to the next index. The weights come by block, each with the same number of Taylor coefficients.</summary>
    [MethodImpl(Inline)]
    public void Advance(TWeight[] weights, TTerm[] term)
    {
        for (int back = reach; back > 0; back--)
            _window[back] = _window[back - 1];
        (_window[0], Index) = ((weights, term), Index + 1);
    }

    /// <summary>Moves on in a series with no logarithm, reusing the oldest memory. It returns the room for the weights.</summary>
    [MethodImpl(Inline)]
    public TWeight[] AdvanceInPlace()
    {
        var (weights, term) = _window[reach].Term.Length > 0 ? _window[reach] : (new TWeight[reach + 1], new TTerm[1]);
        Advance(weights, term);
        return weights;
    }

    /// <summary>The factor of the unknown u[k][j + multiplicity] in row (k, j), where s + k is an exponent of that multiplicity.</summary>
    public ref TWeight Pivot(int multiplicity) => ref _window[0].Weights[multiplicity];

    /// <summary>The other products of row (k, j).</summary>
    [MethodImpl(Inline)]
    public Products Row(int logPower, int multiplicity) => new(_window, logPower, multiplicity);

    /// <summary>Goes through the products of a row, the oldest term first.</summary>
    public struct Products((TWeight[] Weights, TTerm[] Term)[] window, int logPower, int multiplicity)
    {
        private int _coefficients;

        /// <summary>The i of the present product.</summary>
        public int Back { get; private set; } = window.Length;

        /// <summary>The r of the present product.</summary>
        public int Derivative { get; private set; }

        public readonly ref TWeight Weight => ref window[Back].Weights[Back * _coefficients + Derivative];

        public readonly ref TTerm Term => ref window[Back].Term[logPower + Derivative];

        [MethodImpl(Inline)]
        public bool MoveNext()
        {
            for (Derivative++; Derivative >= _coefficients || logPower + Derivative >= window[Back].Term.Length;)
            {
                if (--Back < 0)
                    return false;
                (Derivative, _coefficients) = (Back == 0 ? multiplicity + 1 : 0, window[Back].Weights.Length / window.Length);
            }

            return true;
        }
    }
}
