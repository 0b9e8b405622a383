using PolySolve.CompilerServices;
using PolySolve.Evaluation;
using PolySolve.Numbers;
using static PolySolve.Cli.Input.Rounding;

namespace PolySolve.Cli.Sweeps;

/// <summary>
/// Finds the rows in which rounded parameters put two exponents very nearly a whole number apart. A series has a pole there, and the typed
/// numbers may be any amount nearer to it than the doubles are, so no evaluation in doubles can show the effect.
/// </summary>
internal sealed class ExponentCollisions(OperatorKernel local)
{
    // In relative terms: well beyond the step of a probe, and well within the move that ends a coincidence.
    private const double Nearness = 1e-10;
    private const double Move = 1e-5;

    private readonly LaneComplex[] _terms = new LaneComplex[local.Terms.Length];
    private readonly LaneComplex[] _weights = new LaneComplex[local.Width * (local.Order + 1)];

    public HashSet<int> Rows(EvaluationPlan plan, List<TypedInput> rounded)
    {
        var (points, parts, count) = (plan.Points, plan.Request.Parts, plan.Request.Behaviour.PlaceOfX);
        var (inputs, axes) = (rounded.FindAll(input => input.Place < count), points.Axes[..(count * parts)]);
        var parameters = new LaneComplex[count];
        HashSet<int> found = [];
        for (int row = 0, run; inputs.Count > 0 && row < points.Count; row += run)
        {
            // The rows of a run share their parameters.
            run = (int)points.Count - row;
            foreach (var axis in axes)
                run = (int)Math.Min(run, axis.RunFrom(points.Start + row));
            for (int p = 0; p < count; p++)
                parameters[p] = new(new(points.Value(p * parts, row)), new(parts == 2 ? points.Value(2 * p + 1, row) : 0));
            if (Count(parameters) is not (> 0 and var collisions))
                continue;

            // A collision that survives a move does not come from the rounded parameters. Unequal moves change their differences too.
            foreach (var input in inputs)
            {
                double size = input.Gaps![row] == 0 ? 0 : 1 + Math.Abs(points.Value(input.Place * parts, row));
                parameters[input.Place] += Measured<LaneComplex, Lane>.Of(Move * size * Math.Sqrt(2 + input.Place));
            }

            if (Count(parameters) < collisions)
                found.UnionWith(Enumerable.Range(row, run));
        }

        return found;
    }

    private static Complex Plain(LaneComplex number) => Measured<LaneComplex, Lane>.ToComplex(number);

    private static bool IsWhole(Complex gap) =>
        Math.Round(gap.Real) is not 0 and var whole && Size(gap - whole) <= Nearness * Math.Abs(whole);

    // The pairs of exponents that are nearly a whole number apart.
    private int Count(LaneComplex[] parameters)
    {
        local.Coefficients<LaneComplex>(parameters, _terms);
        Array.Clear(_weights);
        local.WeightSeries<LaneComplex>(_terms, default, _weights);

        // The indicial polynomial is the weight of the lowest block that does not vanish.
        int size = local.Order + 1, first = Math.Max(0, Array.FindIndex(_weights, c => Plain(c) != 0)) / size * size;
        int degree = Array.FindLastIndex(_weights, first + size - 1, size, c => Plain(c) != 0) - first;
        if (degree < 2 || !Array.TrueForAll(_weights, c => Complex.IsFinite(Plain(c))))
            return 0;

        if (degree == 2)
        {
            var (c, b, a) = (Plain(_weights[first]), Plain(_weights[first + 1]), Plain(_weights[first + 2]));
            return IsWhole(Complex.Sqrt(b * b - 4 * a * c) / a) ? 1 : 0;
        }

        var roots = Array.ConvertAll(Aberth<LaneComplex, Lane>.Roots(_weights[first..(first + degree + 1)]), Plain);
        return roots.SelectMany((root, i) => roots.Take(i).Select(other => root - other)).Count(IsWhole);
    }
}
