using PolySolve.Cli.Plots;

namespace PolySolve.Cli.Sweeps;

/// <summary>Draws the first unknown: in the complex plane with no range, its levels along one, or its lowest real value over two.</summary>
internal sealed class LevelPlot
{
    private readonly Values _values;
    private readonly StateQuery _query;

    // For each degree, each point's levels.
    private readonly Dictionary<int, List<Complex[]>> _levels;

    public LevelPlot(Values values, StateQuery query)
    {
        if (values.Ranges.Count > 2)
            throw new InputException("--plot needs one range for level curves, or two for a map.");
        if (values.Ranges.Count == 2 && query.Degrees.Length > 1)
            throw new InputException("A map shows one degree. Give --degree one number, or leave out a range.");
        (_values, _query, _levels) = (values, query, query.Degrees.ToDictionary(degree => degree, _ => new List<Complex[]>()));
    }

    public void Add(PointStates point) => _levels[point.Degree].Add(Array.ConvertAll(point.States, state => state[0]));

    public void Draw(Picture picture)
    {
        var (ranges, unknown) = (_values.Ranges, _query.Unknowns[0]);
        if (ranges.Count == 0)
        {
            picture.Label($"Re {unknown}", $"Im {unknown}");
            foreach (int degree in _query.Degrees)
                picture.Dots(_levels[degree][0].Select(level => (level.Real, level.Imaginary)), Legend(degree, ""));
            return;
        }

        var (label, x) = Picture.Along(ranges[^1], _values[ranges[^1]]);
        if (ranges.Count == 1)
        {
            picture.Label(label, unknown);
            foreach (var (index, degree) in _query.Degrees.Index())
                DrawLevels(picture, x, degree, group: _query.Degrees.Length > 1 ? index : null);
            return;
        }

        var vertical = Picture.Along(ranges[0], _values[ranges[0]]);
        var lowest = _levels[_query.Degrees[0]].ConvertAll(
            levels => levels.Where(level => level.Imaginary == 0).Select(level => level.Real).FirstOrDefault(double.NaN));
        picture.Label(label, vertical.Label);
        picture.Map(x, vertical.Coordinates, lowest, $"lowest real {unknown}");
    }

    private string Legend(int degree, string kind) => _query.Degrees.Length == 1 ? kind : $"degree {degree}  {kind}".TrimEnd();

    private void DrawLevels(Picture picture, double[] x, int degree, int? group)
    {
        // Lines would jump where levels appear, vanish or leave the real axis.
        var points = _levels[degree];
        int count = points.Max(levels => levels.Length);
        if (points.TrueForAll(
            levels => (levels.Length == 0 || levels.Length == count) && Array.TrueForAll(levels, level => level.Imaginary == 0)))
        {
            for (int i = 0; i < count; i++)
            {
                var y = points.Select(levels => levels.Length == 0 ? double.NaN : levels[i].Real);
                picture.Curve(x, y, i == 0 ? Legend(degree, "") : "", group);
            }

            return;
        }

        var dots = points.SelectMany((levels, point) => levels.Select(level => (X: x[point], Level: level)))
            .ToLookup(dot => dot.Level.Imaginary == 0, dot => (dot.X, dot.Level.Real));
        picture.Dots(dots[true], Legend(degree, "real"));
        picture.Dots(dots[false], Legend(degree, _values.IsComplex ? "real part of a complex level" : "real part of a complex pair"));
    }
}
