namespace PolySolve.Evaluation;

/// <summary>
/// The way to a far x, where infinity is irregular. The solution is continued to where the asymptotic sums reach the present precision,
/// and is written in them. See "Long asymptotic sums" in docs/methods.md.
/// </summary>
internal static class FarConnection
{
    // The matching point is this many times as far out as the start and the singular points, so that the path turns little to meet the ray.
    private const double Clearance = 8;

    // Steps cost less until the exponentials at x differ by this many times the precision, and by some bits more.
    private const int LeastGain = 8;
    private const int LeastBits = 8192;

    /// <summary>The path from a point near x, or null if x is not far enough out for it.</summary>
    public static PathPlan? For(PreciseSolution solution, SplitIntegrator integrator, ExactComplex x)
    {
        var equation = solution.Equation;
        var infinity = ComputedPoint.Infinity(equation.Kernel).PrincipalInX;
        if (infinity.Local.IsRegular || SumsFor(equation, infinity, x) is not { } sums)
            return null;

        var origin = solution.Origin ?? default;
        double inner = Math.Log2(Clearance) + Math.Max(Math.Log2(sums.At.Others), origin.Modulus.Log2());
        var far = sums.Near(x, -x.Phase);
        foreach (double log2X in sums.Distances().Select(own => Math.Max(own, inner)).Distinct()
            .TakeWhile(own => own + 1 < x.Modulus.Log2()))
        {
            var near = sums.Inwards(far, log2X);
            var truncations = Enumerable.Range(0, equation.Order).Select(j => sums.Truncation(j, near)).ToList();
            if (truncations.Contains(null) || !sums.IsSeparated(near, far))
                continue;

            // The path leaves its straight line only beyond all the singular points, so it stays on its branch.
            var onLine = origin + (x - origin) * SplitIntegrator.ShortFraction(Wide.Exp2(log2X) / x.Modulus);
            BigBall[] State(int size, Stage stage)
            {
                var plan = solution.PlanPath(integrator, onLine);
                var state = PreciseSolution.Follow(
                    integrator, plan with { Corners = [.. plan.Corners, sums.Position(near)] }, equation.Order,
                    stage.Between(0, 0.5));
                var basis = truncations.Select((truncation, j) =>
                    sums.States(j, [near, far], truncation!.Value, stage.Between(0.5, 1).Part(j, equation.Order))).ToList();
                return SplitIntegrator.Combine(
                    basis.ConvertAll(y => y[1]), LinearSystem.Solve(basis.ConvertAll(y => y[0]), state).Solution);
            }

            return new(sums.Position(far), State, [x]);
        }

        return null;
    }

    // Where there are no such sums, steps still reach x.
    private static LongAsymptoticSums? SumsFor(ExactOperator equation, ExpansionPoint infinity, ExactComplex x)
    {
        try
        {
            var at = LongAsymptoticSums.Analyse(equation, infinity);
            return at.Formal.IsIrregular
                && x.Modulus.Log2() > LongAsymptoticSums.Log2Distance(at, LeastBits + (double)LeastGain * BigFloat.Bits)
                ? new(equation, infinity)
                : null;
        }
        catch (Exception failure) when (failure is ArithmeticException or NotSupportedException or InvalidOperationException)
        {
            return null;
        }
    }
}
