namespace PolySolve.Spectra;

/// <summary>Work on levels in the widest vectors that the processor has.</summary>
internal abstract class LevelWorker(EquationKernel kernel)
{
    public EquationKernel Kernel => kernel;

    protected abstract int LaneCount { get; }

    /// <summary>Deals the tasks to vectors, each of which takes neighbours of one shape.</summary>
    [MethodImpl(Optimized)]
    public void Run(ReadOnlySpan<LevelTask> tasks, double tolerance, Span<Estimate<double>> results)
    {
        for (int first = 0, count; first < tasks.Length; first += count)
        {
            for (count = 1; count < LaneCount && first + count < tasks.Length; count++)
            {
                var (own, next) = (tasks[first].Problem, tasks[first + count].Problem);
                if (own != next && own.Shape != next.Shape)
                    break;
            }

            WorkBudget.Charge(1);
            RunVector(tasks.Slice(first, count), tolerance, results.Slice(first, count));
        }
    }

    protected abstract void RunVector(ReadOnlySpan<LevelTask> tasks, double tolerance, Span<Estimate<double>> results);
}
