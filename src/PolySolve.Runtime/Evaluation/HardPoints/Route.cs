using PolySolve.Polynomials;

namespace PolySolve.Evaluation;

/// <summary>The corners of a path that keeps clear of the zeros of the leading coefficient, or the reason why there is none.</summary>
internal sealed record Route(List<Complex> Corners, Status Status)
{
    /// <summary>
    /// Plans from the expansion point, or from <paramref name="start"/> if there is one. A complex path goes round what lies on it.
    /// </summary>
    public static Route Plan(EquationKernel kernel, Complex[] parameters, Complex? start, Complex[] path, bool mayDetour)
    {
        // The inputs are taken as exact, so these balls hold only the rounding of double-double.
        var domain = RoundedDomain.Instance;
        var balls = Array.ConvertAll(parameters, Exact);
        var band = new Band<QuadBall>(kernel, balls, domain.Judge);
        if (band.IsEmpty || band.Order < kernel.Order)
            return new([], Status.InvalidInput);

        var zeros = band.RootsOfLeadingCoefficient(domain).ConvertAll(root => root.Value);
        if (path.Concat(start is { } first ? [first] : []).Any(corner => zeros.Exists(zero => domain.Judge.IsZero(zero - Exact(corner)))))
            return new([], Status.SingularPoint);

        var centre = new QuadBall[1];
        kernel.Centre<QuadBall>(balls, centre);
        var corners = new List<Complex>();
        var from = start is { } point ? Exact(point) : centre[0];
        foreach (var corner in path)
        {
            // The way in from infinity starts beyond every zero.
            if (start is null && corners.Count == 0 && kernel.IsAboutInfinity)
            {
                double furthest = zeros.Select(zero => RoundedDomain.ToComplex(zero).Magnitude).DefaultIfEmpty().Max();
                from = Exact(corner * Math.ScaleB(4, Math.Max(0, Math.ILogB(furthest / corner.Magnitude))));
            }

            if (Detour(from, Exact(corner), zeros) is var (before, apex))
            {
                if (!mayDetour)
                    return new([], Status.PathThroughSingularPoint);
                corners.AddRange([before, apex]);
            }

            corners.Add(corner);
            from = Exact(corner);
        }

        return new(corners, Status.Success);
    }

    // Two corners that pass the zeros on the line with those on the left, and enclose no other zero.
    private static (Complex Before, Complex Apex)? Detour(QuadBall from, QuadBall to, List<QuadBall> zeros)
    {
        var (first, clearance) = (double.PositiveInfinity, 0.5);
        foreach (var zero in zeros.Where(zero => !Lane.Any((zero - from).MayVanish)))
        {
            var ball = (zero - from) / (to - from);
            var place = RoundedDomain.ToComplex(ball);
            if (Math.Abs(place.Imaginary) > ball.Radius.Value)
                clearance = Math.Min(clearance, place.Real is > 0 and < 1 ? Math.Abs(place.Imaginary) : clearance);
            else if (place.Real > 0 && (ball - QuadBall.From(1)).Value.Real.High.Value < 0)
                first = Math.Min(first, place.Real);
        }

        var (origin, way) = (RoundedDomain.ToComplex(from), RoundedDomain.ToComplex(to - from));
        return first > 1
            ? null
            : (origin + way * Math.ScaleB(1, Math.ILogB(first) - 1), origin + way * new Complex((first + 1) / 2, -clearance / 2));
    }

    private static QuadBall Exact(Complex value) => QuadBall.Exact(Measured<QuadComplex, Lane>.Of(value));
}
