namespace PolySolve;

// Derivatives in the parameters.
public partial class Solution
{
    /// <summary>
    /// The derivative of the value at x in one parameter. An exponent or a constant that depends on the parameter moves with it,
    /// and initial values stay fixed. Where there is no derivative, the status is <see cref="Status.NoSuchSolution"/>.
    /// </summary>
    /// <param name="parameter">The parameter's name.</param>
    /// <param name="x">The argument.</param>
    /// <param name="tolerance">The error to meet relative to the derivative, from 1e-15 to 0.01.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">The equation has no such parameter.</exception>
    public Estimate<Complex> Sensitivity(
        string parameter, Complex x, double tolerance = ValueRequest.DefaultTolerance, CancellationToken cancellation = default) =>
        Sensitivity(parameter, x, new ValueRequest(Behaviour, tolerance, isComplex: true), cancellation);

    /// <summary>The derivatives in one parameter at many x, on all cores.</summary>
    /// <inheritdoc cref="SolutionSweep.Sensitivity(string, Column, Span{double}, Span{double}, Span{Status}, double, SweepOptions?)"/>
    public void Sensitivity(
        string parameter,
        ComplexColumn x,
        Span<Complex> values,
        Span<double> errors = default,
        Span<Status> statuses = default,
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null) => AsSweep().Sensitivity(parameter, x, values, errors, statuses, tolerance, options);

    private protected Estimate<Complex> Sensitivity(string parameter, Complex x, in ValueRequest request, CancellationToken cancellation) =>
        SensitivityJob.One(request, SensitivityJob.PlaceOf(Behaviour.Kernel, parameter), InputsAt(x), cancellation);
}

public sealed partial class RealSolution
{
    /// <inheritdoc cref="Solution.Sensitivity(string, Complex, double, CancellationToken)"/>
    public Estimate<double> Sensitivity(
        string parameter, double x, double tolerance = ValueRequest.DefaultTolerance, CancellationToken cancellation = default)
    {
        var (value, error, status) = Sensitivity(parameter, x, new ValueRequest(Behaviour, tolerance, isComplex: false), cancellation);
        return new(value.Real, error, status);
    }

    /// <summary>The derivatives in one parameter at many x, in vector lanes on all cores.</summary>
    /// <inheritdoc cref="SolutionSweep.Sensitivity(string, Column, Span{double}, Span{double}, Span{Status}, double, SweepOptions?)"/>
    public void Sensitivity(
        string parameter,
        Column x,
        Span<double> values,
        Span<double> errors = default,
        Span<Status> statuses = default,
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null) => AsSweep().Sensitivity(parameter, x, values, errors, statuses, tolerance, options);
}
