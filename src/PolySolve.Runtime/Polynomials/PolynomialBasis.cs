namespace PolySolve.Polynomials;

/// <summary>The null space in floating point, for <see cref="ToRounding"/>. The exponent is the last input.</summary>
internal sealed class PolynomialBasis(OperatorKernel kernel, int maxDegree) : IBranching
{
    public bool NeedsAccuracy => true;

    public S[][] Run<S>(S[] inputs, FloatingJudge<S> judge)
        where S : IScalar<S> =>
            [.. new NullSpace<S>(new Band<S>(kernel, inputs.AsSpan(..^1), judge).Checked(), inputs[^1], maxDegree).Basis()];
}
