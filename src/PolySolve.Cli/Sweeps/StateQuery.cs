namespace PolySolve.Cli.Sweeps;

/// <summary>The states of one degree at one point: whether they are all there are, and each state's unknowns.</summary>
internal sealed record PointStates(Complex[] Parameters, int Degree, bool IsComplete, Complex[][] States);

/// <summary>What <c>solve</c> looks for. If the degrees were given as a range or a list, its rows have a column for them.</summary>
internal sealed record StateQuery(IReadOnlyList<string> Unknowns, int[] Degrees, bool ListsDegrees)
{
    public PointStates Collect(Complex[] parameters, int degree, States<UnknownValues>? states) => new(
        parameters,
        degree,
        states?.IsComplete ?? true,
        [.. states?.Select(state => Enumerable.Range(0, Unknowns.Count).Select(i => state.Unknowns[i]).ToArray()) ?? []]);

    /// <summary>A row for each state.</summary>
    public Frame Tabulate(Values values, IEnumerable<PointStates> points)
    {
        var rows = points.SelectMany(point => point.States.Select((state, level) => (Point: point, Level: level, State: state))).ToArray();
        var frame = new Frame(rows.Length);
        foreach (var (i, name) in values.Names.Index())
            frame.Add(name, Array.ConvertAll(rows, row => row.Point.Parameters[i]), values.IsComplex);
        if (ListsDegrees)
            frame.Add("degree", Array.ConvertAll(rows, row => (double)row.Point.Degree));
        frame.Add("level", Array.ConvertAll(rows, row => (double)row.Level));
        foreach (var (i, name) in Unknowns.Index())
            frame.Add(name, Array.ConvertAll(rows, row => row.State[i]), isComplex: true);
        frame.Add("status", Array.ConvertAll(rows, row => row.Point.IsComplete ? "Complete" : "Incomplete"));
        return frame;
    }
}
