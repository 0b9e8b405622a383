using System.Runtime.ExceptionServices;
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

    // It holds only the real parts, so for complex values it serves just to number the points.
    private readonly SpectrumSweep<UnknownValues> _sweep;

    // For each degree, the size of the eigenproblem if the levels are one; else 0.
    private readonly int[] _levels;
    private LevelPlot? _plot;
    private long _empty;
    private long _incomplete;

    public LevelRows(EquationKernel kernel, Values values, StateQuery query, Shard shard)
    {
        (_kernel, _values, _query) = (kernel, values, query);
        _sweep = kernel.Spectrum(found => found)
            .Grid([.. values.Names.Select(name => values[name].Column.Real)])
            .Shard(shard.Index, shard.Count);
        bool mayBeEigenproblem = query.Unknowns.Count == 1 && !values.IsComplex;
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
                byDegree[i] = _values.IsComplex
                    ? SolveComplex(parameters, _query.Degrees[i], share)
                    : SolveReal(chunk, parameters, i, share);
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

    private PointStates[] SolveReal(SpectrumSweep<UnknownValues> chunk, Complex[][] parameters, int place, SweepOptions options)
    {
        var (degree, count) = (_query.Degrees[place], _levels[place]);
        if (count == 0)
            return [.. chunk.Solve(degree, options).Select((states, point) => _query.Collect(parameters[point], degree, states))];

        var levels = new Complex[chunk.Count * count];
        chunk.Eigenvalues(degree, levels, options);
        return [.. levels.Chunk(count).Select((own, point) =>
            new PointStates(parameters[point], degree, true, [.. own.Where(Complex.IsFinite).Select(level => new[] { level })]))];
    }

    private PointStates[] SolveComplex(Complex[][] parameters, int degree, SweepOptions options)
    {
        var found = new PointStates[parameters.Length];
        try
        {
            Parallel.For(0, found.Length, new() { MaxDegreeOfParallelism = options.MaxThreads }, point =>
            {
                options.Cancellation.ThrowIfCancellationRequested();
                found[point] = _query.Collect(parameters[point], degree, Bind(parameters[point])?.Solve(degree, options.Cancellation));
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        options.Progress?.Report(1);
        return found;
    }

    // Null where the parameters make the equation ill-posed.
    private SpectrumProblem<UnknownValues>? Bind(Complex[] parameters)
    {
        try
        {
            return _kernel.Spectrum(found => found).With(parameters);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
