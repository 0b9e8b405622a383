namespace PolySolve.Algebra;

/// <summary>The order in which generated code gives the numbers of a hypergeometric form.</summary>
internal enum FormEntry
{
    /// <summary>The leading coefficient of the lowest block, which must not vanish.</summary>
    Leading,
    Scale,
    Gauge,

    // The exponent and the parameters of one solution, and then those of the other.
    Exponent,
    A,
    B,
    C,
    OtherExponent,
    OtherA,
    OtherB,
    OtherC,
    Count,
}
