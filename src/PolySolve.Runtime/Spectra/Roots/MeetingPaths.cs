namespace PolySolve.Spectra;

/// <summary>The point at which the two ends' solutions are compared, and the way there from each end.</summary>
internal sealed class MeetingPaths
{
    // The solutions meet this share of the way between the ends. It is no simple fraction, at which a singular point might lie.
    private const double Share = 0.4871;

    // A singular point this near to the line, or to an end, in relative terms, lies on it.
    private const double Rounding = 1e-14;

    /// <summary>Takes all the parameters, with a typical level.</summary>
    /// <exception cref="InvalidOperationException">A singular point lies between the ends.</exception>
    public MeetingPaths(EquationKernel kernel, ExactComplex[] exact)
    {
        var (boundary, parameters) = (kernel.Boundary!, Array.ConvertAll(exact, value => value.ToBall<QuadComplex, Lane>()));
        var places = Array.ConvertAll(boundary.Ends, end => NamedBehaviour.Formulas(end, parameters)[0].Centre);
        int[] signs = [boundary.InfinitySign(0), boundary.InfinitySign(1)];
        var singular = SingularPoints.Of(kernel, parameters).ConvertAll(point => point.Centre);

        // An infinite end is stood in for by a point at the problem's own scale.
        int infinite = Array.FindIndex(signs, sign => sign != 0);
        double scale = infinite < 0
            ? 0
            : Scale(IrregularPoint.Of(boundary.Ends[infinite].Point!, exact, parameters), [.. singular, .. places]);
        Complex[] inside = [.. places.Select((place, i) => signs[i] == 0 ? place : places[1 - i].Real + signs[i] * scale)];
        Meeting = inside[0] + Share * (inside[1] - inside[0]);
        Ends = [.. boundary.Ends.Select((end, i) => signs[i] == 0 ? FromPoint(end, places[i]) : FromInfinity(end, signs[i], scale))];

        foreach (var point in singular.Where(point => !boundary.IsApparent(parameters, point)))
        {
            var along = (point - inside[0]) / (inside[1] - inside[0]);
            bool isBetween = (signs[0] != 0 || along.Real > Rounding) && (signs[1] != 0 || along.Real < 1 - Rounding);
            if (isBetween && Math.Abs(along.Imaginary) <= Rounding)
                throw new InvalidOperationException(SturmLiouville.SingularBetween(point));
        }
    }

    public Complex Meeting { get; }

    /// <summary>Each end's solution, and the corners of its path.</summary>
    public (EndBehaviour Behaviour, Complex[] Corners)[] Ends { get; }

    // Towards an irregular infinity it is the distance at which the solutions there part.
    private static double Scale(IrregularPoint infinity, Complex[] points) => infinity.Formal.IsIrregular
        ? Math.Pow(2, infinity.Log2Scale - 3)
        : points.Select(point => 2 * point.Magnitude).Where(size => size > 0).DefaultIfEmpty(1).Max();

    private (EndBehaviour, Complex[]) FromPoint(SolutionKernel end, Complex place) =>
        (new(end, ((Meeting - place) * (end.Terms is { IsMirrored: true } ? -1 : 1) + Complex.Zero).Phase), []);

    // With no corner on its own side, a path from infinity would turn round the singular points.
    private (EndBehaviour, Complex[]) FromInfinity(SolutionKernel end, int sign, double scale) =>
        (new(end, angle: 0), Meeting.Imaginary == 0 && Meeting.Real * sign > 0 ? [] : [sign * (Meeting.Magnitude + scale)]);
}
