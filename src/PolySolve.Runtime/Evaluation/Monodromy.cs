namespace PolySolve.Evaluation;

/// <summary>The series basis at a point, and what becomes of it on a loop round one singular point.</summary>
internal static class Monodromy
{
    // The loop is a polygon with this many corners.
    private const int Corners = 8;

    /// <summary>The behaviour and the exponent of each series solution, in the order of the series basis.</summary>
    public static List<(SeriesBehaviour Behaviour, Complex Exponent)> Basis(ExpansionPoint point, LocalTheory<QuadBall> theory) =>
        theory.Band.Origin == PointKind.IrregularSingular
            ? throw NoBasis()
            : [.. theory.Solutions.Select(y => (new SeriesBehaviour(point, y.Plan.LogPower), y.Exponent.Centre))];

    public static InvalidOperationException NoBasis() => new(
        "The point is an irregular singular point, which has no basis of series. "
        + "Use Recessive or Asymptotics, or choose another point with About.");

    public static InvalidOperationException NoSingularPoint() =>
        new("The equation has no finite singular point, so every loop leaves the solutions as they were.");

    /// <summary>Row i holds basis solution i, after the loop, in the basis before it.</summary>
    public static Estimate<Complex>[][] Of(ExpansionPoint point, Complex[] parameters, Complex around, double tolerance)
    {
        if (!Complex.IsFinite(around))
            throw new ArgumentOutOfRangeException(nameof(around), around, "Name a finite point.");

        var balls = Array.ConvertAll(parameters, QuadBall.RoundedInput);
        point = point.Resolve(balls);
        var basis = Basis(point, new(point.Local, balls, RoundedDomain.Instance));
        var singular = SingularPoints.Of(point.Equation, balls) is [_, ..] found
            ? found.MinBy(candidate => (candidate.Centre - around).Magnitude)
            : throw NoSingularPoint();

        // The loop is half as wide as the way to any other zero of the leading coefficient, or to the start.
        var start = point.IsInfinity ? (singular.Centre == 0 ? QuadBall.From(1) : singular + singular) : point.Centre<QuadBall>(balls);
        var zeros =
            new Band<QuadBall>(point.Equation, balls, RoundedDomain.Instance.ZeroTest).RootsOfLeadingCoefficient(RoundedDomain.Instance);
        var ways = zeros.Select(zero => zero.Value).Prepend(start).Select(other => other - singular).Where(way => !Lane.Any(way.MayVanish))
            .ToList();
        var back = Lane.Any((start - singular).MayVanish) ? 1 : (start - singular).Centre;
        double nearest = ways.Select(way => way.Centre.Magnitude).DefaultIfEmpty(1).Min();
        var radius = back * Math.ScaleB(1, Math.ILogB(nearest / back.Magnitude) - 1);
        Complex[] loop = [.. Enumerable.Range(0, Corners)
            .Select(k => singular.Centre + radius * Complex.FromPolarCoordinates(1, 2 * Math.PI * k / Corners))];

        List<PointProblem> After(Complex[] corners) => basis.ConvertAll(y => new PointProblem(
            new ValueRequest(y.Behaviour, tolerance, isComplex: true) { Details = new() { Corners = corners } },
            [.. parameters, loop[0], y.Exponent]));
        return Connection.Of(After(loop), After([]), tolerance);
    }
}
