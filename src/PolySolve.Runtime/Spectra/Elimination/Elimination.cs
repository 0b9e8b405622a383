namespace PolySolve.Spectra;

/// <summary>
/// Solves any problem exactly: back substitution gives the conditions as polynomials, and a Gröbner basis reduces them to one.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="degree">The degree of the polynomial.</param>
/// <param name="constraints">Further polynomials in the unknowns that must vanish.</param>
internal sealed class Elimination(Problem problem, int degree, params Multivariate[] constraints)
{
    private readonly Queue<Case> _cases = new([new([.. problem.Axioms, .. constraints], problem.Guards)]);
    private readonly List<(FiniteVariety Variety, bool NeedsCheck, Multivariate[]? Beside)> _varieties = [];
    private readonly List<Multivariate[]> _continua = [];

    /// <summary>Whether a state is kept only if it meets, to rounding, the conditions that were not needed to find it.</summary>
    public bool ChecksSurplus { get; init; } = true;

    /// <summary>An estimate of the number of states: Bézout's, less what the band structure is known to save.</summary>
    public static BigInteger CountBound(Problem problem, int degree)
    {
        int conditions = Math.Min(problem.UnknownCount - (problem.TopVanishes(degree) is null ? 1 : 0), problem.Kernel.DeterminantCount);
        int power = Math.Max(1, problem.Terms.Max(term => problem.DegreeInUnknowns(term.Numerator)));
        return Integers.Binomial(degree + conditions, conditions) * BigInteger.Pow(power, Math.Max(1, conditions));
    }

    public Outcome Solve()
    {
        while (_cases.TryDequeue(out var next))
            Examine(next);

        var states = _varieties
            .SelectMany(entry => new StateFinder(problem, degree, entry.Variety).States()
                .Where(state => !(ChecksSurplus && entry.NeedsCheck) || HoldsToRounding(state))
                .Where(state => !_continua.Exists(equations => equations != entry.Beside && LiesOn(equations, state))));
        return new([.. states], IsComplete: true) { Continua = _continua.ConvertAll(Describe), Constraint = FindConstraint() };
    }

    private void Examine(Case current)
    {
        var basis = new GroebnerBasis(current.Zero);
        if (basis.IsUnit || current.NonZero.Any(value => basis.Reduce(value).IsZero))
            return;

        var band = new Band<RationalFunction>(
            problem.Kernel,
            new CaseZeroTest(current, basis, null),
            Array.ConvertAll(problem.Terms, term => (RationalFunction)basis.Reduce(term.Numerator) / term.Denominator));
        if (band.IsEmpty)
        {
            Settle(current.Zero, [], current.NonZero);
            return;
        }

        // The necessary condition comes first, since it makes most pivots constant. Once it holds, the highest block may have changed.
        var necessary = basis.Reduce(band.Weights(degree)[^1].Numerator);
        bool isMetToRounding = problem.IsRounded && (basis.IsFinite(problem.VariableCount) || !problem.HasUnknowns(necessary));
        if (!necessary.IsZero && !isMetToRounding)
        {
            _cases.Enqueue(current with { Zero = [.. current.Zero, necessary] });
            return;
        }

        var zeroTest = new CaseZeroTest(current, basis, _cases);
        var conditions = new NullSpace<RationalFunction>(band, 0, degree, isTopFree: true, zeroTest).Conditions().Conditions
            .Select(condition => basis.Reduce(condition.Numerator)).Where(condition => !condition.IsZero);
        bool isInDoubt = problem.IsRounded
            && ((!necessary.IsZero && problem.TopVanishes(degree) != true)
                || Enumerable.Range(0, degree).Any(k => problem.TopVanishes(k) == true));
        Settle(
            current.Zero,
            [.. conditions.OrderByDescending(problem.HasUnknowns).ThenBy(condition => condition.Degree)],
            [.. zeroTest.NonZero],
            isInDoubt);
    }

    private void Settle(Multivariate[] zero, Multivariate[] conditions, Multivariate[] nonZero, bool isInDoubt = false)
    {
        // Rounded parameters meet surplus conditions only to rounding, so those are checked afterwards.
        for (int used = problem.IsRounded ? 0 : conditions.Length; used <= conditions.Length; used++)
        {
            Multivariate[] equations = [.. zero, .. conditions[..used]];
            if (FiniteVariety.Of(equations, nonZero, problem.VariableCount, out var closure) is { } variety)
            {
                _varieties.Add((variety, isInDoubt || used < conditions.Length, null));
                return;
            }

            if (used == conditions.Length)
            {
                _continua.Add(closure);
                foreach (var points in FiniteVariety.Beside(equations, nonZero, problem.VariableCount))
                    _varieties.Add((points, isInDoubt, closure));
            }
        }
    }

    private (int, Multivariate)? FindConstraint()
    {
        var found = _varieties.Select(entry => entry.Variety).Where(variety => variety.Factors.Count > 0).ToList();
        if (problem.IsRounded || problem.IsComplex || _continua.Count > 0)
            return null;

        // The cases together need an unknown that tells all their states apart.
        foreach (int unknown in Enumerable.Range(0, problem.UnknownCount))
        {
            var parts = found.ConvertAll(variety => variety.ConstraintOn(unknown));
            if (parts.TrueForAll(part => part is not null)
                && parts.Select((a, i) => parts.Take(i).All(b => PolynomialGcd.Of(a!, b!).IsConstant)).All(isApart => isApart))
                return (unknown, parts.Aggregate(Multivariate.One, (product, part) => product * part!));
        }

        return null;
    }

    private bool HoldsToRounding(FoundState state) => problem.Parameters(state.Unknowns) is var parameters
        && problem.Kernel.IsWellPosed(parameters) && PolynomialBasis.OfDegree(problem.Kernel, parameters, degree) is not null;

    private static bool LiesOn(Multivariate[] equations, FoundState state) => equations.All(equation =>
    {
        Complex[] values = [.. state.Unknowns, Complex.ImaginaryOne];
        Complex Value(Monomial monomial) => Enumerable.Range(0, monomial.Length)
            .Where(v => monomial[v] > 0)
            .Aggregate(Complex.One, (product, v) => product * Complex.Pow(values[v], monomial[v]));
        var terms = equation.Terms.Select(term => (double)(term.Coefficient / equation.LeadingCoefficient) * Value(term.Monomial)).ToList();
        return terms.Aggregate(Complex.Add).Magnitude <= 1e-12 * terms.Sum(term => term.Magnitude);
    });

    private string Describe(Multivariate[] equations)
    {
        string[] names = [.. problem.UnknownNames, "i"];
        string Write(Multivariate equation) => Typesetter.Plain.Sum(equation.Primitive.Terms.Select(term =>
            (term.Coefficient, Typesetter.Product(
                Enumerable.Range(0, term.Monomial.Length).Select(v => Typesetter.Plain.Power(names[v], term.Monomial[v]))))));
        return equations.Any(problem.HasUnknowns)
            ? string.Join(", ", equations.Where(problem.HasUnknowns).Select(equation => Write(equation) + " = 0"))
            : "all values";
    }
}
