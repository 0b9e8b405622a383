namespace PolySolve.Evaluation;

/// <summary>
/// The value through the hypergeometric form of the equation, by one route. With no route it chooses one for each point, and sends the
/// point to the instance for that route, which follows it in the chooser. See "Hypergeometric forms" in docs/methods.md.
/// </summary>
/// <typeparam name="T">The real type to work in.</typeparam>
/// <typeparam name="R">The lanes.</typeparam>
[SkipLocalsInit]
internal sealed class FormSum<T, R>(EquationKernel kernel, Route route) : ValueMethod
    where T : IMeasured<T, R>
    where R : unmanaged, ILanes<R>
{
    private Worker<T>? _real;
    private Worker<ComplexOf<T, R>>? _complex;

    [MethodImpl(Optimized)]
    public override void Evaluate(in PointGroup points)
    {
        if (points.Request.IsComplex || points.Request.Behaviour.HasComplexForm)
            (_complex ??= new(kernel, route)).Evaluate(points);
        else
            (_real ??= new(kernel, route)).Evaluate(points);
    }

    private sealed class Worker<U>(EquationKernel kernel, Route route)
        where U : IMeasured<U, R>
    {
        // Values near the ends of the range are left to methods that keep a power of two apart.
        private const double Range = 1e290;

        // The cancellation between two sums in double-double that their tails leave room for.
        private const double Cancellation = 1e-8;

        private readonly Inputs<U> _inputs = new(new U[kernel.Parameters.Count + 2], kernel.Parameters.Count);
        private SeriesForm<U, R>? _series;
        private InfinityForm<U, R>? _infinity;

        [MethodImpl(Optimized)]
        public void Evaluate(in PointGroup points)
        {
            var behaviour = points.Request.Behaviour;
            var solution = behaviour.FormPoint is null ? _infinity ??= new() : (FormSolution<U, R>)(_series ??= new());
            for (nint first = 0; first < points.Inputs.Count; first += R.Count)
            {
                points.Cancellation.ThrowIfCancellationRequested();
                for (int i = 0; i < behaviour.InputCount; i++)
                    _inputs.All[i] = points.Request.IsComplex ? points.Inputs.Load<U, R>(i, first) : U.Embed(points.Inputs.Load<R>(i, first));
                var present = Lanes.First<R>(points.Inputs.Count - first);
                solution.Bind(behaviour, _inputs, present);
                if (route != Route.None)
                    Sum(points, first, solution, route, present);
                else
                    Distribute(points, first, solution, present);
            }
        }

        // A route that nearly all lanes share is taken at once. The other points wait for full vectors.
        [MethodImpl(Optimized)]
        private void Distribute(in PointGroup points, nint first, FormSolution<U, R> solution, R present)
        {
            var routes = R.Where(solution.Valid, solution.Choose(!points.Request.IsComplex).First);
            for (var common = Route.Near; common <= Route.Middle; common++)
            {
                var lanes = Taking(routes, common, present);
                if (BitOperations.PopCount(R.MaskBits(lanes)) >= R.Count - R.Count / 4)
                {
                    Sum(points, first, solution, common, lanes);
                    present = R.AndNot(present, lanes);
                }
            }

            if (R.Any(present))
                Send(points, first, routes, present, Route.None);
        }

        [MethodImpl(InlineOptimized)]
        private static R Taking(R routes, Route one, R lanes) => R.And(lanes, R.AtMost(R.Magnitude(routes - R.From((int)one)), R.From(0)));

        [MethodImpl(Optimized)]
        private void Sum(in PointGroup points, nint first, FormSolution<U, R> solution, Route taken, R lanes)
        {
            double tolerance = points.Request.Tolerance;
            bool isPrecise = T.Precision != Precision.Double;

            // Only a sum that may cancel against another needs more digits than the tolerance does.
            bool isAlone = taken is Route.Near or Route.PreciseNear && solution == _series;
            double truncation = isAlone ? tolerance / 16 : isPrecise
                ? tolerance * Cancellation
                : WorkLimits.TruncationInDoubles(tolerance) / 4;
            var (scaled, slope, twos) = solution.Sum(taken, new(R.And(lanes, solution.Valid), truncation, points.NeedsDerivatives));
            var value = LaneElementary<U, R>.Unscale(scaled, twos);
            var derivative = LaneElementary<U, R>.Unscale(slope, twos).Value;

            // A real request is met by a complex sum whose imaginary part is within its error.
            bool dropsImaginary = U.IsComplex && !points.Request.IsComplex;
            R dropped = dropsImaginary ? R.Magnitude(U.ImaginaryPart(value.Value)) : R.From(0), size = value.Floor;
            R error = R.MultiplyAdd(value.Radius + dropped, R.Create(Lanes.RadiusMargin), isPrecise ? value.Ceiling * R.Roundoff : R.From(0));
            R isInRange = R.And(R.AtMost(R.Create(1 / Range), size), R.AtMost(size + U.Magnitude(derivative), R.Create(Range)));
            R meets = R.And(
                R.And(solution.Valid, isInRange), R.And(R.AtMost(error, size * R.Create(tolerance)), R.AtMost(dropped, value.Radius)));
            points.Finish<U, R>(first, R.And(lanes, meets), value.Value, derivative, error);

            var misses = R.AndNot(lanes, meets);
            if (R.Any(misses))
                Send(points, first, isPrecise
                    ? R.From(0)
                    : R.Where(solution.Valid, solution.Choose(!points.Request.IsComplex).Second), misses, taken);
        }

        [MethodImpl(Optimized)]
        private void Send(in PointGroup points, nint first, R routes, R lanes, Route tried)
        {
            for (var next = tried + 1; next <= Route.PreciseFar; next++)
            {
                var taking = Taking(routes, next, lanes);
                if (R.Any(taking))
                    points.Send(first, taking, next - route);
                lanes = R.AndNot(lanes, taking);
            }

            foreach (nint point in SweepJob.PointsOf(lanes, first, points.Inputs))
                points.Defer(point, Shortfall.NotApplicable);
        }
    }
}
