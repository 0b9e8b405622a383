namespace PolySolve.Spectra;

/// <summary>
/// The Wronskian of the two ends' solutions at a fixed point, as a function of the level. It is analytic away from the continuum, and its
/// zeros are the levels.
/// </summary>
internal sealed class Wronskian
{
    private readonly EquationKernel _kernel;
    private readonly ExactComplex[] _given;
    private readonly MeetingPaths _paths;

    /// <summary>Takes a level near those that will be asked for, which sets the scale of the path.</summary>
    /// <exception cref="InvalidOperationException">A singular point lies between the ends.</exception>
    public Wronskian(EquationKernel kernel, ExactComplex[] given, Complex typical) =>
        (_kernel, _given, _paths) = (kernel, given, new(kernel, kernel.Merge(given, [ExactComplex.Of(typical)])));

    /// <summary>The precision, where 0 is double-double.</summary>
    public int Bits { get; set; }

    /// <summary>Why the last evaluation failed.</summary>
    public Status Failure { get; private set; }

    public int Evaluations { get; private set; }

    /// <summary>
    /// The value with a radius for its error, but for a factor that is known to a double's accuracy. It is null if there is none.
    /// </summary>
    public WideBall? At(Complex level) => At(ExactComplex.Of(level));

    public WideBall? At(ExactComplex level)
    {
        Evaluations++;
        WorkBudget.Charge(1);
        using var precision = BigFloat.Use(Bits);
        return Bits == 0 ? At<QuadComplex, Lane>(level) : At<BigComplex, Wide>(level);
    }

    /// <summary>Doubles the precision, and returns false if it is at its limit.</summary>
    public bool TryRefine()
    {
        if (Bits >= LevelSolver.MaxBits)
            return false;

        Bits = Math.Max(RisingPrecision.FirstBits, 2 * Bits);
        return true;
    }

    private WideBall? At<T, R>(ExactComplex level)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        ExactComplex[] inputs = [.. _kernel.Merge(_given, [level]), ExactComplex.Of(_paths.Meeting)];
        var (factor, states) = (Power.One, new List<Ball<T, R>[]>());
        foreach (var (behaviour, corners) in _paths.Ends)
        {
            var request =
                new ValueRequest(behaviour, 1e-15, isComplex: true) { Details = new() { Corners = corners, ExactInputs = inputs } };
            var problem = new PointProblem(request, Array.ConvertAll(inputs, value => value.Rounded));
            if ((Failure = problem.Status == Status.Success ? problem.Way.Status : problem.Status) != Status.Success)
                return null;

            (var state, Failure) = problem.Reach<T, R>(new PreciseContinuation.Steps(problem), needsDerivatives: true);
            if (Failure != Status.Success)
                return null;
            states.Add(state.ToBalls());
            factor *= state.Factors[0] with { Exponent = state.Factors[0].Exponent + Lanes.Get(state.Exponent, 0) };
        }

        var balls = Array.ConvertAll(inputs, value => value.ToBall<T, R>());
        var apparent = _kernel.Boundary!.Apparent<Ball<T, R>>(balls.AsSpan(..^1), balls[^1]);
        var value = (states[0][0] * states[1][1] - states[0][1] * states[1][0]) / apparent;
        return (Connection.Round(value) * WideBall.Of(factor.Significand)).Scaled(factor.Exponent);
    }
}
