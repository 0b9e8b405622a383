using PolySolve.Cli.Plots;

namespace PolySolve.Cli.Sweeps;

/// <summary>A sweep whose results stream out as rows.</summary>
internal interface IRowSource
{
    /// <summary>The number of points in the shard.</summary>
    long Count { get; }

    /// <summary>What the user should know about the rows that have been read.</summary>
    IEnumerable<string> Warnings { get; }

    /// <summary>At least one frame, each valid until the next. <paramref name="progress"/> is told the fraction that is done.</summary>
    IEnumerable<Frame> Frames(SweepOptions options, Action<double> progress);

    /// <summary>Asks it to keep what <see cref="Draw"/> needs, or throws if the sweep makes no picture.</summary>
    void PrepareToDraw();

    void Draw(Picture picture);
}

/// <summary>Passes one chunk's progress on as a part of the whole, on the thread that reports it.</summary>
internal sealed class ChunkProgress(Action<double> whole, long done, long size, long total) : IProgress<double>
{
    public void Report(double value) => whole((done + value * size) / Math.Max(1, total));
}
