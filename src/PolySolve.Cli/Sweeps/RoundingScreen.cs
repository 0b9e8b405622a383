using PolySolve.Evaluation;
using static PolySolve.Cli.Input.Rounding;

namespace PolySolve.Cli.Sweeps;

/// <summary>
/// Adds the effect of rounding the inputs to each row's error, and finds the rows that cannot afford it. The effect of x comes from the
/// derivative, and that of each other input from one more sweep with that input moved.
/// </summary>
/// <param name="size">The most rows in a chunk.</param>
/// <param name="isComplex">Whether the arithmetic is complex.</param>
/// <param name="hasDerivative">Whether the derivative is shown, and so has to be right too.</param>
/// <param name="mayBeNearPole">Whether a probe could step over a pole, so that its effect cannot be scaled down.</param>
internal sealed class RoundingScreen(int size, bool isComplex, bool hasDerivative, bool mayBeNearPole)
{
    /// <summary>The part of the tolerance of |y′| + |y/x| that rounding may take: half of the hundredfold that is promised.</summary>
    public const double DerivativeShare = 50;

    // First-order effects are doubled, to cover the higher orders.
    private const double Safety = 2;

    // Beyond this gap in x, the curvature could matter even where the derivative vanishes.
    private const double LargestGapInX = 1e-9;

    private readonly double[] _effects = new double[size];
    private readonly bool[] _isRounded = new bool[size];

    private ValueBuffer Probe => field ??= new(size, isComplex);

    private double[] Inputs => field ??= new double[size];

    private double[] Moved => field ??= new double[size];

    private double[] DerivativeEffects => field ??= new double[size];

    /// <summary>The size against which a derivative's error is measured.</summary>
    public static double DerivativeScale(Complex y, Complex derivative, double x) => Size(derivative) + (x == 0 ? 0 : Size(y) / x);

    /// <summary>The magnitude of a row's x.</summary>
    public static double SizeOfX(EvaluationPlan plan, int row) => plan.Request.Behaviour.PlaceOfX * plan.Request.Parts is var axis
        ? Size(new(plan.Points.Value(axis, row), plan.Request.IsComplex ? plan.Points.Value(axis + 1, row) : 0))
        : default;

    /// <summary>The rows with a rounded input that are known to be doubtful, are flagged, or miss the tolerance by its effect.</summary>
    public List<int> Doubtful(EvaluationPlan plan, List<TypedInput> rounded, HashSet<int> known, ValueBuffer results, SweepOptions options)
    {
        var (count, tolerance) = ((int)plan.Points.Count, plan.Request.Tolerance);
        Array.Clear(_effects);
        Array.Clear(_isRounded);
        if (hasDerivative)
            Array.Clear(DerivativeEffects);
        foreach (int row in known)
            _effects[row] = double.NaN;
        foreach (var input in rounded)
        {
            var gaps = input.Gaps!;
            for (int row = 0; row < count; row++)
                _isRounded[row] |= gaps[row] != 0;
            if (input.Place == plan.Request.Behaviour.PlaceOfX && !hasDerivative)
                AddSlopes(gaps, results, count);
            else if (mayBeNearPole)
                DoubtAll(gaps, count);
            else
                AddProbe(plan, input, results, options);
        }

        List<int> doubtful = [];
        for (int row = 0; row < count; row++)
        {
            if (!_isRounded[row])
                continue;

            var (y, error) = (results.Value(row), results.Errors[row] + _effects[row]);
            if (results.Statuses[row] == Status.Success && error <= tolerance * Size(y) && (!hasDerivative
                || DerivativeEffects[row] <= DerivativeShare * tolerance * DerivativeScale(y, results.Derivative(row), SizeOfX(plan, row))))
                results.Errors[row] = error;
            else
                doubtful.Add(row);
        }

        return doubtful;
    }

    private void AddSlopes(Complex[] gaps, ValueBuffer results, int count)
    {
        for (int row = 0; row < count; row++)
        {
            if (Size(gaps[row]) is > 0 and var gap)
                _effects[row] += gap <= LargestGapInX ? Safety * gap * Size(results.Derivative(row)) : double.NaN;
        }
    }

    private void DoubtAll(Complex[] gaps, int count)
    {
        for (int row = 0; row < count; row++)
            _effects[row] = gaps[row] == 0 ? _effects[row] : double.NaN;
    }

    // A solution is analytic in its inputs, so a move of the real part serves for a gap in any direction.
    private void AddProbe(EvaluationPlan plan, TypedInput input, ValueBuffer results, SweepOptions options)
    {
        var (points, gaps, axis) = (plan.Points, input.Gaps!, input.Place * plan.Request.Parts);
        var (count, inputs, moved) = ((int)points.Count, Inputs, Moved);
        points.Axes[axis].CopyTo(points.Start, inputs.AsSpan(0, count));
        for (int row = 0; row < count; row++)
            moved[row] = gaps[row] == 0 ? inputs[row] : inputs[row] + Step(inputs[row], gaps[row]);

        var axes = points.Axes.ToArray();
        axes[axis] = new(moved.AsMemory(0, count), axes[axis].Name, Origin: points.Start);
        var probe = Probe.Fill(plan with { Points = points with { Axes = axes } }, options);
        for (int row = 0; row < count; row++)
        {
            if (gaps[row] == 0)
                continue;

            // A change as large as the value itself need not be in proportion to the move.
            double change = Size(probe.Value(row) - results.Value(row)) + probe.Errors[row] + results.Errors[row];
            bool isLinear = probe.Statuses[row] == Status.Success && change <= Size(results.Value(row)) / 8;
            double share = isLinear ? Safety * Size(gaps[row]) / (moved[row] - inputs[row]) : double.NaN;
            _effects[row] += share * change;
            if (hasDerivative)
                DerivativeEffects[row] += share * Size(probe.Derivative(row) - results.Derivative(row));
        }
    }
}
