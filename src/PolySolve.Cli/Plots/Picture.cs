namespace PolySolve.Cli.Plots;

/// <summary>The file and the scales that the user has asked for. With no colour scale, one is chosen to suit the values.</summary>
internal sealed record PlotOptions(string Path, Scale Horizontal, Scale Vertical, Scale? Color);

/// <summary>A curve or some dots. Those that have the same <paramref name="Group"/> have the same colour.</summary>
internal sealed record Trace(double[] X, double[] Y, string Legend, bool IsCurve, int? Group);

/// <summary>Values over a grid whose horizontal coordinate varies fastest.</summary>
internal sealed record Map(double[] X, double[] Y, IReadOnlyList<double> Values, string Label);

/// <summary>A plot on its way to a PNG or SVG file. Numbers that are not finite leave gaps.</summary>
internal sealed class Picture : IDisposable
{
    /// <summary>A plot holds its points in memory.</summary>
    public const int MaxPoints = 4_000_000;

    private readonly List<Trace> _traces = [];
    private readonly PlotOptions _options;
    private readonly AtomicFile _file;
    private readonly Shell _shell;
    private readonly bool _isSvg;
    private (string Horizontal, string Vertical) _labels = ("", "");
    private Map? _map;

    public Picture(PlotOptions options, Shell shell)
    {
        (_options, _shell) = (options, shell);
        _isSvg = options.Path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
        _file = _isSvg || options.Path.EndsWith(".png", StringComparison.OrdinalIgnoreCase)
            ? new(options.Path)
            : throw new InputException("--plot writes .png or .svg files.");
    }

    /// <summary>The label and the coordinates of a range. A complex one is drawn along the part that changes more.</summary>
    public static (string Label, double[] Coordinates) Along(string name, Value range) =>
        range.IsUpright ? ($"Im {name}", [.. range.Column.Select(z => z.Imaginary)])
        : (range.IsComplex ? $"Re {name}" : name, [.. range.Column.Select(z => z.Real)]);

    public void Label(string horizontal, string vertical) => _labels = (horizontal, vertical);

    public void Curve(double[] x, IEnumerable<double> y, string legend = "", int? group = null) =>
        _traces.Add(new(x, [.. y], legend, IsCurve: true, group));

    public void Dots(IEnumerable<(double X, double Y)> points, string legend = "")
    {
        var finite = points.Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y)).ToArray();
        if (finite.Length > 0)
            _traces.Add(new([.. finite.Select(point => point.X)], [.. finite.Select(point => point.Y)], legend, IsCurve: false, null));
    }

    public void Map(double[] x, double[] y, IReadOnlyList<double> values, string label) => _map = new(x, y, values, label);

    public void Commit()
    {
        var horizontal = Axis("--x-scale", _options.Horizontal, _map?.X ?? _traces.SelectMany(trace => trace.X));
        var vertical = Axis("--y-scale", _options.Vertical, _map?.Y ?? _traces.SelectMany(trace => trace.Y));
        using var canvas = new Canvas(horizontal, vertical, _labels.Horizontal, _labels.Vertical);
        if (_map is not null)
        {
            WarnOfHiddenValues("--color-scale", _options.Color, _map.Values);
            canvas.Draw(_map, _options.Color);
        }
        else
        {
            if (_options.Color is not null)
                _shell.Warn("--color-scale applies to maps, and this plot is not one. Use --y-scale.");
            canvas.Draw(_traces);
        }

        _file.Stream.Write(_isSvg ? canvas.ToSvg() : canvas.ToPng());
        _file.Commit();
    }

    public void Dispose() => _file.Dispose();

    private PlotAxis Axis(string option, Scale scale, IEnumerable<double> numbers)
    {
        WarnOfHiddenValues(option, scale, numbers);
        return PlotAxis.Spanning(scale, numbers);
    }

    private void WarnOfHiddenValues(string option, Scale? scale, IEnumerable<double> numbers)
    {
        if (scale == Scale.Log && numbers.Count(number => number <= 0) is > 0 and var count)
            _shell.Warn($"{option} log leaves out the values that are zero or negative, {count} in all. {option} symlog shows them.");
    }
}
