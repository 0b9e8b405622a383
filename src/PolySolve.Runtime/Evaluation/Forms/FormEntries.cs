namespace PolySolve.Evaluation;

/// <summary>
/// What the generated formulas of a behaviour give for the parameters in each lane: the numbers of the hypergeometric form, and those of
/// a named solution. An instance serves one thread.
/// </summary>
/// <param name="isWave">Whether a real type takes the form as a real wave, whose constant may still need complex numbers.</param>
[SkipLocalsInit]
internal sealed class FormEntries<T, R>(bool isWave = false) : FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Delegates spare the lookup of generic virtual methods. They are kept, so that a change of solution allocates nothing.
    private readonly ConditionalWeakTable<object, Formulas[]> _delegates = [];
    private readonly Row<LaneFormula<T, R>> _entries = new((int)FormEntry.Count, default);

    // The latest scale whose root was asked for, that root, and its logarithm.
    private readonly Row<Ball<T, R>> _scale = new(3, Ball<T, R>.Unknown);
    private Row<LaneFormula<T, R>> _parameters = new(0, default), _formulas = new(0, default);
    private Behaviour? _behaviour;
    private OperatorKernel? _local;
    private Formulas? _form, _exponents, _constants;
    private T[] _guards = [];
    private bool _hasConstants, _isConstantComplex;

    // The same formulas in other types, for the constant. Each is up to date if it has the same count of bindings.
    private FormEntries<R, R>? _real;
    private FormEntries<ComplexOf<R, R>, R>? _complex;
    private FormEntries<ComplexOf<DoubleDouble<R>, R>, R>? _preciseComplex;
    private long _bindings;

    private delegate void Formulas(ReadOnlySpan<LaneFormula<T, R>> parameters, Span<LaneFormula<T, R>> results);

    /// <summary>The leading terms of a named solution.</summary>
    public LeadingTerms? Named { get; private set; }

    public ReadOnlySpan<LaneFormula<T, R>> Parameters => _parameters.Span;

    /// <summary>In a real type, the logarithm of the latest <see cref="RootOfScale"/>.</summary>
    public ref readonly Ball<T, R> LogOfRoot
    {
        [MethodImpl(InlineOptimized)]
        get => ref _scale[2];
    }

    public ref readonly Ball<T, R> this[FormEntry entry]
    {
        [MethodImpl(InlineOptimized)]
        get => ref _entries[(int)entry].Ball;
    }

    /// <summary>An exponent of a named solution, or a coefficient in its exponential.</summary>
    [MethodImpl(InlineOptimized)]
    public Ball<T, R> Formula(int place) => _formulas[place].Ball;

    /// <summary>Computes all but the constants of a named solution. Returns the lanes in which the equation is well-posed.</summary>
    [MethodImpl(InlineOptimized)]
    public R Compute(Behaviour behaviour, ReadOnlySpan<T> parameters)
    {
        Prepare(behaviour);
        var sizes = R.From(0);
        for (int i = 0; i < parameters.Length; i++)
        {
            _parameters[i] = new(Ball<T, R>.Exact(parameters[i]));
            sizes += T.Magnitude(parameters[i]);
        }

        _form!(_parameters.Span, _entries.Span);
        _exponents?.Invoke(_parameters.Span, _formulas.Span);
        var guarded = behaviour.Kernel.GuardMessages.Count == 0 ? Lanes.All<R>() : PassesGuards(behaviour.Kernel, parameters);
        var leading = this[FormEntry.Leading];
        return R.And(guarded, R.And(Lanes.IsFinite(sizes), R.Less(leading.Radius, T.Magnitude(leading.Value))));
    }

    /// <summary>A square root of the scale, up to its sign. Most scales are numbers, so it is kept until the scale changes.</summary>
    [MethodImpl(InlineOptimized)]
    public ref readonly Ball<T, R> RootOfScale()
    {
        var scale = this[FormEntry.Scale];
        var change = T.Magnitude(scale.Value - _scale[0].Value) + R.Magnitude(scale.Radius - _scale[0].Radius);
        if (!Lanes.AllAtMost(change, R.From(0)))
            TakeRootOfScale();
        return ref _scale[1];
    }

    /// <summary>The constant of one term of a named solution. It costs too much to compute before a route is chosen.</summary>
    [MethodImpl(InlineOptimized)]
    public Ball<T, R> Constant(int term)
    {
        if (!_hasConstants)
            _constants!(_parameters.Span, _formulas.Span);
        _hasConstants = true;
        return Formula(Named!.ConstantPlace(term));
    }

    /// <summary>The constant of a solution with one term. Nothing cancels against it, so doubles serve if their error is allowed.</summary>
    [MethodImpl(InlineOptimized)]
    public Ball<T, R> Factor(in SumRequest<R> request) =>
        T.Precision != Precision.Double ? PreciseFactor(request) : _isConstantComplex ? ConstantIn(_complex ??= new()) : Constant(0);

    [MethodImpl(OptimizedCall)]
    private Ball<T, R> PreciseFactor(in SumRequest<R> request)
    {
        if (request.Allowance == 0 && !_isConstantComplex)
            return Constant(0);

        var rough = T.IsComplex || _isConstantComplex ? ConstantIn(_complex ??= new()) : ConstantIn(_real ??= new());
        var isSharp = R.AtMost(rough.Radius, rough.Floor * R.Create(request.Allowance));
        return R.Any(R.AndNot(request.Active, isSharp))
            ? Ball<T, R>.Select(isSharp, rough, _isConstantComplex ? ConstantIn(_preciseComplex ??= new()) : Constant(0))
            : rough;
    }

    // The constant is rounded to doubles. It is real if its imaginary part is within its error.
    [MethodImpl(OptimizedCall)]
    private Ball<T, R> ConstantIn<U>(FormEntries<U, R> other)
        where U : IMeasured<U, R>
    {
        if (other._bindings != _bindings)
        {
            other.Prepare(_behaviour!);
            other._bindings = _bindings;
            for (int i = 0; i < _behaviour!.PlaceOfX; i++)
            {
                var parameter = _parameters[i].Ball.Value;
                other._parameters[i] = new(Ball<U, R>.Exact(U.FromParts(T.RealPart(parameter), T.ImaginaryPart(parameter))));
            }
        }

        var constant = other.Constant(0);
        R imaginary = U.ImaginaryPart(constant.Value), dropped = T.IsComplex ? R.From(0) : R.Magnitude(imaginary);
        var rounding = U.Precision == Precision.Double ? R.From(0) : constant.Ceiling * R.Roundoff;
        return new Ball<T, R>(T.FromParts(constant.Real, imaginary), constant.Radius + dropped + rounding)
            .Provided(R.AtMost(dropped, constant.Radius));
    }

    [MethodImpl(OptimizedCall)]
    private void TakeRootOfScale()
    {
        _scale[0] = this[FormEntry.Scale];
        _scale[1] = AnyRoot(_scale[0]);
        if (!T.IsComplex)
            _scale[2] = LaneElementary<T, R>.Log(_scale[1]);
    }

    [MethodImpl(OptimizedCall)]
    private R PassesGuards(EquationKernel kernel, ReadOnlySpan<T> parameters)
    {
        var lanes = Lanes.All<R>();
        kernel.Guards(parameters, _guards.AsSpan());
        foreach (var guard in _guards.AsSpan(0, kernel.GuardMessages.Count))
            lanes = R.AndNot(lanes, Measured<T, R>.IsZero(guard));
        return lanes;
    }

    [MethodImpl(Inline)]
    private void Prepare(Behaviour behaviour)
    {
        (_hasConstants, _bindings) = (false, _bindings + 1);
        if (_behaviour != behaviour)
            Change(behaviour);
    }

    [MethodImpl(OptimizedCall)]
    private void Change(Behaviour behaviour)
    {
        var (kernel, named) = (behaviour.Kernel, (behaviour as NamedBehaviour)?.Definition);
        if ((behaviour.FormPoint?.Local ?? kernel) is var local && local != _local)
        {
            _local = local;
            _form = isWave
                ? _delegates.GetValue(local, static key => [((OperatorKernel)key).WaveForm])[0]
                : _delegates.GetValue(local, static key => [((OperatorKernel)key).Form])[0];
        }

        var own = named is null
            ? null
            : _delegates.GetValue(named, static key => [((SolutionKernel)key).Exponents, ((SolutionKernel)key).Formulas]);
        (_behaviour, Named, _exponents, _constants) = (behaviour, named?.Terms, own?[0], own?[1]);
        _isConstantComplex = isWave && named is { IsComplex: true };
        if (_parameters.Length < kernel.Parameters.Count)
            _parameters = new(kernel.Parameters.Count, default);
        if (_guards.Length < kernel.GuardMessages.Count)
            _guards = new T[kernel.GuardMessages.Count];
        if (_formulas.Length < named?.FormulaCount)
            _formulas = new(named.FormulaCount, default);
    }
}
