using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Behaviours;

/// <summary>What one <c>[OdeSolution]</c> reduces to: relations at an ordinary point, or leading terms at any point.</summary>
internal sealed record NamedSolution(string Name, string Text, Constants Constants, BehaviourPoint Point)
{
    /// <summary>For each relation, the factors of y, y′, … and the right side. It is null for leading terms.</summary>
    public List<RationalFunction[]>? Relations { get; init; }

    /// <summary>The leading terms. With none, and no relations, the solution is the smallest at the point.</summary>
    public List<AsymptoticTerm> Terms { get; init; } = [];

    /// <summary>The operator at the point of the terms, or null if that point is not rational in the parameters.</summary>
    public BlockOperator? Local { get; init; }

    /// <summary>
    /// For the term of a boundary: the pole of Q, or 0 for the exponent, at which the two solutions first differ, and a formula that
    /// is positive if the term is the smaller one. It is null if that is not known.
    /// </summary>
    public (Rational Pole, RationalFunction Value)? Preference { get; init; }

    /// <summary>Formulas that must be positive for the behaviour to be the one that was written in the old variable.</summary>
    public List<RationalFunction> Assumptions { get; init; } = [];

    /// <summary>The least r for which every Q is a polynomial in t^(−1/r).</summary>
    public BigInteger Ramification => Poles.Aggregate(BigInteger.One, (lcm, pole) =>
        lcm / BigInteger.GreatestCommonDivisor(lcm, pole.Denominator) * pole.Denominator);

    /// <summary>The highest degree of those polynomials.</summary>
    public BigInteger Degree => (Poles.DefaultIfEmpty(0).Max() * Ramification).Numerator;

    /// <summary>The formulas in the order in which the runtime's <c>SolutionKernel</c> takes them.</summary>
    public IEnumerable<RationalFunction> Formulas =>
    [
        Point.Centre ?? 0,
        .. Relations?.SelectMany(row => row) ?? Terms.SelectMany(term => Enumerable.Range(1, (int)Degree)
            .Select(k => term.CoefficientAt(new(k, Ramification))).Prepend(term.Exponent).Prepend(term.Constant)),
    ];

    private IEnumerable<Rational> Poles => Terms.SelectMany(term => term.Exponential).Select(part => part.Pole);
}
