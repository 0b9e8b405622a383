namespace PolySolve.Spectra;

/// <summary>
/// The same levels at each point of a sweep. A vector holds one level of neighbouring points, since those take like steps.
/// </summary>
internal sealed class LevelJob(EquationKernel kernel, int first, int count, double tolerance) : SweepJob
{
    // The tasks that are collected before they are solved.
    private const int MaxTasks = 256;

    public Destination Destination { get; set; }

    /// <summary>The number of levels at each point.</summary>
    public int Count => count;

    /// <summary>The position of a parameter, if the derivatives by it are wanted in place of the levels.</summary>
    public int? Parameter { get; init; }

    public override long Cost => 2_000 * Math.Max(1L, count);

    [MethodImpl(Optimized)]
    public override void RunIn<R>(in Batch batch)
    {
        using var budget = WorkBudget.Watch(Cancellation);
        Span<double> given = stackalloc double[kernel.Given.Length];
        var open = new List<(SturmLiouville Problem, long Place)>(R.Count);
        for (nint point = 0; point < batch.Count; point++)
        {
            bool isFinite = true;
            for (int i = 0; i < given.Length; i++)
                isFinite &= double.IsFinite(given[i] = batch.At(i, point));

            var (problem, place) = (isFinite ? new SturmLiouville(kernel, given) : null, (batch.Offset + point) * count);
            if (problem is { Fault: null, IsAllContinuum: false })
                open.Add((problem, place));
            else
                Fill(place, count, problem is { Fault: null } ? Status.NoSuchSolution : Status.InvalidInput);
            if (open.Count == R.Count || point == batch.Count - 1)
                Solve(open);
        }
    }

    [MethodImpl(Optimized)]
    private void Solve(List<(SturmLiouville Problem, long Place)> open)
    {
        var tasks = new LevelTask[Math.Min(MaxTasks, (long)count * open.Count)];
        Span<Estimate<double>> levels = stackalloc Estimate<double>[tasks.Length];
        for (int done = 0, length; done < count && open.Count > 0; done += length)
        {
            length = Math.Min(count - done, tasks.Length / open.Count);
            for (int i = 0; i < length * open.Count; i++)
                tasks[i] = new(open[i % open.Count].Problem, first + done + i / open.Count);
            LevelSolver.Solve(tasks.AsSpan(0, length * open.Count), tolerance, levels);

            // Above a level that does not exist there is none.
            uint ended = 0;
            for (int point = 0; point < open.Count; point++)
                ended |= levels[(length - 1) * open.Count + point].Status == Status.NoSuchSolution ? 1u << point : 0;
            if (Parameter is { } position)
                LevelSensitivity.Differentiate(tasks.AsSpan(0, length * open.Count), position, tolerance, levels);
            for (int i = 0; i < length * open.Count; i++)
                Write(open[i % open.Count].Place + done + i / open.Count, levels[i]);

            for (int point = open.Count - 1; point >= 0; point--)
            {
                if ((ended >> point & 1) != 0)
                {
                    Fill(open[point].Place + done + length, count - done - length, Status.NoSuchSolution);
                    open.RemoveAt(point);
                }
            }
        }

        open.Clear();
    }

    private void Fill(long place, int length, Status status)
    {
        for (int i = 0; i < length; i++)
            Write(place + i, LevelSolver.Without(status));
    }

    private void Write(long place, Estimate<double> level) => Destination.Write(place, new(level.Value, 0, level.Error, level.Status));
}
