namespace PolySolve.Evaluation;

/// <summary>Analytic continuation of one point along a path that avoids the singular points, in as much precision as it needs.</summary>
internal sealed class PreciseContinuation : SinglePointMethod
{
    protected override Evaluation<Complex>? Evaluate(PointProblem problem) =>
        problem.Way.Status == Status.Success ? problem.InRisingPrecision(new Steps(problem)) : null;

    /// <summary>The start, and then steps through the corners of a problem's path.</summary>
    public sealed class Steps(PointProblem problem) : IValueComputation
    {
        public bool Run<T, R>(PathIntegrator<T, R> integrator, T x)
            where T : IMeasured<T, R>
            where R : ILanes<R>
        {
            T[] path = [.. problem.Way.Corners.Select(Measured<T, R>.Of), x];
            problem.Start!.Start(integrator, path[0]);
            return Array.TrueForAll(path, corner => R.Any(integrator.Advance(corner, int.MaxValue)));
        }
    }
}
