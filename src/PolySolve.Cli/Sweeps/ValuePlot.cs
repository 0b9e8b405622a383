using PolySolve.Cli.Plots;

namespace PolySolve.Cli.Sweeps;

/// <summary>Draws a solution's values: dots for a table, curves along one range, and curves or a map over two.</summary>
internal sealed class ValuePlot(Values values, string function, bool isComplex)
{
    private const int MaxCurves = 10;

    /// <summary>Each point's argument and value, in the order of the rows.</summary>
    public List<(Complex X, Complex Y)> Points { get; } = [];

    public void Draw(Picture picture)
    {
        var ranges = values.Ranges;
        if (ranges.Count == 0)
            DrawTable(picture);
        else if (ranges.Count == 2 && ranges.TrueForAll(name => values[name].Column.Length > MaxCurves))
            DrawMap(picture, slow: ranges[0], fast: ranges[1]);
        else
            DrawCurves(picture, slow: ranges[0], fast: ranges[^1]);
    }

    private static string Legend(string name, Complex value)
    {
        string real = value.Real.ToString("G10", CultureInfo.InvariantCulture);
        string imaginary = value.Imaginary.ToString("G10", CultureInfo.InvariantCulture);
        return value.Imaginary == 0 ? $"{name} = {real}" : $"{name} = {real}{(value.Imaginary < 0 ? "" : "+")}{imaginary}i";
    }

    private void DrawTable(Picture picture)
    {
        picture.Label((Points.Exists(point => point.X.Imaginary != 0) ? "Re " : "") + values.Names[^1], function);
        picture.Dots(Points.Select(point => (point.X.Real, point.Y.Real)), isComplex ? $"Re {function}" : "");
        if (isComplex)
            picture.Dots(Points.Select(point => (point.X.Real, point.Y.Imaginary)), $"Im {function}");
    }

    private void DrawMap(Picture picture, string slow, string fast)
    {
        var (horizontal, vertical) = (Picture.Along(fast, values[fast]), Picture.Along(slow, values[slow]));
        var shown = Points.ConvertAll(point => isComplex ? point.Y.Magnitude : point.Y.Real);
        picture.Label(horizontal.Label, vertical.Label);
        picture.Map(horizontal.Coordinates, vertical.Coordinates, shown, isComplex ? $"|{function}|" : function);
    }

    // The shorter of two ranges tells the curves apart.
    private void DrawCurves(Picture picture, string slow, string fast)
    {
        int stride = (int)values[fast].Column.Length;
        bool isAlongFast = stride >= values[slow].Column.Length;
        var (along, across) = isAlongFast ? (fast, slow) : (slow, fast);
        var (label, x) = Picture.Along(along, values[along]);
        picture.Label(label, function);
        for (int curve = 0; curve < Points.Count / x.Length; curve++)
        {
            var y = Enumerable.Range(0, x.Length).Select(i => Points[isAlongFast ? curve * stride + i : i * stride + curve].Y).ToList();
            string legend = along == across ? "" : Legend(across, values[across][curve]);
            picture.Curve(x, y.Select(z => z.Real), isComplex ? $"Re {function}  {legend}" : legend);
            if (isComplex)
                picture.Curve(x, y.Select(z => z.Imaginary), $"Im {function}  {legend}");
        }
    }
}
