namespace PolySolve.Evaluation;

/// <summary>
/// The start of a sum of solutions, each the smallest in a sector at one point. Each comes in along a ray of its sector, and turns on a
/// circle to the principal ray of x. Angles here are those of the local variable t, and X = 1/|t|.
/// </summary>
/// <param name="problem">The point that is asked for.</param>
/// <param name="at">The formal solutions.</param>
/// <param name="sectors">The solutions, each with its sector.</param>
/// <param name="constants">The behaviour whose formulas give their constants, or null if there is one solution with the constant 1.</param>
internal sealed class RecessiveSolution(PointProblem problem, IrregularPoint at, List<Sector> sectors, SolutionKernel? constants)
    : SolutionStart
{
    // A ray is kept this share of its sector's width away from the edge, where its error bound would need a far larger X.
    internal const double Margin = 0.125;

    // A circle is followed in chords of this angle, which stay within 2% of it. It lies this far beyond the other singular points.
    internal const double Chord = Math.PI / 8;
    internal const double Clearance = 1.5;

    // A ray this near to the edge of its sector may be on the other side of it.
    private const double EdgeRounding = 1e-14;

    // Where lower terms of the exponentials still outweigh the leading one, the start moves out by doubling.
    private const int MaxDoublings = 16;

    private readonly QuadBall _centre = at.Point.Centre<QuadBall>(at.ParametersIn<QuadComplex, Lane>());

    public override Status Status =>
        !at.Point.IsInfinity && Lane.Any((problem.Path[0] - _centre).MayVanish) ? Status.SingularPoint : Status.Success;

    public List<Sector> Sectors => sectors;

    public override bool IsComplex => true;

    public override QuadBall? Origin => at.Point.IsInfinity ? null : _centre;

    public override int SideOfCuts => !at.Point.IsInfinity ? 0 : at.Point.IsMirrored ? -1 : 1;

    /// <summary>Whether the solution is the smallest on the ray of x too, so that its asymptotic sum can be taken there.</summary>
    public bool IsSmallestAtX => sectors is [var only] && Angle > only.Low + EdgeRounding && Angle < only.High - EdgeRounding;

    // The principal argument belongs to x less the point, or to x itself at infinity.
    private double Angle
    {
        get
        {
            var offset =
                (at.Point.IsInfinity ? problem.Path[0] : problem.Path[0] - _centre).Centre * (at.Point.IsMirrored ? -1 : 1) + Complex.Zero;
            return at.Point.IsInfinity ? -offset.Phase : offset.Phase;
        }
    }

    public override void Start<T, R>(PathIntegrator<T, R> integrator, T aim)
    {
        var state = integrator.State;
        state.Reset(aim, R.From(1), R.From(0));
        if (at.Sums<T, R>() is not { } sums)
            return;

        double nearness = Lanes.Get(T.Magnitude(at.Point.IsInfinity ? aim : T.From(1) / (aim - sums.Centre.Value)), 0);
        if (IsSmallestAtX && TryStart(integrator, sums, 0, nearness >= sums.Reach ? aim : Position(sums, sums.Reach, Angle), Angle))
            return;

        // Past the ray on which a solution is largest, it shrinks again and errors grow. That costs least on a small circle.
        bool isNear = sectors.TrueForAll(sector => Math.Abs(Angle - (sector.Low + sector.High) / 2) <= sector.High - sector.Low);
        double circle = Math.Max(Clearance * at.Others, Math.Min(nearness, isNear ? sums.Reach : sums.Reach / 16));
        var junction = circle == nearness ? aim : Position(sums, circle, Angle);
        var parts = new List<(Ball<T, R>[] Coefficients, double Exponent)>();
        for (int term = 0; term < sectors.Count; term++)
        {
            if (!TryReach(integrator, sums, term, circle, junction))
            {
                state.Valid = R.From(0);
                return;
            }

            parts.Add((state.ToBalls(), Lanes.Get(state.Exponent, 0)));
        }

        if (parts.Count > 1)
            state.RestartWithSum(junction, parts, state.LastStep);
    }

    private bool TryReach<T, R>(PathIntegrator<T, R> integrator, AsymptoticBasis<T, R> sums, int term, double circle, T junction)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (_, low, high) = sectors[term];
        double ray = Math.Clamp(Angle, low + Margin * (high - low), high - Margin * (high - low));
        double chords = Math.Ceiling(Math.Abs(Angle - ray) / Chord);
        bool Reaches(T corner) => R.Any(integrator.Advance(corner, int.MaxValue));
        if (!Enumerable.Range(0, MaxDoublings)
            .Any(k => TryStart(integrator, sums, term, Position(sums, Math.ScaleB(sums.Reach, k), ray), ray)))
            return false;

        for (double k = 0; k < chords; k++)
        {
            if (!Reaches(Position(sums, circle, ray + (Angle - ray) * k / chords)))
                return false;
        }

        return Reaches(junction);
    }

    private bool TryStart<T, R>(PathIntegrator<T, R> integrator, AsymptoticBasis<T, R> sums, int term, T position, double angle)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (solution, x) = (sectors[term].Solution, Ball<T, R>.Exact(position));
        int excess = at.Point.IsInfinity ? Math.ILogB(Lanes.Get(x.Ceiling, 0) / sums.Reach) - MaxDoublings : 0;

        // A bound that holds from some point of the ray on serves for every x beyond, however far.
        var inner = sums.At(excess > 0 ? x.Scaled(-excess) : x, angle);
        if (!R.Any(Lanes.IsFinite(inner.Error)) || !sums.IsSmallest(solution, inner))
            return false;

        var values = excess > 0 ? sums.At(x, angle, inner) : inner;
        var (factor, exponent) = sums.Factor(solution, () => x, values);
        if (constants is not null)
            factor *= constants.Terms!.Constant(NamedBehaviour.Formulas(constants, at.ParametersIn<T, R>()), term);
        integrator.State.Restart(position, Array.ConvertAll(values.Columns[solution], c => c * factor), exponent, values.Length);
        return true;
    }

    private T Position<T, R>(AsymptoticBasis<T, R> sums, double nearness, double angle)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var offset = at.Point.IsInfinity
            ? Complex.FromPolarCoordinates(nearness, -angle)
            : Complex.FromPolarCoordinates(1 / nearness, angle);
        return sums.Centre.Value + Measured<T, R>.Of(at.Point.IsMirrored ? -offset : offset);
    }
}
