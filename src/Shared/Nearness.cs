namespace PolySolve.Algebra;

/// <summary>
/// How near each kind of series may come to the edge of its disc of convergence. Each limit is on Σ |a_j| t^j / |a_0| over j ≥ 1,
/// where the a_j are the Taylor coefficients of the leading coefficient. Below 1 no singular point is in the disc, so no root need be
/// found, and the sum bounds the ratio of late terms. "Which method is used" in docs/methods.md compares the limits.
/// </summary>
internal static class Nearness
{
    /// <summary>A Frobenius series must contract by 7/8 for its tail bound, and its terms of lower order need the rest of that.</summary>
    public const double OfFrobeniusSeries = 5.0 / 8;

    /// <summary>A two-term sum has cheaper terms, so it beats a series followed by a step a little further out.</summary>
    public const double OfTwoTermSum = 85.0 / 128;

    /// <summary>A forward step's bound runs a recurrence on absolute values, which overstates the error by 1/(1 − nearness).</summary>
    public const double OfForwardStep = 0.75;

    /// <summary>A centred step is bounded by its residual, so only its number of terms limits it.</summary>
    public const double OfCentredStep = 0.85;
}
