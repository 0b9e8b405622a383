namespace PolySolve;

/// <summary>How a sweep runs. None of this changes its results.</summary>
public sealed record SweepOptions
{
    /// <summary>The most threads to use. By default there is one for each core.</summary>
    public int MaxThreads
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxThreads), value, "A sweep needs at least one thread.");
    } = Environment.ProcessorCount;

    /// <summary>Stops the sweep with an <see cref="OperationCanceledException"/>. The destinations are then partly written.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told the fraction of the points that is done, rising to 1, from one thread at a time.</summary>
    public IProgress<double>? Progress { get; init; }

    internal static SweepOptions Default { get; } = new();
}
