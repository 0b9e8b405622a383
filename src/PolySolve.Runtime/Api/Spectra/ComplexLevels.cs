using System.Collections.ObjectModel;

namespace PolySolve;

/// <summary>The levels in a rectangle of the complex plane, by rising real part. A double one is listed twice.</summary>
public sealed class ComplexLevels : ReadOnlyCollection<Estimate<Complex>>
{
    internal ComplexLevels(List<Estimate<Complex>> levels, bool isComplete)
        : base(levels) => IsComplete = isComplete;

    /// <summary>
    /// Whether the argument principle counts just these. It is false if the rectangle meets a continuum or a point at which levels
    /// accumulate, or holds too many.
    /// </summary>
    public bool IsComplete { get; }
}
