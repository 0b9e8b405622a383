using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PolySolve.CompilerServices;

/// <summary>
/// For generated code only: one summation of Σ c_k and its moments Σ k(k−1)…(k−r+1) c_k, where Σ_i w_i(k − i) c_(k−i) = 0.
/// The weights are sums of falling factorials; the coefficient of the rth in w_i has the place i (order + 1) + r.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Summation<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    /// <summary>A tail is bounded once no term can exceed this share of the terms just before it.</summary>
    internal const double Contraction = 0.875;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The lanes to sum.</summary>
    public R Active { get; internal set; }

    /// <summary>The index at which to give up.</summary>
    public int MaxIndex { get; internal init; }

    /// <summary>Takes the moments of each solution in turn, without the starting terms.</summary>
    public Span<T> Sums { get; internal init; }

    /// <summary>Takes a bound on the error of each moment, with the solutions weighted by their shares.</summary>
    public Span<R> Errors { get; internal init; }

    internal ReadOnlySpan<T> Weights { get; init; }

    internal ReadOnlySpan<R> Slacks { get; init; }

    /// <summary>The terms contract from k on if the sum of these times the falling factorials of k is negative.</summary>
    internal ReadOnlySpan<R> Growth { get; init; }

    /// <summary>How much of each basis solution the wanted one has, at least.</summary>
    internal ReadOnlySpan<R> Shares { get; init; }

    /// <summary>The basis solution to sum first.</summary>
    internal int First { get; set; }

    /// <summary>The size of the starting terms.</summary>
    internal R Size { get; set; }

    /// <summary>The tail that may be dropped, relative to the sum of the sizes.</summary>
    internal R Truncation { get; init; }

    /// <summary>How many indices the recurrence reaches back.</summary>
    internal int Reach { get; init; }

    /// <summary>The lanes in which a pivot vanished under a row that did not.</summary>
    internal R Collided { get; private set; }

    /// <summary>A coefficient of a weight.</summary>
    [MethodImpl(Inline)]
    public readonly T Weight(int place) => Unsafe.Add(ref MemoryMarshal.GetReference(Weights), place);

    /// <summary>A bound on the error of that coefficient, with the rounding of its use.</summary>
    [MethodImpl(Inline)]
    public readonly R Slack(int place) => Unsafe.Add(ref MemoryMarshal.GetReference(Slacks), place);

    /// <summary>The share of one of the solutions being summed.</summary>
    [MethodImpl(Inline)]
    public readonly R Share(int solution) => Unsafe.Add(ref MemoryMarshal.GetReference(Shares), First + solution);

    /// <summary>A starting term of one of the solutions being summed.</summary>
    [MethodImpl(Inline)]
    public readonly T Start(int solution, int index) => First + solution == index ? T.From(1) : T.From(0);

    /// <summary>The weighted size of the starting terms at an index.</summary>
    [MethodImpl(Inline)]
    public readonly R StartSize(int index, int solutions) => (uint)(index - First) < solutions ? Shares[index] : R.From(0);

    /// <summary>−1/pivot, or 0 where the pivot vanishes to rounding and the coefficient is free.</summary>
    [MethodImpl(Inline)]
    public T Reciprocal(T pivot, R slack, R inherited)
    {
        var isFree = R.AtMost(T.Magnitude(pivot), slack * R.From(16));
        if (!R.Any(isFree))
            return T.From(-1) / pivot;

        Collided = R.Or(Collided, R.AndNot(isFree, R.AtMost(inherited, R.From(0))));
        return T.Select(isFree, T.From(0), T.From(-1) / pivot);
    }

    /// <summary>The lanes whose last terms are small and bound all later ones, and those that have left the range.</summary>
    [MethodImpl(Inline)]
    public readonly R HasConverged(int index, R k, R lastTerms, R sizes)
    {
        var isSmall = R.AtMost(lastTerms * R.Create(TailFactor(Errors.Length - 1, index)), Truncation * (sizes + Size));
        var isLost = R.Or(Collided, Lanes.Not(Lanes.IsFinite(sizes)));
        return index < Growth.Length || !R.Any(isSmall) ? isLost : R.Or(R.And(isSmall, Contracts(Growth, k)), isLost);
    }

    /// <summary>What a moment's error gains at the end: the tail, and the rounding of the additions.</summary>
    [MethodImpl(Inline)]
    public readonly R Remainder(int moment, int index, R lastTerms, R sizes) =>
        R.MultiplyAdd(lastTerms, R.Create(TailFactor(moment, index)), sizes * T.Roundoff * R.Create(2 + 0.25 * index));

    /// <summary>Whether the terms contract from the index k on, which must be above the order.</summary>
    internal static R Contracts(ReadOnlySpan<R> growth, R k)
    {
        var sum = growth[^1];
        for (int r = growth.Length - 2; r >= 0; r--)
            sum = R.MultiplyAdd(sum, k - R.From(r), growth[r]);
        return R.AtMost(sum, R.From(0));
    }

    /// <summary>Each round of the recurrence contracts the terms, and moves them at most its reach further out.</summary>
    [MethodImpl(Inline)]
    internal static double TailFactor(int moment, int index, int reach)
    {
        double factor = Contraction / (1 - Contraction);
        for (int r = 1; r <= moment; r++)
            factor *= index + r * reach * (1 / (1 - Contraction));
        return factor;
    }

    [MethodImpl(Inline)]
    private readonly double TailFactor(int moment, int index) => TailFactor(moment, index, Reach);
}
