using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>One Taylor step in each lane: moves the operator to the lane's position, chooses a length, and sums a basis of solutions.</summary>
internal sealed class TaylorStepper<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The leading coefficient's other terms may reach this share of its constant one. That keeps a step inside the disc of convergence
    // with no root to find, and keeps the error bound from growing much faster than the error.
    private const double Nearness = 0.75;

    private readonly EquationKernel _kernel;
    private readonly int _order;
    private readonly int _size;
    private readonly int _reach;
    private readonly Ball<T, R>[][] _shifted;
    private readonly Ball<T, R>[] _powers;
    private readonly T[] _inversePowers;
    private readonly R[] _burden;
    private readonly R[] _shares;
    private readonly R[] _errors;
    private readonly T[] _matrix;
    private readonly T[] _next;
    private readonly double[] _binomials;
    private readonly Weights<T, R> _weights;

    // Beyond this the squares of the derivatives' errors would underflow in doubles.
    private readonly double _longestStep;

    public TaylorStepper(EquationKernel kernel)
    {
        (_kernel, _order, _size) = (kernel, kernel.Order, Math.Max(2, kernel.Order));
        _reach = kernel.TopShift + _order;
        _shifted = Array.ConvertAll(kernel.Degrees, degree => new Ball<T, R>[degree + 1]);
        (_powers, _burden) = (new Ball<T, R>[Math.Max(_reach, _size) + 1], new R[_reach + 1]);
        (_inversePowers, _shares, _errors, _next, _matrix) = (new T[_size], new R[_size], new R[_size], new T[_size], new T[_size * _size]);
        _binomials = [.. from j in Enumerable.Range(0, _size) from r in Enumerable.Range(0, _size) select (double)Integers.Binomial(j, r)];
        (_weights, _longestStep) = (new(_order, _reach), Math.Pow(1e100, 1.0 / (_size - 1)));
    }

    // How far a step may go in units of the local wavelength. Rounding grows as its exponential, which more precision can afford.
    private static double Stiffness => T.Bits <= 53 ? 2.5 : T.Bits <= 102 ? 8 : T.Bits / 16;

    /// <summary>Steps the moving lanes towards a target, and returns the number of terms summed. A lane that cannot move is no longer alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Step(ReadOnlySpan<Ball<T, R>> terms, SolutionState<T, R> state, T target, R moving, R truncation, long maxTerms)
    {
        var leading = Recentre(terms, state.Position);
        var sound = R.AtMost(leading.Radius * R.From(64), T.Magnitude(leading.Value) - R.Create(T.Bits > 102 ? 0 : 1e-250));
        var (remaining, allowed) = (target - state.Position, T.Magnitude(leading.Value));
        var distance = T.Magnitude(remaining);
        var length = Shorten(R.Min(distance, state.LastStep * R.From(2)), allowed, R.And(moving, sound));

        // The last two steps are made equal, so that neither is tiny.
        var arrives = R.AtMost(distance, length);
        var next = T.Select(arrives, target, T.ScaleAdd(remaining, R.Min(length / distance, R.Create(0.5)), state.Position));
        sound = R.And(sound, R.Or(arrives, R.AtMost(T.Magnitude(state.Position) * T.Roundoff * R.From(256), length)));
        sound = T.Bits > 102 ? sound : R.And(sound, R.AtMost(length, R.Create(_longestStep)));
        state.Alive = R.AndNot(state.Alive, R.AndNot(moving, sound));
        moving = R.And(moving, sound);
        if (!R.Any(moving))
            return 0;

        var step = Ball<T, R>.Rounded(next - state.Position, R.From(0));
        Scale(leading, step);
        int count = SumBasis(state.Coefficients, moving, truncation, maxTerms);
        Apply(state, moving);
        (state.Position, state.LastStep) = (T.Select(moving, next, state.Position), R.Select(moving, T.Magnitude(step.Value), state.LastStep));
        state.Absorb(_errors, moving);
        state.LastStep = R.Select(moving, R.Max(state.LastStep, length), state.LastStep);
        return count;
    }

    /// <summary>The derivative of a first-order equation's solution, from the equation.</summary>
    public Ball<T, R> FirstDerivative(ReadOnlySpan<Ball<T, R>> terms, T position, T value) =>
        Recentre(terms, position) is var leading && _shifted[0].Length > 0 ? -(_shifted[0][0] / leading) * Ball<T, R>.Exact(value) : Ball<T, R>.From(0);

    // Rewrites each coefficient in powers of x − position, and sums up what each power of the step will cost.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ball<T, R> Recentre(ReadOnlySpan<Ball<T, R>> terms, T position)
    {
        foreach (var polynomial in _shifted)
        {
            for (int j = 0; j < polynomial.Length; j++)
                polynomial[j] = Ball<T, R>.From(0);
        }

        for (int i = 0; i < terms.Length; i++)
            _shifted[_kernel.Terms[i].Order][_kernel.Terms[i].Power] = terms[i];
        for (int m = 0; m <= _reach; m++)
            _burden[m] = R.From(0);

        double weight = 1;
        for (int r = _order; r >= 0; r--, weight /= Stiffness)
        {
            var polynomial = _shifted[r];
            Dense.Shift<Ball<T, R>>(polynomial, Ball<T, R>.Exact(position));
            for (int j = r == _order ? 1 : 0; j < polynomial.Length; j++)
                _burden[_order - r + j] = R.MultiplyAdd(polynomial[j].Ceiling, R.Create(r == _order ? 1 / Nearness : weight), _burden[_order - r + j]);
        }

        return _shifted[_order][0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private R Shorten(R length, R allowed, R lanes)
    {
        while (true)
        {
            var burden = R.From(0);
            for (int m = _reach; m > 0; m--)
                burden = (burden + _burden[m]) * length;
            lanes = R.AndNot(lanes, R.Or(R.AtMost(burden, allowed), R.AtMost(length, R.From(0))));
            if (!R.Any(lanes))
                return length;

            var factor = R.Select(R.AtMost(burden, allowed * R.From(4)), R.Create(0.84), R.Select(R.AtMost(burden, allowed * R.From(1 << 20)), R.Create(0.5), R.Create(1.0 / 16)));
            length = R.Select(lanes, R.Select(Lanes.IsFinite(length), length * factor, R.From(0)), length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scale(Ball<T, R> leading, Ball<T, R> step)
    {
        (_powers[0], _powers[1]) = (Ball<T, R>.From(1), step);
        for (int m = 2; m < _powers.Length; m++)
            _powers[m] = _powers[m - 1] * step;
        (_inversePowers[0], _inversePowers[1]) = (T.From(1), T.From(1) / step.Value);
        for (int r = 2; r < _size; r++)
            _inversePowers[r] = _inversePowers[r - 1] * _inversePowers[1];

        _weights.Begin(leading);
        for (int r = 0; r <= _order; r++)
        {
            for (int j = r == _order ? 1 : 0; j < _shifted[r].Length; j++)
                _weights.Set(_order - r + j, r, _shifted[r][j] * _powers[_order - r + j]);
        }
    }

    // Fills the step's matrix, and the errors that it gives the state.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SumBasis(T[] coefficients, R moving, R truncation, long maxTerms)
    {
        // Every basis solution gets some share, since all are needed to carry the errors.
        var norm = R.From(0);
        for (int j = 0; j < _order; j++)
            norm += _shares[j] = T.Magnitude(coefficients[j] * _powers[j].Value);
        for (int j = 0; j < _size; j++)
            (_shares[j], _errors[j]) = (R.Max(_shares[j], norm * R.Create(1.0 / 64)), R.From(0));

        var sum = _weights.Prepare(moving, truncation, maxTerms, _shares);
        int count = 0, together = _order == 2 ? 2 : 1;
        for (sum.First = 0, sum.Size = norm; sum.First < _order; sum.First += together)
        {
            count += _kernel.SumTaylor(ref sum);
            double perFactorial = 1;
            for (int r = 0; r < _size; perFactorial /= ++r)
            {
                _errors[r] = R.MultiplyAdd(_weights.Errors[r], R.Create(perFactorial), _errors[r]);
                for (int j = sum.First; j < sum.First + together; j++)
                {
                    var moment = _weights.Sums[(j - sum.First) * _size + r];
                    var entry = (r < 2 ? moment : moment / T.From((long)Integers.Falling(r, r))) + T.Embed(R.Create(_binomials[j * _size + r]));
                    _matrix[r * _size + j] = r == j ? entry : entry * _powers[j].Value * _inversePowers[r];
                }
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
                rounding = R.MultiplyAdd(T.Magnitude(entry) * T.Magnitude(coefficients[j]), R.From(r == j ? 1 + _order : 2 + _order + 2 * (r + j)), rounding);
            }

            (_next[r], _errors[r]) = (sum, R.MultiplyAdd(rounding, T.Roundoff, _errors[r] * T.Magnitude(_inversePowers[r])));
        }

        for (int r = 0; r < _size; r++)
            coefficients[r] = T.Select(moving, _next[r], coefficients[r]);
        state.Transport(_matrix, moving);
    }
}
