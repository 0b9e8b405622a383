namespace PolySolve.Batches;

/// <summary>Work that takes one point at a time, and long enough for every point to be worth a thread.</summary>
/// <param name="columns">The number of inputs.</param>
/// <param name="isComplex">Whether each input takes two columns.</param>
/// <param name="work">Takes a point's place in the sweep, its inputs, and the token to watch.</param>
internal sealed class PointJob(int columns, bool isComplex, Action<long, Complex[], CancellationToken> work) : SweepJob
{
    public override long Cost => 1_000_000;

    public override void RunIn<R>(in Batch batch)
    {
        using var budget = WorkBudget.Watch(Cancellation);
        for (nint point = 0; point < batch.Count; point++)
            work(batch.Offset + point, batch.Point(point, columns, isComplex), Cancellation);
    }
}
