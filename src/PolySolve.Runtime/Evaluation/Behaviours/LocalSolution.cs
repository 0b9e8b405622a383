namespace PolySolve.Evaluation;

/// <summary>What is known, to rounding, about the series solution that one point asks for.</summary>
internal sealed class LocalSolution : SolutionStart
{
    private readonly PointProblem _problem;
    private readonly RoundedExpansion _expansion;

    public LocalSolution(PointProblem problem, SeriesBehaviour behaviour)
    {
        (_problem, Point) = (problem, behaviour.Point);
        _expansion = new(Point.Local, problem.Inputs.Parameters, problem.UncertainParameters);
        var found = _expansion.Find(problem.Inputs.Exponent, behaviour.LogPower);
        (Exponent, Plan) = found ?? (Complex.NaN, SolutionPlan.Simple);

        var first = problem.Path[0];
        Centre = Point.Centre(problem.InputsIn<QuadComplex, Lane>().ParameterSpan);
        var t = Point.LocalVariable(first, Centre);
        IsAtCentre = Lane.Any(t.MayVanish);
        Status = Point.IsInfinity && first.Centre == 0 ? Status.InvalidInput
            : found is null ? Status.NoSuchSolution
            : HasLostTerm() ? Status.PrecisionLimit
            : behaviour.RefusesLogarithm && (HasLogarithm || HasRoundedGap) ? Status.NoSuchSolution
            : Band.Order < Point.Equation.Order ? Status.InvalidInput
            : IsAtCentre ? (problem.Path.Length == 1 ? Status.Success : Status.SingularPoint)
            : problem.Request.IsComplex || IsRealAt(t) ? Status.Success : Status.NotReal;
    }

    public override Status Status { get; }

    public ExpansionPoint Point { get; }

    public QuadBall Centre { get; }

    public Complex Exponent { get; }

    public SolutionPlan Plan { get; }

    public Band<QuadBall> Band => _expansion.Theory.Band;

    /// <summary>Whether the path's first corner is the expansion point itself.</summary>
    public bool IsAtCentre { get; }

    public bool IsFormal => Band.Origin == PointKind.IrregularSingular;

    public bool HasLogarithm => FirstTerms.Length > 1;

    /// <summary>Whether real parameters put another exponent nearly, but not exactly, a whole number above this one.</summary>
    public bool HasRoundedGap => Plan.LastCollision > 0 && _problem.RationalParameters is { } parameters
        && new BandPart.Weights(Point.Local).Of<Rational>([.. parameters, (Rational)Exponent.Real + Plan.LastCollision])
            [Band.Lowest - Point.Local.LowestShift].Sign != 0;

    /// <summary>The degrees, rising, at which the highest block lets the series end.</summary>
    public List<int> PossibleDegrees => field ??= Plan.LogPower > 0 ? [] :
    [
        .. Band.PossibleDegrees(QuadBall.RoundedInput(Exponent), RoundedDomain.Instance)
            .Where(degree => degree >= 0 && degree <= WorkLimits.PolynomialDegree)
            .Select(degree => (int)degree),
    ];

    /// <summary>The first two terms, by log power.</summary>
    public Approximation[][] FirstTerms => field ??= _expansion.Coefficients(Exponent, Plan, terms: 2).Rows;

    // The generated sum fits a simple exponent that meets no other, in the block that was lowest as declared.
    private bool IsPlain => Plan is { Multiplicity: 1, LastCollision: 0 } && Band.Lowest == Point.Local.LowestShift;

    public BallSeries<T, R> SeriesIn<T, R>(PathIntegrator<T, R> integrator)
        where T : IMeasured<T, R>
        where R : ILanes<R> => new(integrator, integrator.BindSeries(Point), Band, Exponent, Plan);

    public override ContinuationPath PlanPath() =>
        IsFormal ? new([], Status.Divergent) : _problem.PathFrom(Point.IsInfinity ? null : Centre, mayBeSingular: true);

    public override void Start<T, R>(PathIntegrator<T, R> integrator, T aim)
    {
        if (IsPlain)
            integrator.StartFromSeries(Point, Measured<T, R>.Of(_problem.Inputs.Exponent), aim, Lanes.All<R>());
        if (!R.Any(integrator.State.Valid))
            SeriesIn(integrator).SumTowards(aim);
    }

    private bool IsRealAt(QuadBall t) =>
        Exponent.Imaginary == 0 && (t.Centre.Real > 0 || (double.IsInteger(Exponent.Real) && !HasLogarithm));

    // Whether a term counts as zero only because it underflows, so that nothing here can be trusted.
    private bool HasLostTerm()
    {
        int[] doubtful = [.. Enumerable.Range(0, Band.Terms.Length).Where(i => Band.ZeroTest.IsZero(Band.Terms[i]))];
        if (doubtful.Length == 0)
            return false;

        using var precision = BigFloat.Use(RisingPrecision.FirstBits);
        var terms = Point.Local.Coefficients(_problem.Inputs.Select(BigBall.RoundedInput).ParameterSpan);
        return Array.Exists(doubtful, i => !Wide.Any(terms[i].MayVanish));
    }
}
