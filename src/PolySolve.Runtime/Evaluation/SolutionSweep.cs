using PolySolve.Evaluation;
using PolySolve.Sweeps;

namespace PolySolve;

/// <summary>One solution at each point of a sweep. No point's result depends on another point, or on the number of threads.</summary>
/// <remarks>
/// After <c>Over</c>, x is a number or has an entry for each point; a sweep of numbers alone takes any number of x.
/// After <c>Grid</c>, x is one more axis, the fastest. Many real x for one parameter set share their steps.
/// </remarks>
public sealed unsafe class SolutionSweep
{
    // Fewer arguments than this for one parameter set do not pay for a shared trail.
    private const int ArgumentsWorthSharing = 32;

    private readonly Question _question;

    // Each input has a real and an imaginary axis. Those of x are still missing.
    private readonly PointSet _points;

    private SolutionSweep(Question question, PointSet points) => (_question, _points) = (question, points);

    /// <summary>Evaluates at real arguments.</summary>
    /// <param name="x">The arguments.</param>
    /// <param name="values">Takes the values. One that misses the tolerance is NaN, unless its error or status is asked for too.</param>
    /// <param name="errors">Takes a bound on each absolute error, unless it is empty.</param>
    /// <param name="derivatives">Takes the derivatives, unless it is empty.</param>
    /// <param name="statuses">Takes the statuses, unless it is empty.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    /// <param name="options">Threads, cancellation and progress.</param>
    /// <exception cref="InvalidOperationException">A parameter, exponent or initial value is complex.</exception>
    public void At(
        Column x,
        Span<double> values,
        Span<double> errors = default,
        Span<double> derivatives = default,
        Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance,
        SweepOptions? options = null) => Run(Plan(x, isComplex: false, tolerance), values, errors, derivatives, statuses, options);

    /// <summary>Evaluates in complex arithmetic, going round singular points as <see cref="Solution"/> does.</summary>
    /// <inheritdoc cref="At(Column, Span{double}, Span{double}, Span{double}, Span{Status}, double, SweepOptions?)" path="/param"/>
    public void At(
        ComplexColumn x,
        Span<Complex> values,
        Span<double> errors = default,
        Span<Complex> derivatives = default,
        Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance,
        SweepOptions? options = null) => Run(Plan(x, isComplex: true, tolerance), values, errors, derivatives, statuses, options);

    internal static SolutionSweep Local(EquationKernel kernel, PointSet points, ComplexColumn exponent, int logPower) =>
        new(Question.Local(kernel, logPower), InPairs(kernel, points).Beside(nameof(exponent), exponent.Real, exponent.Imaginary));

    internal static SolutionSweep Initial(EquationKernel kernel, PointSet points, ComplexColumn at, ComplexColumn[] values) => new(
        Question.Initial(kernel, values?.Length),
        values!.Aggregate(InPairs(kernel, points).Beside(nameof(at), at.Real, at.Imaginary), (set, value) =>
            set.Beside(nameof(values), value.Real, value.Imaginary)));

    internal SolutionSweep WithoutLogarithms() => new(_question with { RefusesLogarithm = true }, _points);

    /// <summary>All the points with their arguments. A slice of these gives the same bits as the whole.</summary>
    internal EvaluationPlan Plan(ComplexColumn x, bool isComplex, double tolerance)
    {
        var question = _question with { IsComplex = isComplex, Tolerance = tolerance };
        var points = _points.IsGrid ? _points.Crossed(nameof(x), x.Real, x.Imaginary) : _points.Beside(nameof(x), x.Real, x.Imaginary);
        int parameters = 2 * question.ParameterCount;
        Axis[] axes = new Axis[points.Axes.Length / 2 * question.Parts];
        for (int i = 0; i < points.Axes.Length; i++)
        {
            // The axes of x move from the end to their place after the parameters.
            var axis = points.Axes[i < parameters ? i : i < parameters + 2 ? points.Axes.Length - 2 + i - parameters : i - 2];
            if (isComplex || i % 2 == 0)
                axes[isComplex ? i : i / 2] = axis;
            else if (!(axis.Column.IsNumber && axis.Column[0] == 0))
                throw new InvalidOperationException($"{axis.Name} is complex, so the values need a complex destination.");
        }

        return new(
            question,
            points with { Axes = axes },
            SharesSteps: (_points.IsGrid || _points.IsAllNumbers) && x.Length >= ArgumentsWorthSharing);
    }

    internal static void Run<T>(
        EvaluationPlan plan, Span<T> values, Span<double> errors, Span<T> derivatives, Span<Status> statuses, SweepOptions? options)
        where T : unmanaged
    {
        var points = plan.Points;
        values = points.Claim(values, 1, nameof(values));
        errors = errors.IsEmpty ? errors : points.Claim(errors, 1, nameof(errors));
        derivatives = derivatives.IsEmpty ? derivatives : points.Claim(derivatives, 1, nameof(derivatives));
        statuses = statuses.IsEmpty ? statuses : points.Claim(statuses, 1, nameof(statuses));
        Region.Of<T>(values).RefuseOverlap(Region.Of<double>(errors), nameof(errors));
        Region.Of<T>(values).RefuseOverlap(Region.Of<T>(derivatives), nameof(derivatives));
        Region.Of<double>(errors).RefuseOverlap(Region.Of<T>(derivatives), nameof(derivatives));
        fixed (T* value = values, derivative = derivatives)
        fixed (double* error = errors)
        fixed (Status* status = statuses)
            SweepRunner.Run(
                points, new ValueJob(plan, new((double*)value, (double*)derivative, error, status, plan.Question.Parts)), options);
    }

    private static PointSet InPairs(EquationKernel kernel, PointSet points)
    {
        if (points.Axes.Length > kernel.Parameters.Count)
            return points;

        var pairs = new Axis[2 * points.Axes.Length];
        for (int i = 0; i < points.Axes.Length; i++)
            (pairs[2 * i], pairs[2 * i + 1]) = (points.Axes[i], points.Axes[i] with { Column = default });
        return points with { Axes = pairs };
    }
}
