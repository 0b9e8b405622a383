namespace PolySolve;

// Derivatives in the parameters.
public sealed partial class SolutionSweep
{
    /// <summary>Writes <see cref="Solution.Sensitivity(string, Complex, double, CancellationToken)"/> at real arguments.</summary>
    /// <param name="parameter">The parameter's name.</param>
    /// <param name="x">The arguments.</param>
    /// <param name="values">
    /// Takes the derivatives. One that misses the tolerance is NaN, unless its error or status is asked for too.
    /// </param>
    /// <param name="errors">Takes each absolute error, unless it is empty.</param>
    /// <param name="statuses">Takes the statuses, unless it is empty.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    /// <param name="options">Threads, cancellation and progress.</param>
    /// <exception cref="ArgumentException">The equation has no such parameter.</exception>
    public void Sensitivity(
        string parameter,
        Column x,
        Span<double> values,
        Span<double> errors = default,
        Span<Status> statuses = default,
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null) => PlanFor(parameter, x, isComplex: false, tolerance).Run(values, errors, default, statuses, options);

    /// <summary>The same in complex arithmetic.</summary>
    /// <inheritdoc cref="Sensitivity(string, Column, Span{double}, Span{double}, Span{Status}, double, SweepOptions?)" path="/param"/>
    public void Sensitivity(
        string parameter,
        ComplexColumn x,
        Span<Complex> values,
        Span<double> errors = default,
        Span<Status> statuses = default,
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null) => PlanFor(parameter, x, isComplex: true, tolerance).Run(values, errors, default, statuses, options);

    private EvaluationPlan PlanFor(string parameter, ComplexColumn x, bool isComplex, double tolerance) =>
        Plan(x, isComplex, tolerance) with { Parameter = SensitivityJob.PlaceOf(_behaviour.Kernel, parameter) };
}
