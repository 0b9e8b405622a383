namespace PolySolve.Evaluation;

/// <summary>Feeds each thread's batches to its own <see cref="MethodQueues"/>.</summary>
internal sealed class ValueJob(ValueRequest request, Destination destination) : SweepJob
{
    private MethodQueues? _queues;

    public override long Cost => TwoTermSum<Lane>.Applies(request) ? 20 : 300;

    public override SweepJob ForThread() => new ValueJob(request, destination) { Cancellation = Cancellation };

    public override void Finish() => _queues?.Finish();

    [MethodImpl(Optimized)]
    public override void RunIn<R>(in Batch batch)
    {
        _queues ??= MethodQueues<R>.For(request.Behaviour.Kernel);
        (_queues.Request, _queues.Destination, _queues.Cancellation) = (request, destination, Cancellation);
        ((MethodQueues<R>)_queues).Add(batch);
    }
}
