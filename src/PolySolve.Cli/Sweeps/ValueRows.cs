using PolySolve.Cli.Plots;

namespace PolySolve.Cli.Sweeps;

/// <summary>The values of one solution over a grid or a table, a row for each point.</summary>
internal sealed class ValueRows(ValuePoints points, Values values, string function, bool hasDerivative) : IRowSource
{
    private static readonly string[] StatusNames = Enum.GetNames<Status>();

    private readonly long[] _tally = new long[StatusNames.Length];
    private ValuePlot? _plot;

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
        foreach (var chunk in points.Chunks(frame))
        {
            var share = options with { Progress = new ChunkProgress(progress, done, frame.Count, Count) };
            if (points.IsComplex)
                chunk.Evaluate(value.Pairs, errors, derivative?.Pairs, statuses, share);
            else
                chunk.Evaluate(value.Real, errors, derivative?.Real, statuses, share);

            value.Split();
            derivative?.Split();
            for (int i = 0; i < frame.Count; i++)
            {
                names[i] = StatusNames[(int)statuses[i]];
                _tally[(int)statuses[i]]++;
                _plot?.Points.Add(
                    (points.Argument(frame, i), statuses[i] > Status.Underflow ? Complex.NaN
                        : points.IsComplex ? value.Pairs[i]
                        : value.Real[i]));
            }

            done += frame.Count;
            yield return frame;
        }
    }

    public void PrepareToDraw() =>
        _plot = points.IsTable || values.Ranges.Count is 1 or 2
            ? new(values, function, points.IsComplex)
            : throw new InputException("--plot needs one range for a curve, or two for several curves or a map.");

    public void Draw(Picture picture) => _plot!.Draw(picture);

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
