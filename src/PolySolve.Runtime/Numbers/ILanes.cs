namespace PolySolve.CompilerServices;

/// <summary>
/// For generated code only: one real number of double precision in each lane. A comparison gives a mask, which NaN never sets.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILanes<R> : IMeasured<R, R>
    where R : ILanes<R>
{
    internal static virtual int Count => 1;

    /// <summary>The same number in every lane.</summary>
    static abstract R Create(double value);

    /// <summary>The mask of left ≤ right.</summary>
    static abstract R AtMost(R left, R right);

    /// <summary>The lanes set in both masks.</summary>
    static abstract R And(R left, R right);

    /// <summary>The lanes set in either mask.</summary>
    static abstract R Or(R left, R right);

    /// <summary>The lanes set in the first mask alone.</summary>
    static abstract R AndNot(R left, R right);

    /// <summary>Whether any lane of the mask is set.</summary>
    static abstract bool Any(R mask);

    /// <summary>The mask of left &lt; right.</summary>
    internal static virtual R Less(R left, R right) => R.AndNot(R.AtMost(left, right), R.AtMost(right, left));

    /// <summary>The larger; unspecified if either is NaN.</summary>
    static abstract R Max(R left, R right);

    /// <summary>The smaller; unspecified if either is NaN.</summary>
    static abstract R Min(R left, R right);

    internal static abstract R Sqrt(R value);

    /// <summary>The largest power of two that is at most |value|, for a normal number.</summary>
    internal static abstract R Binade(R value);

    /// <summary>The exponent of <see cref="Binade"/>.</summary>
    internal static abstract R BinaryExponent(R value);

    internal static abstract R Load(ref readonly double source);

    internal static abstract void Store(R value, ref double destination);

    /// <summary>The lanes of a mask, moved to the lowest places in order. The other places are unspecified.</summary>
    internal static virtual R Pack(R mask, R value) => value;

    /// <summary>The mask as bits, with lane 0 lowest.</summary>
    internal static abstract uint MaskBits(R mask);

    /// <summary>Two to a whole power from −1022 to 1023.</summary>
    internal static virtual R PowerOfTwo(R exponent)
    {
        LaneBuffer lanes = default;
        R.Store(exponent, ref lanes[0]);
        foreach (ref double lane in lanes)
            lane = Math.ScaleB(1, (int)lane);
        return R.Load(in lanes[0]);
    }
}
