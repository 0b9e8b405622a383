namespace PolySolve.Batches;

/// <summary>What a sweep computes at each point. It is called from several threads at once, each with its own batch.</summary>
internal abstract class SweepJob
{
    /// <summary>About the nanoseconds that a point takes, which decides whether more threads pay.</summary>
    public abstract long Cost { get; }

    /// <summary>The fewest points that keep its vectors full.</summary>
    public virtual int LeastBlock => Lanes.MaxCount;

    /// <summary>The rows of <see cref="Batch.Scratch"/> that it needs.</summary>
    public virtual int ScratchRows => 0;

    /// <summary>What long computations at one point should watch.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>The job for one thread. A job that keeps points from batch to batch returns a new one.</summary>
    public virtual SweepJob ForThread() => this;

    /// <summary>Called after a thread's last batch.</summary>
    public virtual void Finish()
    {
    }

    /// <summary>Runs in the widest lanes that the processor has.</summary>
    public virtual void Run(in Batch batch)
    {
        if (Lanes512.IsSupported)
            RunIn<Lanes512>(batch);
        else if (Vector.IsHardwareAccelerated)
            RunIn<LanesVector>(batch);
        else
            RunIn<Lane>(batch);
    }

    public abstract void RunIn<R>(in Batch batch)
        where R : unmanaged, ILanes<R>;

    /// <summary>The mask of the lanes where a guard is zero or a parameter is not finite.</summary>
    [MethodImpl(Optimized)]
    [SkipLocalsInit]
    public static R IllPosed<R>(EquationKernel kernel, ReadOnlySpan<R> parameters)
        where R : unmanaged, ILanes<R>
    {
        Span<R> guards = stackalloc R[kernel.GuardMessages.Count];
        kernel.Guards(parameters, guards);
        var sound = Lanes.All<R>();
        foreach (var parameter in parameters)
            sound = R.And(sound, Lanes.IsFinite(parameter));
        foreach (var guard in guards)
            sound = R.AndNot(sound, Measured<R, R>.IsZero(guard));
        return Lanes.Not(sound);
    }

    /// <summary>The points of a batch whose lanes are set in a mask.</summary>
    public static SetLanes PointsOf<R>(R mask, nint point, in Batch batch)
        where R : ILanes<R> => new(R.MaskBits(mask) & batch.Present<R>(point), point);

    public struct SetLanes(uint bits, nint first)
    {
        public nint Current { get; private set; }

        public readonly SetLanes GetEnumerator() => this;

        public bool MoveNext()
        {
            Current = first + BitOperations.TrailingZeroCount(bits);
            bool found = bits != 0;
            bits &= bits - 1;
            return found;
        }
    }
}
