namespace PolySolve.Continuation;

/// <summary>The corners of a path that keeps clear of the zeros of the leading coefficient, or the reason why there is none.</summary>
/// <param name="Corners">The corners between the start and the end.</param>
/// <param name="Status">Success, or what is in the way.</param>
internal sealed record ContinuationPath(List<Complex> Corners, Status Status)
{
    /// <summary>Whether only its end is known to be in the way.</summary>
    public bool EndsAtSingularPoint { get; init; }

    /// <summary>Whether a real path leaves the axis, to go round a point at which the solutions are regular.</summary>
    public bool LeavesAxis { get; init; }

    /// <summary>The zeros of the leading coefficient, unless the path fails before its end.</summary>
    public List<Complex> Zeros { get; init; } = [];

    /// <summary>Plans a path through some points, of which the last is its end.</summary>
    /// <param name="kernel">The equation.</param>
    /// <param name="parameters">The parameters. They are taken as exact, so their balls hold only the rounding of double-double.</param>
    /// <param name="start">The start, or null for infinity.</param>
    /// <param name="mayStartBeSingular">Whether a series leads away from the start, so that it may be a singular point.</param>
    /// <param name="path">The points to pass.</param>
    /// <param name="mayDetour">Whether the path may leave the real axis to go round a singular point.</param>
    /// <param name="side">1 or −1 if the first leg passes real singular points above or below; 0 if it keeps them on its left.</param>
    public static ContinuationPath Plan(
        EquationKernel kernel, QuadBall[] parameters, QuadBall? start, bool mayStartBeSingular, QuadBall[] path, bool mayDetour, int side)
    {
        var domain = RoundedDomain.Instance;
        var band = new Band<QuadBall>(kernel, parameters, domain.ZeroTest);
        if (band.IsEmpty || band.Order < kernel.Order)
            return new([], Status.InvalidInput);

        var zeros = band.RootsOfLeadingCoefficient(domain).ConvertAll(root => root.Value);
        bool IsSingular(QuadBall point) => zeros.Exists(zero => domain.ZeroTest.IsZero(zero - point));
        if (path[..^1].Any(IsSingular) || (!mayStartBeSingular && IsSingular(start!.Value)))
            return new([], Status.SingularPoint);
        if (IsSingular(path[^1]))
            return new([], Status.SingularPoint) { EndsAtSingularPoint = true, Zeros = zeros.ConvertAll(zero => zero.Centre) };

        // The way in from infinity starts beyond every zero.
        double furthest = zeros.Select(zero => zero.Centre.Magnitude).DefaultIfEmpty().Max();
        var along = path[0].Centre == 0 ? 1 : path[0].Centre;
        var from = start ?? QuadBall.Of(along * Math.ScaleB(4, Math.Max(0, Math.ILogB(furthest / along.Magnitude))));
        var (corners, leavesAxis) = (new List<Complex>(), false);
        foreach (var corner in path)
        {
            if (Detour(from, corner, zeros, corners.Count == 0 ? side : 0) is var (before, apex))
            {
                if (!mayDetour && Detour(from, corner, zeros.FindAll(zero => !kernel.IsApparent(parameters, zero)), side) is not null)
                    return new([], Status.PathThroughSingularPoint);
                corners.AddRange([before, apex]);
                leavesAxis = !mayDetour;
            }

            corners.Add((from = corner).Centre);
        }

        return new(corners[..^1], Status.Success) { Zeros = zeros.ConvertAll(zero => zero.Centre), LeavesAxis = leavesAxis };
    }

    // Two corners that pass the zeros on the line with those on the left, and enclose no other zero.
    private static (Complex Before, Complex Apex)? Detour(QuadBall from, QuadBall to, List<QuadBall> zeros, int side)
    {
        var (first, clearance) = (double.PositiveInfinity, 0.5);
        foreach (var zero in zeros.Where(zero => !Lane.Any((zero - from).MayVanish)))
        {
            var ball = (zero - from) / (to - from);
            var place = ball.Centre;
            if (Math.Abs(place.Imaginary) > ball.Radius.Value)
                clearance = Math.Min(clearance, place.Real is > 0 and < 1 ? Math.Abs(place.Imaginary) : clearance);
            else if (place.Real > 0 && (ball - QuadBall.From(1)).Value.Real.High.Value < 0)
                first = Math.Min(first, place.Real);
        }

        var (origin, way) = (from.Centre, (to - from).Centre);

        // A line that leaves the real axis by less than the rounding here still has its side.
        double height = Math.Abs(origin.Imaginary) > from.Radius.Value ? origin.Imaginary : 0;
        double end = Math.Abs(to.Centre.Imaginary) > to.Radius.Value ? to.Centre.Imaginary : 0;
        bool isAlongAxis = Math.Abs(way.Imaginary) <= Lane.Unit * Math.Abs(way.Real) && Math.Abs(height) <= Lane.Unit * Math.Abs(way.Real);
        double above = height * (1 - first) + end * Math.Max(first, height == 0 ? 1 : 0) is not 0 and var own ? own : side;
        double turn = first <= 1 && isAlongAxis && above != 0 ? Math.Sign(above) * Math.Sign(way.Real) : -1;
        return first > 1
            ? null
            : (origin + way * Math.ScaleB(1, Math.ILogB(first) - 1), origin + way * new Complex((first + 1) / 2, turn * clearance / 2));
    }
}
