namespace PolySolve.Continuation;

/// <summary>The weights of a Frobenius series with their errors, laid out as <see cref="Summation{T, R}"/> reads them.</summary>
internal sealed class FrobeniusWeights<T, R>(int order, int reach)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly T[] _values = [.. Enumerable.Repeat(T.From(0), (reach + 2) * (order + 1))];
    private readonly R[] _slacks = new R[(reach + 2) * (order + 1)];
    private readonly R[] _growth = new R[order + 1];

    public T[] Sums { get; } = new T[Math.Max(2, order)];

    public R[] Errors { get; } = new R[Math.Max(2, order)];

    /// <summary>Starts new weights from the pivot's leading coefficient.</summary>
    [MethodImpl(Inline)]
    public void Begin(Ball<T, R> leading)
    {
        Lanes.Fill(_growth, R.From(0));
        _growth[order] = leading.Floor * R.Create(-Summation<T, R>.Contraction);
        Store(order, leading);
    }

    /// <summary>Sets the coefficient of the rth falling factorial in the weight of the term some places back.</summary>
    [MethodImpl(Inline)]
    public void Set(int back, int r, Ball<T, R> value)
    {
        Store(back * (order + 1) + r, value);
        _growth[r] += value.Ceiling;
    }

    /// <summary>Sets a lower coefficient of the pivot. Only the part that opposes the leading one can make the pivot small.</summary>
    [MethodImpl(Inline)]
    public void SetInPivot(int r, Ball<T, R> value)
    {
        Store(r, value);
        var leading = _values[order];
        _growth[r] += R.Max(-T.RealPart(value.Value / leading) * T.Magnitude(leading), R.From(0)) + value.Radius;
    }

    /// <summary>The lanes whose terms contract from the index k on, even with logarithms. Test (11) in docs/methods.md.</summary>
    [MethodImpl(Optimized)]
    public R ContractWithLogarithms(int k)
    {
        // These are the falling factorials (k + 1)_r and (k)_(r−1).
        R sum = _growth[0], later = R.From(1), lower = R.From(1);
        for (int r = 1; r <= order; lower *= R.From(k - r + 1), r++)
        {
            later *= R.From(k + 2 - r);
            sum += _growth[r] * later + (T.Magnitude(_values[r]) + _slacks[r]) * lower * R.From(2 * r);
        }

        return k > order ? R.AtMost(sum, R.From(0)) : R.From(0);
    }

    [MethodImpl(Inline)]
    public Summation<T, R> Prepare(R active, R truncation, long maxTerms, bool refusesFreeTerms) => new()
    {
        MayRegrow = true,
        RefusesFreeTerms = refusesFreeTerms,
        Active = active,
        MaxIndex = (int)Math.Clamp(maxTerms, 0, 1 << 28),
        Sums = Sums,
        Errors = Errors,
        Weights = _values,
        Bounds = _slacks,
        Growth = _growth,
        Size = R.From(1),
        Truncation = truncation,
        Reach = reach,
    };

    // Using a coefficient rounds it again: in Horner's rule, and in the sum of the row or the division by the pivot.
    // These are the counts in bound (8) in docs/methods.md.
    [MethodImpl(Inline)]
    private void Store(int place, Ball<T, R> value)
    {
        _values[place] = value.Value;
        _slacks[place] = R.MultiplyAdd(T.Magnitude(value.Value), T.Roundoff * R.Create(order + Math.Max(2, reach)), value.Radius);
    }
}
