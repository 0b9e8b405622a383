namespace PolySolve.Evaluation;

/// <summary>The solution that is smallest as x approaches a point along a ray, normalised as its formal solution is there.</summary>
internal sealed class RecessiveBehaviour : Behaviour
{
    private readonly ExpansionPoint _point;

    public RecessiveBehaviour(ExpansionPoint point)
        : base(point.Equation, ownInputs: 1)
    {
        _point = point;
        if (point.IsInfinity && Kernel.FormShape is { Upper: < 2 } shape)
            (HasForm, HasComplexForm) = (true, shape.IsComplex);
    }

    public override IEnumerable<string> InputNames => ["angle"];

    public override SolutionStart Analyse(PointProblem problem) =>
        problem.Inputs.Angle.Imaginary == 0 ? Along(problem, _point, problem.Inputs.Angle.Real) : new MissingSolution(Status.InvalidInput);

    /// <summary>The start for the ray on which x less the point, or x itself at infinity, has this argument.</summary>
    public static SolutionStart Along(PointProblem problem, ExpansionPoint point, double angle)
    {
        var at = problem.FormalSolutionsAt(point);
        double angleOfT = point.IsInfinity ? -angle : angle;
        if (at.Formal.Behaviours.Count < point.Equation.Order)
            return new MissingSolution(Status.InvalidInput);
        if (Dominance.SmallestAlong(at.Formal, angleOfT) is not { } sector)
            return new MissingSolution(Status.NoSuchSolution);

        // At a regular point the smallest solution is a series, whose principal branch is the one for an angle up to π.
        return at.Formal.IsIrregular || Math.Abs(angle) > Math.PI
            ? new RecessiveSolution(problem, at, [sector], constants: null)
            : new LocalSolution(problem, point.PrincipalInX, at.Formal.Behaviours[sector.Solution].Exponent, logPower: 0, Refusal.None);
    }
}
