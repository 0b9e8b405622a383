namespace PolySolve.Algebra;

/// <summary>The solution x^s pFq(upper; lower; c x^h) of an equation with two blocks, h apart (Morita 28, as corrected).</summary>
/// <param name="Upper">The upper parameters, after cancelling.</param>
/// <param name="Lower">The lower parameters, after cancelling.</param>
/// <param name="Scale">The factor c of the argument.</param>
/// <param name="LastTerm">The index of the last term, if the series terminates. A later one is given as the largest int.</param>
/// <param name="Collides">Whether the series meets another exponent before it terminates, so that a logarithm appears.</param>
internal sealed record HypergeometricParameters<T>(List<T> Upper, List<T> Lower, T Scale, int? LastTerm, bool Collides)
{
    /// <summary>Whether the radius of convergence is zero.</summary>
    public bool Diverges => LastTerm is null && Upper.Count > Lower.Count + 1;

    /// <summary>The solution whose exponent has this place among the roots of the lower block.</summary>
    /// <param name="place">The place of s among the exponents.</param>
    /// <param name="exponents">The roots α of the lower block, each as often as its multiplicity.</param>
    /// <param name="zeros">The roots β of the higher block, likewise.</param>
    /// <param name="stride">The distance h between the blocks.</param>
    /// <param name="leadingRatio">The leading coefficient of the higher block over that of the lower one, ν/μ.</param>
    /// <param name="field">The arithmetic.</param>
    public static HypergeometricParameters<T> Of(
        int place, List<T> exponents, List<T> zeros, int stride, T leadingRatio, Field<T> field)
    {
        // The upper parameters are (s − β)/h, the lower ones (s − α)/h + 1, and c = −(ν/μ) h^(number of β − number of α).
        T Distance(T root) => field.Divide(field.Subtract(exponents[place], root), field.From(stride));
        var upper = zeros.ConvertAll(Distance);
        var lower = exponents.Where((_, other) => other != place).Select(root => field.Subtract(Distance(root), field.From(-1))).ToList();
        var scale = field.Divide(leadingRatio, field.From(-Rational.Pow(stride, exponents.Count - zeros.Count)));

        BigInteger? LastNonZero(List<T> parameters) => parameters.Select(p => -field.AsInteger(p)).Where(n => n >= 0).Min();
        BigInteger? last = LastNonZero(upper), pole = LastNonZero(lower);

        // Equal parameters cancel. The pair (−n)_k / (−n)_k ends the series, so it stays.
        for (int i = upper.Count - 1; i >= 0; i--)
        {
            int match = field.AsInteger(upper[i]) <= 0 ? -1 : lower.FindIndex(b => field.AsInteger(field.Subtract(upper[i], b)) == 0);
            if (match >= 0)
            {
                upper.RemoveAt(i);
                lower.RemoveAt(match);
            }
        }

        return new(upper, lower, scale, last is { } end ? (int)BigInteger.Min(end, int.MaxValue) : null, pole is not null && !(last <= pole));
    }
}
