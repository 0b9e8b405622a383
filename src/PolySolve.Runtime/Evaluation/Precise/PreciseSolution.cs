namespace PolySolve.Evaluation;

/// <summary>A point at which a solution's Taylor coefficients can be had, and the corners of the path from there to x.</summary>
/// <param name="Start">The point.</param>
/// <param name="State">Gives at least so many of the coefficients y^(r)/r! there, in the present precision.</param>
/// <param name="Corners">The corners, of which x is the last.</param>
internal sealed record PathPlan(ExactComplex Start, Func<int, Stage, BigBall[]> State, List<ExactComplex> Corners);

/// <summary>
/// One solution of an equation with rational parameters, in any precision. It takes the same branches as its double does.
/// </summary>
internal abstract class PreciseSolution(ExactOperator equation)
{
    public ExactOperator Equation => equation;

    /// <summary>The point at which the solution is fixed, or null for infinity.</summary>
    public abstract ExactComplex? Origin { get; }

    /// <summary>The value, if it is a Gaussian rational that can be had exactly.</summary>
    public virtual ExactComplex? ExactValue(ExactComplex x) => null;

    /// <summary>The value at a zero of the leading coefficient, if the solution has it at hand.</summary>
    public virtual BigBall? ValueAtSingularPoint(ExactComplex x) => null;

    /// <summary>At least so many Taylor coefficients at an ordinary point, or at the end of some further corners after it.</summary>
    public BigBall[] StateAt(SplitIntegrator integrator, ExactComplex x, int size, Stage stage, List<ExactComplex>? further = null)
    {
        if (equation.IsSingular(x))
            throw new ArithmeticException("The argument is a singular point of the equation.");

        var plan = Shortcut(x) ?? FarConnection.For(this, integrator, x) ?? PlanPath(integrator, x);
        return Follow(integrator, plan with { Corners = [.. plan.Corners, .. further ?? []] }, size, stage);
    }

    /// <summary>The usual way to an ordinary point.</summary>
    public abstract PathPlan PlanPath(SplitIntegrator integrator, ExactComplex x);

    /// <summary>The state at the last corner.</summary>
    public static BigBall[] Follow(SplitIntegrator integrator, PathPlan plan, int size, Stage stage)
    {
        var steps = integrator.Steps(plan.Start, plan.Corners);
        double share = 1.0 / (steps.Count + 1);
        var state = plan.State(steps.Count == 0 ? size : integrator.Equation.Order, stage.Between(0, share));
        return integrator.Carry(state, plan.Start, steps, stage.Between(share, 1));
    }

    /// <summary>A way to an ordinary point whose cost does not grow with the distance, if the solution has one of its own.</summary>
    protected virtual PathPlan? Shortcut(ExactComplex x) => null;
}
