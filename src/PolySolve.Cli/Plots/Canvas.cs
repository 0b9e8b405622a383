using System.Text;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace PolySolve.Cli.Plots;

/// <summary>Draws with ScottPlot, on axes that both run from 0 to 1.</summary>
internal sealed class Canvas : IDisposable
{
    private const int Width = 960;
    private const int Height = 600;
    private const int LabelSize = 16;
    private const int TickSize = 14;
    private const double Margin = 0.04;

    private readonly Plot _plot = PlotFont.NewPlot();
    private readonly PlotAxis _horizontal;
    private readonly PlotAxis _vertical;

    public Canvas(PlotAxis horizontal, PlotAxis vertical, string horizontalLabel, string verticalLabel)
    {
        (_horizontal, _vertical) = (horizontal, vertical);
        Style(_plot.Axes.Bottom.Label, LabelSize).Text = horizontalLabel;
        Style(_plot.Axes.Left.Label, LabelSize).Text = verticalLabel;
    }

    public void Draw(List<Trace> traces)
    {
        foreach (var (index, trace) in traces.Index())
        {
            // A point that lacks either coordinate leaves a gap.
            double[] x = Array.ConvertAll(trace.X, _horizontal.Place);
            double[] y = [.. trace.Y.Select((value, i) => double.IsNaN(x[i]) ? double.NaN : _vertical.Place(value))];
            var color = _plot.Add.Palette.GetColor(trace.Group ?? index);
            var drawn = trace.IsCurve ? _plot.Add.ScatterLine(x, y, color) : _plot.Add.ScatterPoints(x, y, color);
            drawn.LegendText = trace.Legend;
            if (trace.IsCurve)
                drawn.LineWidth = 2;
            else
                drawn.MarkerSize = x.Length > 200 ? 3 : 8;
        }

        _plot.Axes.SetLimits(-Margin, 1 + Margin, -Margin, 1 + Margin);
        Mark(_plot.Axes.Bottom, _horizontal, isHorizontal: true, Margin);
        Mark(_plot.Axes.Left, _vertical, isHorizontal: false, Margin);
        (_plot.Legend.FontName, _plot.Legend.FontSize) = (PlotFont.Name, TickSize);
        if (traces.Exists(trace => trace.Legend != ""))
            _plot.ShowLegend(Edge.Right);
        else
            _plot.Axes.Right.MinimumSize = OverhangOfLastLabel();
    }

    public void Draw(Map map, Scale? scale)
    {
        var (colors, isClipped) = ColorRange.Choose(scale, map.Values);
        var (columns, rows) = (new MapCells(_horizontal, map.X, Width), new MapCells(_vertical, map.Y, Height));
        double[,] pixels = new double[Height, Width];
        for (int row = 0; row < Height; row++)
        {
            for (int column = 0; column < Width; column++)
            {
                var (i, j) = (rows.Indices[Height - 1 - row], columns.Indices[column]);
                pixels[row, column] = i < 0 || j < 0 ? double.NaN : Math.Clamp(colors.Place(map.Values[i * map.X.Length + j]), 0, 1);
            }
        }

        var image = _plot.Add.Heatmap(pixels);
        image.Rectangle = new CoordinateRect(columns.Start, columns.End, rows.Start, rows.End);
        (image.Colormap, image.ManualRange) = (new ScottPlot.Colormaps.Viridis(), new(0, 1));
        var bar = _plot.Add.ColorBar(image);
        Style(bar.LabelStyle, LabelSize).Text = isClipped ? $"{map.Label} (clipped at the ends of this scale)" : map.Label;
        Mark(bar.Axis, colors, isHorizontal: false, margin: 0);
        _plot.Axes.SetLimits(columns.Start, columns.End, rows.Start, rows.End);
        Mark(_plot.Axes.Bottom, _horizontal, isHorizontal: true, columns.Margin);
        Mark(_plot.Axes.Left, _vertical, isHorizontal: false, rows.Margin);
        _plot.HideGrid();
    }

    public byte[] ToPng() => _plot.GetImageBytes(Width, Height, ImageFormat.Png);

    /// <summary>The labels stay text. A viewer that lacks their font takes a like one.</summary>
    public byte[] ToSvg() => Encoding.UTF8.GetBytes(
        _plot.GetSvgXml(Width, Height).Replace("=\"DejaVu Sans\"", "=\"DejaVu Sans, Verdana, sans-serif\"", StringComparison.Ordinal));

    public void Dispose() => _plot.Dispose();

    private static LabelStyle Style(LabelStyle style, int size)
    {
        (style.FontName, style.FontSize, style.Bold) = (PlotFont.Name, size, false);
        return style;
    }

    private static void Mark(IAxis drawn, PlotAxis axis, bool isHorizontal, double margin)
    {
        var ticks = Ticks.For(axis, isHorizontal, margin);
        drawn.TickGenerator = new NumericManual(
            [.. ticks.Select(tick => new ScottPlot.Tick(axis.Place(tick.Value), tick.Label, isMajor: tick.Label != ""))]);
        Style(drawn.TickLabelStyle, TickSize);
    }

    // Half of a label's width, at about 0.7 of the font's size for each character.
    private float OverhangOfLastLabel() =>
        0.35f * TickSize * Ticks.For(_horizontal, isHorizontal: true, Margin).Select(tick => tick.Label.Length).Append(3).Max();
}
