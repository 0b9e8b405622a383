namespace PolySolve;

/// <summary>One solution of an equation, as a function of a complex argument. Any thread may use it.</summary>
/// <remarks>
/// It is continued along the straight line from its starting point, so cuts run outward from the singular points, and powers and
/// logarithms are principal. On a cut the value is the limit with the singular point on the path's left: from below on the positive
/// real axis, and from above on the negative one.
/// </remarks>
public partial class Solution
{
    private readonly Complex[]? _inputs;

    /// <summary>Takes the inputs in the order of <see cref="Inputs{T}"/>. Their x is not read.</summary>
    internal Solution(Behaviour behaviour, Complex[]? inputs) => (Behaviour, _inputs) = (behaviour, inputs);

    internal Behaviour Behaviour { get; }

    /// <summary>The value at x.</summary>
    /// <param name="x">The argument.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    public Evaluation<Complex> At(Complex x, double tolerance = ValueRequest.DefaultTolerance) =>
        At(x, new ValueRequest(Behaviour, tolerance, isComplex: true));

    /// <summary>The values at many x, in vector lanes on all cores.</summary>
    /// <inheritdoc cref="SolutionSweep.At(Column, Span{double}, Span{double}, Span{double}, Span{Status}, double, SweepOptions?)"/>
    public void At(
        ComplexColumn x,
        Span<Complex> values,
        Span<double> errors = default,
        Span<Complex> derivatives = default,
        Span<Status> statuses = default,
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null) => AsSweep().At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <summary>The value at the end of a path of straight lines from the starting point, on whichever branch it leads to.</summary>
    /// <param name="path">The corners, and last the argument.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    public Evaluation<Complex> Along(ReadOnlySpan<Complex> path, double tolerance = ValueRequest.DefaultTolerance) => path.IsEmpty
        ? throw new ArgumentException("A path needs at least its end.", nameof(path))
        : At(path[^1], new ValueRequest(Behaviour, tolerance, isComplex: true) { Details = new() { Corners = path[..^1].ToArray() } });

    /// <summary>For an equation that was declared as a system: the value of any of its functions in this solution.</summary>
    /// <param name="function">The function's name.</param>
    /// <param name="x">The argument.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="ArgumentException">No function of that name follows from the first one.</exception>
    public Evaluation<Complex> Component(
        string function, Complex x, double tolerance = ValueRequest.DefaultTolerance, CancellationToken cancellation = default) =>
        Component(function, x, tolerance, isComplex: true, cancellation);

    /// <summary>
    /// The multiples of some solutions that add up to this one. Each is compared as its own <c>At</c> gives it at one argument.
    /// </summary>
    /// <param name="basis">As many solutions as the order, of the same equation with the same parameters.</param>
    /// <param name="at">The argument, which chooses the branches. It must not be a singular point.</param>
    /// <param name="tolerance">The error to meet, relative to the largest multiple.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">The basis has another length, or belongs to another equation.</exception>
    public IReadOnlyList<Estimate<Complex>> InTermsOf(
        IReadOnlyList<Solution> basis,
        Complex at,
        double tolerance = ValueRequest.DefaultTolerance,
        CancellationToken cancellation = default)
    {
        using var budget = WorkBudget.Watch(cancellation);
        CheckBasis(Behaviour.Kernel, basis?.Select(member => member?.Behaviour.Kernel));
        var (own, others) = (ProblemAt(at, tolerance), basis!.Select(member => member.ProblemAt(at, tolerance)).ToList());
        return others.TrueForAll(other => other.Inputs.ParameterSpan.SequenceEqual(own.Inputs.ParameterSpan))
            ? Connection.Of([own], others, tolerance)[0]
            : throw new ArgumentException("The basis solves the equation for other values of its parameters.", nameof(basis));
    }

    internal static void CheckBasis(EquationKernel own, IEnumerable<EquationKernel?>? basis)
    {
        if (basis?.Count() != own.Order)
            throw new ArgumentException(
                $"A basis of this equation has {own.Order} solutions, not {basis?.Count() ?? 0}.", nameof(basis));
        if (basis.Any(member => member != own))
            throw new ArgumentException(
                "The basis belongs to another declared equation. Use About to expand this one at another point.", nameof(basis));
    }

    private protected Evaluation<Complex> Component(
        string function, Complex x, double tolerance, bool isComplex, CancellationToken cancellation) =>
        new SystemComponent(Behaviour.Kernel, function).Of(ProblemAt(x, tolerance, isComplex), cancellation);

    private PointProblem ProblemAt(Complex x, double tolerance, bool isComplex = true) =>
        new(new(Behaviour, tolerance, isComplex), InputsAt(x));

    private Complex[] InputsAt(Complex x)
    {
        var inputs = new Complex[Behaviour.InputCount];
        CopyInputs(inputs);
        inputs[Behaviour.PlaceOfX] = x;
        return inputs;
    }

    private Evaluation<Complex> At(Complex x, in ValueRequest request)
    {
        Span<Complex> inputs = stackalloc Complex[Behaviour.InputCount];
        CopyInputs(inputs);
        return MethodQueues.EvaluateOne(request, inputs, x);
    }

    private protected SolutionSweep AsSweep()
    {
        var inputs = new Complex[Behaviour.InputCount];
        CopyInputs(inputs);
        return SolutionSweep.Of(Behaviour, inputs);
    }

    private protected virtual void CopyInputs(Span<Complex> inputs) => _inputs.CopyTo(inputs);
}

/// <summary>A solution with real parameters and a real start, which can also be evaluated in real arithmetic.</summary>
public sealed partial class RealSolution : Solution
{
    private readonly double[] _inputs;

    [MethodImpl(InlineOptimized)]
    internal RealSolution(Behaviour behaviour, double[] inputs)
        : base(behaviour, null) => _inputs = inputs;

    /// <summary>The value at x. If the way there meets a singular point, or the value is complex, the status says so.</summary>
    /// <param name="x">The argument.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    [MethodImpl(Optimized)]
    public Evaluation<double> At(double x, double tolerance = ValueRequest.DefaultTolerance) =>
        MethodQueues.EvaluateOne(new(Behaviour, tolerance, isComplex: false), _inputs, x);

    /// <inheritdoc cref="Solution.Component(string, Complex, double, CancellationToken)"/>
    public Evaluation<double> Component(
        string function, double x, double tolerance = ValueRequest.DefaultTolerance, CancellationToken cancellation = default)
    {
        var (value, derivative, error, status) = Component(function, x, tolerance, isComplex: false, cancellation);
        return new(value.Real, derivative.Real, error, status);
    }

    /// <summary>The values at many x, in vector lanes on all cores. They share their steps.</summary>
    /// <inheritdoc cref="SolutionSweep.At(Column, Span{double}, Span{double}, Span{double}, Span{Status}, double, SweepOptions?)"/>
    public void At(
        Column x,
        Span<double> values,
        Span<double> errors = default,
        Span<double> derivatives = default,
        Span<Status> statuses = default,
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null) => AsSweep().At(x, values, errors, derivatives, statuses, tolerance, options);

    private protected override void CopyInputs(Span<Complex> inputs)
    {
        for (int i = 0; i < inputs.Length; i++)
            inputs[i] = _inputs[i];
    }
}
