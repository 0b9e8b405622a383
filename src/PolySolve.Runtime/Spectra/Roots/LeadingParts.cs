namespace PolySolve.Spectra;

/// <summary>The coefficients of t^−pole in the exponential of a behaviour at an end, with its exponent under the pole 0.</summary>
internal sealed class LeadingParts : Dictionary<Rational, Complex>
{
    // Two parts this near, in relative terms, count as equal.
    private const double Rounding = 1e-11;

    // A term picks a solution if it misses it by at most this share of the gap to the other one.
    private const double MaxMiss = 1e-3;

    /// <summary>Takes the exponent, and the coefficients of t^(−k/ramification) from k = 1.</summary>
    public LeadingParts(Complex exponent, IEnumerable<Complex> exponential, int ramification = 1)
    {
        this[0] = exponent;
        foreach (var (k, coefficient) in exponential.Index())
            this[new(k + 1, ramification)] = coefficient;
    }

    /// <summary>The term of an end in its own variable, or in the one that is not mirrored. It is null for the smallest solution.</summary>
    public static LeadingParts? Of(SolutionKernel end, QuadBall[] parameters, bool unmirror)
    {
        if (end.Terms is not { Count: 1 } terms)
            return null;

        var formulas = new QuadBall[end.FormulaCount];
        end.Exponents<QuadBall>(parameters, formulas);
        bool IsNegated(int k) => unmirror && terms.IsMirrored && (k + 1) % (2 * terms.Ramification) != 0;
        var exponential = terms.Exponential(formulas, 0).Select((c, k) => IsNegated(k) ? -c.Centre : c.Centre);
        return new(terms.Exponent(formulas, 0).Centre, exponential, terms.Ramification);
    }

    /// <summary>Whether a term picks this solution and not the other. It need only agree where those first differ.</summary>
    public bool IsPickedBy(LeadingParts term, LeadingParts other) => Differences(other) is [.., var (pole, gap)]
        && (this.GetValueOrDefault(pole) - term.GetValueOrDefault(pole)).Magnitude <= MaxMiss * gap.Magnitude;

    /// <summary>Whether this solution is smaller than the other as t approaches 0 along a ray.</summary>
    public bool IsSmallerThan(LeadingParts other, double angle)
    {
        var differences = Differences(other);
        int growth = GrowthRule.OfExponential([.. differences.Where(d => d.Pole.Sign > 0).Select(d => ((double)d.Pole, d.Gap))], angle);
        return growth != 0 ? growth < 0 : differences is [{ Pole.Sign: 0, Gap: var gap }, ..] && gap.Real > Rounding * gap.Magnitude;
    }

    private List<(Rational Pole, Complex Gap)> Differences(LeadingParts other) =>
    [
        .. from pole in Keys.Union(other.Keys).Order()
           let own = this.GetValueOrDefault(pole)
           let gap = own - other.GetValueOrDefault(pole)
           where gap.Magnitude > Rounding * own.Magnitude
           select (pole, gap),
    ];
}
