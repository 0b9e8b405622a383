namespace PolySolve.Evaluation;

/// <summary>Takes points through one kind of form by one route, or with no route chooses one for each.</summary>
internal abstract class FormWorker
{
    /// <summary>Finishes or sends on the points of a group from one place to another.</summary>
    public abstract void Evaluate(in PointGroup points, nint start, nint end);
}

/// <summary>The worker in one number type.</summary>
/// <typeparam name="T">The type to work in.</typeparam>
/// <typeparam name="Q">Its lanes: a vector or a pair of them.</typeparam>
/// <typeparam name="R">The lanes of the queues.</typeparam>
[SkipLocalsInit]
internal sealed class FormWorker<T, Q, R>(EquationKernel kernel, Route route, FormSolution<T, Q> solution) : FormWorker
    where T : IMeasured<T, Q>
    where Q : unmanaged, ILanes<Q>
    where R : unmanaged, ILanes<R>
{
    // Values near the ends of the range are left to methods that keep a power of two apart.
    private const double Range = 1e290;

    // The cancellation between two sums in double-double that their tails leave room for.
    private const double Cancellation = 1e-8;

    private readonly Inputs<T> _inputs = new(new T[kernel.Parameters.Count + 2], kernel.Parameters.Count);
    private Behaviour? _bound;

    [MethodImpl(Optimized)]
    public override void Evaluate(in PointGroup points, nint start, nint end)
    {
        for (nint first = start; first < end; first += Q.Count)
        {
            points.Cancellation.ThrowIfCancellationRequested();
            if (LoadsOtherSolution(points, first))
                solution.Bind(points.Request.Behaviour, _inputs);
            solution.MoveTo(in _inputs.All[_inputs.PlaceOfX]);
            var present = typeof(Q) == typeof(R) ? Lanes.First<Q>(end - first) : Lanes.All<Q>();
            if (route != Route.None)
                Sum(points, first, route, present);
            else
                Distribute(points, first, present);
        }
    }

    // Loads a vector of inputs, and tells whether anything but x has changed.
    [MethodImpl(InlineOptimized)]
    private bool LoadsOtherSolution(in PointGroup points, nint first)
    {
        var (behaviour, all, change) = (points.Request.Behaviour, _inputs.All, Q.From(0));
        for (int i = 0; i < behaviour.InputCount; i++)
        {
            var input = T.IsComplex && points.Request.IsComplex
                ? points.Inputs.Load<T, Q>(i, first)
                : T.Embed(points.Inputs.Load<Q>(i, first));
            if (i != behaviour.PlaceOfX)
                change += Q.Magnitude(T.RealPart(input) - T.RealPart(all[i]));
            if (i != behaviour.PlaceOfX && T.IsComplex)
                change += Q.Magnitude(T.ImaginaryPart(input) - T.ImaginaryPart(all[i]));
            all[i] = input;
        }

        if (_bound == behaviour)
            return !Lanes.AllAtMost(change, Q.From(0));
        _bound = behaviour;
        return true;
    }

    // A route that nearly all lanes share is taken at once. The other points wait for full vectors.
    [MethodImpl(InlineOptimized)]
    private void Distribute(in PointGroup points, nint first, Q present)
    {
        var routes = Q.Where(solution.Valid, solution.Choose(!points.Request.IsComplex).First);
        for (var common = Route.Near; common <= Route.Middle; common++)
        {
            var lanes = Taking(routes, common, present);
            if (BitOperations.PopCount(Q.MaskBits(lanes)) >= Q.Count - Q.Count / 4)
            {
                Sum(points, first, common, lanes);
                present = Q.AndNot(present, lanes);
            }
        }

        if (Q.Any(present))
            Send(points, first, routes, present, Route.None);
    }

    [MethodImpl(InlineOptimized)]
    private static V Taking<V>(V routes, Route one, V lanes)
        where V : ILanes<V> => V.And(lanes, V.AtMost(V.Magnitude(routes - V.From((int)one)), V.From(0)));

    [MethodImpl(Optimized)]
    private void Sum(in PointGroup points, nint first, Route taken, in Q lanes)
    {
        double tolerance = points.Request.Tolerance;
        bool isPrecise = T.Precision != Precision.Double;

        // Only a sum that may cancel against another needs more digits than the tolerance does.
        double truncation = solution.IsOneSum(taken) ? tolerance / 16 : isPrecise
            ? tolerance * Cancellation
            : WorkLimits.TruncationInDoubles(tolerance) / 4;
        SumRequest<Q> request = new(Q.And(lanes, solution.Valid), truncation, points.NeedsDerivatives) { Allowance = tolerance / 4 };
        var (scaled, slope, twos) = solution.Sum(taken, request);
        var value = LaneElementary<T, Q>.Unscale(scaled, twos);
        var derivative = LaneElementary<T, Q>.Unscale(slope, twos).Value;

        // A real request is met by a complex sum whose imaginary part is within its error.
        bool dropsImaginary = T.IsComplex && !points.Request.IsComplex;
        Q dropped = dropsImaginary ? Q.Magnitude(T.ImaginaryPart(value.Value)) : Q.From(0), size = value.Floor;
        Q error = Q.MultiplyAdd(value.Radius + dropped, Q.Create(Lanes.RadiusMargin), isPrecise ? value.Ceiling * Q.Roundoff : Q.From(0));
        Q isInRange = Q.And(Q.AtMost(Q.Create(1 / Range), size), Q.AtMost(size + T.Magnitude(derivative), Q.Create(Range)));
        Q meets = Q.And(
            Q.And(solution.Valid, isInRange), Q.And(Q.AtMost(error, size * Q.Create(tolerance)), Q.AtMost(dropped, value.Radius)));
        points.Finish<T, Q>(first, Q.And(lanes, meets), value.Value, derivative, error);

        var misses = Q.AndNot(lanes, meets);
        if (Q.Any(misses))
            Send(points, first, isPrecise
                ? Q.From(0)
                : Q.Where(solution.Valid, solution.Choose(!points.Request.IsComplex).Second), misses, taken);
    }

    [MethodImpl(InlineOptimized)]
    private void Send(in PointGroup points, nint first, Q routes, Q lanes, Route tried)
    {
        for (int part = 0; part < Q.Count / R.Count; part++)
            SendVector(points, first + part * R.Count, Lanes.Part<Q, R>(ref routes, part), Lanes.Part<Q, R>(ref lanes, part), tried);
    }

    [MethodImpl(OptimizedCall)]
    private void SendVector(in PointGroup points, nint first, in R routes, in R lanes, Route tried)
    {
        uint left = R.MaskBits(lanes);
        for (var next = tried + 1; next <= Route.PreciseFar && left != 0; next++)
        {
            var taking = Taking(routes, next, lanes);
            if (R.Any(taking))
                points.Send(first, taking, next - route);
            left &= ~R.MaskBits(taking);
        }

        foreach (nint point in new SweepJob.SetLanes(left, first))
            points.Defer(point, Shortfall.NotApplicable);
    }
}
