using System.Runtime.ExceptionServices;

namespace PolySolve.Batches;

/// <summary>Hands the points of a sweep to threads in blocks, and to a job in batches.</summary>
internal sealed unsafe class SweepRunner
{
    // A thread takes about this long to wake, and a block should not be much shorter.
    private const long BlockNanoseconds = 50_000;
    private const int LargestIdleWorkspace = 1 << 18;

    [ThreadStatic]
    private static double[]? _idleWorkspace;

    private readonly PointSet _points;
    private readonly SweepJob _job;
    private readonly SweepOptions _options;
    private readonly long _blockSize;
    private long _taken;
    private long _done;
    private double _reported;

    private SweepRunner(PointSet points, SweepJob job, SweepOptions options)
    {
        (_points, _job, _options) = (points, job, options);
        _blockSize = (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(job.LeastBlock, BlockNanoseconds / job.Cost));
    }

    [MethodImpl(Optimized)]
    public static void Run(PointSet points, SweepJob job, SweepOptions? options)
    {
        options ??= SweepOptions.Default;
        job.Cancellation = options.Cancellation;
        options.Cancellation.ThrowIfCancellationRequested();
        var runner = new SweepRunner(points, job, options);
        if (options.MaxThreads == 1 || points.Count <= runner._blockSize)
            runner.Work();
        else
            runner.WorkInParallel((int)Math.Min(options.MaxThreads, (points.Count - 1) / runner._blockSize + 1));
        options.Progress?.Report(1);
    }

    private void WorkInParallel(int threads)
    {
        try
        {
            Parallel.For(0, threads, new() { MaxDegreeOfParallelism = threads }, _ => Work());
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }

    [MethodImpl(Optimized)]
    private void Work()
    {
        // Taking the workspace keeps it from a sweep that a progress callback starts on this thread.
        int columns = _points.Axes.Length, length = (columns + _job.ScratchRows) * Batch.Capacity + Lanes.MaxCount;
        var workspace = _idleWorkspace?.Length >= length ? _idleWorkspace : new double[length];
        _idleWorkspace = null;

        double** starts = stackalloc double*[columns];
        try
        {
            fixed (double* unaligned = workspace)
                PinFrom(0, starts, (double*)((nint)unaligned + 63 & ~63));
        }
        catch
        {
            Volatile.Write(ref _taken, _points.Count);
            throw;
        }
        finally
        {
            _idleWorkspace = workspace.Length <= LargestIdleWorkspace ? workspace : null;
        }
    }

    // Each level of the recursion pins one column. Handles would cost a short sweep a tenth of its time.
    [MethodImpl(Optimized)]
    private void PinFrom(int column, double** starts, double* buffers)
    {
        if (column == _points.Axes.Length)
        {
            WorkOnBlocks(starts, buffers);
            return;
        }

        fixed (double* start = _points.Axes[column].Column.Contiguous.Span)
        {
            starts[column] = start;
            PinFrom(column + 1, starts, buffers);
        }
    }

    [MethodImpl(Optimized)]
    private void WorkOnBlocks(double** starts, double* buffers)
    {
        var (axes, job) = (_points.Axes, _job.ForThread());

        // Most columns are numbers, or arrays with an entry for each point, and need no work for each batch.
        bool isFirst = true;
        var sources = stackalloc Batch.Source[axes.Length];
        var direct = stackalloc double*[axes.Length];
        for (int i = 0; i < axes.Length; i++)
        {
            long first = _points.Start - axes[i].Origin;
            direct[i] = starts[i] != null && axes[i].Stride == 1 && first + _points.Count <= axes[i].Column.Length
                ? starts[i] + first
                : null;
        }

        for (long start; (start = Interlocked.Add(ref _taken, _blockSize) - _blockSize) < _points.Count;)
        {
            long end = Math.Min(_points.Count, start + _blockSize);
            for (long offset = start; offset < end;)
            {
                // The points past the last whole vector make a batch of their own.
                _options.Cancellation.ThrowIfCancellationRequested();
                int count = (int)Math.Min(Batch.Capacity, end - offset);
                count -= count > Lanes.MaxCount ? count % Lanes.MaxCount : 0;
                for (int i = 0; i < axes.Length; i++)
                {
                    if (direct[i] != null && count >= Lanes.MaxCount)
                        sources[i] = new() { Data = direct[i] + offset, Mask = -1 };
                    else if (isFirst || !axes[i].Column.IsNumber)
                        sources[i] = Locate(axes[i], starts[i], _points.Start + offset, count, buffers + i * Batch.Capacity);
                }

                job.Run(new Batch { Count = count, Offset = offset, Sources = sources, Scratch = buffers + axes.Length * Batch.Capacity });
                (offset, isFirst) = (offset + count, false);
            }

            if (_options.Progress is { } progress)
                Report(progress, end - start);
        }

        job.Finish();
    }

    [MethodImpl(Optimized)]
    private static Batch.Source Locate(in Axis axis, double* contiguous, long point, int count, double* buffer)
    {
        long entry = axis.Column.IsNumber ? 0 : axis.EntryOf(point);

        // A grid's fastest column can still be read in place between its wraps.
        if (axis.Stride == 1 && contiguous != null && count >= Lanes.MaxCount && entry + count <= axis.Column.Length)
            return new() { Data = contiguous + entry, Mask = -1 };

        if (axis.RunFrom(point) >= count)
        {
            new Span<double>(buffer, 2 * Lanes.MaxCount).Fill(axis.Column[entry]);
            return new() { Data = buffer, Mask = 0 };
        }

        axis.CopyTo(point, new(buffer, count));
        new Span<double>(buffer + count, Math.Max(0, Lanes.MaxCount - count)).Fill(buffer[count - 1]);
        return new() { Data = buffer, Mask = -1 };
    }

    private void Report(IProgress<double> progress, long points)
    {
        lock (this)
        {
            double fraction = (double)(_done += points) / _points.Count;
            if (fraction >= _reported + 0.005 && fraction < 1)
                progress.Report(_reported = fraction);
        }
    }
}
