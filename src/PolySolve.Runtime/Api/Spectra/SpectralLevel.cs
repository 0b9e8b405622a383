namespace PolySolve;

/// <summary>One level of a self-adjoint problem, and its eigenfunction. Any thread may use it.</summary>
public sealed class SpectralLevel
{
    private readonly Estimate<double> _level;
    private readonly LevelTask _task;
    private Eigenfunction? _function;

    internal SpectralLevel(LevelTask task, Estimate<double> level) => (_task, _level) = (task, level);

    /// <summary>The value of the unknown.</summary>
    public double Value => _level.Value;

    /// <summary>A bound on its absolute error, the parameters being taken as exact.</summary>
    public double Error => _level.Error;

    /// <summary>Whether the tolerance is met.</summary>
    public Status Status => _level.Status;

    /// <summary>The number of zeros that the eigenfunction has between the ends.</summary>
    public int Nodes => _task.Nodes;

    /// <summary>The value, or NaN if it misses the tolerance.</summary>
    public static implicit operator double(SpectralLevel level) => level._level;

    /// <summary>The eigenfunction at x. It has the norm 1 in the problem's weight, and is positive next to the lower end.</summary>
    /// <remarks>
    /// Success means an error below 1e-12 of the function's size nearby, in the tails too. A point outside the ends is invalid input.
    /// </remarks>
    public Evaluation<double> At(double x) => At(x, default);

    /// <summary>The eigenfunction at x. The token stops the work of the first call, which normalises it.</summary>
    public Evaluation<double> At(double x, CancellationToken cancellation) =>
        LazyInitializer.EnsureInitialized(ref _function, () => new(_task, _level)).At(x, cancellation);

    /// <summary>For a system: any of its functions in this state, where the first has the norm 1.</summary>
    /// <remarks>It is a combination of the eigenfunction and its derivative, so its error is an estimate.</remarks>
    /// <exception cref="ArgumentException">No function of that name follows from the first one.</exception>
    public Evaluation<double> Component(string function, double x, CancellationToken cancellation = default)
    {
        var (problem, y) = (_task.Problem, At(x, cancellation));
        var parameters = problem.ParametersIn<QuadComplex, Lane>();
        parameters[problem.Kernel.Unknowns[0]] = QuadBall.Of(Value);
        var balls = new SystemComponent(problem.Kernel, function).Factors(parameters, QuadBall.Of(x));
        var factors = Array.ConvertAll(balls, ball => ball.Centre.Real);
        if (y.Status.HasValue && !Array.TrueForAll(factors, double.IsFinite))
            return new(double.NaN, double.NaN, double.PositiveInfinity, Status.SingularPoint);
        if (y.Status.HasValue && Array.Exists(balls, ball => Math.Abs(ball.Centre.Imaginary) > ball.Radius.Value))
            return new(double.NaN, double.NaN, double.PositiveInfinity, Status.NotReal);

        double slopeError = ValueRequest.DefaultTolerance * (Math.Abs(y.Derivative) + Math.Abs(y.Value) * (Nodes + 1) / problem.Well.Width);
        double valueError = y.Error + ValueRequest.DefaultTolerance * Math.Abs(y.Value);
        return new(
            factors[0] * y.Value + factors[1] * y.Derivative,
            factors[2] * y.Value + factors[3] * y.Derivative,
            Math.Abs(factors[0]) * valueError + Math.Abs(factors[1]) * slopeError,
            y.Status);
    }

    /// <summary>The derivative of the level by one of the given parameters, with an estimate of its error.</summary>
    /// <param name="parameter">The parameter's name.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Estimate<double> Sensitivity(
        string parameter, double tolerance = ValueRequest.DefaultTolerance, CancellationToken cancellation = default)
    {
        using var budget = WorkBudget.Watch(cancellation);
        Span<Estimate<double>> result = [_level];
        LevelSensitivity.Differentiate(
            [_task], LevelRequest.PositionOf(_task.Problem.Kernel, parameter), ValueRequest.Checked(tolerance), result);
        return result[0];
    }

    internal BigBall To(int bits, IProgress<double>? progress) => PreciseLevel.To(_task, _level, bits, progress);

    /// <summary>Gives <c>E = 1.5 (0 nodes)</c>.</summary>
    public override string ToString() =>
        $"{_task.Problem.Kernel.Parameters[_task.Problem.Kernel.Unknowns[0]]} = {Typesetter.Plain.Number(Value)} "
        + $"({Nodes} node{(Nodes == 1 ? "" : "s")}{(Status == Status.Success ? "" : $", {Status}")})";
}
