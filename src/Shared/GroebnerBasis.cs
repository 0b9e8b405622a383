namespace PolySolve.Algebra;

/// <summary>A Gröbner basis in graded reverse lexicographic order, by Buchberger's algorithm with his two criteria.</summary>
internal sealed class GroebnerBasis
{
    private readonly List<Multivariate> _elements = [];

    public GroebnerBasis(IEnumerable<Multivariate> generators)
    {
        var pairs = new Dictionary<(int, int), Monomial>();
        void Include(Multivariate polynomial)
        {
            if (Reduce(polynomial) is not { IsZero: false } reduced)
                return;
            for (int i = 0; i < _elements.Count; i++)
                pairs[(i, _elements.Count)] = Monomial.Lcm(_elements[i].LeadingMonomial, reduced.LeadingMonomial);
            _elements.Add(reduced.Primitive);
        }

        foreach (var generator in generators.OrderBy(g => g.Degree))
            Include(generator);

        while (pairs.Count > 0 && !IsUnit)
        {
            WorkBudget.Charge(pairs.Count / 8);
            var next = pairs.Aggregate((best, pair) => pair.Value.CompareTo(best.Value) < 0 ? pair : best);
            var ((i, j), lcm) = (next.Key, next.Value);
            pairs.Remove(next.Key);

            bool IsDone(int a, int b) => !pairs.ContainsKey((Math.Min(a, b), Math.Max(a, b)));
            bool areCoprime = lcm.Degree == _elements[i].Degree + _elements[j].Degree;
            bool isChained = Enumerable.Range(0, _elements.Count)
                .Any(k => k != i && k != j && _elements[k].LeadingMonomial.Divides(lcm) && IsDone(i, k) && IsDone(j, k));
            if (!areCoprime && !isChained)
                Include(Multiple(_elements[i], lcm, Rational.One) - Multiple(_elements[j], lcm, Rational.One));
        }

        for (int i = _elements.Count - 1; i >= 0; i--)
        {
            if (_elements.Where((other, k) => k != i && other.LeadingMonomial.Divides(_elements[i].LeadingMonomial)).Any())
                _elements.RemoveAt(i);
        }
    }

    public IReadOnlyList<Multivariate> Elements => _elements;

    /// <summary>Whether the equations contradict each other.</summary>
    public bool IsUnit => _elements.Any(element => element.IsConstant);

    /// <summary>Whether the equations have finitely many solutions in the first <paramref name="variables"/> variables.</summary>
    public bool IsFinite(int variables) =>
        Enumerable.Range(0, variables).All(v => _elements.Any(element => element.LeadingMonomial[v] == element.Degree));

    /// <summary>The normal form: zero exactly for the members of the ideal.</summary>
    public Multivariate Reduce(Multivariate polynomial)
    {
        for (Monomial? done = null; FindReducible(polynomial, done) is var (monomial, divisor); done = monomial)
            polynomial -= Multiple(divisor, monomial, polynomial.CoefficientOf(monomial));
        return polynomial;
    }

    private (Monomial, Multivariate)? FindReducible(Multivariate polynomial, Monomial? below)
    {
        foreach (var monomial in polynomial.Monomials.Where(m => below is not { } limit || m.CompareTo(limit) < 0))
        {
            if (_elements.Find(element => element.LeadingMonomial.Divides(monomial)) is { } divisor)
                return (monomial, divisor);
        }

        return null;
    }

    // The multiple of a polynomial that has the given leading term.
    private static Multivariate Multiple(Multivariate polynomial, Monomial monomial, Rational coefficient) =>
        polynomial * Multivariate.Term(monomial / polynomial.LeadingMonomial, coefficient / polynomial.LeadingCoefficient);
}
