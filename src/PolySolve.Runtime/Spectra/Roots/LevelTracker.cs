namespace PolySolve.Spectra;

/// <summary>
/// Follows one complex level along straight lines between sets of parameters. Each step is predicted from the tangent, and is halved
/// unless the search stays close to the prediction and the new tangent agrees, so that the level is not exchanged for a neighbour.
/// </summary>
internal sealed class LevelTracker(EquationKernel kernel, double tolerance)
{
    // A tangent is taken over this share of a line. No step is shorter.
    private const double TangentShare = 1.0 / (1 << 20);

    // A step is taken with no further test if it misses the prediction by less than this share of the level and its move.
    private const double NegligibleMiss = 1e-7;

    // Otherwise the secants must contract by this ratio, which shows that the prediction was far nearer to this level than to another.
    private const double MaxContraction = 0.1;

    // And what the change of slope leaves of the miss must be below this share of the way to the next level.
    private const double MaxUnexplained = 0.02;

    private Complex[] _parameters = [];
    private Estimate<Complex> _level;

    /// <summary>The level at each point of a sweep, which has one axis or two for each given parameter.</summary>
    public static List<Estimate<Complex>> Along(
        EquationKernel kernel, PointSet points, Complex start, double tolerance, SweepOptions? options)
    {
        LevelRequest.Check(kernel, tolerance);
        LevelRequest.CheckFinite(start);
        if (points.IsGrid && points.Axes.Count(axis => axis.Column.Length > 1) > 1)
            throw new InvalidOperationException("A grid is no path. Give the points in their order, with Over.");

        using var budget = WorkBudget.Watch(options?.Cancellation ?? default);
        var (tracker, levels, count) = (new LevelTracker(kernel, tolerance), new List<Estimate<Complex>>(), kernel.Given.Length);
        for (long point = 0; point < points.Count; point++)
        {
            Complex[] parameters = [.. Enumerable.Range(0, count).Select(i =>
                points.Axes.Length > count
                    ? new Complex(points.Value(2 * i, point), points.Value(2 * i + 1, point))
                    : points.Value(i, point))];
            levels.Add(point == 0 ? tracker.Start(parameters, start) : tracker.MoveTo(parameters));
            options?.Progress?.Report((point + 1.0) / points.Count);
        }

        return levels;
    }

    /// <summary>The level nearest to a guess at the first point.</summary>
    public Estimate<Complex> Start(Complex[] parameters, Complex guess) =>
        _level = Search(_parameters = parameters, guess, finder => finder.Near(guess)).Level;

    /// <summary>The same level at the next point. Once it is lost, it stays so.</summary>
    public Estimate<Complex> MoveTo(Complex[] next)
    {
        if (_level.Status != Status.Success)
            return ComplexLevel.Without(_level.Status).Level;

        Complex[] origin = _parameters;
        Complex[] At(double share) => share == 1 ? next : [.. origin.Zip(next, (from, to) => from + share * (to - from))];
        Complex Tangent(double share, Complex level, double way) =>
            (Polish(At(share + way), level, 0, confirms: false).Level.Value - level) / way;

        var (slope, failure) = (Tangent(0, _level.Value, TangentShare), Status.PrecisionLimit);
        for (double done = 0, share = 1; done < 1;)
        {
            if (share < TangentShare || !Complex.IsFinite(slope))
                return _level = ComplexLevel.Without(failure).Level;

            double reached = Math.Min(1, done + share);
            Complex move = slope * (reached - done), predicted = _level.Value + move;
            var (found, contraction) = Polish(At(reached), predicted, move.Magnitude / 64, confirms: reached == 1);
            var nextSlope = found.Status == Status.Success ? Tangent(reached, found.Value, -TangentShare) : Complex.NaN;

            // The secants contract by about the miss over the way to the next level. The change of slope must explain the miss, to a
            // small share of that way.
            var miss = found.Value - predicted;
            double unexplained = (miss - (nextSlope - slope) * (reached - done) / 2).Magnitude;
            bool isNegligible = miss.Magnitude + unexplained <= NegligibleMiss * (move.Magnitude + found.Value.Magnitude);
            bool isExplained = unexplained * contraction <= MaxUnexplained * miss.Magnitude
                && unexplained <= move.Magnitude + miss.Magnitude;
            if (isNegligible || (contraction <= MaxContraction && isExplained))
                (_level, slope, share, done) = (found, nextSlope, 2 * (reached - done), reached);
            else
                (share, failure) = ((reached - done) / 2, found.Status == Status.Success ? Status.PrecisionLimit : found.Status);
        }

        _parameters = next;
        return _level;
    }

    private (Estimate<Complex> Level, double Contraction) Polish(Complex[] parameters, Complex start, double offset, bool confirms)
    {
        RootFinder? used = null;
        offset = Math.Max(offset, (start == 0 ? 1 : start.Magnitude) * TangentShare);
        return (Search(parameters, start, finder => (used = finder).Polish(start, offset, confirms)).Level, used?.Contraction ?? 1);
    }

    private ComplexLevel Search(Complex[] parameters, Complex typical, Func<RootFinder, ComplexLevel> search)
    {
        if (!kernel.IsWellPosed(kernel.Merge(parameters, [typical])))
            return ComplexLevel.Without(Status.InvalidInput);

        try
        {
            return search(new(new(kernel, Array.ConvertAll(parameters, ExactComplex.Of), typical), tolerance));
        }
        catch (InvalidOperationException)
        {
            return ComplexLevel.Without(Status.InvalidInput);
        }
    }
}
