using PolySolve.Cli.Plots;
using PolySolve.CompilerServices;
using PolySolve.Spectra;

namespace PolySolve.Cli.Sweeps;

/// <summary>The states over a grid, a row for each. The degrees of one point stay together, so shards join up in order.</summary>
internal sealed class LevelRows : IRowSource
{
    private const int EigenvaluesInChunk = 1 << 16;
    private const int SystemsInChunk = 256;

    private readonly EquationKernel _kernel;
    private readonly Values _values;
    private readonly StateQuery _query;

    private readonly SpectrumSweep<UnknownValues> _sweep;

    // For each degree, the size of the eigenproblem if the levels are one; else 0.
    private readonly int[] _levels;
    private LevelPlot? _plot;
    private long _empty;
    private long _incomplete;

    public LevelRows(EquationKernel kernel, Values values, StateQuery query, Shard shard)
    {
        (_kernel, _values, _query) = (kernel, values, query);
        _sweep = LevelQuery.Grid(kernel, values, shard);
        bool mayBeEigenproblem = query.Unknowns.Count == 1 && !values.IsComplex && kernel.Boundary is null;
        _levels = Array.ConvertAll(
            query.Degrees, degree => mayBeEigenproblem && Eigenproblem.Of(kernel, degree) is not null ? _sweep.LevelCount(degree) : 0);
    }

    public long Count => _sweep.Count;

    public IEnumerable<string> Warnings
    {
        get
        {
            if (_empty > 0)
                yield return $"{_empty} of {Count} points have no state, or are ill-posed.";
            if (_empty == Count && Count > 0)
                yield return _kernel.Boundary is null
                    ? "Add --boundary for states with an exponential factor, or use polysolve levels."
                    : "Most levels are no exact states. Use polysolve levels.";
            if (_incomplete > 0)
                yield return $"{_incomplete} of {Count} points may have more states than are listed, or a continuum.";
        }
    }

    public IEnumerable<Frame> Frames(SweepOptions options, Action<double> progress)
    {
        yield return _query.Tabulate(_values, []);
        int size = _levels.Contains(0) ? SystemsInChunk : Math.Max(1, EigenvaluesInChunk / _levels.Sum());
        foreach (var chunk in _sweep.Chunks(size))
        {
            var parameters = Enumerable.Range(0, (int)chunk.Count).Select(point => _values.AtGridPoint(chunk.Start + point)).ToArray();
            var byDegree = new PointStates[_levels.Length][];
            for (int i = 0; i < byDegree.Length; i++)
            {
                long done = (chunk.Start - _sweep.Start) * byDegree.Length + i * chunk.Count;
                var share = options with { Progress = new ChunkProgress(progress, done, chunk.Count, Count * byDegree.Length) };
                byDegree[i] = Solve(chunk.Start, parameters, i, share);
            }

            var points = parameters.Select((_, point) => Array.ConvertAll(byDegree, all => all[point])).ToList();
            _empty += points.Count(degrees => Array.TrueForAll(degrees, found => found is { IsComplete: true, States: [] }));
            _incomplete += points.Count(degrees => Array.Exists(degrees, found => !found.IsComplete));
            var rows = points.SelectMany(degrees => degrees).ToList();
            if (_plot is not null)
                rows.ForEach(_plot.Add);
            yield return _query.Tabulate(_values, rows);
        }
    }

    public void PrepareToDraw() => _plot = new(_values, _query);

    public void Draw(Picture picture) => _plot!.Draw(picture);

    private PointStates[] Solve(long start, Complex[][] parameters, int place, SweepOptions options)
    {
        int degree = _query.Degrees[place];
        var levels = _levels[place] > 0 ? RoundedLevels.Of(_kernel, _values, start, parameters.Length, degree, options) : null;
        var found = new PointStates[parameters.Length];
        ParallelRows.Run([.. Enumerable.Range(0, found.Length)], options, point => found[point] = levels?[point] is { } own
            ? new(parameters[point], degree, true, Array.ConvertAll(own, level => new[] { level }))
            : _query.Collect(parameters[point], degree, Bind(start + point)?.Invoke(degree, options.Cancellation)));
        options.Progress?.Report(1);
        return found;
    }

    // The solver for a point, which takes real numbers as typed. It is null where they make the equation ill-posed.
    private Func<int, CancellationToken, States<UnknownValues>>? Bind(long point)
    {
        var binder = _kernel.Spectrum(found => found);
        try
        {
            return _values.IsComplex ? binder.With(_values.AtGridPoint(point)).Solve : binder.Exact(_values.ExactAtGridPoint(point)).Solve;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
