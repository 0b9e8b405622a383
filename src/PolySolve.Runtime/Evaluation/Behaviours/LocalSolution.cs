namespace PolySolve.Evaluation;

/// <summary>Which series solutions count as none.</summary>
internal enum Refusal
{
    None,

    /// <summary>Those with a logarithm, as at a named function's pole.</summary>
    Logarithm,

    /// <summary>Also those with a free coefficient, since the first term is then shared by several solutions.</summary>
    Collision,
}

/// <summary>What is known, to rounding, about the series solution that one point asks for.</summary>
internal sealed class LocalSolution : SolutionStart
{
    // Below this, double-double has lost some of its low part to underflow.
    private const double SmallestTerm = 1e-270;

    private readonly PointProblem _problem;
    private readonly RoundedExpansion _expansion;
    private readonly Refusal _refusal;
    private readonly Complex _named;
    private readonly bool _exists;

    /// <summary>Takes the exponent as it was named, and which solutions count as none.</summary>
    public LocalSolution(PointProblem problem, ExpansionPoint point, Complex exponent, int logPower, Refusal refusal)
    {
        (_problem, Point, _named, _refusal) = (problem, point.Resolve(problem.UncertainParameters), exponent, refusal);
        _expansion = new(Point.Local, problem.Inputs.Parameters, problem.UncertainParameters);
        var found = _expansion.Find(exponent, logPower);
        ((Exponent, Plan), _exists) = (found ?? (Complex.NaN, SolutionPlan.Simple), found is not null);
        Centre = Point.Centre(problem.InputsIn<QuadComplex, Lane>().ParameterSpan);

        // A point that was named by a double is that double to its user, even if it stands for a singular point nearby.
        IsAtCentre = !Point.IsInfinity && (Lane.Any(Point.LocalVariable(problem.Path[0], Centre).MayVanish)
            || (!Point.IsGenerated && problem.Path[0].Centre == Centre.Centre && problem.Request.Details?.ExactInputs is null));
    }

    public override Status Status => Point.IsInfinity && _problem.Path[0].Centre == 0 ? Status.InvalidInput
        : !_exists ? Status.NoSuchSolution
        : HasLostTerm() || HasHiddenGap() ? Status.PrecisionLimit
        : _refusal != Refusal.None && (HasLogarithm || HasRoundedGap) ? Status.NoSuchSolution
        : _refusal == Refusal.Collision && Plan.Collisions.Keys.Any(gap => gap % Point.Local.Stride == 0) ? Status.NoSuchSolution
        : Band.Order < Point.Equation.Order ? Status.InvalidInput
        : IsAtCentre ? (_problem.Path.Length == 1 ? Status.Success : Status.SingularPoint)
        : _problem.Request.IsComplex || IsComplex || IsRealAt(_problem.Path[0]) ? Status.Success : Status.NotReal;

    public override bool IsComplex => Constant.Significand.Imaginary != 0 || Point.Local.IsComplex;

    public override QuadBall? Origin => Point.IsInfinity ? null : Centre;

    public override Status Obstacle => IsFormal ? Status.Divergent : Status.Success;

    public override int SideOfCuts => !Point.IsPrincipalInX ? 0 : Point.IsMirrored ? -1 : 1;

    public ExpansionPoint Point { get; }

    /// <summary>The named solution whose formulas give the constant, if there is one.</summary>
    public SolutionKernel? Definition { get; init; }

    public QuadBall Centre { get; }

    public Complex Exponent { get; }

    public SolutionPlan Plan { get; }

    public Band<QuadBall> Band => _expansion.Theory.Band;

    /// <summary>Whether the path's first corner is the expansion point itself.</summary>
    public bool IsAtCentre { get; }

    public bool IsFormal => Band.Origin == PointKind.IrregularSingular;

    public bool HasLogarithm => FirstTerms.Length > 1;

    /// <summary>Whether real parameters put another exponent nearly, but not exactly, a whole number above this one.</summary>
    public bool HasRoundedGap => Plan.LastCollision > 0 && Point.IsGenerated && !_problem.HasExactParameters
        && _problem.RationalParameters is { } parameters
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
        where R : ILanes<R>
    {
        var start = integrator.BindSeries(Point);
        return new(integrator, start, new(start.Terms, Band, Exponent, Plan));
    }

    public override void Start<T, R>(PathIntegrator<T, R> integrator, T aim)
    {
        if (_problem.Request.Details is { NeedsAllDigits: true })
        {
            StartWithFactor(integrator, aim);
            return;
        }

        if (IsPlain)
            integrator.StartFromSeries(Point, Measured<T, R>.Of(_named), aim, Lanes.All<R>());
        if (!R.Any(integrator.State.Valid))
            SeriesIn(integrator).SumTowards(aim);
    }

    /// <summary>The constant in a complex type.</summary>
    public Ball<T, R> ConstantIn<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R> => Definition is { Terms: { } terms }
        ? terms.Constant(NamedBehaviour.Formulas(Definition, _problem.InputsIn<T, R>().Parameters), 0)
        : Ball<T, R>.From(1);

    // The power and the constant go into the state, in a complex type, and leave it no factor.
    private void StartWithFactor<T, R>(PathIntegrator<T, R> integrator, T aim)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (series, state) = (SeriesIn(integrator), integrator.State);
        series.SumTowards(aim);
        var (power, twos) = R.Any(series.Terms.Exponent.IsZero)
            ? (Ball<T, R>.From(1), 0)
            : Elementary<T, R>.ScaledExp(series.Terms.Exponent * integrator.BindSeries(Point).LogAt(state.Position));
        var factor = power * ConstantIn<T, R>();
        state.Factors[0] = Power.One;
        if (R.Any(state.Valid))
            state.Restart(
                state.Position, Array.ConvertAll(state.ToBalls(), c => c * factor), Lanes.Get(state.Exponent, 0) + twos, state.LastStep);
    }

    private bool IsRealAt(QuadBall x) => Exponent.Imaginary == 0
        && ((Point.IsInfinity ? x : x - Centre).Centre.Real * (Point.IsMirrored ? -1 : 1) > 0
            || (double.IsInteger(Exponent.Real) && !HasLogarithm));

    // Whether exact inputs have more digits than double-double saw, and those part two exponents, or part x from the point.
    private bool HasHiddenGap()
    {
        if (_problem.Request.Details?.ExactInputs is null || (Plan is { Multiplicity: 1, LastCollision: 0 } && !IsAtCentre))
            return false;

        using var precision = BigFloat.Use(DeepZero.Bits);
        var inputs = _problem.InputsIn<BigComplex, Wide>();
        if (IsAtCentre && _problem.Path.Length == 1)
            return !Wide.Any((inputs.X - Point.Centre(inputs.ParameterSpan)).MayVanish);

        BigBall[] terms = Point.Local.Coefficients(inputs.ParameterSpan), weights = new BigBall[Point.Local.Width];
        var exponent = new BallFrobenius<BigComplex, Wide>(terms, Band, Exponent, Plan).Exponent;
        return Plan.Collisions.Keys.Append(0).Any(gap =>
        {
            Point.Local.Weights<BigBall>(terms, exponent + BigBall.From(gap), weights);
            return !Wide.Any(weights[Band.Lowest - Point.Local.LowestShift].MayVanish);
        });
    }

    // Whether a term counts as zero only because it underflows, so that nothing here can be trusted.
    private bool HasLostTerm()
    {
        int[] doubtful = [.. Enumerable.Range(0, Band.Terms.Length).Where(i => Band.ZeroTest.IsZero(Band.Terms[i]))];
        if (doubtful.Length == 0)
            return false;

        using var precision = BigFloat.Use(RisingPrecision.FirstBits);
        var terms = Point.Local.Coefficients(_problem.Inputs.Select(BigBall.RoundedInput).ParameterSpan);
        return Array.Exists(doubtful, i => !Wide.Any(terms[i].MayVanish) && terms[i].Ceiling <= new Wide(SmallestTerm));
    }
}
