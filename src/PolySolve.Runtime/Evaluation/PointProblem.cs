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
    public ContinuationPath Way => field ??= Start!.PlanPath();

    /// <summary>The parameters with the rounding that they may have had, which decides whether exponents collide.</summary>
    public QuadBall[] UncertainParameters => (_exact is null ? Inputs.Select(QuadBall.RoundedInput) : InputsIn<QuadComplex, Lane>()).Parameters;

    public Inputs<ExactComplex> ExactInputs => _exact is null ? Inputs.Select(ExactComplex.Of) : new(_exact, Inputs.PlaceOfX);

    /// <summary>The parameters as fractions, or null if one is complex.</summary>
    public Rational[]? RationalParameters =>
        Array.TrueForAll(Inputs.Parameters, value => value.Imaginary == 0) ? ExactInputs.Select(value => value.Real).Parameters : null;

    public Inputs<Ball<T, R>> InputsIn<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R> => _exact is null ? Inputs.Select(Ball<T, R>.Of) : ExactInputs.Select(value => value.ToBall<T, R>());

    /// <summary>The way to x from a start, which is null for infinity.</summary>
    public ContinuationPath PathFrom(QuadBall? start, bool mayBeSingular) =>
        ContinuationPath.Plan(Kernel, InputsIn<QuadComplex, Lane>().Parameters, start, mayBeSingular, Path, mayDetour: Request.IsComplex);

    /// <summary>An integrator for these parameters, with what is left of the point's budget of terms.</summary>
    public PathIntegrator<T, R> Bind<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var integrator = new PathIntegrator<T, R>(Kernel);
        InputsIn<T, R>().ParameterSpan.CopyTo(integrator.Parameters);
        long terms = T.Precision == Precision.Arbitrary ? (long)(_termsLeft / WorkLimits.CostOfTerm(T.Bits)) : WorkLimits.TermsInLanes;
        integrator.Bind(Request.Tolerance, terms);
        return integrator;
    }

    /// <summary>Tries a computation in double-double, and then in rising precision until it meets the tolerance.</summary>
    public Evaluation<Complex> InRisingPrecision(IValueComputation computation)
    {
        var best = Request.IsComplex ? Try<QuadComplex, Lane>(computation) : Try<DoubleDouble<Lane>, Lane>(computation);
        foreach (int _ in best.Status.HasValue ? [] : RisingPrecision.Between(RisingPrecision.FirstBits, WorkLimits.MaxBits))
        {
            var result = Request.IsComplex ? Try<BigComplex, Wide>(computation) : Try<BigFloat, Wide>(computation);
            if (result.Status == Status.WorkLimit)
                return double.IsFinite(best.Error) ? best with { Status = Status.WorkLimit } : Status.WorkLimit.WithoutValue;
            if ((best = result).Status.HasValue)
                break;
        }

        return best is { Status: Status.PrecisionLimit, Error: not < double.PositiveInfinity } ? Status.PrecisionLimit.WithoutValue : best;
    }

    private Evaluation<Complex> Try<T, R>(IValueComputation computation)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (integrator, x) = (Bind<T, R>(), InputsIn<T, R>().X);
        bool hasArrived = computation.Run(integrator, x.Value);
        integrator.AllowForPositionError(x.Radius, isAtEnd: true);
        _termsLeft = T.Precision == Precision.Arbitrary ? (long)(integrator.TermsLeft * WorkLimits.CostOfTerm(T.Bits)) : _termsLeft;

        var result = integrator.State.ReadOne(Request.Tolerance);
        return hasArrived && (integrator.TermsLeft > 0 || result.Status.HasValue)
            ? result
            : (integrator.TermsLeft > 0 ? Status.PrecisionLimit : Status.WorkLimit).WithoutValue;
    }
}

/// <summary>A way to one point's value that can be run in any precision.</summary>
internal interface IValueComputation
{
    /// <summary>Sets the integrator's state at x, and returns whether it got there.</summary>
    bool Run<T, R>(PathIntegrator<T, R> integrator, T x)
        where T : IMeasured<T, R>
        where R : ILanes<R>;
}
