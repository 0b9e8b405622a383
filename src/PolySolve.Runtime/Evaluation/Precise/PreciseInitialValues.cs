namespace PolySolve.Evaluation;

/// <summary>The solution with given y, y′, … at an ordinary point.</summary>
/// <param name="equation">The equation.</param>
/// <param name="start">Gives the point and the values in the present precision.</param>
internal sealed class PreciseInitialValues(ExactOperator equation, Func<(ExactOrBall Point, ExactOrBall[] Values)> start)
    : PreciseSolution(equation)
{
    public override ExactComplex? Origin => ExactCentre(start().Point);

    public override ExactComplex? ExactValue(ExactComplex x) =>
        start() is var (point, values) && point.Exact == x && !Equation.IsSingular(x) ? values[0].Exact : null;

    public override PathPlan PlanPath(SplitIntegrator integrator, ExactComplex x)
    {
        var (point, values) = start();
        var origin = ExactCentre(point);
        if (Equation.IsSingular(origin))
            throw new ArithmeticException("Initial values do not fix a solution at a singular point.");

        // Bound (58) in docs/methods.md, for a point that no fraction holds.
        var spread = point.Exact is null ? Equation.CompanionNorm(point.Ball) * point.Ball.Radius : default;
        var error =
            TruncatedSeries.Norm(values.Select(value => value.Ball)) * (spread <= new Wide(1) ? spread * 2 : new(double.PositiveInfinity));
        BigBall[] state = [.. values.Select((value, r) => value.Ball.Widened(error) / BigBall.From(Integers.Factorial(r)))];
        var corners = ExactDetours.Between(Equation, origin, x);
        if (origin.Height <= SplitIntegrator.ShortHeight || origin == x)
            return new(origin, (_, _) => state, corners);

        // A step from a long point is slow. So the state is moved to a short one, by undoing the steps that lead from there.
        double scale = Math.Min(Equation.DiscAt(origin).Log2Radius(0.5), (x - origin).Modulus.Log2());
        var near = origin.RoundedTo((long)scale - SplitIntegrator.FirstBurstBits);
        var steps = integrator.Steps(near, [origin]);
        BigBall[] Column(int j, Stage stage) =>
            integrator.Carry([.. state.Select((_, r) => BigBall.From(r == j ? 1 : 0))], near, steps, stage);
        return new(
            near, (_, stage) => LinearSystem.Solve([.. state.Select((_, j) => Column(j, stage))], state).Solution, [origin, .. corners]);
    }

    private static ExactComplex ExactCentre(ExactOrBall point) => point.Exact ?? ExactComplex.CentreOf(point.Ball);
}
