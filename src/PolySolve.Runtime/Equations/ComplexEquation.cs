using PolySolve.Polynomials;

namespace PolySolve;

/// <summary>An equation with complex parameters.</summary>
public sealed class ComplexEquation : FloatingEquation<Complex>
{
    internal ComplexEquation(EquationKernel kernel, Complex[] parameters)
        : base(kernel, parameters) => CheckGuards(Measured<LaneComplex, Lane>.Of, SizeJudge<LaneComplex, Lane>.Instance);

    private protected override MatrixReader<Complex> CreateReader() => new MatrixReader<LaneComplex, Complex>(
        Kernel, Parameters, Measured<LaneComplex, Lane>.Of, Measured<LaneComplex, Lane>.ToComplex, SizeJudge<LaneComplex, Lane>.Instance);
}
