namespace PolySolve.Spectra;

/// <summary>
/// The Wronskian of the two ends' solutions at a fixed point, as a function of the level. It is analytic away from the continuum, and its
/// zeros are the levels.
/// </summary>
internal sealed class Wronskian
{
    // The solutions meet this share of the way between the ends. It is no simple fraction, at which a singular point might lie.
    private const double Share = 0.4871;

    private readonly EquationKernel _kernel;
    private readonly ExactComplex[] _given;
    private readonly (EndBehaviour Behaviour, Complex[] Corners)[] _ends;
    private readonly Complex _meeting;

    /// <summary>Takes a level near those that will be asked for, which sets the scale of the path.</summary>
    /// <exception cref="InvalidOperationException">A singular point lies between the ends.</exception>
    public Wronskian(EquationKernel kernel, ExactComplex[] given, Complex typical)
    {
        (_kernel, _given) = (kernel, given);
        var (boundary, exact) = (kernel.Boundary!, kernel.Merge(given, [ExactComplex.Of(typical)]));
        var parameters = Array.ConvertAll(exact, value => value.ToBall<QuadComplex, Lane>());
        var places = Array.ConvertAll(boundary.Ends, end => NamedBehaviour.Formulas(end, parameters)[0].Centre);
        int[] signs = [boundary.InfinitySign(0), boundary.InfinitySign(1)];
        var singular = SingularPoints.Of(kernel, parameters).ConvertAll(point => point.Centre);

        // Towards an irregular infinity the scale is that on which the solutions there part.
        int infinite = Array.FindIndex(signs, sign => sign != 0);
        double scale = infinite < 0 ? 0
            : IrregularPoint.Of(boundary.Ends[infinite].Point!, exact, parameters) is { Formal.IsIrregular: true } at ? Math.Pow(2, at.Log2Scale - 3)
            : singular.Concat(places).Select(point => 2 * point.Magnitude).Where(size => size > 0).DefaultIfEmpty(1).Max();
        Complex[] inside = [.. places.Select((place, i) => signs[i] == 0 ? place : places[1 - i].Real + signs[i] * scale)];
        _meeting = infinite == 0 && signs[1] == 0 ? inside[1] + Share * (inside[0] - inside[1]) : inside[0] + Share * (inside[1] - inside[0]);
        _ends = [.. boundary.Ends.Select((end, i) =>
        {
            var direction = (_meeting - places[i]) * (end.Terms is { IsMirrored: true } ? -1 : 1) + Complex.Zero;
            Complex[] corners = signs[i] == 0 || (_meeting.Imaginary == 0 && _meeting.Real * signs[i] > 0) ? [] : [signs[i] * (_meeting.Magnitude + scale)];
            return (new EndBehaviour(end, signs[i] == 0 ? direction.Phase : 0), corners);
        })];

        foreach (var point in singular.Where(point => !boundary.IsApparent(parameters, point)))
        {
            var along = (point - inside[0]) / (inside[1] - inside[0]);
            if (Math.Abs(along.Imaginary) <= 1e-14 && (signs[0] != 0 || along.Real > 1e-14) && (signs[1] != 0 || along.Real < 1 - 1e-14))
                throw new InvalidOperationException(SturmLiouville.SingularBetween(point));
        }
    }

    /// <summary>The precision, where 0 is double-double.</summary>
    public int Bits { get; set; }

    /// <summary>Why the last evaluation failed.</summary>
    public Status Failure { get; private set; }

    public int Evaluations { get; private set; }

    /// <summary>The value with a radius for its error, but for a factor that is known to a double's accuracy. It is null if there is none.</summary>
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
        ExactComplex[] inputs = [.. _kernel.Merge(_given, [level]), ExactComplex.Of(_meeting)];
        var (factor, states) = (Power.One, new List<Ball<T, R>[]>());
        foreach (var (behaviour, corners) in _ends)
        {
            var request = new ValueRequest(behaviour, 1e-15, isComplex: true) { Details = new() { Corners = corners, ExactInputs = inputs } };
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
        var value = (states[0][0] * states[1][1] - states[0][1] * states[1][0]) / _kernel.Boundary!.Apparent<Ball<T, R>>(balls.AsSpan(..^1), balls[^1]);
        return (Connection.Round(value) * WideBall.Of(factor.Significand)).Scaled(factor.Exponent);
    }
}
