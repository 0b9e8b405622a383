using PolySolve.CompilerServices;
using PolySolve.Spectra;

namespace PolySolve.Cli.Sweeps;

/// <summary>The states of one degree over a grid, a row for each state.</summary>
internal sealed class LevelRows : IRowSource
{
    private readonly SpectrumSweep<UnknownValues> _sweep;
    private readonly Values _values;
    private readonly IReadOnlyList<string> _unknowns;
    private readonly int _degree;

    // The size of the eigenproblem, if the levels are one; else 0.
    private readonly int _levels;
    private List<Complex[]>? _drawn;
    private long _empty;
    private long _incomplete;

    public LevelRows(EquationKernel kernel, Values values, IReadOnlyList<string> unknowns, int degree, Shard shard)
    {
        (_values, _unknowns, _degree) = (values, unknowns, degree);
        _sweep = kernel.Spectrum(found => found)
            .Grid([.. values.Names.Select(name => values[name].Column.Real)])
            .Shard(shard.Index, shard.Count);
        _levels = unknowns.Count == 1 && Eigenproblem.Of(kernel, degree) is not null ? _sweep.LevelCount(degree) : 0;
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

    /// <summary>
    /// The rows of some points. Each has its parameters, whether its states are all there are, and each state's unknowns.
    /// </summary>
    public static Frame Tabulate(
        Values values, IReadOnlyList<string> unknowns, IEnumerable<(Complex[] Parameters, bool IsComplete, Complex[][] States)> points)
    {
        var rows = points.SelectMany(
            point => point.States.Select((state, level) => (point.Parameters, point.IsComplete, Level: level, State: state)))
            .ToArray();
        var frame = new Frame(rows.Length);
        foreach (var (i, name) in values.Names.Index())
            frame.Add(name, Array.ConvertAll(rows, row => row.Parameters[i]), values.IsComplex);
        frame.Add("level", Array.ConvertAll(rows, row => (double)row.Level));
        foreach (var (i, name) in unknowns.Index())
            frame.Add(name, Array.ConvertAll(rows, row => row.State[i]), isComplex: true);
        frame.Add("status", Array.ConvertAll(rows, row => row.IsComplete ? "Complete" : "Incomplete"));
        return frame;
    }

    public static Complex[][] Unknowns(States<UnknownValues> states, int count) =>
        [.. states.Select(state => Enumerable.Range(0, count).Select(i => state.Unknowns[i]).ToArray())];

    public IEnumerable<Frame> Frames(SweepOptions options, Action<double> progress)
    {
        yield return Tabulate(_values, _unknowns, []);
        foreach (var chunk in _sweep.Chunks(_levels > 0 ? (1 << 16) / _levels : 256))
        {
            Complex[] ParametersAt(int point) => [.. _values.Names.Select(name => (Complex)chunk.Parameter(name, point))];
            var share = new ChunkProgress(progress, chunk.Start - _sweep.Start, chunk.Count, Count);
            var points = Solve(chunk, options with { Progress = share })
                .Select((found, point) => (Parameters: ParametersAt(point), found.IsComplete, found.States))
                .ToList();
            _empty += points.Count(point => point is { IsComplete: true, States: [] });
            _incomplete += points.Count(point => !point.IsComplete);
            _drawn?.AddRange(points.Select(point => Array.ConvertAll(point.States, state => state[0])));
            yield return Tabulate(_values, _unknowns, points);
        }
    }

    public void PrepareToDraw() =>
        _drawn = _values.Ranges.Count <= 2 ? [] : throw new InputException("--plot needs one range for level curves, or two for a map.");

    /// <summary>Draws the first unknown: its levels along one range, or its lowest real value over two.</summary>
    public void Draw(Picture picture)
    {
        var (ranges, drawn) = (_values.Ranges, _drawn!);
        var along = _values[ranges[^1]].Column.Real;
        picture.Label(ranges[^1], ranges.Count == 2 ? ranges[0] : _unknowns[0]);
        if (ranges.Count == 2)
        {
            var lowest = drawn.ConvertAll(
                levels => levels.Where(level => level.Imaginary == 0).Select(level => level.Real).FirstOrDefault(double.NaN));
            picture.Map(along, _values[ranges[0]].Column.Real, lowest, $"lowest real {_unknowns[0]}");
            return;
        }

        // Lines would jump where levels appear, vanish or leave the real axis.
        int count = drawn.Max(levels => levels.Length);
        if (drawn.TrueForAll(
            levels => (levels.Length == 0 || levels.Length == count) && Array.TrueForAll(levels, level => level.Imaginary == 0)))
        {
            for (int i = 0; i < count; i++)
                picture.Curve([.. along], drawn.Select(levels => levels.Length == 0 ? double.NaN : levels[i].Real));
            return;
        }

        var dots = drawn.SelectMany((levels, point) => levels.Select(level => (X: along[point], Level: level)))
            .ToLookup(dot => dot.Level.Imaginary == 0, dot => (dot.X, dot.Level.Real));
        picture.Dots(dots[true], "real");
        picture.Dots(dots[false], "real part of a complex pair");
    }

    private IEnumerable<(bool IsComplete, Complex[][] States)> Solve(SpectrumSweep<UnknownValues> chunk, SweepOptions options)
    {
        if (_levels == 0)
            return chunk.Solve(_degree, options)
                .Select(states => states is null ? (true, []) : (states.IsComplete, Unknowns(states, _unknowns.Count)));

        var levels = new Complex[chunk.Count * _levels];
        chunk.Eigenvalues(_degree, levels, options);
        return levels.Chunk(_levels).Select(own => (true, own.Where(Complex.IsFinite).Select(level => new[] { level }).ToArray()));
    }
}
