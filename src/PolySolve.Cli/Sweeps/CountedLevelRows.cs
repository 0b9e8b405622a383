using PolySolve.Cli.Plots;
using PolySolve.CompilerServices;

namespace PolySolve.Cli.Sweeps;

/// <summary>The levels of a self-adjoint problem over a grid: a row for each level, or for each level and argument.</summary>
internal sealed class CountedLevelRows(EquationKernel kernel, Values values, LevelQuery query, Shard shard) : IRowSource
{
    private const int RowsInChunk = 1 << 14;

    private readonly SpectrumSweep<UnknownValues> _sweep = LevelQuery.Grid(kernel, values, shard);
    private readonly double[]? _arguments = query.Arguments is not { } x ? null
        : x.Column.Length <= Picture.MaxPoints ? [.. x.Column.Select(z => z.Real)]
        : throw new InputException($"{query.Variable} may have at most {Picture.MaxPoints} points.");

    private List<Row>? _kept;
    private long _short, _flagged, _refused;
    private string? _refusal;

    public long Count => _sweep.Count;

    public IEnumerable<string> Warnings
    {
        get
        {
            if (_refused > 0)
                yield return $"{_refused} of {Count} points have no rows. The first says: {_refusal}";
            if (_short > 0)
                yield return (Count == 1 ? "The continuum starts" : $"At {_short} of {Count} points the continuum starts")
                    + $" before {query.Count} levels are reached. If you expected more, check the signs of the terms.";
            if (_flagged > 0)
                yield return $"{_flagged} rows have no value that meets the tolerance. Their status says why.";
        }
    }

    public IEnumerable<Frame> Frames(SweepOptions options, Action<double> progress)
    {
        yield return Tabulate([]);
        long rowsOfPoint = (long)query.Count * (_arguments?.Length ?? query.Digits ?? 1);
        foreach (var chunk in _sweep.Chunks((int)Math.Max(options.MaxThreads, RowsInChunk / rowsOfPoint)))
        {
            var found = new (List<Row> Rows, string? Refusal)[chunk.Count];
            var share = Count == 1 ? new ChunkProgress(progress, 0, 1, 1) : null;
            ParallelRows.Run(
                [.. Enumerable.Range(0, found.Length)], options, i => found[i] = Solve(chunk.Start + i, share, options.Cancellation));
            progress((double)(chunk.Start - _sweep.Start + chunk.Count) / Count);

            var rows = found.SelectMany(point => point.Rows).ToArray();
            _refusal ??= found.Select(point => point.Refusal).FirstOrDefault(text => text is not null);
            _refused += found.Count(point => point.Refusal is not null);
            _short += found.Count(point => point.Refusal is null && point.Rows.Count < (long)query.Count * (_arguments?.Length ?? 1));
            _flagged += rows.Count(row => row.Status is not (Status.Success or Status.Underflow));
            _kept?.AddRange(rows);
            yield return Tabulate(rows);
        }
    }

    public void PrepareToDraw()
    {
        if (values.Ranges.Count > (_arguments is null ? 2 : 0))
            throw new InputException(
                $"--plot takes one range for level curves, two for a map, or only that of {query.Variable} for eigenfunctions.");
        _kept = [];
    }

    public void Draw(Picture picture)
    {
        var (ranges, byNodes) = (values.Ranges, _kept!.GroupBy(row => row.Level.Nodes).ToList());
        if (_arguments is not null)
        {
            picture.Label(query.Variable, query.Function);
            foreach (var rows in byNodes)
                picture.Curve(
                    _arguments,
                    rows.Select(row => (double)row.Function),
                    $"{query.Unknown} = {rows.First().Level.Value.ToString("G8", CultureInfo.InvariantCulture)}");
            return;
        }

        if (ranges.Count == 0)
        {
            picture.Label("nodes", query.Unknown);
            picture.Dots(_kept!.Select(row => ((double)row.Level.Nodes, (double)row.Level)));
            return;
        }

        var (label, x) = Picture.Along(ranges[^1], values[ranges[^1]]);
        if (ranges.Count == 1)
        {
            picture.Label(label, query.Unknown);
            byNodes.ForEach(rows => picture.Curve(x, AtEachPoint(rows)));
            return;
        }

        var vertical = Picture.Along(ranges[0], values[ranges[0]]);
        picture.Label(label, vertical.Label);
        picture.Map(
            x,
            vertical.Coordinates,
            AtEachPoint(_kept!.Where(row => row.Level.Nodes == query.First)),
            $"{query.Unknown} with {query.First} nodes");
    }

    private double[] AtEachPoint(IEnumerable<Row> rows)
    {
        double[] levels = [.. Enumerable.Repeat(double.NaN, (int)Count)];
        foreach (var row in rows)
            levels[row.Point] = row.Level;
        return levels;
    }

    // In a grid, a point that is ill-posed or not self-adjoint is passed over. With no range, or for every point, that is an error.
    private (List<Row> Rows, string? Refusal) Solve(long point, IProgress<double>? progress, CancellationToken cancellation)
    {
        try
        {
            var problem = (ExactSpectrumProblem<UnknownValues>)LevelQuery.Bind(kernel, values, point);
            var rows = new List<Row>();
            foreach (var level in problem.Levels(query.Count, query.First, query.Tolerance, cancellation))
            {
                var share = progress is null ? null : new ChunkProgress(progress.Report, level.Nodes - query.First, 1, query.Count);
                var precise = query.Digits is { } digits ? problem.Level(level.Nodes, digits, share, cancellation) : null;
                var row = new Row(point, level) { Precise = precise };
                foreach (double x in _arguments ?? [double.NaN])
                {
                    cancellation.ThrowIfCancellationRequested();
                    rows.Add(_arguments is null ? row : row with { Argument = x, Function = level.At(x, cancellation) });
                }
            }

            return (rows, null);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException and not ArgumentOutOfRangeException)
        {
            return values.Ranges.Count == 0 || kernel.Boundary!.Obstacle is not null
                ? throw new InputException(LevelQuery.Reword(failure))
                : ([], LevelQuery.Reword(failure));
        }
    }

    private Frame Tabulate(Row[] rows)
    {
        var (frame, parameters) = (new Frame(rows.Length), Array.ConvertAll(rows, row => values.AtGridPoint(row.Point)));
        foreach (var (i, name) in values.Names.Index())
            frame.Add(name, Array.ConvertAll(parameters, point => point[i].Real));
        frame.Add("nodes", Array.ConvertAll(rows, row => (double)row.Level.Nodes));
        if (query.Digits is not null)
        {
            frame.Add(query.Unknown, Array.ConvertAll(rows, row => row.Precise!.ToString()));
            return frame;
        }

        frame.Add(query.Unknown, Array.ConvertAll(rows, row => row.Level.Value));
        if (_arguments is not null)
        {
            frame.Add(query.Variable, Array.ConvertAll(rows, row => row.Argument));
            frame.Add(query.Function, Array.ConvertAll(rows, row => row.Function.Value));
        }

        frame.Add("error", Array.ConvertAll(rows, row => _arguments is null ? row.Level.Error : row.Function.Error));
        frame.Add("status", Array.ConvertAll(rows, row => row.Status.ToString()));
        return frame;
    }

    private sealed record Row(long Point, SpectralLevel Level)
    {
        public PreciseNumber? Precise { get; init; }

        public double Argument { get; init; }

        public Evaluation<double> Function { get; init; }

        public Status Status => Level.Status != Status.Success ? Level.Status : Function.Status;
    }
}
