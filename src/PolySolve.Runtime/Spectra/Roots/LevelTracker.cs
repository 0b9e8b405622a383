namespace PolySolve.Spectra;

/// <summary>
/// Follows one complex level along straight lines between sets of parameters. Each step is predicted from the last two, and is halved
/// unless the search then stays close to the prediction, so that the level is not exchanged for a neighbour.
/// </summary>
internal sealed class LevelTracker(EquationKernel kernel, double tolerance)
{
    // The first step along a line is this share of it, and only finds the direction. No step is shorter.
    private const double Probe = 1.0 / (1 << 20);

    private Complex[] _parameters = [];
    private Estimate<Complex> _level;

    /// <summary>The level at each point of a sweep, which has one axis or two for each given parameter.</summary>
    public static List<Estimate<Complex>> Along(EquationKernel kernel, PointSet points, Complex start, double tolerance, SweepOptions? options)
    {
        LevelRequest.Check(kernel, tolerance);
        LevelRequest.CheckFinite(start);
        if (points.IsGrid && points.Axes.Count(axis => axis.Column.Length > 1) > 1)
            throw new InvalidOperationException("A grid is no path. Give the points in their order, with Over.");

        using var budget = new WorkBudget(long.MaxValue, int.MaxValue, options?.Cancellation ?? default);
        var (tracker, levels, count) = (new LevelTracker(kernel, tolerance), new List<Estimate<Complex>>(), kernel.Given.Length);
        for (long point = 0; point < points.Count; point++)
        {
            Complex[] parameters = [.. Enumerable.Range(0, count).Select(i =>
                points.Axes.Length > count ? new Complex(points.Value(2 * i, point), points.Value(2 * i + 1, point)) : points.Value(i, point))];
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
        Complex level = _level.Value, slope = 0;
        for (double done = 0, share = Probe; done < 1;)
        {
            double reached = done == 0 ? Probe : Math.Min(1, done + share), contraction = 0;
            Complex move = slope * (reached - done), predicted = level + move;
            double offset = Math.Max(move.Magnitude / 64, (level == 0 ? 1 : level.Magnitude) * Probe / 64);
            var parameters = reached == 1 ? next : [.. origin.Zip(next, (from, to) => from + reached * (to - from))];
            var found = Search(parameters, predicted, finder =>
            {
                var zero = finder.Polish(predicted, offset, confirms: reached == 1);
                contraction = finder.Contraction;
                return zero;
            }).Level;

            // Where the level turns round it hardly moves, and then only a fast convergence can vouch for the step.
            double miss = (found.Value - predicted).Magnitude;
            bool isClose = done == 0 || miss <= offset || contraction <= (miss <= move.Magnitude / 4 ? 0.1 : 0.002);
            if (found.Status == Status.Success && isClose)
            {
                (slope, level, _level) = ((found.Value - level) / (reached - done), found.Value, found);
                (share, done) = (done == 0 ? 1 : 2 * (reached - done), reached);
            }
            else if ((share = (reached - done) / 2) < Probe)
            {
                return _level = ComplexLevel.Without(found.Status == Status.Success ? Status.PrecisionLimit : found.Status).Level;
            }
        }

        _parameters = next;
        return _level;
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
