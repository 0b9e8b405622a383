namespace PolySolve.Numbers;

/// <summary>A matrix in each lane, with the rows (A, B) and (C, D).</summary>
internal struct Matrix2<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public T A;
    public T B;
    public T C;
    public T D;

    [MethodImpl(Inline)]
    public void SetToInverse(in Matrix2<T, R> other)
    {
        var perDeterminant = T.From(1) / T.MultiplySubtract(other.A, other.D, other.B * other.C);
        A = other.D * perDeterminant;
        B = other.B * -perDeterminant;
        C = other.C * -perDeterminant;
        D = other.A * perDeterminant;
    }

    /// <summary>The first entry of the product with (x, y).</summary>
    [MethodImpl(Inline)]
    public readonly T Top(T x, T y) => T.MultiplyAdd(A, x, B * y);

    /// <summary>The second entry of the product with (x, y).</summary>
    [MethodImpl(Inline)]
    public readonly T Bottom(T x, T y) => T.MultiplyAdd(C, x, D * y);

    /// <summary>The most that <see cref="Top"/> can be for entries of these sizes.</summary>
    [MethodImpl(Inline)]
    public readonly R TopBound(R x, R y) => R.MultiplyAdd(T.Magnitude(A), x, T.Magnitude(B) * y);

    /// <summary>The most that <see cref="Bottom"/> can be for entries of these sizes.</summary>
    [MethodImpl(Inline)]
    public readonly R BottomBound(R x, R y) => R.MultiplyAdd(T.Magnitude(C), x, T.Magnitude(D) * y);
}
