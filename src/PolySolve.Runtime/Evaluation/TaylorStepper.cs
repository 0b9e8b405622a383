using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>
/// One Taylor step in each lane: moves the operator to the lane's position, chooses a length, and sums a basis of solutions.
/// </summary>
internal sealed class TaylorStepper<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly EquationKernel _kernel;
    private readonly RecentredOperator<T, R> _operator;
    private readonly int _order;
    private readonly int _size;
    private readonly T[] _inversePowers;
    private readonly R[] _shares;
    private readonly R[] _errors;
    private readonly R[] _sumErrors;
    private readonly T[] _sums;
    private readonly T[] _matrix;
    private readonly T[] _next;
    private readonly double[] _binomials;

    // Beyond this the squares of the derivatives' errors would underflow in doubles.
    private readonly double _longestStep;

    public TaylorStepper(EquationKernel kernel)
    {
        (_kernel, _operator, _order, _size) = (kernel, new(kernel), kernel.Order, Math.Max(2, kernel.Order));
        (_inversePowers, _next, _sums, _matrix) = (new T[_size], new T[_size], new T[2 * _size], new T[_size * _size]);
        (_shares, _errors, _sumErrors) = (new R[_size], new R[_size], new R[_size]);
        _binomials = [.. from j in Enumerable.Range(0, _size) from r in Enumerable.Range(0, _size) select (double)Integers.Binomial(j, r)];
        _longestStep = Math.Pow(1e100, 1.0 / (_size - 1));
    }

    public void Bind(ReadOnlySpan<Ball<T, R>> terms) => _operator.Bind(terms);

    /// <summary>
    /// Steps the moving lanes towards a target, and returns the number of terms summed. A lane that cannot move is no longer alive.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Step(SolutionState<T, R> state, T target, R moving, R truncation, long maxTerms)
    {
        var sound = _operator.MoveTo(state.Position);
        var remaining = target - state.Position;
        var distance = T.Magnitude(remaining);
        var length = _operator.Shorten(R.Min(distance, state.NextStep), R.And(moving, sound), out var hasRoom);

        // The last two steps are made equal, so that neither is tiny.
        var arrives = R.AtMost(distance, length);
        var next = T.Select(arrives, target, T.ScaleAdd(remaining, R.Min(length / distance, R.Create(0.5)), state.Position));
        sound = R.And(
            sound,
            R.Or(
                arrives,
                R.AtMost(
                    R.MultiplyAdd(T.Magnitude(state.Position), T.Roundoff * R.From(256), R.Create(T.Bits > 102 ? 0 : 1e-100)),
                    length)));
        sound = T.Bits > 102 ? R.AndNot(sound, R.AtMost(length, R.From(0))) : R.And(sound, R.AtMost(length, R.Create(_longestStep)));
        state.Alive = R.AndNot(state.Alive, R.AndNot(moving, sound));
        moving = R.And(moving, sound);
        if (!R.Any(moving))
            return 0;

        var step = next - state.Position;
        int count = _order == 2
            ? Sum(2, 2, state, step, moving, truncation, maxTerms)
            : Sum(_order, _size, state, step, moving, truncation, maxTerms);
        (state.Position, state.LastStep) = (T.Select(moving, next, state.Position), R.Select(moving, T.Magnitude(step), state.LastStep));
        state.NextStep = R.Select(moving, length * R.Select(hasRoom, R.Create(2.5), R.Create(1.42)), state.NextStep);
        state.Absorb(_errors, moving);
        return count;
    }

    /// <summary>The derivative of a first-order equation's solution, from the equation.</summary>
    public Ball<T, R> FirstDerivative(T position, T value)
    {
        _operator.MoveTo(position);
        return -(_operator.Constant(0) / _operator.Constant(1)) * Ball<T, R>.Exact(value);
    }

    // Sums the basis, and applies the step's matrix to the state. The orders are arguments so that the second order gets its own copy.
    [MethodImpl(Inline)]
    private int Sum(int order, int size, SolutionState<T, R> state, T step, R moving, R truncation, long maxTerms)
    {
        Summation<T, R> sum = default;
        var rounding = _operator.Scale(step, ref sum);
        var (coefficients, powers, inverses, matrix, errors, shares) =
            (state.Coefficients, _operator.Powers, _inversePowers, _matrix, _errors, _shares);
        (inverses[0], inverses[1]) = (T.From(1), T.From(1) / step);
        for (int r = 2; r < size; r++)
            inverses[r] = inverses[r - 1] * inverses[1];

        // Every basis solution gets some share, since all are needed to carry the errors.
        var norm = R.From(0);
        for (int j = 0; j < order; j++)
            norm += shares[j] = T.Magnitude(coefficients[j] * powers[j]);
        for (int j = 0; j < size; j++)
            (shares[j], errors[j]) = (R.Max(shares[j], norm * R.Create(1.0 / 64)) * rounding, R.From(0));

        (sum.Active, sum.Truncation, sum.Size, sum.SizePerRounding) = (moving, truncation, norm * rounding, R.From(1) / rounding);
        sum.MaxIndex = (int)Math.Min(maxTerms, T.Bits > 102 ? int.MaxValue : IndexTable.Highest);
        sum.Sums = _sums;
        sum.Errors = _sumErrors;
        sum.Shares = shares;
        int count = 0, together = order == 2 ? 2 : 1;
        for (int first = 0; first < order; first += together)
        {
            sum.First = first;
            count += _kernel.SumTaylor(ref sum);
            for (int r = 0; r < size; r++)
            {
                errors[r] += r < 2 ? _sumErrors[r] : _sumErrors[r] / R.From((long)Integers.Falling(r, r));
                for (int j = first; j < first + together; j++)
                {
                    var moment = _sums[(j - first) * size + r];
                    var entry = (r < 2 ? moment : moment / T.From((long)Integers.Falling(r, r)))
                        + T.Embed(R.Create(_binomials[j * size + r]));
                    matrix[r * size + j] = r == j ? entry : entry * powers[j] * inverses[r];
                }
            }
        }

        Apply(order, size, state, moving);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(int order, int size, SolutionState<T, R> state, R moving)
    {
        var (coefficients, matrix, next, errors) = (state.Coefficients, _matrix, _next, _errors);
        for (int r = 0; r < size; r++)
        {
            var (sum, rounding) = (T.From(0), R.From(0));
            for (int j = 0; j < order; j++)
            {
                // An entry is rounded once as a sum, and off the diagonal again by the powers of the step.
                var entry = matrix[r * size + j];
                sum = T.MultiplyAdd(entry, coefficients[j], sum);
                rounding = R.MultiplyAdd(
                    T.Magnitude(entry) * T.Magnitude(coefficients[j]), R.From(r == j ? 1 + order : 2 + order + 2 * (r + j)), rounding);
            }

            (next[r], errors[r]) = (sum, R.MultiplyAdd(rounding, T.Roundoff, errors[r] * T.Magnitude(_inversePowers[r])));
        }

        for (int r = 0; r < size; r++)
            coefficients[r] = T.Select(moving, next[r], coefficients[r]);
        state.Transport(matrix, moving);
    }
}
