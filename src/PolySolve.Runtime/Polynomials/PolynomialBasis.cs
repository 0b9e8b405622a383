namespace PolySolve.Polynomials;

/// <summary>The polynomial solutions for parameters in doubles, where a condition counts as met when it is met to rounding.</summary>
internal sealed class PolynomialBasis(OperatorKernel kernel, int maxDegree) : IBranching
{
    public bool NeedsAccuracy => true;

    /// <summary>The coefficients of each P for which x^exponent P(x) is a solution, by rising degree.</summary>
    public static Complex[][] Of(OperatorKernel kernel, Complex[] parameters, Complex exponent, int? maxDegree)
    {
        var domain = RoundedDomain.Instance;
        int bound =
            Degrees.Bound(maxDegree, () => new Band<QuadBall>(kernel, Array.ConvertAll(parameters, QuadBall.RoundedInput), domain.ZeroTest)
            .Checked().PossibleDegrees(QuadBall.RoundedInput(exponent), domain));
        return bound < 0 ? [] : Array.ConvertAll(
            ToRounding.Run(new PolynomialBasis(kernel, bound), [.. parameters, exponent], mayBeReal: !kernel.IsComplex),
            basis => Array.ConvertAll(basis, c => c.Value));
    }

    /// <summary>The monic solution of exactly this degree, or null.</summary>
    public static Complex[]? OfDegree(OperatorKernel kernel, Complex[] parameters, int degree, double exponent = 0) =>
        Of(kernel, parameters, exponent, degree) is [.., var last] && last.Length == degree + 1 ? last : null;

    // The exponent is the last input.
    public S[][] Run<S>(S[] inputs, FloatingZeroTest<S> zeroTest)
        where S : IScalar<S> =>
            [.. new NullSpace<S>(new Band<S>(kernel, inputs.AsSpan(..^1), zeroTest).Checked(), inputs[^1], maxDegree).Basis()];
}
