namespace PolySolve.Evaluation;

/// <summary>
/// The states of one solution at the ends of its own steps in one direction along the real axis, kept so that each x can start from
/// the last one before it. The steps head for no particular x, so a value does not depend on which others are asked for.
/// </summary>
internal sealed class StepCache<T, R>(EquationKernel kernel, int direction)
    where T : IMeasured<T, R>
    where R : unmanaged, ILanes<R>
{
    // The series aims this far from its centre, and the steps at the horizon. Both only have to be far.
    private const double FirstAim = 1L << 20;
    private const double Horizon = 1e100;

    private readonly PathIntegrator<T, R> _integrator = new(kernel);
    private readonly List<double> _distances = [];
    private readonly List<Checkpoint> _checkpoints = [];

    // The inputs of the solution whose steps these are, or null before the first.
    private Complex[]? _inputs;
    private double _origin;
    private int _last;
    private bool _hasEnded;

    public void Clear() => _inputs = null;

    /// <summary>The state for a point to start from, or null if its x is not beyond the first one or the steps stop short of it.</summary>
    [MethodImpl(Optimized)]
    public Checkpoint? Before(in PointGroup points, nint point)
    {
        if (!Serves(points, point))
            Restart(points.Request, points.Inputs.Point(point, points.Request.Behaviour.InputCount, T.IsComplex));

        double distance = points.Inputs.At(points.Request.Behaviour.PlaceOfX * points.Request.Parts, point) * direction;
        if (distance <= _origin * direction)
            return null;

        while (!_hasEnded && (_checkpoints.Count == 0 || _distances[^1] < distance))
            Extend(points.Request);

        // Neighbouring points mostly have the same checkpoint.
        if (_last + 1 >= _distances.Count || distance < _distances[_last] || distance >= _distances[_last + 1])
        {
            int found = _distances.BinarySearch(distance);
            if (found < 0 && (~found == 0 || ~found == _checkpoints.Count))
                return null;
            _last = found >= 0 ? found : ~found - 1;
        }

        return _checkpoints[_last];
    }

    [MethodImpl(Inline)]
    private bool Serves(in PointGroup points, nint point)
    {
        var parts = MemoryMarshal.Cast<Complex, double>(_inputs.AsSpan());
        for (int column = 0, count = points.Request.Parts; column < parts.Length / 2 * count; column++)
        {
            if (column / count != points.Request.Behaviour.PlaceOfX && parts[column * 2 / count] != points.Inputs.At(column, point))
                return false;
        }

        return _inputs is not null;
    }

    private void Restart(in ValueRequest request, Complex[] inputs)
    {
        var origin = request.Behaviour.Origin(new(inputs, request.Behaviour.PlaceOfX));
        (_inputs, _origin, _hasEnded, _last) = (inputs, origin?.Real ?? 0, origin?.Imaginary != 0, 0);
        inputs[request.Behaviour.PlaceOfX] = _origin + direction * FirstAim;
        _distances.Clear();
        _checkpoints.Clear();
    }

    private void Extend(in ValueRequest request)
    {
        if (_checkpoints.Count == 0)
            Start(request);
        else
            _integrator.Advance(Measured<T, R>.Of(direction * Horizon), 1);

        double distance = Measured<T, R>.ToComplex(_integrator.State.Position).Real * direction;
        _hasEnded = !R.Any(_integrator.State.Valid) || (_checkpoints.Count > 0 && distance <= _distances[^1]);
        if (_hasEnded)
            return;

        _distances.Add(distance);
        _checkpoints.Add(Checkpoint.Of(_integrator.State));
    }

    private void Start(in ValueRequest request)
    {
        var inputs = new Inputs<Complex>(_inputs!, request.Behaviour.PlaceOfX).Select(Measured<T, R>.Of);
        _integrator.Bind(inputs.ParameterSpan, request.Tolerance);
        request.Behaviour.Start(_integrator, inputs, inputs.X, Lanes.All<R>());
        if (R.Any(_integrator.State.Valid) || new PointProblem(request, _inputs!) is not { Status: Status.Success } problem
            || problem.Start is not LocalSolution { IsFormal: false } local || (local.IsComplex && !T.IsComplex))
            return;

        // A series with a logarithm is summed once for all the points.
        var checkpoint = T.IsComplex ? StartAlone<QuadComplex>(problem) : StartAlone<DoubleDouble<Lane>>(problem);
        Checkpoint.Load([.. Enumerable.Repeat(checkpoint, R.Count)], Lanes.All<R>(), _integrator.State);
    }

    private static Checkpoint StartAlone<U>(PointProblem problem)
        where U : IMeasured<U, Lane>
    {
        var integrator = problem.Bind<U, Lane>();
        problem.Start!.Start(integrator, Measured<U, Lane>.Of(problem.Inputs.X));
        return Checkpoint.Of(integrator.State);
    }
}
