using System.Text;
using ScottPlot;

namespace PolySolve.Cli.Output;

/// <summary>A plot on its way to a PNG or SVG file. Numbers that are not finite leave gaps.</summary>
internal sealed class Picture : IDisposable
{
    /// <summary>A plot holds its points in memory.</summary>
    public const int MaxPoints = 4_000_000;

    private const int Width = 960;
    private const int Height = 600;

    private readonly Plot _plot = new();
    private readonly AtomicFile _file;
    private readonly Shell _shell;
    private readonly bool _isSvg;

    public Picture(string path, Shell shell)
    {
        _shell = shell;
        _isSvg = path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
        _file = _isSvg || path.EndsWith(".png", StringComparison.OrdinalIgnoreCase)
            ? new(path)
            : throw new InputException("--plot writes .png or .svg files.");
    }

    public void Label(string horizontal, string vertical)
    {
        _plot.XLabel(horizontal, 16);
        _plot.YLabel(vertical, 16);
    }

    public void Curve(double[] x, IEnumerable<double> y, string legend = "")
    {
        var line = _plot.Add.ScatterLine(x, y.Select(Finite).ToArray());
        (line.LineWidth, line.LegendText) = (2, legend);
    }

    public void Dots(IEnumerable<(double X, double Y)> points, string legend = "")
    {
        var finite = points.Where(point => double.IsFinite(point.X + point.Y)).Select(point => new Coordinates(point.X, point.Y)).ToArray();
        if (finite.Length == 0)
            return;

        var dots = _plot.Add.ScatterPoints(finite);
        (dots.MarkerSize, dots.LegendText) = (finite.Length > 200 ? 3 : 8, legend);
    }

    /// <summary>Colours a grid whose horizontal column varies fastest.</summary>
    public void Map(Column horizontal, Column vertical, IReadOnlyList<double> values, string label)
    {
        var (rows, columns) = ((int)vertical.Length, (int)horizontal.Length);
        var (isUp, isRight) = (vertical[0] < vertical[rows - 1], horizontal[0] < horizontal[columns - 1]);
        double[,] cells = new double[rows, columns];
        for (int i = 0; i < values.Count; i++)
            cells[isUp ? rows - 1 - i / columns : i / columns, isRight ? i % columns : columns - 1 - i % columns] = Finite(values[i]);

        static (double, double) Edges(Column centres) => (centres.Max() - centres.Min()) / Math.Max(1, centres.Length - 1) / 2 is var half
            ? (centres.Min() - half, centres.Max() + half)
            : default;
        var ((left, right), (bottom, top)) = (Edges(horizontal), Edges(vertical));
        var map = _plot.Add.Heatmap(cells);
        (map.Rectangle, map.Colormap) = (new CoordinateRect(left, right, bottom, top), new ScottPlot.Colormaps.Viridis());
        _plot.Add.ColorBar(map).Label = label;
        _plot.Axes.Margins(0, 0);
        _plot.HideGrid();
    }

    public void Commit()
    {
        if (_plot.Legend.GetItems().Length > 0)
            _plot.ShowLegend(Edge.Right);
        if (!_isSvg && SkiaSharp.SKFontManager.Default.FontFamilyCount == 0)
            _shell.Warn("This machine has no fonts, so the plot has no labels. Install one, such as DejaVu.");

        _plot.Axes.Bottom.TickLabelStyle.FontSize = _plot.Axes.Left.TickLabelStyle.FontSize = 14;
        _file.Stream.Write(
            _isSvg ? Encoding.UTF8.GetBytes(_plot.GetSvgXml(Width, Height)) : _plot.GetImageBytes(Width, Height, ImageFormat.Png));
        _file.Commit();
    }

    public void Dispose()
    {
        _file.Dispose();
        _plot.Dispose();
    }

    private static double Finite(double value) => double.IsFinite(value) ? value : double.NaN;
}
