namespace PolySolve.Evaluation;

/// <summary>
/// The derivative of any solution's value in one parameter, from five values to many digits at parameters very close together.
/// Estimate (61) in docs/methods.md.
/// </summary>
internal sealed class DividedDifferences(ValueRequest request, Complex[] inputs, int parameter)
{
    // A step in the parameter has a quarter of the bits. It must stay long enough for double-double to see which exponents it parts.
    private const int StepShare = 4;
    private const int MaxStepBits = 80;

    // A derivative counts as zero if a change of the parameter by its own size changes the value by less than this many bits.
    private const int ZeroBits = 200;

    // The higher differences of a smooth function fall by more than this many bits from one precision to the next.
    private const int LeastFall = 16;

    private static readonly int[] Offsets = [0, -1, 1, -2, 2];

    private readonly long _scale = inputs[parameter] == 0 ? 0 : Math.ILogB(inputs[parameter].Magnitude);
    private (Wide Size, long Log2Step)? _roughness;

    // Whether more precision can change nothing.
    private bool _isFinal;

    public Estimate<Complex> Compute()
    {
        var own = new PointProblem(request, inputs);
        if (own.Status != Status.Success)
            return Without(own.Status);

        var best = Try<QuadComplex, Lane>(own);
        bool IsOpen() => best.Status == Status.PrecisionLimit && !_isFinal;
        foreach (int _ in IsOpen() ? RisingPrecision.Between(RisingPrecision.FirstBits, WorkLimits.MaxBits) : [])
        {
            var result = Try<BigComplex, Wide>(own);
            best = result.Status == Status.WorkLimit || (result.Status == Status.PrecisionLimit && !(result.Error < best.Error))
                ? best with { Status = result.Status }
                : result;
            if (!IsOpen())
                break;
        }

        return best;
    }

    private static Estimate<Complex> Without(Status status) => new(new(double.NaN, double.NaN), double.PositiveInfinity, status);

    // The value as a ball and a power of two.
    private static (Ball<T, R> Value, double Exponent, Status Status) ValueOf<T, R>(PointProblem problem)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        if (problem.Status != Status.Success)
            return (default, 0, problem.Status);
        if (problem.Start is LocalSolution { IsAtCentre: true, Exponent: var exponent } local)
        {
            return exponent == 0 && local.Plan.LogPower == 0 ? (local.ConstantIn<T, R>(), 0, Status.Success)
                : (default, 0, exponent.Real > 0 ? Status.Success : Status.SingularPoint);
        }

        if (problem.Way.Status != Status.Success)
            return (default, 0, problem.Way.Status);

        var (state, status) = problem.Reach<T, R>(AsymptoticConnection.For(problem) ?? new PreciseContinuation.Steps(problem));
        return status == Status.Success ? (state.ToBalls()[0], Lanes.Get(state.Exponent, 0), status) : (default, 0, status);
    }

    private Estimate<Complex> Try<T, R>(PointProblem own)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        long log2Step = _scale - Math.Min(MaxStepBits, T.Bits / StepShare);
        var values = new List<(Ball<T, R> Value, double Exponent, Status Status)>();
        foreach (int offset in Offsets)
        {
            var problem = Moved(own, offset * Rational.Pow(2, (int)log2Step));
            _isFinal = problem.Status != Status.Success;
            values.Add(ValueOf<T, R>(problem));
            if (values[^1].Status != Status.Success)
                return Without(values[^1].Status);
        }

        double twos = values.Max(value => value.Exponent);
        var y = values.ConvertAll(value => value.Value.Scaled(value.Exponent - twos));
        if (!request.IsComplex && !Lanes.AtMost(R.Magnitude(T.ImaginaryPart(y[0].Value)), y[0].Radius * R.From(2)))
            return Without(Status.NotReal);

        // All are in units of the step: the central difference, what the one over twice the step adds, and the fourth difference.
        Ball<T, R> near = (y[2] - y[1]).Scaled(-1), third = (y[4] - y[3]).Scaled(-2) - near;
        var fourth = y[3] + y[4] - (y[1] + y[2]) * Ball<T, R>.From(4) + y[0] * Ball<T, R>.From(6);
        var slope = Connection.Round((near - third / Ball<T, R>.From(3)).Widened(third.Ceiling + fourth.Ceiling));
        var estimate = new Multiple(slope, new(1, twos - log2Step, 0), IsZero: false);
        if (!slope.IsFinite)
            return Without(Status.PrecisionLimit);
        if (estimate.Log2Error <= estimate.Log2Size + Math.Log2(request.Tolerance))
            return Confirmed(own, estimate.ToEstimate(), new(Connection.Round(y[0]), new(1, twos, 0), IsZero: false));
        if (estimate.MayVanish && slope.Radius <= Wide.Of(y[0].Floor) * new Wide(1, log2Step - _scale - ZeroBits))
            return new(0, slope.Radius.IsZero ? 0 : 2 * estimate.ToEstimate().Error + double.Epsilon, Status.Success);

        // At a pole, a jump or a corner, the higher differences do not fall with the step.
        var (before, roughness) = (_roughness, third.Floor + fourth.Floor);
        _roughness = Lanes.AtMost(roughness, third.Radius + fourth.Radius)
            ? null
            : (Wide.Of(roughness) * new Wide(1, (long)twos - log2Step), log2Step);
        _isFinal = _roughness is not null && T.Bits / StepShare >= MaxStepBits;
        return _roughness is var (size, _) && before is var (earlier, step) && step > log2Step && size >= earlier * new Wide(1, -LeastFall)
            ? Without(Status.NoSuchSolution)
            : estimate.ToEstimate() with { Status = Status.PrecisionLimit };
    }

    // Exponents that collide only to rounding name another solution than the exact parameters do.
    private Estimate<Complex> Confirmed(PointProblem own, Estimate<Complex> slope, Multiple exactValue)
    {
        if (own.Start is not LocalSolution { Plan: { Multiplicity: > 1 } or { LastCollision: > 0 } } || own.HasExactParameters)
            return slope;

        var exact = exactValue.ToEstimate();
        var usual = MethodQueues.EvaluateOne(new ValueRequest(request.Behaviour, request.Tolerance, isComplex: true), inputs);
        return (usual.Value - exact.Value).Magnitude > 2 * (usual.Error + exact.Error) + request.Tolerance * exact.Value.Magnitude
            ? Without(Status.NoSuchSolution)
            : slope;
    }

    // The same solution at a parameter that is moved exactly. An exponent goes to the nearest one there.
    private PointProblem Moved(PointProblem own, Rational change)
    {
        var (behaviour, exact) = (request.Behaviour, Array.ConvertAll(inputs, ExactComplex.Of));
        exact[parameter] += new ExactComplex(change);
        if (behaviour is NamedBehaviour { Exception: not null } named && change.Sign != 0 && Moves(named, own))
            behaviour = new NamedBehaviour(named.Definition);
        if (behaviour is SeriesBehaviour && own.Start is LocalSolution { Point: var point, Exponent: var exponent })
        {
            var balls = Array.ConvertAll(exact[..behaviour.PlaceOfX], value => value.ToBall<QuadComplex, Lane>());
            var nearest = new Band<QuadBall>(point.Local, balls, RoundedDomain.Instance.ZeroTest) is { IsEmpty: false } band
                ? band.RootsOfWeight(band.Lowest, RoundedDomain.Instance).Select(root => root.Value.Centre)
                : [];
            exact[behaviour.PlaceOfX + 1] = ExactComplex.Of(nearest.DefaultIfEmpty(exponent).MinBy(root => (root - exponent).Magnitude));
        }

        var details = new PointDetails { ExactInputs = exact, NeedsAllDigits = true };
        return new(
            new(behaviour, request.Tolerance, request.IsComplex) { Details = details }, Array.ConvertAll(exact, value => value.Rounded));
    }

    // Whether the parameter leaves the values at which another behaviour stands in, by a step that a double can show.
    private bool Moves(NamedBehaviour named, PointProblem own)
    {
        Complex[] moved = [.. inputs];
        moved[parameter] += Math.ScaleB(1, (int)_scale - 40);
        return !named.Exception!.Value.Applies(own.Inputs with { All = moved });
    }
}
