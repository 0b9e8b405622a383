namespace PolySolve.Evaluation;

/// <summary>
/// A sum of solutions, each the smallest in a sector at an irregular point. Each comes in along a ray of its sector, and turns on a circle
/// to the principal ray of x. Angles here are those of the local variable t, and X = 1/|t|.
/// </summary>
/// <param name="equation">The equation.</param>
/// <param name="sums">The formal solutions.</param>
/// <param name="sectors">The solutions, each with its sector.</param>
/// <param name="constants">Gives their constants in the present precision.</param>
internal sealed class PreciseRecessive(ExactOperator equation, LongAsymptoticSums sums, List<Sector> sectors, Func<BigBall[]> constants)
    : PreciseSolution(equation)
{
    // The rays and the circle are chosen as in the steps of doubles.
    private const double Margin = RecessiveSolution.Margin;
    private const double Chord = RecessiveSolution.Chord;
    private const double Clearance = RecessiveSolution.Clearance;

    public override ExactComplex? Origin => Point.Centre;

    private RationalPoint Point => sums.Point;

    public override PathPlan PlanPath(SplitIntegrator integrator, ExactComplex x)
    {
        // A circle through x saves the last leg. Past the ray on which a solution is largest errors grow, and least so on a small circle.
        double angle = Point.Angle(x), own = Log2X(x);
        bool isNear = sectors.TrueForAll(sector => Math.Abs(angle - (sector.Low + sector.High) / 2) <= sector.High - sector.Low);
        double circle = Math.Max(Math.Log2(Clearance * sums.At.Others), Math.Min(own, sums.Distances().First() - (isNear ? 0 : 4)));
        var junction = circle == own ? x : Point.OnRay(x, Wide.Exp2(-circle));
        var start = junction != x ? Point.Rounded(junction, bits: 6)
            : x.Height <= SplitIntegrator.ShortHeight ? x : Point.Rounded(x, SplitIntegrator.FirstBurstBits);
        BigBall[] State(int size, Stage stage) => SplitIntegrator.Combine(
            [.. sectors.Select((sector, term) => Reach(integrator, sector, circle, angle, start, stage.Part(term, sectors.Count)))],
            constants());
        return new(start, State, [junction, .. ExactDetours.Between(Equation, junction, x, Point.SideOfCuts)]);
    }

    protected override PathPlan? Shortcut(ExactComplex x)
    {
        double angle = Point.Angle(x);
        if (sectors is not [var (solution, low, high)] || angle <= low || angle >= high || Log2X(x) < sums.Distances().First())
            return null;

        var point = sums.Near(x, angle);
        return sums.IsSmallest(solution, point) && sums.Truncation(solution, point) is { } truncation
            ? new(sums.Position(point), (_, stage) =>
                SplitIntegrator.Combine(sums.States(solution, [point], truncation, stage), constants()), [x])
            : null;
    }

    private double Log2X(ExactComplex x) => Point.Offset(x).Modulus.Log2() * (Point.Centre is null ? 1 : -1);

    private BigBall[] Reach(SplitIntegrator integrator, Sector sector, double circle, double angle, ExactComplex end, Stage stage)
    {
        var (solution, low, high) = sector;
        double ray = Math.Clamp(angle, low + Margin * (high - low), high - Margin * (high - low));
        int chords = double.IsFinite(circle) ? (int)Math.Ceiling(Math.Abs(angle - ray) / Chord) : 0;
        var turn = Enumerable.Range(0, chords)
            .Select(k => Point.Position(ExactComplex.FromPolar(Wide.Exp2(-circle), ray + (angle - ray) * k / chords)));
        foreach (var point in sums.Distances().Select(log2X => sums.Near(log2X, ray)))
        {
            if (sums.Truncation(solution, point) is { } truncation && sums.IsSmallest(solution, point))
            {
                var plan =
                    new PathPlan(sums.Position(point), (_, part) => sums.States(solution, [point], truncation, part)[0], [.. turn, end]);
                return Follow(integrator, plan, Equation.Order, stage);
            }
        }

        throw LongAsymptoticSums.NoBound();
    }
}
