namespace PolySolve.Algebra;

/// <summary>
/// Greatest common divisors of polynomials, by primitive remainder sequences behind a modular test for the usual answer, 1.
/// </summary>
internal static class PolynomialGcd
{
    private const long Prime = 2_147_483_629;

    /// <summary>The primitive greatest common divisor.</summary>
    public static Multivariate Of(Multivariate a, Multivariate b)
    {
        if (a.IsZero || b.IsZero)
            return (a.IsZero ? b : a).Primitive;
        if (a.IsConstant || b.IsConstant)
            return Multivariate.One;

        (a, b) = (a.Primitive, b.Primitive);
        if (a.Equals(b))
            return a;
        if (a.Count == 1 || b.Count == 1)
            return Multivariate.Term(a.Monomials.Concat(b.Monomials).Aggregate(Monomial.Gcd), Rational.One);

        var shared = a.Variables.Intersect(b.Variables).Where(variable => MayShareFactorIn(variable, a, b)).ToList();
        if (shared.Count == 0)
            return Multivariate.One;

        // A divisor that is free of a variable divides each coefficient in it, and those are smaller.
        if (a.Variables.Union(b.Variables).Except(shared).ToList() is [var free, ..])
            return a.CoefficientsIn(free).Concat(b.CoefficientsIn(free)).OrderBy(c => c.Count).Aggregate(Multivariate.Zero, Of);

        var (large, small) = a.Degree >= b.Degree ? (a, b) : (b, a);
        return shared.Count > 1 && large.TryDivide(small) is not null ? small : ByRemainders(shared[0], a, b);
    }

    public static Multivariate Lcm(Multivariate a, Multivariate b) => a.Divide(Of(a, b)) * b;

    /// <summary>The largest factor of a polynomial that shares none with another.</summary>
    public static Multivariate Without(Multivariate polynomial, Multivariate other)
    {
        while (Of(polynomial, other) is { IsConstant: false } shared)
            polynomial = polynomial.Divide(shared);
        return polynomial;
    }

    /// <summary>The largest factor that is free of the variable.</summary>
    public static Multivariate ContentIn(int variable, Multivariate polynomial) =>
        polynomial.CoefficientsIn(variable).OrderBy(c => c.Count).Aggregate(Multivariate.Zero, Of);

    /// <summary>The factors that contain the variable, grouped by multiplicity. The groups are square-free and coprime.</summary>
    public static IEnumerable<(Multivariate Factor, int Multiplicity)> SquareFreeFactors(int variable, Multivariate polynomial)
    {
        var repeated = Of(polynomial, polynomial.Derivative(variable));
        var distinct = polynomial.Divide(repeated).Primitive;
        for (int multiplicity = 1; distinct.Contains(variable); multiplicity++)
        {
            var higher = Of(distinct, repeated);
            var factor = distinct.Divide(higher);
            if (factor.Contains(variable))
                yield return (factor, multiplicity);
            (distinct, repeated) = (higher, repeated.Divide(higher));
        }
    }

    private static Multivariate ByRemainders(int variable, Multivariate a, Multivariate b)
    {
        var (contentA, contentB) = (ContentIn(variable, a), ContentIn(variable, b));
        (a, b) = (a.Divide(contentA), b.Divide(contentB));
        while (b.Contains(variable))
        {
            var remainder = PseudoRemainder(variable, a, b);
            (a, b) = (b, remainder.IsZero ? remainder : remainder.Divide(ContentIn(variable, remainder)).Primitive);
        }

        return Of(contentA, contentB) * (b.IsZero ? a.Primitive : Multivariate.One);
    }

    private static Multivariate PseudoRemainder(int variable, Multivariate a, Multivariate b)
    {
        int degree = b.DegreeIn(variable);
        var leading = b.CoefficientsIn(variable)[degree];
        for (int top = a.DegreeIn(variable); top >= degree; top = a.DegreeIn(variable))
            a = a * leading - b * (a.CoefficientsIn(variable)[top] * Multivariate.Variable(variable, top - degree));
        return a;
    }

    // A common factor survives in the images modulo a prime, with the other variables fixed, unless a leading coefficient vanishes there.
    private static bool MayShareFactorIn(int variable, Multivariate a, Multivariate b)
    {
        var (first, second) = (Image(variable, a), Image(variable, b));
        return first[first.Length - 1] == 0 || second[second.Length - 1] == 0 || ModularPolynomial.GcdDegree(first, second, Prime) > 0;
    }

    private static long[] Image(int variable, Multivariate polynomial)
    {
        WorkBudget.Charge(polynomial.Count * (1L + polynomial.LeadingMonomial.Degree / 8));
        var image = new long[polynomial.DegreeIn(variable) + 1];
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            long value = (long)Integers.Mod(coefficient.Numerator, Prime);
            for (int other = 0; other < monomial.Length; other++)
            {
                if (other != variable && monomial[other] > 0)
                    value = value * ModularPolynomial.Pow(ModularPolynomial.Pow(other + 12_345, 7, Prime), monomial[other], Prime) % Prime;
            }

            image[monomial[variable]] = (image[monomial[variable]] + value) % Prime;
        }

        return image;
    }
}
