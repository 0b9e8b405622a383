namespace PolySolve.Evaluation;

/// <summary>A value in each lane, over a power of two, with its derivative.</summary>
internal readonly record struct FormValue<T, R>(Ball<T, R> Value, Ball<T, R> Derivative, R Exponent)
    where T : IMeasured<T, R>
    where R : ILanes<R>;

/// <summary>One solution in each lane, of an equation that has a hypergeometric form. An instance serves one thread.</summary>
internal abstract class FormSolution<T, R> : FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly LaneFormula<T, R>[] _entries = new LaneFormula<T, R>[(int)FormEntry.Count];
    private LaneFormula<T, R>[] _parameters = [], _formulas = [];
    private T[] _guards = [];

    /// <summary>The lanes whose solution the form describes.</summary>
    public R Valid { get; protected set; } = R.From(0);

    protected ReadOnlySpan<LaneFormula<T, R>> Parameters => _parameters;

    /// <summary>Takes the inputs of some lanes.</summary>
    public abstract void Bind(Behaviour behaviour, Inputs<T> inputs, R lanes);

    public abstract Routes<R> Choose(bool isRealRequest);

    /// <summary>The value. The derivative's radius means nothing.</summary>
    public abstract FormValue<T, R> Sum(bool isFar, in SumRequest<R> request);

    [MethodImpl(Inline)]
    protected Ball<T, R> Entry(FormEntry entry) => _entries[(int)entry].Ball;

    [MethodImpl(Inline)]
    protected Ball<T, R> Formula(int place) => _formulas[place].Ball;

    /// <summary>Computes the form, and the formulas of a named solution. Returns the lanes in which the equation is well-posed.</summary>
    [MethodImpl(Optimized)]
    protected R Compute(Behaviour behaviour, OperatorKernel local, Inputs<T> inputs, R lanes)
    {
        var parameters = inputs.ParameterSpan;
        if (_parameters.Length != parameters.Length)
            _parameters = new LaneFormula<T, R>[parameters.Length];
        for (int i = 0; i < parameters.Length; i++)
        {
            _parameters[i] = new(Ball<T, R>.Exact(parameters[i]));
            lanes = R.And(lanes, Lanes.IsFinite(T.Magnitude(parameters[i])));
        }

        local.Form<LaneFormula<T, R>>(_parameters, _entries);
        if (behaviour is NamedBehaviour { Definition: var named })
        {
            if (_formulas.Length < named.FormulaCount)
                _formulas = new LaneFormula<T, R>[named.FormulaCount];
            named.Formulas<LaneFormula<T, R>>(_parameters, _formulas);
        }

        if (behaviour.Kernel.GuardMessages.Count is > 0 and var count)
        {
            behaviour.Kernel.Guards(parameters, _guards = _guards.Length == count ? _guards : new T[count]);
            foreach (var guard in _guards)
                lanes = R.AndNot(lanes, Measured<T, R>.IsZero(guard));
        }

        return R.And(lanes, R.Less(Entry(FormEntry.Leading).Radius, T.Magnitude(Entry(FormEntry.Leading).Value)));
    }

    /// <summary>Multiplies a sum by its exponential. The slope is divided by a number that makes it the derivative.</summary>
    [MethodImpl(OptimizedCall)]
    protected static FormValue<T, R> Expand(in Factored<T, R> sum, T divisor)
    {
        var isPlain = sum.Exponent.IsZero;
        if (!R.Any(Lanes.Not(isPlain)))
            return new(sum.Sum, Ball<T, R>.Exact(sum.Slope / divisor), R.From(0));

        var (factor, twos) = LaneElementary<T, R>.ScaledExp(sum.Exponent);
        return new(Ball<T, R>.Select(isPlain, sum.Sum, Times(sum.Sum, factor)), Ball<T, R>.Exact(sum.Slope * factor.Value / divisor), twos);
    }
}
