namespace PolySolve.Algebra;

/// <summary>
/// The parameters of x^s pFq(upper; lower; c x^h) for an equation of two blocks, h apart (Morita 28, as corrected).
/// Each root β of the higher block gives an upper parameter (s − β)/h, and each other exponent α a lower one, (s − α)/h + 1.
/// </summary>
/// <param name="Upper">The upper parameters, after cancelling.</param>
/// <param name="Lower">The lower parameters, after cancelling.</param>
/// <param name="LastTerm">The index of the last term, if the series terminates.</param>
/// <param name="Collides">Whether the series meets another exponent before it terminates, so that a logarithm appears.</param>
internal sealed record HypergeometricParameters<T>(List<T> Upper, List<T> Lower, int? LastTerm, bool Collides)
{
    /// <summary>Whether the radius of convergence is zero.</summary>
    public bool Diverges => LastTerm is null && Upper.Count > Lower.Count + 1;

    /// <summary>Cancels and classifies. <paramref name="asInteger"/> gives null for a number that is no integer.</summary>
    public static HypergeometricParameters<T> From(
        IEnumerable<T> upper, IEnumerable<T> lower, Func<T, T, bool> equal, Func<T, int?> asInteger)
    {
        List<T> above = [.. upper], below = [.. lower];
        int? LastNonZero(List<T> parameters) => parameters.Select(p => -asInteger(p)).Where(n => n >= 0).Min();
        int? last = LastNonZero(above), pole = LastNonZero(below);

        // The pair (−n)_k / (−n)_k ends the series, so it stays.
        for (int i = above.Count - 1; i >= 0; i--)
        {
            int match = asInteger(above[i]) <= 0 ? -1 : below.FindIndex(b => equal(above[i], b));
            if (match >= 0)
            {
                above.RemoveAt(i);
                below.RemoveAt(match);
            }
        }

        return new(above, below, last, pole is not null && !(last <= pole));
    }
}
