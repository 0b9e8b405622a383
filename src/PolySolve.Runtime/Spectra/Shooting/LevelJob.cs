namespace PolySolve.Spectra;

/// <summary>The same levels at each point of a sweep. A vector holds one level of neighbouring points, since those take like steps.</summary>
internal sealed unsafe class LevelJob(EquationKernel kernel, int first, int count, double tolerance) : SweepJob
{
    // The tasks that are collected before they are solved.
    private const int MaxTasks = 256;

    public required double* Levels { get; init; }

    public required double* Errors { get; init; }

    public required Status* Statuses { get; init; }

    public override long Cost => 2_000 * Math.Max(1L, count);

    [MethodImpl(Optimized)]
    public override void RunIn<R>(in Batch batch)
    {
        using var budget = new WorkBudget(long.MaxValue, int.MaxValue, Cancellation);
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
            for (int i = 0; i < length * open.Count; i++)
                Write(open[i % open.Count].Place + done + i / open.Count, levels[i]);

            // Above a level that does not exist there is none.
            for (int last = (length - 1) * open.Count, point = open.Count - 1; point >= 0; point--)
            {
                if (levels[last + point].Status == Status.NoSuchSolution)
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

    private void Write(long place, Estimate<double> level)
    {
        Levels[place] = Statuses is null && Errors is null ? level : level.Value;
        if (Errors is not null)
            Errors[place] = level.Error;
        if (Statuses is not null)
            Statuses[place] = level.Status;
    }
}
