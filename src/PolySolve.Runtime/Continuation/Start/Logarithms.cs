namespace PolySolve.Continuation;

/// <summary>
/// What a series in lanes does where it meets another exponent. A lane that is given up goes to the analysis of a single point.
/// </summary>
internal enum Logarithms
{
    /// <summary>It is given up.</summary>
    Refused,

    /// <summary>It is given up if it has a logarithm.</summary>
    Absent,

    /// <summary>It goes on with a logarithm.</summary>
    Allowed,

    /// <summary>It starts with a logarithm, at a double exponent.</summary>
    Leading,
}
