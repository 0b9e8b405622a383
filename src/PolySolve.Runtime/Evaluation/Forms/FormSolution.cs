namespace PolySolve.Evaluation;

/// <summary>A value in each lane, over a power of two, with its derivative.</summary>
internal readonly record struct FormValue<T, R>(Ball<T, R> Value, Ball<T, R> Derivative, R Exponent)
    where T : IMeasured<T, R>
    where R : ILanes<R>;

/// <summary>One solution in each lane, of an equation that has a hypergeometric form. An instance serves one thread.</summary>
[SkipLocalsInit]
internal abstract class FormSolution<T, R> : FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly Row<LaneFormula<T, R>> _entries = new((int)FormEntry.Count, default);
    private Row<LaneFormula<T, R>> _parameters = new(0, default), _formulas = new(0, default);
    private T[] _guards = [];

    /// <summary>The lanes whose solution the form describes.</summary>
    public R Valid { get; protected set; } = R.From(0);

    protected SolutionKernel? Named { get; private set; }

    protected ReadOnlySpan<LaneFormula<T, R>> Parameters => _parameters.Span;

    /// <summary>Takes the inputs of some lanes.</summary>
    public abstract void Bind(Behaviour behaviour, Inputs<T> inputs, R lanes);

    public abstract Routes<R> Choose(bool isRealRequest);

    /// <summary>The value. The derivative's radius means nothing.</summary>
    public abstract FormValue<T, R> Sum(Route route, in SumRequest<R> request);

    [MethodImpl(InlineOptimized)]
    protected Ball<T, R> Entry(FormEntry entry) => _entries[(int)entry].Ball;

    [MethodImpl(InlineOptimized)]
    protected Ball<T, R> Formula(int place) => _formulas[place].Ball;

    /// <summary>Computes the form, and the exponents of a named solution. Returns the lanes in which the equation is well-posed.</summary>
    [MethodImpl(Optimized)]
    protected R Compute(Behaviour behaviour, OperatorKernel local, Inputs<T> inputs, R lanes)
    {
        var parameters = inputs.ParameterSpan;
        if (_parameters.Length < parameters.Length)
            _parameters = new(parameters.Length, default);
        for (int i = 0; i < parameters.Length; i++)
        {
            _parameters[i] = new(Ball<T, R>.Exact(parameters[i]));
            lanes = R.And(lanes, Lanes.IsFinite(T.Magnitude(parameters[i])));
        }

        local.Form<LaneFormula<T, R>>(_parameters.Span, _entries.Span);
        if ((Named = (behaviour as NamedBehaviour)?.Definition) is { } named)
        {
            if (_formulas.Length < named.FormulaCount)
                _formulas = new(named.FormulaCount, default);
            named.Exponents<LaneFormula<T, R>>(_parameters.Span, _formulas.Span);
        }

        if (behaviour.Kernel.GuardMessages.Count is > 0 and var count)
        {
            behaviour.Kernel.Guards(parameters, _guards = _guards.Length >= count ? _guards : new T[count]);
            foreach (var guard in _guards.AsSpan(0, count))
                lanes = R.AndNot(lanes, Measured<T, R>.IsZero(guard));
        }

        return R.And(lanes, R.Less(Entry(FormEntry.Leading).Radius, T.Magnitude(Entry(FormEntry.Leading).Value)));
    }

    /// <summary>Adds the constants of a named solution to its formulas. They cost too much to compute before a route is chosen.</summary>
    [MethodImpl(InlineOptimized)]
    protected void ComputeConstants() => Named!.Formulas<LaneFormula<T, R>>(_parameters.Span, _formulas.Span);

    /// <summary>Multiplies a sum by its exponential. The slope is divided by a number that makes it the derivative.</summary>
    [MethodImpl(InlineOptimized)]
    protected static FormValue<T, R> Expand(Factored<T, R> sum, T divisor)
    {
        var isPlain = sum.Exponent.IsZero;
        if (!R.Any(Lanes.Not(isPlain)))
            return new(sum.Sum, Ball<T, R>.Exact(sum.Slope / divisor), R.From(0));

        var (factor, twos) = LaneElementary<T, R>.ScaledExp(sum.Exponent);
        return new(Ball<T, R>.Select(isPlain, sum.Sum, Times(sum.Sum, factor)), Ball<T, R>.Exact(sum.Slope * factor.Value / divisor), twos);
    }
}
