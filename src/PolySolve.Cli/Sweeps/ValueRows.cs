using PolySolve.Evaluation;

namespace PolySolve.Cli.Sweeps;

/// <summary>The values of one solution over a grid or a table, a row for each point.</summary>
internal sealed class ValueRows(ValuePoints points, Values values, bool hasDerivative) : IRowSource
{
    private const int MaxCurves = 10;

    private static readonly string[] StatusNames = Enum.GetNames<Status>();

    private readonly long[] _tally = new long[StatusNames.Length];
    private List<(double X, Complex Y)>? _drawn;

    public long Count => points.Count;

    public IEnumerable<string> Warnings => Enum.GetValues<Status>()
        .Where(status => status != Status.Success && _tally[(int)status] > 0)
        .Select(status => $"{_tally[(int)status]} of {Count} points have the status {status}." + status switch
        {
            Status.PathThroughSingularPoint or Status.NotReal => " Add --complex to get their values.",
            Status.NoSuchSolution => " Choose another solution with --exponent, or with --from and --initial.",
            _ => "",
        });

    public IEnumerable<Frame> Frames(SweepOptions options, Action<double> progress)
    {
        int size = (int)Math.Min(Count, points.ChunkSize);
        var frame = new Frame(0);
        points.AddInputs(frame, size);
        var (value, derivative) = (
            new Result(frame, "value", size, points.IsComplex),
            hasDerivative ? new Result(frame, "derivative", size, points.IsComplex) : null);
        var (errors, names, statuses) = (frame.Add("error", new double[size]), frame.Add("status", new string[size]), new Status[size]);
        yield return frame;

        long done = 0;
        foreach (var plan in points.Chunks(frame))
        {
            frame.Count = (int)plan.Points.Count;
            var chunk = options with { Progress = new ChunkProgress(progress, done, frame.Count, Count) };
            if (points.IsComplex)
                plan.Run<Complex>(value.Pairs, errors, derivative?.Pairs, statuses, chunk);
            else
                plan.Run<double>(value.Real, errors, derivative?.Real, statuses, chunk);

            value.Split();
            derivative?.Split();
            for (int i = 0; i < frame.Count; i++)
            {
                names[i] = StatusNames[(int)statuses[i]];
                _tally[(int)statuses[i]]++;
                _drawn?.Add(
                    (points.Argument(frame, i), statuses[i] > Status.Underflow ? Complex.NaN
                        : points.IsComplex ? value.Pairs[i]
                        : value.Real[i]));
            }

            done += frame.Count;
            yield return frame;
        }
    }

    public void PrepareToDraw() =>
        _drawn = points.IsTable || values.Ranges.Count is 1 or 2
            ? []
            : throw new InputException("--plot needs one range for a curve, or two for several curves or a map.");

    public void Draw(Picture picture)
    {
        var (ranges, drawn) = (values.Ranges, _drawn!);
        if (points.IsTable)
        {
            picture.Label(values.Names[^1], "y");
            picture.Dots(drawn.Select(point => (point.X, point.Y.Real)), points.IsComplex ? "Re y" : "");
            picture.Dots(drawn.Where(_ => points.IsComplex).Select(point => (point.X, point.Y.Imaginary)), "Im y");
            return;
        }

        // The shorter of two ranges tells the curves apart.
        var (slow, fast) = (values[ranges[0]].Column.Real, values[ranges[^1]].Column.Real);
        if (ranges.Count == 2 && Math.Min(slow.Length, fast.Length) > MaxCurves)
        {
            picture.Label(ranges[1], ranges[0]);
            picture.Map(
                fast, slow, drawn.ConvertAll(point => points.IsComplex ? point.Y.Magnitude : point.Y.Real), points.IsComplex ? "|y|" : "y");
            return;
        }

        bool isAlongFast = fast.Length >= slow.Length;
        var (along, across) = isAlongFast ? (fast, slow) : (slow, fast);
        picture.Label(isAlongFast ? ranges[^1] : ranges[0], "y");
        for (int curve = 0; curve < drawn.Count / along.Length; curve++)
        {
            var y = Enumerable.Range(0, (int)along.Length)
                .Select(i => drawn[(int)(isAlongFast ? curve * fast.Length + i : i * fast.Length + curve)].Y)
                .ToList();
            string legend = ranges.Count == 1
                ? ""
                : string.Create(CultureInfo.InvariantCulture, $"{ranges[isAlongFast ? 0 : 1]} = {across[curve]:G6}");
            picture.Curve([.. along], y.Select(z => z.Real), points.IsComplex ? $"Re y  {legend}" : legend);
            if (points.IsComplex)
                picture.Curve([.. along], y.Select(z => z.Imaginary), $"Im y  {legend}");
        }
    }

    /// <summary>The columns of one result, and the pairs that complex arithmetic writes first.</summary>
    private sealed class Result(Frame frame, string name, int size, bool isComplex)
    {
        public double[] Real { get; } = frame.Add(isComplex ? name + "_re" : name, new double[size]);

        public Complex[] Pairs { get; } = new Complex[isComplex ? size : 0];

        private double[] Imaginary { get; } = isComplex ? frame.Add(name + "_im", new double[size]) : [];

        public void Split()
        {
            for (int i = 0; i < Pairs.Length; i++)
                (Real[i], Imaginary[i]) = (Pairs[i].Real, Pairs[i].Imaginary);
        }
    }
}
