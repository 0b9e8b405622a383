namespace PolySolve.Spectra;

/// <summary>Finitely many points, as the roots t of some square-free polynomials, with each coordinate a polynomial in t.</summary>
internal sealed class FiniteVariety
{
    private readonly Multivariate _separator;
    private readonly int _size;

    private FiniteVariety(GroebnerBasis basis, Multivariate[] nonZero, int variables, int kept)
    {
        var standard = Quotient.StandardMonomials(basis, variables);
        var (separator, powers) = Separate(basis, variables, standard.Count, attempts: variables + 2);
        var characteristic = powers?.Minimal;
        if (powers is null)
        {
            // No element generates the quotient at some multiple point. The radical has the same points, all simple.
            var reduced = new GroebnerBasis(
                basis.Elements.Concat(
                    Enumerable.Range(0, variables).Select(v => SquareFree(new Quotient(basis, Multivariate.Variable(v)).Minimal, v))));
            (separator, powers) =
                Separate(reduced, variables, Quotient.StandardMonomials(reduced, variables).Count, attempts: int.MaxValue);
            characteristic = new Quotient(basis, separator).Characteristic(standard);
        }

        var excluded = Array.ConvertAll(nonZero, powers!.Express);
        Factors = [.. PolynomialGcd.SquareFreeFactors(0, characteristic!)
            .Select(group =>
                (excluded.Aggregate(group.Factor, (rest, value) => rest.Divide(PolynomialGcd.Of(rest, value))), group.Multiplicity))
            .Where(group => !group.Item1.IsConstant)];
        Coordinates = [.. Enumerable.Range(0, kept).Select(v => powers.Express(Multivariate.Variable(v)))];
        (_separator, _size) = (separator, Factors.Sum(group => group.Factor.Degree));
    }

    public List<(Multivariate Factor, int Multiplicity)> Factors { get; }

    public Multivariate[] Coordinates { get; }

    /// <summary>The variable that t is, if it is one.</summary>
    public int? Separator => _separator.Count == 1 ? _separator.Variables.Single() : null;

    /// <summary>
    /// The points where the equations hold and the other polynomials do not vanish, or null with the equations of a continuum.
    /// </summary>
    public static FiniteVariety? Of(Multivariate[] equations, Multivariate[] nonZero, int variables, out Multivariate[] continuum)
    {
        continuum = [];
        var basis = new GroebnerBasis(equations);
        if (basis.IsFinite(variables))
            return new(basis, nonZero, variables, variables);

        // A continuum may lie wholly where something must not vanish. Rabinowitsch's 1 = z · product removes it.
        var product = nonZero.Aggregate(Multivariate.One, PolynomialGcd.Lcm);
        var saturated = new GroebnerBasis([.. basis.Elements, product * Multivariate.Variable(variables) - Multivariate.One]);
        if (saturated.IsFinite(variables + 1))
            return new(saturated, [], variables + 1, variables);

        continuum = [.. basis.Elements.Concat(saturated.Elements.Where(element => !element.Contains(variables)))];
        continuum = [.. new GroebnerBasis(continuum).Elements];
        return null;
    }

    /// <summary>
    /// The simple isolated points beside a continuum. The Jacobian has full rank at those, and nowhere on the continuum.
    /// Each point is found with the first of its minors that does not vanish there.
    /// </summary>
    public static IEnumerable<FiniteVariety> Beside(Multivariate[] equations, Multivariate[] nonZero, int variables)
    {
        var (basis, vanishing) = (new GroebnerBasis(equations), new List<Multivariate>());
        foreach (int[] rows in Integers.Subsets(equations.Length, variables))
        {
            var minor = basis.Reduce(Jacobian([.. rows.Select(row => equations[row])], 0));
            if (!minor.IsZero && Of([.. basis.Elements, .. vanishing], [.. nonZero, minor], variables, out _) is { } points)
                yield return points;
            vanishing.Add(minor);
        }
    }

    /// <summary>The polynomial with a root for each point's value of a variable, or null if two points share a value.</summary>
    public Multivariate? ConstraintOn(int variable)
    {
        var parts = Factors.ConvertAll(group =>
            (Factor: variable == Separator
                ? group.Factor
                : new Quotient(new([group.Factor]), Coordinates[variable]).Minimal, group.Multiplicity));
        return parts.Aggregate(Multivariate.One, (lcm, part) => PolynomialGcd.Lcm(lcm, part.Factor)).Degree == _size
            ? parts.Aggregate(Multivariate.One, (product, part) => product * part.Factor.Pow(part.Multiplicity))
            : null;
    }

    // Tries each variable, and then combinations x0 + j x1 + j² x2 + …, of which only finitely many fail on distinct points.
    private static (Multivariate Element, Quotient? Powers) Separate(GroebnerBasis basis, int variables, int dimension, int attempts)
    {
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            var element = attempt < variables
                ? Multivariate.Variable(attempt)
                : Multivariate.FromTerms(Enumerable.Range(0, variables).Select(v => (Monomial.Of(v), Rational.Pow(attempt, v))));
            if (new Quotient(basis, element) is var powers && powers.Minimal.Degree == dimension)
                return (element, powers);
        }

        return (Multivariate.Zero, null);
    }

    // The determinant of the derivatives in the variables from this one on, by Laplace's expansion.
    private static Multivariate Jacobian(Multivariate[] equations, int variable) => equations.Length == 0 ? Multivariate.One : equations
        .Select((equation, i) => equation.Derivative(variable) is { IsZero: false } entry
            ? entry * Jacobian([.. equations[..i], .. equations[(i + 1)..]], variable + 1) * (Rational)(i % 2 == 0 ? 1 : -1)
            : Multivariate.Zero)
        .Aggregate((sum, term) => sum + term);

    private static Multivariate SquareFree(Multivariate polynomial, int variable) => Multivariate.FromTerms(
        polynomial.Divide(PolynomialGcd.Of(polynomial, polynomial.Derivative(0))).Terms
            .Select(term => (Monomial.Of(variable, term.Monomial.Degree), term.Coefficient)));
}
