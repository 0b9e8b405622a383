namespace PolySolve.Algebra;

/// <summary>What the generated two-term kernels and their caller agree on.</summary>
internal static class TwoTermRule
{
    /// <summary>The most terms of a sum. The falling factorials of their indices must be exact in doubles.</summary>
    public const int MaxTerms = 512;

    /// <summary>The terms that share a division. A pass has a whole number of these runs.</summary>
    public const int TermsPerRun = 8;

    /// <summary>A product of a run's weights stays in range if their coefficients are within this factor of 1.</summary>
    public const double Range = 1e18;
}
