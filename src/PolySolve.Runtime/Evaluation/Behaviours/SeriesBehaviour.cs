namespace PolySolve.Evaluation;

/// <summary>The solution whose series at a point starts with t^exponent ln^logPower t.</summary>
internal sealed class SeriesBehaviour : Behaviour
{
    public SeriesBehaviour(ExpansionPoint point, int logPower)
        : base(point.Equation, ownInputs: 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(logPower);
        (Point, LogPower) = (point, logPower);
        HasTwoTerms = logPower == 0 && Kernel.TwoTerms is not null && point.IsOrigin;
        if (logPower == 0 && point.IsGenerated && point.Local.FormShape is { } shape)
            (HasForm, FormPoint, HasComplexForm) = (true, point, shape.IsComplex);
    }

    public ExpansionPoint Point { get; }

    public int LogPower { get; }

    /// <summary>Whether a solution with a logarithm counts as none, as at a named function's pole or within rounding of it.</summary>
    public bool RefusesLogarithm { get; init; }

    public override IEnumerable<string> InputNames => ["exponent"];

    public override Complex? Origin(Inputs<Complex> inputs) =>
        Point.IsInfinity ? null : Point.Centre(inputs.Select(QuadBall.Of).ParameterSpan).Centre;

    [MethodImpl(Optimized)]
    public override void Start<T, R>(PathIntegrator<T, R> integrator, Inputs<T> inputs, T aim, R lanes) =>
        integrator.StartFromSeries(
            Point,
            inputs.Exponent,
            aim,
            LogPower <= 1 ? lanes : R.From(0),
            LogPower == 1 ? Logarithms.Leading : RefusesLogarithm ? Logarithms.Refused : Logarithms.Allowed);

    public override SolutionStart Analyse(PointProblem problem) =>
        new LocalSolution(problem, Point, problem.Inputs.Exponent, LogPower, RefusesLogarithm ? Refusal.Logarithm : Refusal.None);
}
