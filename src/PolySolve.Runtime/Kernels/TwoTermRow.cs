namespace PolySolve.CompilerServices;

/// <summary>The rows of <see cref="TwoTermRows{R}"/>.</summary>
internal enum TwoTermRow
{
    // The results, in the order of the points.
    FinalValue,
    FinalError,
    FinalMoment,

    // What follows the last term, over its size.
    Tail,

    // From here on the rows are packed when sums end. A place is the point's index, plus 2^52.
    Moment,
    Place,
    Term,
    Value,

    // Σ |c_k| without the first term.
    Size,
    Weights,
}
