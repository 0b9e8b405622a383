namespace PolySolve.Series;

/// <summary>
/// What the blocks say about the expansion point, for one set of parameters: its kind, its exponents and their collisions.
/// </summary>
internal sealed class LocalTheory<S>
    where S : IScalar<S>
{
    /// <summary>Whether a logarithm appears is found by running the series up to the collision, which must be within reach.</summary>
    private const int MaxGap = 100_000;

    public LocalTheory(OperatorKernel local, S[] parameters, RootDomain<S> domain)
    {
        Domain = domain;
        Band = new Band<S>(local, parameters, domain.ZeroTest).Checked();
        Indicial = Band.WeightPolynomial(Band.Lowest);
        Exponents = Band.RootsOfWeight(Band.Lowest, domain);
    }

    public RootDomain<S> Domain { get; }

    public Band<S> Band { get; }

    public S[] Indicial { get; }

    /// <summary>Those that the number type holds.</summary>
    public List<(S Value, int Multiplicity)> Exponents { get; }

    public bool HoldsAllExponents => Exponents.Sum(exponent => exponent.Multiplicity) == Indicial.Length - 1;

    /// <summary>The basis, by rising exponent and then log power.</summary>
    public IEnumerable<(S Exponent, SolutionPlan Plan)> Solutions =>
        from exponent in Exponents
        from logPower in Enumerable.Range(0, exponent.Multiplicity)
        select (exponent.Value, Plan(exponent, logPower));

    public SolutionPlan Plan((S Value, int Multiplicity) exponent, int logPower)
    {
        var collisions = new Dictionary<int, int>();
        foreach (var (other, multiplicity) in Exponents)
        {
            if (Domain.WholeGap(other, exponent.Value) is not { Sign: > 0 } gap)
                continue;
            if (gap > MaxGap)
                throw new ArithmeticException(
                    $"Two exponents differ by the whole number {gap}. "
                    + $"A gap above {MaxGap} is too far to tell whether a logarithm appears.");
            if (Domain.IsLimitedByArithmetic(other - exponent.Value) && !Band.ConfirmsCollision(exponent, (int)gap, multiplicity))
                continue;
            collisions[(int)gap] = collisions.GetValueOrDefault((int)gap) + multiplicity;
        }

        return new(exponent.Multiplicity, logPower, collisions);
    }
}
