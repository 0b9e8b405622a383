namespace PolySolve;

/// <summary>One solution at each point of a sweep. No point's result depends on another point, or on the number of threads.</summary>
/// <remarks>
/// After <c>Over</c>, x is a number or has an entry for each point; a sweep of numbers alone takes any number of x.
/// After <c>Grid</c>, x is one more axis, the fastest. Many real x for one parameter set share their steps.
/// </remarks>
public sealed partial class SolutionSweep
{
    // Fewer arguments than this for one parameter set do not pay for a cache of steps.
    private const int ArgumentsWorthSharing = 32;

    private readonly Behaviour _behaviour;

    // Each input has a real and an imaginary axis. Those of x are still missing.
    private readonly PointSet _points;

    private SolutionSweep(Behaviour behaviour, PointSet points) => (_behaviour, _points) = (behaviour, points);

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
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null) => Plan(x, isComplex: false, tolerance).Run(values, errors, derivatives, statuses, options);

    /// <summary>Evaluates in complex arithmetic, going round singular points as <see cref="Solution"/> does.</summary>
    /// <inheritdoc cref="At(Column, Span{double}, Span{double}, Span{double}, Span{Status}, double, SweepOptions?)" path="/param"/>
    public void At(
        ComplexColumn x,
        Span<Complex> values,
        Span<double> errors = default,
        Span<Complex> derivatives = default,
        Span<Status> statuses = default,
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null) => Plan(x, isComplex: true, tolerance).Run(values, errors, derivatives, statuses, options);

    /// <summary>
    /// Writes what <see cref="Solution.InTermsOf"/> gives at each point: the multiple of basis solution j to <c>multiples[j * count +
    /// point]</c>,
    /// where the count is that of the points.
    /// </summary>
    /// <param name="basis">As many solutions as the order, made from the same sweep.</param>
    /// <param name="at">The argument: a number, or an entry for each point.</param>
    /// <param name="multiples">Takes the multiples, each with its error and status.</param>
    /// <param name="tolerance">The error to meet, relative to a point's largest multiple.</param>
    /// <param name="options">Threads, cancellation and progress.</param>
    public unsafe void InTermsOf(
        IReadOnlyList<SolutionSweep> basis,
        ComplexColumn at,
        Span<Estimate<Complex>> multiples,
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null)
    {
        Solution.CheckBasis(_behaviour.Kernel, basis?.Select(member => member?._behaviour.Kernel));
        List<EvaluationPlan> plans = [.. basis!.Prepend(this).Select(member =>
            member.Plan(member._points.Beside(nameof(at), at.Real, at.Imaginary), isComplex: true, tolerance))];
        long count = plans[0].Points.Count;
        if (plans.Exists(plan => plan.Points.Count != count))
            throw new ArgumentException("The basis has another number of points.", nameof(basis));

        fixed (Estimate<Complex>* first = plans[0].Points.Claim(multiples, basis!.Count, nameof(multiples)))
        {
            var output = first;
            SweepRunner.Run(plans[0].Points, new PointJob(0, isComplex: true, (point, _, _) =>
            {
                var problems = plans.ConvertAll(plan => new PointProblem(plan.Request, plan.InputsAt(point)));
                if (!problems.TrueForAll(problem => problem.Inputs.ParameterSpan.SequenceEqual(problems[0].Inputs.ParameterSpan)))
                    throw new ArgumentException($"At point {point}, the basis has other values of the parameters.", nameof(basis));
                foreach (var (j, multiple) in Connection.Of(problems[..1], problems[1..], tolerance)[0].Index())
                    output[j * count + point] = multiple;
            }), options);
        }
    }

    /// <summary>A behaviour at each point, with a column for each of its own inputs.</summary>
    internal static SolutionSweep With(Behaviour behaviour, PointSet points, params ComplexColumn[] inputs) => new(
        behaviour,
        inputs.Zip(behaviour.InputNames).Aggregate(
            InPairs(behaviour.Kernel, points), (set, input) => set.Beside(input.Second, input.First.Real, input.First.Imaginary)));

    internal static SolutionSweep Initial(EquationKernel kernel, PointSet points, ComplexColumn at, ComplexColumn[] values) =>
        With(new InitialValueBehaviour(kernel, values?.Length), points, [at, .. values!]);

    /// <summary>One solution, given by its inputs in the order of <see cref="Inputs{T}"/>. Their x is not read.</summary>
    internal static SolutionSweep Of(Behaviour behaviour, Complex[] inputs)
    {
        var columns = ComplexColumn.Parts([.. inputs.Where((_, i) => i != behaviour.PlaceOfX).Select(input => (ComplexColumn)input)]);
        return new(behaviour, PointSet.Over(columns, [.. behaviour.Kernel.Parameters, .. behaviour.InputNames], parts: 2));
    }

    /// <summary>All the points with their arguments. A slice of these gives the same bits as the whole.</summary>
    internal EvaluationPlan Plan(ComplexColumn x, bool isComplex, double tolerance) => Plan(
        _points.IsGrid ? _points.Crossed(nameof(x), x.Real, x.Imaginary) : _points.Beside(nameof(x), x.Real, x.Imaginary),
        isComplex,
        tolerance,
        sharesSteps: (_points.IsGrid || _points.IsAllNumbers) && x.Length >= ArgumentsWorthSharing);

    private EvaluationPlan Plan(PointSet points, bool isComplex, double tolerance, bool sharesSteps = false)
    {
        var request = new ValueRequest(_behaviour, tolerance, isComplex) { SharesSteps = sharesSteps };
        int parameters = 2 * _behaviour.PlaceOfX;
        Axis[] axes = new Axis[points.Axes.Length / 2 * request.Parts];
        for (int i = 0; i < points.Axes.Length; i++)
        {
            // The axes of x move from the end to their place after the parameters.
            var axis = points.Axes[i < parameters ? i : i < parameters + 2 ? points.Axes.Length - 2 + i - parameters : i - 2];
            if (isComplex || i % 2 == 0)
                axes[isComplex ? i : i / 2] = axis;
            else if (!(axis.Column.IsNumber && axis.Column[0] == 0))
                throw new InvalidOperationException($"{axis.Name} is complex, so the values need a complex destination.");
        }

        return new(request, points with { Axes = axes });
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
