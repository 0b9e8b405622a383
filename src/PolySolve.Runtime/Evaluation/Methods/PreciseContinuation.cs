namespace PolySolve.Evaluation;

/// <summary>Analytic continuation of one point along a path that avoids the singular points, in as much precision as it needs.</summary>
internal sealed class PreciseContinuation : SinglePointMethod
{
    protected override Evaluation<Complex>? Evaluate(PointProblem problem) =>
        problem.Way.Status == Status.Success ? problem.InRisingPrecision(new Steps(problem.Start!, problem.Way.Corners)) : null;

    private sealed class Steps(SolutionStart start, List<Complex> corners) : IValueComputation
    {
        public bool Run<T, R>(PathIntegrator<T, R> integrator, T x)
            where T : IMeasured<T, R>
            where R : ILanes<R>
        {
            T[] path = [.. corners.Select(Measured<T, R>.Of), x];
            start.Start(integrator, path[0]);
            return Array.TrueForAll(path, corner => R.Any(integrator.Advance(corner, int.MaxValue)));
        }
    }
}
