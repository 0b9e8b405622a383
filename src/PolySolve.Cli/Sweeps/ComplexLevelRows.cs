using PolySolve.Cli.Plots;
using PolySolve.CompilerServices;

namespace PolySolve.Cli.Sweeps;

/// <summary>The level near a guess, followed along a range, or the levels in a rectangle at each point of a grid.</summary>
internal sealed class ComplexLevelRows(EquationKernel kernel, Values values, LevelQuery query, Shard shard) : IRowSource
{
    private const int PointsInChunk = 64;
    private const int MaxPath = 1_000_000;

    private readonly SpectrumSweep<UnknownValues> _sweep = LevelQuery.Grid(kernel, values, shard);
    private List<Row>? _kept;
    private long _incomplete, _flagged;

    public long Count => _sweep.Count;

    public IEnumerable<string> Warnings
    {
        get
        {
            if (_incomplete > 0)
                yield return $"At {_incomplete} of {Count} points the rectangle may hold more levels, or meet a continuum.";
            if (_flagged > 0)
                yield return $"{_flagged} rows have no level, or one that misses the tolerance. Their status says why.";
        }
    }

    public IEnumerable<Frame> Frames(SweepOptions options, Action<double> progress)
    {
        yield return Tabulate([]);
        foreach (var rows in query.Guess is { } guess ? [Follow(guess, options, progress)] : Search(options, progress))
        {
            _flagged += rows.Count(row => row.Level.Status != Status.Success);
            _kept?.AddRange(rows);
            yield return Tabulate(rows);
        }
    }

    public void PrepareToDraw() => _kept = [];

    public void Draw(Picture picture)
    {
        picture.Label($"Re {query.Unknown}", $"Im {query.Unknown}");
        var levels = _kept!.ConvertAll(row => (Complex)row.Level);
        if (query.Guess is not null && levels.Count > 1)
            picture.Curve([.. levels.Select(level => level.Real)], levels.Select(level => level.Imaginary));
        else
            picture.Dots(levels.Select(level => (level.Real, level.Imaginary)));
    }

    private Row[] Follow(Complex guess, SweepOptions options, Action<double> progress)
    {
        if (values.Ranges.Count == 0)
            return [new(0, LevelQuery.Bind(kernel, values, 0).LevelNear(guess, query.Tolerance, options.Cancellation), true)];
        if (Count > MaxPath)
            throw new InputException($"--near follows a level through at most {MaxPath} points.");

        var path = kernel.Spectrum(found => found).Over([.. values.Names.Select(name => values[name].Column)]);
        var levels = path.TrackLevel(guess, query.Tolerance, options with { Progress = new ChunkProgress(progress, 0, 1, 1) });
        return [.. levels.Select((level, point) => new Row(point, level, true))];
    }

    private IEnumerable<Row[]> Search(SweepOptions options, Action<double> progress)
    {
        var (corner, opposite) = query.Rectangle!.Value;
        foreach (var chunk in _sweep.Chunks(PointsInChunk))
        {
            var found = new ComplexLevels?[chunk.Count];
            ParallelRows.Run([.. Enumerable.Range(0, found.Length)], options, i => found[i] = In(chunk.Start + i));
            progress((double)(chunk.Start - _sweep.Start + chunk.Count) / Count);
            _incomplete += found.Count(levels => levels?.IsComplete != true);
            yield return [.. found.SelectMany((levels, i) =>
                levels?.Select(level => new Row(chunk.Start + i, level, levels.IsComplete)) ?? [])];
        }

        ComplexLevels? In(long point)
        {
            try
            {
                return LevelQuery.Bind(kernel, values, point).LevelsIn(corner, opposite, query.Tolerance, options.Cancellation);
            }
            catch (Exception failure) when (failure is InvalidOperationException or ArgumentException)
            {
                bool isOwn = failure is InvalidOperationException || values.Names.Contains(((ArgumentException)failure).ParamName);
                return values.Ranges.Count > 0 && isOwn ? null : throw new InputException(LevelQuery.Reword(failure));
            }
        }
    }

    private Frame Tabulate(Row[] rows)
    {
        var frame = new Frame(rows.Length);
        foreach (var (i, name) in values.Names.Index())
            frame.Add(name, Array.ConvertAll(rows, row => values.AtGridPoint(row.Point)[i]), values.IsComplex);
        frame.Add(query.Unknown, Array.ConvertAll(rows, row => row.Level.Value), isComplex: true);
        frame.Add("error", Array.ConvertAll(rows, row => row.Level.Error));
        frame.Add("status", Array.ConvertAll(rows, row => row.Level.Status.ToString()));
        if (query.Rectangle is not null)
            frame.Add("list", Array.ConvertAll(rows, row => row.IsComplete ? "Complete" : "Incomplete"));
        return frame;
    }

    private sealed record Row(long Point, Estimate<Complex> Level, bool IsComplete);
}
