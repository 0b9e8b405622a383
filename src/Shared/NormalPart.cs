namespace PolySolve.Algebra;

/// <summary>
/// The lists of numbers that describe a self-adjoint problem, in the order in which the generator hands them to the runtime.
/// The normal form of the equation is z″ + I z = 0 with I = (Fixed + E PerLevel)/Denominator. Polynomials come by rising power.
/// </summary>
internal enum NormalPart
{
    /// <summary>The two ends, with 0 for an infinite one.</summary>
    Ends,

    /// <summary>A polynomial whose zeros are the singular points other than the ends.</summary>
    Singularities,

    /// <summary>A polynomial that changes its sign where the weight does.</summary>
    WeightSign,

    /// <summary>The numerator and the denominator of (dt/dx)² for a substitution t(x), and otherwise 1 and 1.</summary>
    Stretch,
    StretchDenominator,

    Fixed,
    PerLevel,
    Denominator,

    /// <summary>
    /// This and the next three come once for each end. An ordinary end has only α and β of its relation α y + β y′ = 0.
    /// Any other has 1/4 − v² I at v = ∞ and E = 0, times the leading coefficient of the denominator. Two numbers follow, which are
    /// negative if the behaviour is the larger solution: one for a lower end, and one for an upper end.
    /// </summary>
    Condition,

    /// <summary>The normal form in v = x at an infinite end, and in v = 1/(x − end) at a finite one.</summary>
    EndFixed,
    EndPerLevel,
    EndDenominator,
}
