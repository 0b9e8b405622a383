namespace PolySolve.CompilerServices;

/// <summary>
/// For generated code only: one summation of Σ c_k and its moments Σ k(k−1)…(k−r+1) c_k, for a recurrence whose weights w_i(k − i)
/// are sums of falling factorials. The coefficient of the rth in w_i has the place i (order + 1) + r.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Summation<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    /// <summary>A tail is bounded once no term can exceed this share of the terms just before it.</summary>
    internal const double Contraction = 0.875;

    // A pivot counts as zero unless it is this many times its error. Bound (8) in docs/methods.md neglects that error beside the pivot.
    private const int PivotMargin = 4096;

    // Terms are tested in fours. To pass from here to underflow between two tests they must fall so fast that they cannot rise again.
    private const double SmallestTerm = 1e-200;

    /// <summary>The lanes to sum.</summary>
    public R Active { get; internal set; }

    /// <summary>The index at which to give up.</summary>
    public int MaxIndex { get; internal set; }

    /// <summary>Takes the moments, without the starting terms.</summary>
    public Span<T> Sums { get; internal set; }

    /// <summary>Takes a bound on the error of each moment.</summary>
    public Span<R> Errors { get; internal set; }

    /// <summary>In a Taylor step, the size of a term over the error that its use adds.</summary>
    public R SizePerRounding { get; internal set; }

    /// <summary>In a Taylor step, the error that the use of a term 1 adds.</summary>
    public R Share { get; internal set; }

    /// <summary>In a Taylor step, the index of the basis solution's first term.</summary>
    internal int Solution { get; set; }

    internal ReadOnlySpan<T> Weights { get; set; }

    internal ReadOnlySpan<R> Bounds { get; set; }

    /// <summary>The terms contract from k on if the sum of these times the falling factorials of k is not positive.</summary>
    internal ReadOnlySpan<R> Growth { get; set; }

    internal Indexer<T, R> Indices { get; set; }

    /// <summary>The size of the starting terms, in the unit in which the kernel measures terms.</summary>
    internal R Size { get; set; }

    /// <summary>The tail that may be dropped, relative to the sum of the sizes.</summary>
    internal R Truncation { get; set; }

    /// <summary>How many indices the recurrence reaches back.</summary>
    internal int Reach { get; set; }

    /// <summary>Whether it is the sum of a Frobenius series, whose terms can fall far and then rise again.</summary>
    internal bool MayRegrow { get; set; }

    /// <summary>Whether a vanishing pivot ends the sum even under a row that vanishes too.</summary>
    internal bool RefusesFreeTerms { get; set; }

    /// <summary>
    /// The lanes that need more care: a pivot vanished under a row that did not, or terms that may regrow came near underflow.
    /// </summary>
    internal R GivenUp { get; private set; }

    /// <summary>The relative error of adding up this many terms in fours: three roundings within a four, and one for each four.</summary>
    [MethodImpl(Inline)]
    public static R Additions(int terms) => T.Roundoff * R.Create(3 + 0.25 * terms);

    /// <summary>A coefficient of a weight.</summary>
    [MethodImpl(Inline)]
    public readonly T Weight(int place) => Unsafe.Add(ref MemoryMarshal.GetReference(Weights), place);

    /// <summary>In a Taylor step a bound on that coefficient; otherwise a bound on its error.</summary>
    [MethodImpl(Inline)]
    public readonly R Bound(int place) => Unsafe.Add(ref MemoryMarshal.GetReference(Bounds), place);

    /// <summary>A starting term of the basis solution.</summary>
    [MethodImpl(Inline)]
    public readonly T Start(int index) => T.From(Solution == index ? 1 : 0);

    /// <summary>The error that the use of a starting term adds.</summary>
    [MethodImpl(Inline)]
    public readonly R StartShare(int index) => Solution == index ? Share : R.From(0);

    /// <summary>A nearby index as a number.</summary>
    [MethodImpl(Inline)]
    public readonly R Whole(nint index, int offset) => Indices.Whole(index, offset);

    /// <summary>One over the falling factorial of an index, of the equation's order.</summary>
    [MethodImpl(Inline)]
    public readonly T PerFactorial(int index) => Indices.PerFactorial(index, Growth.Length - 1);

    /// <summary>−1/pivot, or 0 where the pivot vanishes to rounding and the coefficient is free.</summary>
    [MethodImpl(Inline)]
    public T Reciprocal(T pivot, R slack, R inherited)
    {
        var isFree = R.AtMost(T.Magnitude(pivot), slack * R.From(PivotMargin));
        if (!R.Any(isFree))
            return T.From(-1) / pivot;

        GivenUp = R.Or(GivenUp, RefusesFreeTerms ? isFree : R.AndNot(isFree, R.AtMost(inherited, R.From(0))));
        return T.Select(isFree, T.From(0), T.From(-1) / pivot);
    }

    /// <summary>The lanes whose last terms are small and bound all later ones, and those that have left the range.</summary>
    [MethodImpl(Inline)]
    public R HasConverged(int index, R lastTerms, R sizes)
    {
        var isSmall = R.AtMost(Tail(Errors.Length - 1, index, lastTerms), Truncation * (sizes + Size));
        var isLost = R.Or(GivenUp, R.AndNot(Active, Lanes.IsFinite(sizes)));
        if (index < Growth.Length || !R.Any(isSmall))
            return isLost;

        var hasConverged = R.And(isSmall, Contracts(Growth, index));
        if (MayRegrow && typeof(R) != typeof(Wide))
        {
            var isTiny = R.AndNot(R.AtMost(lastTerms, R.Create(SmallestTerm)), R.AtMost(lastTerms, R.From(0)));
            GivenUp = R.Or(GivenUp, R.AndNot(isTiny, hasConverged));
        }

        return R.Or(R.Or(hasConverged, isLost), GivenUp);
    }

    /// <summary>A bound on the rest of a moment, from the last terms.</summary>
    [MethodImpl(Inline)]
    public readonly R Tail(int moment, int index, R lastTerms) => lastTerms * R.Create(TailFactor(moment, index, Reach));

    /// <summary>Whether the terms contract from the index k on, which must be above the order. Test (9) in docs/methods.md.</summary>
    [MethodImpl(Inline)]
    internal static R Contracts(ReadOnlySpan<R> growth, int k)
    {
        var sum = growth[^1];
        for (int r = growth.Length - 2; r >= 0; r--)
            sum = R.MultiplyAdd(sum, R.From(k - r), growth[r]);
        return R.AtMost(sum, R.From(0));
    }

    /// <summary>
    /// Bound (10) in docs/methods.md: each round of the recurrence contracts the terms, and moves them at most its reach.
    /// </summary>
    [MethodImpl(Inline)]
    internal static double TailFactor(int moment, int index, int reach)
    {
        double factor = Contraction / (1 - Contraction);
        for (int r = 1; r <= moment; r++)
            factor *= index + r * reach * (int)(1 / (1 - Contraction));
        return factor;
    }
}
