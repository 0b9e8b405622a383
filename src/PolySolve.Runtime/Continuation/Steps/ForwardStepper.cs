namespace PolySolve.Continuation;

/// <summary>A step for any order, by the series about its starting point. A recurrence on absolute values carries the errors.</summary>
internal sealed class ForwardStepper<T, R> : Stepper<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // A delegate spares the lookup of a generic virtual method.
    private readonly TaylorSum _sumTaylor;
    private readonly ForwardWeights<T, R> _weights;
    private readonly int _order;
    private readonly int _size;
    private readonly T[] _inversePowers;
    private readonly R[] _sumErrors;
    private readonly R[] _ceilings;
    private readonly T[] _sums;
    private readonly Row<T> _matrix;
    private readonly T[] _next;
    private readonly T[] _factorials;
    private readonly double[] _binomials;

    public ForwardStepper(EquationKernel kernel)
        : base(kernel)
    {
        (_sumTaylor, _weights, _order, _size) = (kernel.SumTaylor, new(kernel, Operator), kernel.Order, Math.Max(2, kernel.Order));
        (_inversePowers, _next, _sums, _matrix) = (new T[_size], new T[_size], new T[_size], new(_size * _size, T.From(0)));
        (_sumErrors, _ceilings) = (new R[_size], new R[_size]);
        _factorials = [.. Enumerable.Range(0, _size).Select(r => T.From(IndexTable.Factorial(r)))];
        _binomials = [.. from j in Enumerable.Range(0, _size) from r in Enumerable.Range(0, _size) select (double)Integers.Binomial(j, r)];
    }

    private delegate int TaylorSum(ref Summation<T, R> sum);

    [MethodImpl(Optimized)]
    public override int Step(SolutionState<T, R> state, in T target, R moving, R truncation, long maxTerms)
    {
        Operator.MoveTo(state.Position, R.From(0));
        var sound = Operator.IsOrdinary;
        var remaining = target - state.Position;
        var distance = T.Magnitude(remaining);
        var length = _weights.Shorten(R.Min(distance, state.NextStep), R.And(moving, sound), out var hasRoom);

        // The last two steps are made equal, so that neither is tiny.
        var arrives = R.AtMost(distance, length);
        var next = T.Select(arrives, target, T.ScaleAdd(remaining, R.Min(length / distance, R.Create(0.5)), state.Position));
        moving = state.Keep(moving, R.And(sound, MakesProgress(length, state.Position, arrives)));
        if (!R.Any(moving))
            return 0;

        var step = next - state.Position;
        int count = Sum(state, step, moving, truncation, maxTerms);
        Apply(state, moving);
        state.Arrive(next, T.Magnitude(step), length * R.Select(hasRoom, R.Create(2.5), R.Create(1.42)), moving);
        state.AddLocalErrors(moving);
        return count;
    }

    // Sums the basis into the step's matrix and the errors.
    [MethodImpl(Optimized)]
    private int Sum(SolutionState<T, R> state, T step, R moving, R truncation, long maxTerms)
    {
        Summation<T, R> sum = default;
        var rounding = _weights.Scale(step, ref sum);
        var (powers, inverses) = (_weights.Powers, _inversePowers);
        (inverses[0], inverses[1]) = (T.From(1), T.From(1) / step);
        for (int r = 2; r < _size; r++)
            inverses[r] = inverses[r - 1] * inverses[1];

        // The true solution's coefficients may be larger by their errors.
        for (int j = 0; j < _order; j++)
            _ceilings[j] = state.Errors.Bound(j) + T.Magnitude(state.Coefficients[j]);
        R SizeOf(int j) => _ceilings[j] * T.Magnitude(powers[j]);
        var norm = R.From(0);
        for (int j = 0; j < _order; j++)
            norm += SizeOf(j);
        Lanes.Fill(state.LocalErrors.Span, R.From(0));

        (sum.Active, sum.Truncation, sum.Size, sum.SizePerRounding) = (moving, truncation, norm * rounding, R.From(1) / rounding);
        sum.MaxIndex = MaxIndex(maxTerms);
        sum.Sums = _sums;
        sum.Errors = _sumErrors;
        int count = 0;
        for (int j = 0; j < _order; j++)
        {
            (sum.Solution, sum.Share) = (j, ShareOf(SizeOf(j), norm) * rounding);
            count += _sumTaylor(ref sum);
            for (int r = 0; r < _size; r++)
            {
                state.LocalErrors[r] += _sumErrors[r];
                var entry = T.AddReal(r < 2 ? _sums[r] : _sums[r] / _factorials[r], R.Create(_binomials[j * _size + r]));
                _matrix[r * _size + j] = r == j ? entry : entry * powers[j] * inverses[r];
            }
        }

        for (int r = 2; r < _size; r++)
            state.LocalErrors[r] /= T.RealPart(_factorials[r]);
        return count;
    }

    [MethodImpl(Optimized)]
    private void Apply(SolutionState<T, R> state, R moving)
    {
        var coefficients = state.Coefficients;
        for (int r = 0; r < _size; r++)
        {
            var (sum, rounding) = (T.From(0), R.From(0));
            for (int j = 0; j < _order; j++)
            {
                // An entry is rounded once as a sum, and off the diagonal again by the powers of the step.
                var entry = _matrix[r * _size + j];
                sum = T.MultiplyAdd(entry, coefficients[j], sum);
                rounding = R.MultiplyAdd(T.Magnitude(entry) * _ceilings[j], R.From(1 + _order + (r == j ? 0 : 2 * j + 3 * r)), rounding);
            }

            _next[r] = sum;
            state.LocalErrors[r] = R.MultiplyAdd(rounding, T.Roundoff, state.LocalErrors[r] * T.Magnitude(_inversePowers[r]));
        }

        for (int r = 0; r < _size; r++)
            coefficients[r] = T.Select(moving, _next[r], coefficients[r]);
        state.Errors.Transport(_matrix, moving);
    }
}
