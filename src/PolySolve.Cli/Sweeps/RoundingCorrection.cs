using PolySolve.Batches;
using PolySolve.Evaluation;
using static PolySolve.Cli.Input.Rounding;

namespace PolySolve.Cli.Sweeps;

/// <summary>
/// Moves values from the doubles to the typed inputs by central differences. That mends most rows near a zero of an oscillating solution
/// at the speed of a sweep.
/// </summary>
internal static class RoundingCorrection
{
    // The evaluations leave the rest of the tolerance to the correction.
    private const double OwnShare = 0.5;
    private const double FinestTolerance = 1e-15;

    /// <summary>Corrects some rows, and returns those for which a linear correction is not enough.</summary>
    public static List<int> Apply(
        EvaluationPlan whole, List<TypedInput> rounded, List<int> rows, ValueBuffer results, bool hasDerivative, SweepOptions options)
    {
        var (plan, tolerance) = (Select(whole, rows), whole.Request.Tolerance);
        ValueBuffer Evaluate(EvaluationPlan some) => new ValueBuffer(rows.Count, plan.Request.IsComplex).Fill(some, options);
        var centre = Evaluate(plan);
        var (values, derivatives) = (new Shift[rows.Count], new Shift[rows.Count]);
        var (moving, allMoved) = (rounded.FindAll(input => rows.Exists(row => input.Gaps![row] != 0)), plan);
        foreach (var input in moving)
        {
            int axis = input.Place * plan.Request.Parts;
            double[] at = [.. rows.Select(row => whole.Points.Value(axis, row))];
            double[] Moved(int sign) =>
                [.. at.Select((z, i) => input.Gaps![rows[i]] is var gap && gap != 0 ? z + sign * Step(z, gap) : z)];
            var (high, low) = (Moved(1), Moved(-1));
            var (above, below) = (Evaluate(With(plan, axis, high)), Evaluate(With(plan, axis, low)));
            allMoved = With(allMoved, axis, high);
            for (int i = 0; i < rows.Count; i++)
            {
                if (input.Gaps![rows[i]] is var gap && gap == 0)
                    continue;

                bool isSound = above.Statuses[i] == Status.Success && below.Statuses[i] == Status.Success;
                var (share, place) = (gap / (high[i] - low[i]), (at[i] - low[i]) / (high[i] - low[i]));
                double noise = isSound ? above.Errors[i] + below.Errors[i] : double.NaN;
                values[i].Add(below.Value(i), centre.Value(i), above.Value(i), place, share, noise);
                derivatives[i].Add(below.Derivative(i), centre.Derivative(i), above.Derivative(i), place, share, noise: 0);
            }
        }

        var joint = moving.Count > 1 ? Evaluate(allMoved) : null;
        List<int> left = [];
        foreach (var (i, row) in rows.Index())
        {
            values[i].AddJoint(centre.Value(i), joint?.Value(i));
            derivatives[i].AddJoint(centre.Derivative(i), joint?.Derivative(i));
            var (y, derivative) = (centre.Value(i) + values[i].Sum, centre.Derivative(i) + derivatives[i].Sum);
            double error = centre.Errors[i] + values[i].Error(y);
            double scale = RoundingScreen.DerivativeScale(y, derivative, RoundingScreen.SizeOfX(plan, i));
            if (centre.Statuses[i] == Status.Success && error <= tolerance * Size(y)
                && (!hasDerivative || derivatives[i].Error(scale) <= RoundingScreen.DerivativeShare * tolerance * scale))
                results.Set(row, new(y, derivative, error, Status.Success));
            else
                left.Add(row);
        }

        return left;
    }

    private static EvaluationPlan Select(EvaluationPlan plan, List<int> rows)
    {
        var request = plan.Request;
        Axis[] axes = [.. plan.Points.Axes.Select((axis, place) => new Axis(
            axis.Column.IsNumber ? axis.Column : rows.Select(row => plan.Points.Value(place, row)).ToArray(), axis.Name))];
        double tolerance = Math.Max(FinestTolerance, OwnShare * request.Tolerance);
        return new(
            new(request.Behaviour, tolerance, request.IsComplex) { SharesSteps = request.SharesSteps },
            new(axes, 0, rows.Count, IsGrid: false));
    }

    private static EvaluationPlan With(EvaluationPlan plan, int axis, double[] column)
    {
        var axes = plan.Points.Axes.ToArray();
        axes[axis] = axes[axis] with { Column = column };
        return plan with { Points = plan.Points with { Axes = axes } };
    }

    /// <summary>The sum of the inputs' first-order effects on one number.</summary>
    private struct Shift
    {
        private const double Roundoff = 1.0 / (1L << 52);

        private int _inputs;
        private Complex _rises;
        private double _doubt;

        public Complex Sum { get; private set; }

        /// <summary>The centre and the gap are given as a place and a share of the way between the probes.</summary>
        public void Add(Complex below, Complex centre, Complex above, double place, Complex share, double noise)
        {
            // The centre's distance from the chord is not scaled down, since a pole between the probes would show only there.
            (Sum, _rises, _inputs) = (Sum + (above - below) * share, _rises + (above - centre), _inputs + 1);
            _doubt += Size(centre - below - (above - below) * place) + noise * Size(share);
        }

        /// <summary>Takes the number with all inputs moved at once, which shows how one input changes the effect of another.</summary>
        public void AddJoint(Complex centre, Complex? joint) => _doubt += _inputs > 1 ? Size(joint!.Value - centre - _rises) : 0;

        public readonly double Error(Complex result) => _doubt + Roundoff * Size(result);
    }
}
