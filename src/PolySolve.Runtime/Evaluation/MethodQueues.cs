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
    public static Evaluation<T> EvaluateOne<T>(ValueRequest request, ReadOnlySpan<T> inputs)
        where T : unmanaged, INumberBase<T> => EvaluateOne(request, inputs, inputs[request.Behaviour.PlaceOfX]);

    /// <summary>The same, with another x than that among the inputs.</summary>
    [MethodImpl(InlineOptimized)]
    public static Evaluation<T> EvaluateOne<T>(ValueRequest request, ReadOnlySpan<T> inputs, T x)
        where T : unmanaged, INumberBase<T>
    {
        T value, derivative;
        double error;
        Status status;
        var queues = MethodQueues<Lane>.For(request.Behaviour.Kernel);
        queues.Request = request;
        queues.Destination = new((double*)&value, (double*)&derivative, &error, &status, request.Parts);
        queues.RunOne(MemoryMarshal.Cast<T, double>(inputs), MemoryMarshal.Cast<T, double>(new ReadOnlySpan<T>(in x)));
        return new(value, derivative, error, status);
    }

    public abstract void Defer(int method, Shortfall shortfall, in Batch inputs, nint point, long place);

    public abstract void DeferAll(int method, in Batch inputs, nint first, nint count, long* places);

    /// <summary>Evaluates the points that are still waiting, and frees the queues for this thread's next request.</summary>
    public virtual void Finish() => (_analysed.Problem, Cancellation) = (null, default);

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
    // A method that takes no steps is so quick that handing it one vector at a time would show.
    private const int VectorsOfSums = 16;

    private const int VectorsWorthSorting = 4;

    [ThreadStatic]
    private static ConditionalWeakTable<EquationKernel, MethodQueues<R>>? _ofThread;

    // Looking in the table would cost a single call a fifth of its time.
    [ThreadStatic]
    private static MethodQueues<R>? _latest;

    private readonly EquationKernel _kernel = kernel;
    private readonly Candidate[] _candidates = Chooser<R>.Methods;
    private readonly PointQueue?[] _queues = new PointQueue?[Chooser<R>.Methods.Length];
    private readonly PointQueue _single = new(kernel, lanes: 1);

    // Each method has an instance for real requests, and after it one for complex requests.
    private readonly ValueMethod?[] _methods = new ValueMethod?[2 * Chooser<R>.Methods.Length];

    // A bit for each method that has points waiting.
    private uint _waiting;
    private bool _isBusy;

    /// <summary>
    /// Takes this thread's queues, for the caller to set a request. Queues that an exception has left busy are never used again.
    /// </summary>
    [MethodImpl(InlineOptimized)]
    public static MethodQueues<R> For(EquationKernel kernel)
    {
        var queues = _latest is { _isBusy: false } latest && latest._kernel == kernel ? latest : Idle(kernel);
        queues._isBusy = true;
        return queues;
    }

    [MethodImpl(InlineOptimized)]
    public void RunOne(ReadOnlySpan<double> inputs, ReadOnlySpan<double> x)
    {
        // Each column of the queue has room for two points.
        double* columns = _single.Sources[0].Data;
        for (int i = 0; i < inputs.Length; i++)
            columns[2 * i] = inputs[i];
        for (int i = 0; i < x.Length; i++)
            columns[2 * (x.Length * Request.Behaviour.PlaceOfX + i)] = x[i];
        Add(new() { Count = 1, Sources = _single.Sources });
        Finish();
    }

    /// <summary>Gives consecutive points of the request to its first method.</summary>
    [MethodImpl(Inline)]
    public void Add(in Batch batch)
    {
        int first = Chooser.First(_candidates, Request);
        if (R.Count > 1 && batch.Count >= VectorsWorthSorting * R.Count && _candidates[first].Steps > 0 && !Request.SharesSteps)
            AddInOrder(first, batch);
        else
            Run(first, batch, null);
    }

    [MethodImpl(Optimized)]
    public override void Defer(int method, Shortfall shortfall, in Batch inputs, nint point, long place)
    {
        int next = Chooser.Next(_candidates, Request, method, shortfall);
        if (next == _candidates.Length)
        {
            Destination.Write(place, ProblemAt(inputs, point, place).Way.Status.WithoutValue);
            return;
        }

        Destination.Withhold(place);
        var queue = _queues[next] ??= NewQueue(next);
        queue.Add(inputs, point, place, Request.Behaviour.InputCount * Request.Parts);
        Wait(next, queue);
    }

    /// <summary>Puts some lanes of a vector into the queue of one method.</summary>
    [MethodImpl(Optimized)]
    public void Enqueue(int method, in Batch inputs, nint first, R lanes, long* places)
    {
        var queue = _queues[method] ??= NewQueue(method);
        queue.Add(inputs, first, lanes, places, Request.Behaviour.InputCount * Request.Parts);
        Wait(method, queue);
    }

    [MethodImpl(Optimized)]
    [SkipLocalsInit]
    public override void DeferAll(int method, in Batch inputs, nint first, nint count, long* places)
    {
        int columns = Request.Behaviour.InputCount * Request.Parts;
        var sources = stackalloc Batch.Source[columns];
        for (int i = 0; i < columns; i++)
            sources[i] = inputs.Sources[i] with { Data = inputs.Sources[i].Data + (first & inputs.Sources[i].Mask) };
        var part = new Batch { Count = count, Offset = inputs.Offset + first, Sources = sources };
        Run(Chooser.Next(_candidates, Request, method, Shortfall.NotApplicable), part, places == null ? null : places + first);
    }

    [MethodImpl(InlineOptimized)]
    public override void Finish()
    {
        while (_waiting != 0)
            Drain(BitOperations.TrailingZeroCount(_waiting));
        for (int i = 0; Request.SharesSteps && i < _methods.Length; i++)
            _methods[i]?.ForgetSharedSteps();
        base.Finish();
        _isBusy = false;
    }

    private static MethodQueues<R> Idle(EquationKernel kernel)
    {
        if (!(_ofThread ??= []).TryGetValue(kernel, out var queues) || queues._isBusy)
            _ofThread.AddOrUpdate(kernel, queues = new(kernel));
        return _latest = queues;
    }

    [MethodImpl(OptimizedCall)]
    [SkipLocalsInit]
    private void AddInOrder(int method, in Batch batch)
    {
        Span<short> order = stackalloc short[(int)batch.Count];
        if (!ArgumentOrder.TrySort(batch, Request, order))
        {
            Run(method, batch, null);
            return;
        }

        var queue = _queues[method] ??= NewQueue(method);
        foreach (short point in order)
        {
            queue.Add(batch, point, batch.Offset + point, Request.Behaviour.InputCount * Request.Parts);
            Wait(method, queue);
        }
    }

    private PointQueue NewQueue(int method) => new(_kernel, R.Count, R.Count > 1 && _candidates[method].Steps == 0 ? VectorsOfSums : 1);

    [MethodImpl(Inline)]
    private void Wait(int method, PointQueue queue)
    {
        _waiting |= 1u << method;
        if (queue.IsFull || _candidates[method].Digits == Digits.Any)
            Drain(method);
    }

    [MethodImpl(Optimized)]
    private void Drain(int method)
    {
        var queue = _queues[method]!;
        int columns = Request.Behaviour.InputCount * Request.Parts;
        Run(method, queue.Front(columns), queue.Places);
        queue.DropFront<R>(columns);
        _waiting = queue.Count == 0 ? _waiting & ~(1u << method) : _waiting;
    }

    [MethodImpl(Inline)]
    private void Run(int method, in Batch batch, long* places) =>
        (_methods[2 * method + Request.Parts - 1] ??= _candidates[method].Create(Request)).Evaluate(new(this, method, in batch, places));
}
