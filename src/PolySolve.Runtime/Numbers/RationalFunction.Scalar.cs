namespace PolySolve.Algebra;

// Run on rational functions of the unknowns, the kernels give the conditions symbolically.
internal sealed partial class RationalFunction : IScalar<RationalFunction>
{
    public static RationalFunction From(long value) => value;

    public static RationalFunction From(Rational value) => value;

    /// <summary>The value in any type, with a number for each variable.</summary>
    public S At<S>(ReadOnlySpan<S> variables)
        where S : IScalar<S> => IsPolynomial ? At(Numerator, variables) : At(Numerator, variables) / At(Denominator, variables);

    private static S At<S>(Multivariate polynomial, ReadOnlySpan<S> variables)
        where S : IScalar<S>
    {
        var sum = S.From(0);
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            var term = new ExactComplex(coefficient).To<S>();
            for (int variable = 0; variable < monomial.Length; variable++)
            {
                for (int power = 0; power < monomial[variable]; power++)
                    term *= variables[variable];
            }

            sum += term;
        }

        return sum;
    }
}
