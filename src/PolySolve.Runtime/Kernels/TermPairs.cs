namespace PolySolve.CompilerServices;

/// <summary>
/// For generated code only: a stretch of the Taylor terms of two solutions of a second-order equation.
/// The coefficient of the rth falling factorial, in the weight of the term i places back, has the place 3 i + r.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct TermPairs<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    internal ref T Weights;
    internal ref R Residuals;
    internal Indexer<T, R> Indices;

    /// <summary>The first solution's term at <see cref="First"/>. The solutions alternate, and earlier terms lie before it.</summary>
    internal ref T Terms;

    /// <summary>The residual that the end of the series may leave.</summary>
    internal R Truncation;

    /// <summary>A bound on the integral of the residual that the end of the series leaves.</summary>
    internal R Tail;

    /// <summary>The number of terms in each lane.</summary>
    internal R Count;

    /// <summary>The lanes that have not converged.</summary>
    public R Active { get; internal set; }

    /// <summary>The first index of the stretch.</summary>
    public nint First { get; internal set; }

    /// <summary>The index at which to stop. There is room to reach the next check.</summary>
    public nint End { get; internal set; }

    /// <summary>The index at which to check next, a multiple of four after the first. Few series end within twenty terms.</summary>
    [MethodImpl(Inline)]
    public readonly nint NextCheck(nint index) => index + (index < 18 ? 8 : 4);

    /// <summary>A coefficient of a weight.</summary>
    [MethodImpl(Inline)]
    public readonly T Weight(int place) => Unsafe.Add(ref Weights, place);

    /// <summary>A term of solution 0 or 1, some places before the stretch.</summary>
    [MethodImpl(Inline)]
    public readonly T Before(int solution, int back) => Unsafe.Add(ref Terms, solution - 2 * back);

    /// <summary>A nearby index as a number.</summary>
    [MethodImpl(Inline)]
    public readonly R Whole(nint index, int offset) => Indices.Whole(index, offset);

    /// <summary>1/(index (index − 1)) in the active lanes, and 0 in the others.</summary>
    [MethodImpl(Inline)]
    public readonly T PerFactorial(nint index, R active) => T.Where(active, Indices.PerFactorial(index, 2));

    /// <summary>Takes both solutions' terms at an index.</summary>
    [MethodImpl(Inline)]
    public readonly void Keep(nint index, T u, T v)
    {
        ref var pair = ref Unsafe.Add(ref Terms, 2 * (index - First));
        pair = u;
        Unsafe.Add(ref pair, 1) = v;
    }

    /// <summary>The residual that a term 1 leaves if the series ends this many places after it, over the number of terms.</summary>
    [MethodImpl(Inline)]
    public readonly R Residual(int back) => Unsafe.Add(ref Residuals, back);

    /// <summary>Ends the active lanes that may end before an index, or that have left the range, and returns the others.</summary>
    [MethodImpl(Inline)]
    public R Check(nint index, R active, R residual)
    {
        var count = Indices.Whole(index, 0);
        var tail = residual * count;
        Count = R.Select(active, count, Count);
        Tail = R.Select(active, tail, Tail);
        return Active = R.And(active, R.Less(Truncation, tail));
    }
}
