namespace PolySolve.Evaluation;

/// <summary>
/// The value far out, where infinity is an irregular point. The solution is continued to a moderate distance, written there in the
/// asymptotic solutions of the ray of x, and those are summed at x. So the cost does not grow with x. See "Connections" in docs/methods.md.
/// </summary>
internal sealed class AsymptoticConnection : SinglePointMethod
{
    // The matching point is this many times as far out as the start and the singular points, so that the path turns little to meet the ray.
    private const double Clearance = 4;

    // Nearer than this many times the matching point's distance, steps cost no more than matching does.
    private const double LeastGain = 2;

    /// <summary>The computation, or null if x is not far enough out for it.</summary>
    public static IValueComputation? For(PointProblem problem)
    {
        var infinity = ComputedPoint.Infinity(problem.Kernel);
        if (infinity.Local.IsRegular || problem.Path.Length > 1 || problem.Way.Status != Status.Success
            || problem.Start is RecessiveSolution { Origin: null, IsSmallestAtX: true })
            return null;

        double inner = Clearance * problem.Way.Zeros.Append(problem.Start!.Origin?.Centre ?? 0).Max(point => point.Magnitude);
        double distance = problem.Inputs.X.Magnitude / LeastGain;
        if (distance <= inner || problem.FormalSolutionsAt(infinity) is not { Formal.IsIrregular: true } at
            || Math.Log2(distance) <= at.Log2Scale)
            return null;

        double? reach = at.Sums<QuadComplex, Lane>()?.Reach;
        using var precision = BigFloat.Use(RisingPrecision.FirstBits);
        return distance > (reach ?? at.Sums<BigComplex, Wide>()?.Reach) ? new Matching(problem, at, inner) : null;
    }

    protected override Evaluation<Complex>? Evaluate(PointProblem problem) =>
        For(problem) is { } matching && problem.InRisingPrecision(matching) is { Status.HasValue: true } result ? result : null;

    private sealed class Matching(PointProblem problem, IrregularPoint at, double inner) : IValueComputation
    {
        // Where lower terms of the exponentials still outweigh the leading one, the matching point moves out by doubling.
        private const int MaxDoublings = 8;

        public bool IsComplex => true;

        public bool TakesExactX => true;

        public bool Run<T, R>(PathIntegrator<T, R> integrator, T x)
            where T : IMeasured<T, R>
            where R : ILanes<R>
        {
            if (at.Sums<T, R>() is not { } sums)
                return false;

            // The matching point lies exactly on the ray of x. Its distance is within 1/16 of the least that serves.
            var end = problem.InputsIn<T, R>().X;
            double least = Math.Max(inner, sums.Reach) / problem.Inputs.X.Magnitude, unit = Math.ScaleB(1, Math.ILogB(least) - 4);
            double angle = -(problem.Inputs.X + Complex.Zero).Phase, share = Math.Ceiling(least / unit) * unit;
            for (int doublings = 0; share < 1 && doublings < MaxDoublings; doublings++, share *= 2)
            {
                var matching = end * Ball<T, R>.Of(share);
                var near = sums.At(matching, angle);
                if (R.Any(Lanes.IsFinite(near.Error)) && sums.IsSeparated(near, 1 / share))
                    return TryReach(integrator, matching, share) && Connect(integrator.State, sums, near, share);
            }

            bool hasArrived = new PreciseContinuation.Steps(problem).Run(integrator, x);
            integrator.AllowForPositionError(end.Radius, isAtEnd: false);
            return hasArrived;
        }

        // The path leaves its straight line only beyond all the singular points, so it stays on its branch.
        private bool TryReach<T, R>(PathIntegrator<T, R> integrator, Ball<T, R> matching, double share)
            where T : IMeasured<T, R>
            where R : ILanes<R>
        {
            var origin = problem.Start!.Origin?.Centre ?? 0;
            var onLine = problem.At(origin + (problem.Inputs.X - origin) * share);
            if (onLine.Status != Status.Success || onLine.Way.Status != Status.Success
                || !new PreciseContinuation.Steps(onLine).Run(integrator, Measured<T, R>.Of(onLine.Inputs.X)))
                return false;

            // The last step may be no longer than a rounding, so the one before it gives the scale.
            var length = integrator.State.LastStep;
            if (!R.Any(integrator.Advance(matching.Value, int.MaxValue)))
                return false;

            integrator.State.LastStep = R.Max(length, integrator.State.LastStep);
            integrator.AllowForPositionError(matching.Radius, isAtEnd: false);
            return true;
        }

        private bool Connect<T, R>(SolutionState<T, R> state, AsymptoticBasis<T, R> sums, AsymptoticValues<T, R> near, double share)
            where T : IMeasured<T, R>
            where R : ILanes<R>
        {
            Ball<T, R> End() => problem.InputsIn<T, R>().X;
            var far = sums.At(End(), near.Log.Centre.Imaginary, near);
            var parts = LinearSystem.Solve(near.Columns, state.ToBalls()).Solution.Select((multiple, j) =>
            {
                var (from, to) = (sums.Factor(j, () => End() * Ball<T, R>.Of(share), near), sums.Factor(j, End, far));
                var factor = multiple * to.Significand / from.Significand;
                return (Array.ConvertAll(far.Columns[j], c => c * factor), Lanes.Get(state.Exponent, 0) + (to.Exponent - from.Exponent));
            });
            state.RestartWithSum(End().Value, [.. parts], far.Length);
            return R.Any(state.Valid);
        }
    }
}
