namespace PolySolve.Continuation;

/// <summary>What one point may cost. Work is counted and not timed, so that results never depend on the machine.</summary>
internal static class WorkLimits
{
    public const int MaxBits = 8192;

    /// <summary>The series terms of one attempt in doubles or double-double.</summary>
    public const long TermsInLanes = 3_000_000;

    /// <summary>The steps of one attempt in lanes, times the order: about as much work as those terms.</summary>
    public const int StepsInLanes = 100_000;

    /// <summary>The series terms of all attempts in growing precision, where a term of 256 bits counts once.</summary>
    public const long TermsInBigFloats = 1_000_000;

    /// <summary>The highest degree at which a series is tested for termination.</summary>
    public const int PolynomialDegree = 100_000;

    /// <summary>What a term counts for. Its cost rises with the square of the bits, beyond a fixed overhead.</summary>
    public static double CostOfTerm(int bits) => 1 + (bits / 1024.0) * (1 + bits / 1024.0);

    /// <summary>
    /// The tail that a sum in doubles may drop, relative to its terms. It leaves room for a hundred steps, or is the rounding.
    /// </summary>
    public static double TruncationInDoubles(double tolerance) => Math.Max(8 * Lane.Unit, Math.Min(tolerance, 1e-6) / 128);
}
