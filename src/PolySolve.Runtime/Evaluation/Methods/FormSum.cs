namespace PolySolve.Evaluation;

/// <summary>
/// The value through the hypergeometric form of the equation, by one route. With no route it chooses one for each point, and sends the
/// point to the instance for that route, which follows it in the chooser. See "Hypergeometric forms" in docs/methods.md.
/// </summary>
/// <typeparam name="T">The real type to work in.</typeparam>
/// <typeparam name="R">The lanes.</typeparam>
[SkipLocalsInit]
internal sealed class FormSum<T, R>(EquationKernel kernel, Route route) : ValueMethod
    where T : IMeasured<T, R>
    where R : unmanaged, ILanes<R>
{
    // For each kind of form, the worker for single vectors and that for pairs.
    private readonly FormWorker?[] _workers = new FormWorker?[2 * (int)Kind.Count];

    private enum Kind
    {
        Series,
        Infinity,
        Wave,
        ComplexSeries,
        ComplexInfinity,
        Count,
    }

    [MethodImpl(Optimized)]
    public override void Evaluate(in PointGroup points)
    {
        var (point, isComplex) = (points.Request.Behaviour.FormPoint, points.Request.IsComplex);
        var kind = !isComplex && !points.Request.Behaviour.HasComplexForm ? (point is null ? Kind.Infinity : Kind.Series)
            : !isComplex && point?.Local.FormShape is { HasWave: true } ? Kind.Wave
            : point is null ? Kind.ComplexInfinity
            : Kind.ComplexSeries;

        // Real doubles go two vectors at a time. Wider types have work enough for the processor in one.
        nint count = points.Inputs.Count;
        nint paired = typeof(T) == typeof(R) && R.Count > 1 && kind <= Kind.Infinity ? count - count % (2 * R.Count) : 0;
        if (paired > 0)
            (_workers[2 * (int)kind + 1] ??= ForPairs(kind)).Evaluate(points, 0, paired);
        if (paired < count)
            (_workers[2 * (int)kind] ??= ForVectors(kind)).Evaluate(points, paired, count);
    }

    private FormWorker ForPairs(Kind kind) =>
        typeof(R) == typeof(Lanes512) ? Plain<PairOfLanes512, PairOfLanes512>(kind) : Plain<PairOfLanesVector, PairOfLanesVector>(kind);

    private FormWorker ForVectors(Kind kind) => kind switch
    {
        Kind.Series or Kind.Infinity => Plain<T, R>(kind),
        Kind.Wave => new FormWorker<T, R, R>(kernel, route, new SeriesForm<T, R>(isWave: true)),
        _ => Plain<ComplexOf<T, R>, R>(kind),
    };

    private FormWorker<U, Q, R> Plain<U, Q>(Kind kind)
        where U : IMeasured<U, Q>
        where Q : unmanaged, ILanes<Q> =>
        new(kernel, route, kind is Kind.Series or Kind.ComplexSeries ? new SeriesForm<U, Q>(isWave: false) : new InfinityForm<U, Q>());
}
