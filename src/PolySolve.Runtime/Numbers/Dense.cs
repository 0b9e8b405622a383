namespace PolySolve.Numbers;

/// <summary>Polynomials in one variable, as their coefficients by rising power.</summary>
internal static class Dense
{
    public static S Evaluate<S>(ReadOnlySpan<S> coefficients, S x)
        where S : IScalar<S>
    {
        var sum = coefficients.IsEmpty ? S.From(0) : coefficients[^1];
        for (int k = coefficients.Length - 2; k >= 0; k--)
            sum = S.MultiplyAdd(sum, x, coefficients[k]);
        return sum;
    }

    public static S[] Derivative<S>(S[] coefficients, int order = 1)
        where S : IScalar<S> =>
            order == 0 ? coefficients : Derivative<S>([.. coefficients.Skip(1).Select((c, k) => c * S.From(k + 1))], order - 1);

    /// <summary>Rewrites p(x) as p(x + shift), in place, by repeated synthetic division.</summary>
    public static void Shift<S>(Span<S> coefficients, S shift)
        where S : IScalar<S>
    {
        for (int done = 0; done < coefficients.Length - 1; done++)
        {
            for (int k = coefficients.Length - 2; k >= done; k--)
                coefficients[k] = S.MultiplyAdd(coefficients[k + 1], shift, coefficients[k]);
        }
    }

    /// <summary>The same in a new array.</summary>
    public static S[] Shifted<S>(S[] coefficients, S shift)
        where S : IScalar<S>
    {
        S[] shifted = [.. coefficients];
        Shift<S>(shifted, shift);
        return shifted;
    }

    /// <summary>The quotient by x − root.</summary>
    public static S[] Deflate<S>(S[] coefficients, S root)
        where S : IScalar<S>
    {
        var quotient = coefficients[1..];
        for (int k = quotient.Length - 2; k >= 0; k--)
            quotient[k] = S.MultiplyAdd(quotient[k + 1], root, quotient[k]);
        return quotient;
    }

    /// <summary>Sets to zero what counts as zero, and drops leading zeros.</summary>
    public static S[] Trim<S>(IEnumerable<S> coefficients, ZeroTest<S> zeroTest)
        where S : IScalar<S> => [.. coefficients.Select(zeroTest.ZeroIfNegligible).Reverse().SkipWhile(zeroTest.IsZero).Reverse()];

    /// <summary>
    /// Improves a root of the given multiplicity by Newton's method, and gives it the uncertainty that it has from the coefficients.
    /// </summary>
    public static S Polish<S>(S[] coefficients, S root, int multiplicity, FloatingZeroTest<S> zeroTest)
        where S : IScalar<S>
    {
        var (f, slope) = (Derivative(coefficients, multiplicity - 1), Derivative(coefficients, multiplicity));
        for (int step = 0; step < (f.Length == 2 ? 2 : zeroTest.NewtonSteps); step++)
        {
            root = zeroTest.Centre(root);
            root -= Evaluate(f, root) / Evaluate(slope, root);
        }

        return root;
    }

    /// <summary>
    /// The same with no zero test, for a formula that runs in any type. From a double's accuracy, each step doubles the correct bits.
    /// </summary>
    public static S Newton<S>(S[] coefficients, S root, int multiplicity, int steps)
        where S : IScalar<S>
    {
        var (f, slope) = (Derivative(coefficients, multiplicity - 1), Derivative(coefficients, multiplicity));
        for (int step = 0; step < (f.Length == 2 ? 1 : steps); step++)
            root -= Evaluate(f, root) / Evaluate(slope, root);
        return root;
    }

    public static Multivariate ToMultivariate(IEnumerable<Rational> coefficients) =>
        Multivariate.FromTerms(coefficients.Select((c, k) => (Monomial.Of(0, k), c)));

    /// <summary>The coefficients of a polynomial in one variable.</summary>
    public static Rational[] FromMultivariate(Multivariate polynomial) =>
        Array.ConvertAll(polynomial.DenseIntegers(), c => c * polynomial.Content);
}
