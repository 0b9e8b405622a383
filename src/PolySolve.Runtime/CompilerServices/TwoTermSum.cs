using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PolySolve.CompilerServices;

/// <summary>
/// For generated code only: the sum of a two-term series whose weights cannot cancel, and the tests that its kernel makes.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TwoTermSum<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    /// <summary>The most that the ratio of late terms may be. Nearer to 1, Taylor steps are the better way.</summary>
    public const double MaxRatio = 0.66;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const double Contraction = 0.75;
    private const double TailFactor = Contraction / (1 - Contraction);

    // A product of four weights below this stays in range for all the terms that are summed.
    private const double Range = 1e30;

    /// <summary>Bounds the error from Σ |c|, Σ k |c| and the last term.</summary>
    /// <remarks>
    /// The rounding of ratio j scales the tail from j on. Such tails add up to Σ j c_j for positive terms. For alternating ones each
    /// is at most its first term, or the sum plus the term before. Both are within Σ |c| + (mean j) |sum|.
    /// </remarks>
    [MethodImpl(Inline)]
    public TwoTermSum(R fits, R unfinished, T value, T moment, R size, R spread, R tail, int stride, int roundings)
    {
        var meanIndex = R.MultiplyAdd(spread / size, R.Create(1.0 / stride), R.From(1));
        Fits = R.AndNot(fits, unfinished);
        Value = T.RealPart(value);
        Moment = T.RealPart(moment);
        var rounding = R.MultiplyAdd(meanIndex, R.Magnitude(Value), size) * (T.Roundoff * R.From(roundings));
        Error = R.MultiplyAdd(tail, R.Create(TailFactor), R.MultiplyAdd(R.Magnitude(Value), R.Roundoff, rounding));
    }

    /// <summary>Keeps a term from underflowing to zero, from where it could never grow again.</summary>
    public static T Floor
    {
        [MethodImpl(Inline)]
        get => T.Embed(R.Create(1e-280));
    }

    /// <summary>The lanes that the kernel could sum.</summary>
    internal R Fits { get; }

    internal R Value { get; }

    /// <summary>x y′.</summary>
    internal R Moment { get; }

    internal R Error { get; }

    /// <summary>1 or −1.</summary>
    [MethodImpl(Inline)]
    public static R Sign(T value) => R.Select(R.AtMost(R.From(0), T.RealPart(value)), R.From(1), R.From(-1));

    /// <summary>Whether a coefficient has its block's sign, came from terms that do not cancel, and is in range.</summary>
    [MethodImpl(Inline)]
    public static R Keeps(R sign, T coefficient, R majorant) =>
        R.And(R.AtMost(majorant, sign * R.Create(1.001) * T.RealPart(coefficient)), R.AtMost(majorant, R.Create(Range)));

    /// <summary>Whether the first and last coefficients of the pivot, and x^stride, are far from underflow.</summary>
    [MethodImpl(Inline)]
    public static R IsInRange(T first, T last, R x, int stride) => R.And(
        R.And(R.AtMost(R.Create(1 / Range), T.Magnitude(first)), R.AtMost(R.Create(1 / Range), T.Magnitude(last))),
        R.AtMost(R.Create(stride == 1 ? 1e-200 : Math.Pow(1e-200, 1.0 / stride)), R.Magnitude(x)));

    /// <summary>Whether the term is small, and no later ratio can exceed the contraction.</summary>
    [MethodImpl(Inline)]
    public static R HasConverged(T term, T value, R size, R tolerance, R lastRise, R floor)
    {
        var excess =
            R.MultiplyAdd(T.Magnitude(value), tolerance * R.Create(-0.25 / TailFactor), R.MultiplyAdd(size, -T.Roundoff, T.RealPart(term)));
        return R.AtMost(R.Max(R.MultiplyAdd(floor, R.Create(-Contraction), lastRise), excess), R.From(0));
    }
}
