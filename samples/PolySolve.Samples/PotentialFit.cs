using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Parameters = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace PolySolve.Samples;

/// <summary>
/// Fits the Cornell potential −a/r + b r + c to given levels, by Levenberg and Marquardt's method with exact derivatives.
/// </summary>
[Ode("-u'' + (-a/r + b r + c) u = E u", SolveFor = "E", Boundary = "u(0) = 0, u(inf) = 0")]
public static partial class PotentialFit
{
    private static readonly string[] Names = ["a", "b", "c"];

    public static void Run(TextWriter output)
    {
        // These stand for measurements: the levels at a = 0.52, b = 0.18 and c = 3, rounded to three decimals.
        double[] measured = [.. Spectrum.With(a: 0.52, b: 0.18, c: 3).Levels(5).Select(level => Math.Round(level.Value, 3))];
        var fit = Fit(measured, start: [1, 1, 1]);
        output.WriteLine($"levels {string.Join(", ", measured)}");
        foreach (var (i, name) in Names.Index())
            output.WriteLine($"{name} = {fit.MinimizingPoint[i]:F4} ± {fit.StandardErrors[i]:F4}");
    }

    public static NonlinearMinimizationResult Fit(double[] measured, double[] start)
    {
        IReadOnlyList<SpectralLevel> Levels(Parameters p) => Spectrum.With(a: p[0], b: p[1], c: p[2]).Levels(measured.Length);
        var model = ObjectiveFunction.NonlinearModel(
            (p, _) => CreateVector.DenseOfEnumerable(Levels(p).Select(level => level.Value)),
            (p, _) => CreateMatrix.DenseOfRows(Levels(p).Select(level => Names.Select(name => level.Sensitivity(name).Value))),
            CreateVector.Dense(measured.Length, nodes => (double)nodes),
            CreateVector.DenseOfArray(measured));
        return new LevenbergMarquardtMinimizer().FindMinimum(model, start, lowerBound: [-10, 0.01, -10], upperBound: [10, 10, 10]);
    }
}
