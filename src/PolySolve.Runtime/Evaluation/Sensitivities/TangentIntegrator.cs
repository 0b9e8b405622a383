namespace PolySolve.Evaluation;

/// <summary>
/// Carries a real solution and its derivative in one parameter along the real axis, one point a lane. It starts from a series at 0 with no
/// logarithm, or from initial values. See "Sensitivities" in docs/methods.md.
/// </summary>
internal sealed class TangentIntegrator<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const int MaxSteps = 200;
    private const int MaxShrinks = 200;
    private const double Shrink = 0.75;

    // The nearness of a step and of a first series that reaches x. A lower derivative counts as it does at this index, which limits
    // cancelling.
    private const double StepNearness = 0.55;
    private const double SeriesNearness = 0.8;
    private const double TypicalIndex = 8;

    // In the bound on a tail, a slope counts as the change that this share of the parameter makes.
    private const double ShareOfParameter = 1.0 / 256;

    private readonly EquationKernel _kernel;
    private readonly ComputedOperator _shifted;
    private readonly TangentSeries<T, R> _first;
    private readonly TangentSeries<T, R> _step;
    private readonly Ball<T, R>[] _plain;
    private readonly Ball<T, R>[] _scratch;
    private readonly Dual<Ball<T, R>>[] _parameters, _terms, _here, _weights, _polynomial, _state, _next, _moments;

    public TangentIntegrator(EquationKernel kernel)
    {
        static Dual<Ball<T, R>>[] Room(int length) => new Dual<Ball<T, R>>[length];
        (_kernel, _shifted) =
            (kernel, new(kernel.Terms.SelectMany(term => Enumerable.Range(0, term.Power + 1).Select(j => (term.Order, j)))));
        (_first, _step) = (new(kernel, kernel.Stride), new(_shifted, stride: 1));
        (_plain, _scratch) = (new Ball<T, R>[kernel.Terms.Length], new Ball<T, R>[kernel.Width * (kernel.Order + 1)]);
        (_parameters, _terms, _here) = (Room(kernel.Parameters.Count), Room(kernel.Terms.Length), Room(_shifted.Terms.Length));
        (_weights, _polynomial) = (Room(kernel.Width), Room(kernel.Degrees.Max() + 1));
        (_state, _next, _moments) = (Room(kernel.Order), Room(kernel.Order), Room(kernel.Order));
    }

    public static bool Applies(Behaviour behaviour) =>
        behaviour is InitialValueBehaviour or SeriesBehaviour { LogPower: 0, Point: { IsOrigin: true, Local.IsRegular: true } }
        && !behaviour.Kernel.IsComplex;

    /// <summary>The derivative of the value at x in one parameter, and the lanes that have it.</summary>
    [MethodImpl(Optimized)]
    public (Ball<T, R> Slope, R Valid) Run(Behaviour behaviour, Inputs<R> inputs, int parameter, R lanes)
    {
        for (int i = 0; i < _parameters.Length; i++)
            _parameters[i] = new(Exact(inputs.All[i]), Ball<T, R>.From(i == parameter ? 1 : 0));
        _kernel.Coefficients<Dual<Ball<T, R>>>(_parameters, _terms);
        var size = R.Magnitude(inputs.All[parameter]);
        _first.Unit = _step.Unit = R.Create(1 / ShareOfParameter) / R.Select(R.Less(R.Create(1e-100), size), size, R.From(1));

        var position = behaviour is InitialValueBehaviour ? inputs.InitialPoint : R.From(0);
        if (behaviour is InitialValueBehaviour)
            StartFromValues(inputs.InitialValues);
        else if (_kernel.IndexOf(_kernel.Order, 0) >= 0)
            lanes = R.And(lanes, StartFromPower(inputs.Exponent));
        else
            (position, lanes) = StartFromSeries(inputs.Exponent, inputs.X, lanes);

        var length = R.Magnitude(inputs.X - position);
        for (int steps = 0; R.AndNot(lanes, Measured<R, R>.IsZero(inputs.X - position)) is var moving && R.Any(moving); steps++)
        {
            if (steps == MaxSteps)
                return (_state[0].Slope, R.AndNot(lanes, moving));
            lanes = R.Or(R.AndNot(lanes, moving), Step(ref position, ref length, inputs.X, moving));
        }

        return (_state[0].Slope, lanes);
    }

    [MethodImpl(Inline)]
    private static Ball<T, R> Exact(R value) => Ball<T, R>.Exact(T.Embed(value));

    private static Dual<Ball<T, R>> Times(in Dual<Ball<T, R>> number, in Ball<T, R> factor) =>
        new(number.Value * factor, number.Slope * factor);

    // The nearness at some distance, with the lower derivatives counted in. The leading term is the first of the highest order.
    [MethodImpl(Optimized)]
    private static R Nearness(OperatorKernel local, ReadOnlySpan<Dual<Ball<T, R>>> terms, R distance, double index)
    {
        R sum = R.From(0), leading = sum, power = R.From(1);
        for (int i = 0, shift = local.LowestShift; i < terms.Length; i++)
        {
            for (; shift < local.ShiftOf(i); shift++)
                power *= distance;
            var size = T.Magnitude(terms[i].Value.Value);
            for (int r = local.Terms[i].Order; r < local.Order; r++)
                size *= R.Create(1 / index);
            if (shift > local.LowestShift)
                sum = R.MultiplyAdd(size, power, sum);
            else if (local.Terms[i].Order == local.Order)
                leading = size;
        }

        return sum / leading;
    }

    // The longest of some shrinking distances that is near enough, or 0.
    private static R Reach(OperatorKernel local, ReadOnlySpan<Dual<Ball<T, R>>> terms, R distance, R lanes)
    {
        for (int i = 0; i < MaxShrinks && R.Any(lanes); i++)
        {
            lanes = R.AndNot(lanes, R.AtMost(Nearness(local, terms, distance, TypicalIndex), R.Create(StepNearness)));
            distance = R.Select(lanes, distance * R.Create(Shrink), distance);
        }

        return R.Select(lanes, R.From(0), distance);
    }

    private void StartFromValues(ReadOnlySpan<R> values)
    {
        for (int r = 0; r < _state.Length; r++)
            _state[r] = Dual<Ball<T, R>>.Constant(r < 2 ? Exact(values[r]) : Exact(values[r]) / Ball<T, R>.From(IndexTable.Factorial(r)));
    }

    // At an ordinary point the exponents are the whole numbers below the order.
    private R StartFromPower(R exponent)
    {
        var found = R.From(0);
        for (int r = 0; r < _state.Length; r++)
        {
            var isOwn = Measured<R, R>.IsZero(exponent - R.From(r));
            (_state[r], found) = (Dual<Ball<T, R>>.Constant(Exact(R.Where(isOwn, R.From(1)))), R.Or(found, isOwn));
        }

        return found;
    }

    [MethodImpl(Optimized)]
    private (R Position, R Valid) StartFromSeries(R named, R x, R lanes)
    {
        // The exponent 0 stays where the lowest block has no term in y itself.
        var isStill = _kernel.Terms[0].Order > 0 ? Measured<R, R>.IsZero(named) : R.From(0);
        var moves = R.AndNot(lanes, isStill);
        var (exponent, isSure) = R.Any(moves) ? MovingExponent(named, isStill) : (default, isStill);
        lanes = R.And(lanes, R.Or(isStill, R.And(isSure, R.Less(R.From(0), x))));

        // A series that reaches x saves the steps, and so may be longer.
        var distance = R.Magnitude(x);
        var isShort = R.AndNot(lanes, R.AtMost(Nearness(_kernel, _terms, distance, 2 * TypicalIndex), R.Create(SeriesNearness)));
        var position = R.Any(isShort) ? R.Select(isShort, Reach(_kernel, _terms, distance, isShort) * (x / distance), x) : x;
        var (t, count) = (Exact(position), R.Any(isShort) ? _state.Length : 1);
        _first.NeedsDerivatives = isShort;
        _first.Bind(_terms, exponent, t);
        lanes = _first.Sum(place: 0, first: 0, lanes, _moments.AsSpan(0, count));

        // t^r y^(r) is the falling factorial of s + k, and k (k)_j = (k)_(j+1) + j (k)_j.
        var (power, factor) = (default(Dual<Ball<T, R>>), Ball<T, R>.From(1));
        if (R.Any(moves) && LaneElementary<T, R>.Log(t) is var log && LaneElementary<T, R>.Exp(exponent.Value * log) is var value)
            power = new(value, value * exponent.Slope * log);
        for (int r = 0; r < count; r++)
        {
            var (own, moved) = (r == 0 ? _moments[0] : Times(_moments[0], factor /= t * Ball<T, R>.From(r)), default(Dual<Ball<T, R>>));
            if (R.Any(moves))
                moved = own * power;
            _state[r] = new(Ball<T, R>.Select(moves, moved.Value, own.Value), Ball<T, R>.Select(moves, moved.Slope, own.Slope));
            for (int j = 0; j + r + 1 < count; j++)
                _moments[j] = _moments[j + 1] + (exponent + Dual<Ball<T, R>>.From(j - r)) * _moments[j];
        }

        return (position, lanes);
    }

    // A simple root s of the lowest weight A moves at the rate −(∂A/∂p)/(∂A/∂s).
    private (Dual<Ball<T, R>> Exponent, R IsSure) MovingExponent(R named, R isStill)
    {
        for (int i = 0; i < _plain.Length; i++)
            _plain[i] = _terms[i].Value;
        var (root, isSure) = LaneExponent.Refine<T, R>(_kernel, _plain, T.Embed(named), _scratch);
        _kernel.WeightSeries<Ball<T, R>>(_plain, root, _scratch);
        _kernel.Weights<Dual<Ball<T, R>>>(_terms, Dual<Ball<T, R>>.Constant(root), _weights);
        var rate = -_weights[0].Slope / _scratch[1];
        return (new(Ball<T, R>.Select(isStill, default, root), Ball<T, R>.Select(isStill, default, rate)),
            R.And(isSure, _scratch[1].IsSafeDivisor));
    }

    // One step of some lanes towards x. It returns those that still have a state.
    [MethodImpl(Optimized)]
    private R Step(ref R position, ref R length, R x, R lanes)
    {
        Recentre(Exact(position));
        R way = x - position, distance = R.Magnitude(way), reach = Reach(_shifted, _here, R.Min(distance, length * R.From(2)), lanes);
        var end = R.Select(R.AtMost(distance, reach), x, position + reach * (way / distance));
        var (step, valid) = (Exact(end) - Exact(position), R.AndNot(lanes, Measured<R, R>.IsZero(end - position)));
        _step.Bind(_here, default, step);
        Array.Clear(_next);

        // The jth basis solution has the term h^j, and its moment r is r! h^r times its rth coefficient at the end.
        var power = Ball<T, R>.From(1);
        for (int j = 0; j < _state.Length; j++, power *= step)
        {
            valid = _step.Sum(j, _state.Length, valid, _moments);
            var share = Times(_state[j], power);
            for (int r = 0; r < _state.Length; r++)
                _next[r] += _moments[r] * share;
        }

        var factor = Ball<T, R>.From(1);
        for (int r = 0; r < _state.Length; r++)
        {
            var own = r == 0 ? _next[0] : Times(_next[r], factor /= step * Ball<T, R>.From(r));
            _state[r] = new(Ball<T, R>.Select(lanes, own.Value, _state[r].Value), Ball<T, R>.Select(lanes, own.Slope, _state[r].Slope));
        }

        (position, length) = (R.Select(valid, end, position), R.Select(valid, reach, length));
        return valid;
    }

    private void Recentre(in Ball<T, R> centre)
    {
        for (int order = 0; order <= _kernel.Order; order++)
        {
            var polynomial = _polynomial.AsSpan(0, _kernel.Degrees[order] + 1);
            for (int j = 0; j < polynomial.Length; j++)
                polynomial[j] = _kernel.IndexOf(order, j) is >= 0 and var i ? _terms[i] : default;
            Dense.Shift(polynomial, Dual<Ball<T, R>>.Constant(centre));
            for (int j = 0; j < polynomial.Length; j++)
                _here[_shifted.IndexOf(order, j)] = polynomial[j];
        }
    }
}
