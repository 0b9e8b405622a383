using PolySolve.Sweeps;

namespace PolySolve.Evaluation;

/// <summary>A sweep of values, with an axis for each part of each of the question's inputs.</summary>
internal sealed record EvaluationPlan(Question Question, PointSet Points, bool SharesSteps)
{
    /// <summary>The plan in which a parameter is also the exponent, whatever the size of the grid.</summary>
    public EvaluationPlan WithExponentOf(string parameter)
    {
        Axis[] axes = [.. Points.Axes];
        Array.Copy(
            Points.Axes,
            Array.FindIndex(axes, axis => axis.Name == parameter),
            axes,
            (Question.ParameterCount + 1) * Question.Parts,
            Question.Parts);
        return this with { Points = Points with { Axes = axes } };
    }
}
