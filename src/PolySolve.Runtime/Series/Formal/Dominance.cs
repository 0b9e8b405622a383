using static PolySolve.Algebra.GrowthRule;

namespace PolySolve.Series;

/// <summary>An open range of arg t in which one formal solution is smaller than all the others. It may lie on any sheet.</summary>
internal readonly record struct Sector(int Solution, double Low, double High);

/// <summary>Which formal solution is the smallest as t approaches 0, ray by ray.</summary>
internal static class Dominance
{
    /// <summary>
    /// The solution that is smallest on the ray arg t = angle, with the sector in which that holds; null if there is none.
    /// </summary>
    public static Sector? SmallestAlong(FormalBasis basis, double angle)
    {
        var all = Enumerable.Range(0, basis.Behaviours.Count).ToList();
        int smallest = all.FindIndex(j => all.TrueForAll(i => i == j || Compare(basis, i, j, angle) > 0));
        return smallest >= 0 && NearestSector(basis, smallest, angle) is { } sector
            && sector.Low - 2 * Slack(angle) <= angle && angle <= sector.High + 2 * Slack(angle)
            ? sector
            : null;
    }

    /// <summary>
    /// The sector of one solution that is nearest to a ray. Of two that are equally near, it is the one towards <paramref name="side"/>.
    /// </summary>
    public static Sector? NearestSector(FormalBasis basis, int solution, double angle, int side = 1)
    {
        // The leading term d t^−σ of a difference changes its sign where arg d − σ arg t is an odd multiple of π/2.
        double period = 2 * Math.PI * basis.Ramification;
        var others = Enumerable.Range(0, basis.Behaviours.Count).Where(i => i != solution).ToList();
        List<double> edges = [angle - period, angle + period];
        foreach (var difference in others.Select(i => basis.Difference(i, solution)).Where(difference => difference.Length > 0))
        {
            double slope = (difference.Length - 1.0) / basis.Ramification, first = (difference[^1].Centre.Phase + Math.PI / 2) / slope;
            double nearest = Math.Round((angle - first) * slope / Math.PI);
            edges.AddRange(
                Enumerable.Range(-2 * difference.Length, 4 * difference.Length + 1).Select(m => first + (nearest + m) * Math.PI / slope));
        }

        edges.Sort();
        return edges.Zip(edges.Skip(1), (low, high) => new Sector(solution, low, high))
            .Where(sector => sector.High - sector.Low > 4 * Slack(angle))
            .Where(sector => others.TrueForAll(i => Compare(basis, i, solution, (sector.Low + sector.High) / 2) > 0))
            .Select(sector => (Sector?)sector)
            .MinBy(sector =>
                Math.Abs(Math.Clamp(angle + side * Slack(angle), sector!.Value.Low, sector.Value.High) - angle - side * Slack(angle)));
    }

    // Positive if solution i outgrows solution j: by its exponential, or else by its power, or else by its logarithm.
    private static int Compare(FormalBasis basis, int i, int j, double angle)
    {
        var difference = basis.Difference(i, j).Select((c, k) => ((double)k / basis.Ramification, c.Centre)).Skip(1);
        if (OfExponential([.. difference], angle) is not 0 and var sign)
            return sign;

        var (first, second) = (basis.Behaviours[i], basis.Behaviours[j]);
        double gap = second.Exponent.Real - first.Exponent.Real;
        return Math.Abs(gap) > ToRounding.InputError * (first.Exponent.Magnitude + second.Exponent.Magnitude) ? Math.Sign(gap)
            : first.Plan.LogPower - second.Plan.LogPower;
    }
}
