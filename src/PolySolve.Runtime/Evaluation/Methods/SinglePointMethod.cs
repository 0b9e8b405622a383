namespace PolySolve.Evaluation;

/// <summary>A method that takes one point at a time, after that point's analysis has found no reason why it has no value.</summary>
internal abstract class SinglePointMethod : ValueMethod
{
    public override void Evaluate(in PointGroup points)
    {
        using var budget = WorkBudget.Watch(points.Cancellation);
        for (nint point = 0; point < points.Inputs.Count; point++)
        {
            var problem = points.Problem(point);
            if ((problem.Status == Status.Success ? Evaluate(problem) : problem.Status.WithoutValue) is { } result)
                points.Finish(point, problem.IsNotReal ? Status.NotReal.WithoutValue : result);
            else
                points.Defer(point, Shortfall.NotApplicable);
        }
    }

    /// <summary>The result, or null if the method does not apply.</summary>
    protected abstract Evaluation<Complex>? Evaluate(PointProblem problem);
}
