namespace PolySolve.Evaluation;

/// <summary>One point that the lanes could not finish, with what the methods for a single point need to know about it.</summary>
internal sealed class PointProblem
{
    private readonly ExactComplex[]? _exact;
    private long _termsLeft = WorkLimits.TermsInBigFloats;

    public PointProblem(in ValueRequest request, Complex[] inputs)
    {
        (Request, Inputs, _exact) = (request, new(inputs, request.Behaviour.PlaceOfX), request.Details?.ExactInputs);
        Complex[] corners = request.Details?.Corners ?? [];
        Path = [.. corners.Select(QuadBall.Of), InputsIn<QuadComplex, Lane>().X];
        try
        {
            bool isWellPosed = inputs.Concat(corners).All(Complex.IsFinite) && Kernel.IsWellPosed(Inputs.Parameters);
            Start = isWellPosed ? request.Behaviour.Analyse(this) : null;
            Status = Start?.Status ?? Status.InvalidInput;
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArithmeticException)
        {
            Status = failure is ArithmeticException ? Status.WorkLimit : Status.InvalidInput;
        }
    }

    public ValueRequest Request { get; }

    public EquationKernel Kernel => Request.Behaviour.Kernel;

    public Inputs<Complex> Inputs { get; }

    /// <summary>The corners that the user gave, and last x.</summary>
    public QuadBall[] Path { get; }

    /// <summary>Success, or why there is no value whatever the method.</summary>
    public Status Status { get; }

    /// <summary>How the solution starts. It is not null if the status is Success.</summary>
    public SolutionStart? Start { get; }

    /// <summary>The way from the start to x, or what is in the way.</summary>
    public ContinuationPath Way => field ??= Start!.Obstacle != Status.Success
        ? new([], Start.Obstacle)
        : ContinuationPath.Plan(
            Kernel, InputsIn<QuadComplex, Lane>().Parameters, Start.Origin, Start.MayBeSingular, Path, Request.IsComplex, Start.SideOfCuts);

    public bool HasExactParameters => _exact is not null || Request.Behaviour.TakesParametersAsExact;

    /// <summary>The parameters with the rounding that they may have had, which decides whether exponents collide.</summary>
    public QuadBall[] UncertainParameters =>
        (HasExactParameters ? InputsIn<QuadComplex, Lane>() : Inputs.Select(QuadBall.RoundedInput)).Parameters;

    public Inputs<ExactComplex> ExactInputs => _exact is null ? Inputs.Select(ExactComplex.Of) : new(_exact, Inputs.PlaceOfX);

    /// <summary>The parameters as fractions, or null if one is complex.</summary>
    public Rational[]? RationalParameters =>
        Array.TrueForAll(Inputs.Parameters, value => value.Imaginary == 0) ? ExactInputs.Select(value => value.Real).Parameters : null;

    /// <summary>Whether the latest computation has found a complex value where a real one was asked for.</summary>
    public bool IsNotReal { get; set; }

    public Inputs<Ball<T, R>> InputsIn<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R> => _exact is null ? Inputs.Select(Ball<T, R>.Of) : ExactInputs.Select(value => value.ToBall<T, R>());

    public IrregularPoint FormalSolutionsAt(ExpansionPoint point) => IrregularPoint.Of(point, ExactInputs.Parameters, UncertainParameters);

    /// <summary>The same solution at another x, after the same corners.</summary>
    public PointProblem At(Complex x)
    {
        Complex[] inputs = [.. Inputs.All];
        ExactComplex[]? exact = _exact is null ? null : [.. _exact];
        inputs[Inputs.PlaceOfX] = x;
        exact?[Inputs.PlaceOfX] = ExactComplex.Of(x);
        return new(Request with { Details = Request.Details is { } details ? details with { ExactInputs = exact } : null }, inputs);
    }

    /// <summary>A series solution for the same parameters and the same x.</summary>
    public PointProblem Beside(ExpansionPoint point, Complex exponent, int logPower)
    {
        ExactComplex[]? exact = HasExactParameters ? [.. ExactInputs.Parameters, ExactInputs.X, ExactComplex.Of(exponent)] : null;
        var request = new ValueRequest(
            new SeriesBehaviour(point, logPower), Request.Tolerance, isComplex: true)
        { Details = new() { ExactInputs = exact } };
        return new(request, [.. Inputs.Parameters, Inputs.X, exponent]);
    }

    /// <summary>An integrator for these parameters, with what is left of the point's budget of terms.</summary>
    public PathIntegrator<T, R> Bind<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var integrator = new PathIntegrator<T, R>(Kernel);
        InputsIn<T, R>().ParameterSpan.CopyTo(integrator.Parameters);
        long terms = T.Precision == Precision.Arbitrary ? (long)(_termsLeft / WorkLimits.CostOfTerm(T.Bits)) : WorkLimits.TermsInLanes;
        integrator.Bind(Request.Tolerance, terms);
        integrator.State.Constants[0] = Start?.Constant ?? Power.One;
        return integrator;
    }

    /// <summary>Tries a computation in double-double, and then in rising precision until it meets the tolerance.</summary>
    public Evaluation<Complex> InRisingPrecision(IValueComputation computation)
    {
        bool isComplex = Request.IsComplex || Start!.IsComplex || computation.IsComplex || Way.LeavesAxis;
        var best = isComplex ? Try<QuadComplex, Lane>(computation) : Try<DoubleDouble<Lane>, Lane>(computation);
        foreach (int _ in best.Status.HasValue ? [] : RisingPrecision.Between(RisingPrecision.FirstBits, WorkLimits.MaxBits))
        {
            var result = isComplex ? Try<BigComplex, Wide>(computation) : Try<BigFloat, Wide>(computation);
            if (result.Status == Status.WorkLimit)
                return double.IsFinite(best.Error) ? best with { Status = Status.WorkLimit } : Status.WorkLimit.WithoutValue;
            if ((best = result).Status.HasValue)
                break;
        }

        return best is { Status: Status.PrecisionLimit, Error: not < double.PositiveInfinity } ? Status.PrecisionLimit.WithoutValue : best;
    }

    /// <summary>Runs a computation in one precision, and gives the state at x or the status that says why there is none.</summary>
    public (SolutionState<T, R> State, Status Status) Reach<T, R>(IValueComputation computation, bool needsDerivatives = false)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (integrator, x) = (Bind<T, R>(), InputsIn<T, R>().X);
        bool hasArrived = computation.Run(integrator, x.Value);
        if (hasArrived && !computation.TakesExactX)
            integrator.AllowForPositionError(x.Radius, isAtEnd: !needsDerivatives);
        _termsLeft = T.Precision == Precision.Arbitrary ? (long)(integrator.TermsLeft * WorkLimits.CostOfTerm(T.Bits)) : _termsLeft;
        return (integrator.State, hasArrived ? Status.Success : integrator.TermsLeft > 0 ? Status.PrecisionLimit : Status.WorkLimit);
    }

    private Evaluation<Complex> Try<T, R>(IValueComputation computation)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (state, status) = Reach<T, R>(computation);
        if (status != Status.Success)
            return status.WithoutValue;

        // The value's own ball shows whether it is real, even where it is beyond the range of doubles.
        var result = state.ReadOne(Request.Tolerance);
        IsNotReal = !Request.IsComplex && Start!.IsComplex && !state.MayBeReal();
        return result.Status.HasValue || _termsLeft > 0 ? result : Status.WorkLimit.WithoutValue;
    }
}

/// <summary>A way to one point's value that can be run in any precision.</summary>
internal interface IValueComputation
{
    /// <summary>Whether it needs complex arithmetic even for a real solution.</summary>
    bool IsComplex => false;

    /// <summary>Whether it allows for the rounding of x itself.</summary>
    bool TakesExactX => false;

    /// <summary>Sets the integrator's state at x, and returns whether it got there.</summary>
    bool Run<T, R>(PathIntegrator<T, R> integrator, T x)
        where T : IMeasured<T, R>
        where R : ILanes<R>;
}
