namespace PolySolve.Evaluation;

/// <summary>
/// Takes one thread's points through the methods that the chooser names. A deferred point waits for others that need the same method,
/// so that full vectors go through it together and a hard point holds back no easy one.
/// </summary>
internal abstract unsafe class MethodQueues
{
    public ValueRequest Request;
    public Destination Destination;
    public CancellationToken Cancellation;

    private (long Place, PointProblem? Problem) _analysed;

    /// <summary>Evaluates one point by the same methods as a sweep, with the same bits. Only a hard point allocates memory.</summary>
    /// <typeparam name="T">A double or a complex number, as the request says.</typeparam>
    [MethodImpl(InlineOptimized)]
    public static Evaluation<T> EvaluateOne<T>(in ValueRequest request, ReadOnlySpan<T> inputs)
        where T : unmanaged, INumberBase<T>
    {
        T value, derivative;
        double error;
        Status status;
        MethodQueues<Lane>.RunOne(
            request, MemoryMarshal.Cast<T, double>(inputs), new((double*)&value, (double*)&derivative, &error, &status, request.Parts));
        return new(value, derivative, error, status);
    }

    public abstract void Defer(int method, Shortfall shortfall, in Batch inputs, nint point, long place);

    /// <summary>Evaluates the points that are still waiting, and frees the queues for this thread's next request.</summary>
    public virtual void Finish() => _analysed.Problem = null;

    public PointProblem ProblemAt(in Batch inputs, nint point, long place)
    {
        if (_analysed.Problem is null || _analysed.Place != place)
            _analysed = (place, new(Request, inputs.Point(point, Request.Behaviour.InputCount, Request.IsComplex)));
        return _analysed.Problem;
    }
}

/// <summary>The queues for one equation and one width of vector.</summary>
internal sealed unsafe class MethodQueues<R>(EquationKernel kernel) : MethodQueues
    where R : unmanaged, ILanes<R>
{
    [ThreadStatic]
    private static ConditionalWeakTable<EquationKernel, MethodQueues<R>>? _ofThread;

    // Looking in the table would cost a single call a fifth of its time.
    [ThreadStatic]
    private static MethodQueues<R>? _latest;

    private readonly EquationKernel _kernel = kernel;

    // Each method has a queue for real requests, and after it one for complex requests.
    private readonly Queue?[] _queues = new Queue?[2 * Chooser<R>.Methods.Length];
    private uint _methodsUsed;
    private bool _isBusy;

    /// <summary>Takes this thread's queues for a request. Queues that an exception has left busy are never used again.</summary>
    [MethodImpl(InlineOptimized)]
    public static MethodQueues<R> For(in ValueRequest request, in Destination destination, CancellationToken cancellation)
    {
        var kernel = request.Behaviour.Kernel;
        var queues = _latest is { _isBusy: false } latest && latest._kernel == kernel ? latest : Idle(kernel);
        (queues.Request, queues.Destination, queues.Cancellation, queues._isBusy) = (request, destination, cancellation, true);
        return queues;
    }

    [MethodImpl(OptimizedCall)]
    [SkipLocalsInit]
    public static void RunOne(in ValueRequest request, ReadOnlySpan<double> inputs, in Destination destination)
    {
        var sources = stackalloc Batch.Source[inputs.Length];
        fixed (double* first = inputs)
        {
            for (int i = 0; i < inputs.Length; i++)
                sources[i] = new() { Data = first + i };
            var queues = For(request, destination, default);
            queues.Add(new() { Count = 1, Sources = sources });
            queues.Finish();
        }
    }

    /// <summary>Gives consecutive points of the request to its first method.</summary>
    [MethodImpl(Inline)]
    public void Add(in Batch batch) => Run(Chooser<R>.First(Request), batch, null);

    [MethodImpl(Optimized)]
    public override void Defer(int method, Shortfall shortfall, in Batch inputs, nint point, long place)
    {
        int next = Chooser<R>.Next(Request, method, shortfall);
        if (next == Chooser<R>.Methods.Length)
        {
            Destination.Write(place, ProblemAt(inputs, point, place).Way.Status.WithoutValue);
            return;
        }

        // A cancelled sweep must not leave a doubtful number behind.
        Destination.Write(place, Status.WorkLimit.WithoutValue);
        var queue = QueueOf(next);
        queue.Add(inputs, point, place, Request.Behaviour.InputCount * Request.Parts);
        if (queue.Count == R.Count || Chooser<R>.Methods[next].Digits == Digits.Any)
            Drain(next, queue);
    }

    [MethodImpl(InlineOptimized)]
    public override void Finish()
    {
        // A method only ever defers to a later one.
        for (; _methodsUsed != 0; _methodsUsed &= _methodsUsed - 1)
        {
            int method = BitOperations.TrailingZeroCount(_methodsUsed);
            var queue = QueueOf(method);
            if (queue.Count > 0)
                Drain(method, queue);
            queue.Method.Forget();
        }

        base.Finish();
        _isBusy = false;
    }

    private static MethodQueues<R> Idle(EquationKernel kernel)
    {
        if (!(_ofThread ??= []).TryGetValue(kernel, out var queues) || queues._isBusy)
            _ofThread.AddOrUpdate(kernel, queues = new(kernel));
        return _latest = queues;
    }

    [MethodImpl(Inline)]
    private Queue QueueOf(int method)
    {
        _methodsUsed |= 1u << method;
        return _queues[2 * method + Request.Parts - 1] ??= new(Chooser<R>.Methods[method].Create(Request), _kernel);
    }

    [MethodImpl(Optimized)]
    private void Drain(int method, Queue queue)
    {
        var batch = new Batch { Count = queue.Count, Sources = queue.Sources };
        queue.Count = 0;
        Run(method, batch, queue.Places);
    }

    [MethodImpl(Inline)]
    private void Run(int method, in Batch batch, long* places) => QueueOf(method).Method.Evaluate(new(this, method, batch, places));

    /// <summary>Up to a vector of points that wait for one method.</summary>
    private sealed class Queue
    {
        // One pinned array holds the places, a vector for each column, and where each of those is.
        private readonly long[] _memory;

        public Queue(IValueMethod method, EquationKernel kernel)
        {
            int columns = 2 * (kernel.Parameters.Count + 2 + kernel.Order);
            (Method, _memory) = (method, GC.AllocateArray<long>((1 + columns) * R.Count + 2 * columns, pinned: true));
            Sources = (Batch.Source*)(Places + (1 + columns) * R.Count);
            for (int i = 0; i < columns; i++)
                Sources[i] = new() { Data = (double*)Places + (1 + i) * R.Count, Mask = -1 };
        }

        public IValueMethod Method { get; }

        public Batch.Source* Sources { get; }

        public long* Places => (long*)Unsafe.AsPointer(ref _memory[0]);

        public int Count { get; set; }

        // The first point fills every lane, so that the unused ones cost no more than it does.
        [MethodImpl(Inline)]
        public void Add(in Batch inputs, nint point, long place, int columns)
        {
            for (int i = 0; i < columns; i++)
            {
                if (Count == 0)
                    R.Store(R.Create(inputs.At(i, point)), ref *Sources[i].Data);
                else
                    Sources[i].Data[Count] = inputs.At(i, point);
            }

            Places[Count++] = place;
        }
    }
}
