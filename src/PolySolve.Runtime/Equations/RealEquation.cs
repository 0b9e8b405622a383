using PolySolve.Evaluation;
using PolySolve.Polynomials;

namespace PolySolve;

/// <summary>An equation with real parameters.</summary>
public sealed class RealEquation : FloatingEquation<double>
{
    internal RealEquation(EquationKernel kernel, double[] parameters)
        : base(kernel, parameters) => CheckGuards(Lane.Create, SizeJudge<Lane, Lane>.Instance);

    /// <summary>The solution of <see cref="Equation{T}.Series(int)"/> that starts with t^exponent ln^logPower t, as a function.</summary>
    /// <exception cref="ArgumentException">There is no such solution. The message lists those there are.</exception>
    public RealSolution Local(double exponent = 0, int logPower = 0) =>
        new(LocalQuestion(exponent, logPower), [.. Parameters, 0, exponent]);

    /// <summary>The solution with the given y, y′, … at an ordinary point, one value for each order below the equation's.</summary>
    public RealSolution Initial(double at, params double[] values) =>
        new(Question.Initial(Kernel, values?.Length), [.. Parameters, 0, at, .. values!]);

    private protected override MatrixReader<double> CreateReader() =>
        new MatrixReader<Lane, double>(Kernel, Parameters, Lane.Create, lane => lane.Value, SizeJudge<Lane, Lane>.Instance);
}
