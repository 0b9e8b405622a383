using PolySolve.Cli.Plots;

namespace PolySolve.Cli.Sweeps;

/// <summary>The values of one solution over a grid or a table, a row for each point. The advice tells how to choose another.</summary>
internal sealed class ValueRows(ValuePoints points, Values values, string function, bool hasDerivative, Func<string> advice) : IRowSource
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
            Status.NoSuchSolution or Status.Divergent => " " + advice(),
            _ => "",
        });

    public IEnumerable<Frame> Frames(SweepOptions options, Action<double> progress)
    {
        var (size, evaluator) = (points.Size, points.CreateEvaluator(hasDerivative));
        var results = evaluator.Results;
        var frame = new Frame(0);
        points.AddInputs(frame, size);
        var (value, derivative) = (
            new Result(frame, "value", size, points.IsComplex),
            hasDerivative ? new Result(frame, "derivative", size, points.IsComplex) : null);
        frame.Add("error", results.Errors);
        var (names, statuses) = (frame.Add("status", new string[size]), results.Statuses);
        yield return frame;

        long done = 0;
        foreach (var chunk in points.Chunks(frame))
        {
            evaluator.Evaluate(chunk, options with { Progress = new ChunkProgress(progress, done, frame.Count, Count) });
            for (int i = 0; i < frame.Count; i++)
            {
                value.Set(i, results.Value(i));
                derivative?.Set(i, results.Derivative(i));
                names[i] = StatusNames[(int)statuses[i]];
                _tally[(int)statuses[i]]++;
                _plot?.Points.Add((points.Argument(frame, i), statuses[i] > Status.Underflow ? Complex.NaN : results.Value(i)));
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

    /// <summary>The one or two columns of a result.</summary>
    private sealed class Result(Frame frame, string name, int size, bool isComplex)
    {
        private readonly double[] _real = frame.Add(isComplex ? name + "_re" : name, new double[size]);
        private readonly double[] _imaginary = isComplex ? frame.Add(name + "_im", new double[size]) : [];

        public void Set(int row, Complex number)
        {
            _real[row] = number.Real;
            if (isComplex)
                _imaginary[row] = number.Imaginary;
        }
    }
}
