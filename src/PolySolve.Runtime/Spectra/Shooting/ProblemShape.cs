namespace PolySolve.Spectra;

/// <summary>How a shot leaves an end.</summary>
internal enum EndKind
{
    /// <summary>From a relation between y and y′ at an ordinary point.</summary>
    Relation,

    /// <summary>From x = 0 in a symmetric problem, where an even solution has no slope and an odd one no value.</summary>
    Mirror,

    /// <summary>From a Frobenius series at a regular singular point.</summary>
    Series,

    /// <summary>From deep in the forbidden region before an irregular point.</summary>
    Tail,

    /// <summary>The solutions have infinitely many zeros, so no shot can leave.</summary>
    Oscillating,
}

/// <summary>What was decided about one end, once and to rounding. It then holds in every precision.</summary>
/// <param name="Place">Which of the kernel's ends it is.</param>
/// <param name="IsLower">Whether it is the end with the lesser x.</param>
/// <param name="IsInfinite">Whether it is at infinity.</param>
/// <param name="Kind">How a shot leaves it below the continuum.</param>
internal readonly record struct EndShape(int Place, bool IsLower, bool IsInfinite, EndKind Kind)
{
    /// <summary>The degree of the invariant's denominator in the outward variable v.</summary>
    public int Degree { get; init; }

    /// <summary>The degree of its numerator.</summary>
    public int Top { get; init; }

    /// <summary>The sign that makes the denominator positive.</summary>
    public int Sign { get; init; }

    /// <summary>Whether the condition picks the larger of two solutions, which is possible if both have a finite norm.</summary>
    public bool IsLarger { get; init; }

    /// <summary>Whether a continuum starts at this end, at a finite level.</summary>
    public bool HasThreshold { get; init; }

    /// <summary>The kind and the degree of the numerator at the level where the problem's continuum starts.</summary>
    public (EndKind Kind, int Top) AtThreshold { get; init; }

    /// <summary>1 if x grows from this end inwards, and otherwise −1.</summary>
    public int Inward => IsLower ? 1 : -1;
}

/// <summary>All the decisions about a problem. Problems with the same shape can share a vector.</summary>
/// <param name="Lower">The end with the lesser x.</param>
/// <param name="Upper">The other end.</param>
/// <param name="Sign">The sign of the weight. Searches work with the level times this, which rises with the number of nodes.</param>
internal readonly record struct ProblemShape(EndShape Lower, EndShape Upper, int Sign)
{
    public bool HasThreshold => Lower.HasThreshold || Upper.HasThreshold;

    /// <summary>Whether only finitely many levels lie below the continuum.</summary>
    public bool HasFewLevels =>
        HasThreshold && Lower.AtThreshold.Kind != EndKind.Oscillating && Upper.AtThreshold.Kind != EndKind.Oscillating;

    public bool IsSymmetric => Lower.Kind == EndKind.Mirror;
}
