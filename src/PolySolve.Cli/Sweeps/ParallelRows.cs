using System.Runtime.ExceptionServices;

namespace PolySolve.Cli.Sweeps;

/// <summary>Shares rows that are computed one at a time among a sweep's threads.</summary>
internal static class ParallelRows
{
    /// <summary>A failure is thrown as it is, so that its message reaches the user.</summary>
    public static void Run(List<int> rows, SweepOptions options, Action<int> compute)
    {
        try
        {
            var limits = new ParallelOptions { MaxDegreeOfParallelism = options.MaxThreads, CancellationToken = options.Cancellation };
            Parallel.ForEach(rows, limits, compute);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
