using PolySolve.Polynomials;

namespace PolySolve;

/// <summary>An equation with real parameters.</summary>
public sealed partial class RealEquation : FloatingEquation<double>
{
    internal RealEquation(EquationKernel kernel, double[] parameters)
        : base(kernel, parameters) => CheckGuards(Lane.Create, SizeJudge<Lane, Lane>.Instance);

    private protected override MatrixReader<double> CreateReader() =>
        new MatrixReader<Lane, double>(Kernel, Parameters, Lane.Create, lane => lane.Value, SizeJudge<Lane, Lane>.Instance);
}
