namespace PolySolve.Spectra;

/// <summary>
/// The powers of one element t in the quotient by an ideal, kept in echelon form. The first power that depends on the earlier ones
/// gives its minimal polynomial, and whatever lies in their span can be written as a polynomial in t (variable 0).
/// </summary>
internal sealed class Quotient
{
    private readonly GroebnerBasis _basis;
    private readonly Multivariate _element;
    private readonly Dictionary<Monomial, (Multivariate Vector, Multivariate InPowers)> _echelon = [];

    public Quotient(GroebnerBasis basis, Multivariate element)
    {
        (_basis, _element) = (basis, element);
        Minimal = Extend(Multivariate.One);
    }

    public Multivariate Minimal { get; }

    /// <summary>The monomials that no leading monomial divides. Their number is that of the solutions, with multiplicity.</summary>
    public static List<Monomial> StandardMonomials(GroebnerBasis basis, int variables)
    {
        List<Monomial> found = basis.IsUnit ? [] : [default];
        for (int i = 0; i < found.Count; i++)
        {
            WorkBudget.Charge(variables);
            var start = found[i];
            found.AddRange(Enumerable.Range(Math.Max(0, start.Length - 1), variables - Math.Max(0, start.Length - 1))
                .Select(v => start * Monomial.Of(v))
                .Where(monomial => !basis.Elements.Any(element => element.LeadingMonomial.Divides(monomial))));
        }

        return found;
    }

    /// <summary>A value as a polynomial in t. The powers of t must span the quotient.</summary>
    public Multivariate Express(Multivariate value) => -Eliminate(_basis.Reduce(value), Multivariate.Zero).InPowers;

    /// <summary>
    /// The characteristic polynomial of multiplication by t: the product of the minimal ones, each modulo the span so far.
    /// </summary>
    public Multivariate Characteristic(IEnumerable<Monomial> standard) => standard.Aggregate(Minimal, (product, monomial) =>
    {
        foreach (var key in _echelon.Keys.ToList())
            _echelon[key] = (_echelon[key].Vector, Multivariate.Zero);
        return product * Extend(Multivariate.Term(monomial, 1));
    });

    private Multivariate Extend(Multivariate start)
    {
        var power = _basis.Reduce(start);
        for (int k = 0; ; k++, power = _basis.Reduce(power * _element))
        {
            var row = Eliminate(power, Multivariate.Variable(0, k));
            if (row.Vector.IsZero)
                return row.InPowers.Primitive;
            _echelon[row.Vector.LeadingMonomial] = row;
        }
    }

    private (Multivariate Vector, Multivariate InPowers) Eliminate(Multivariate vector, Multivariate inPowers)
    {
        while (!vector.IsZero && _echelon.TryGetValue(vector.LeadingMonomial, out var row))
        {
            var factor = vector.LeadingCoefficient / row.Vector.LeadingCoefficient;
            (vector, inPowers) = (vector - row.Vector * factor, inPowers - row.InPowers * factor);
        }

        return (vector, inPowers);
    }
}
