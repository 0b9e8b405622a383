using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>
/// A step for the second order, by the series about its midpoint. The same terms give both ends, so it goes twice as far as a forward one.
/// </summary>
/// <remarks>
/// The computed series solve the equation up to a residual r, from rounding and truncation. By variation of constants, that is the same
/// as changing the multiples of the basis u, v by ∫ (−v, u) r/(P W). So no bound has to run beside the recurrence.
/// </remarks>
internal sealed class CentredStepper<T, R> : Stepper<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Lengths aim at this burden, so that few are refused.
    private const double Aim = 0.88;
    private const int MaxTrials = 1000;

    private readonly CentredWeights<T, R> _weights;
    private readonly CentredSeries<T, R> _series;
    private readonly Row<T> _matrix = new(4, T.From(0));
    private readonly Row<R> _errors = new(2, R.From(0));

    public CentredStepper(EquationKernel kernel)
        : base(kernel)
    {
        _weights = new(Operator);
        _series = new(kernel, _weights, Operator.Reach);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Step(SolutionState<T, R> state, T target, R moving, R truncation, long maxTerms)
    {
        moving = Choose(state, target, moving, out var next, out var half, out var ideal);
        if (!R.Any(moving))
            return 0;

        int count = _series.Sum(moving, truncation, MaxIndex(maxTerms), out var terms, out var tail);
        moving = Cross(state, half, terms, tail, moving);
        state.Transport(_matrix.Span, moving);

        // The ideal length is taken to go on changing as it did over the last step.
        var trend = R.Select(R.AtMost(state.IdealStep, R.From(0)), R.Create(1.5), R.Min(ideal / state.IdealStep, R.From(5)));
        state.IdealStep = R.Select(moving, ideal, state.IdealStep);
        state.Arrive(next, T.Magnitude(half + half), ideal * R.Max(trend, R.Create(0.15)), moving);
        state.Absorb(_errors.Span, moving);
        return count;
    }

    // Tries shorter steps until each lane's is safe, and leaves the weights set. Returns the lanes that can move.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private R Choose(SolutionState<T, R> state, T target, R moving, out T next, out T half, out R ideal)
    {
        var position = state.Position;
        var remaining = target - position;
        var (distance, length) = (T.Magnitude(remaining), state.NextStep);
        for (int trial = 0; ; trial++)
        {
            // The last two steps are made equal, so that neither is tiny. Mirroring the start mostly makes the centre exact.
            var arrives = R.AtMost(distance, length);
            var outward = T.ScaleAdd(remaining, R.Min(length / distance, R.Create(0.5)) * R.Create(0.5), position) - position;
            next = T.Select(arrives, target, T.ScaleAdd(outward, R.From(2), position));
            half = T.Scale(next - position, R.Create(0.5));
            var (centre, whole) = (position + half, T.Magnitude(half) * R.From(2));
            Operator.MoveTo(centre, R.MultiplyAdd(whole, T.Roundoff, T.Magnitude(centre - position - half)));
            var burden = R.Select(Operator.IsOrdinary, _weights.Scale(half), R.From(4));

            moving = state.Keep(moving, trial < MaxTrials ? MakesHeadway(R.Min(length, distance), position, arrives) : R.From(0));
            var isFar = R.AndNot(moving, R.AtMost(burden, R.From(1)));
            ideal = whole * R.Create(Aim) / R.Max(burden, R.Create(Aim / 4));
            if (!R.Any(isFar))
                return moving;

            // Beside a singular point the burden hardly falls with the length, and with high powers it falls much faster.
            var shorter = R.Max(R.Min(ideal, whole * R.Create(trial < 4 ? 1 : trial < 12 ? 0.25 : 0)), whole * R.Create(1.0 / 16));
            length = R.Select(isFar, R.Select(Lanes.IsFinite(burden), shorter, whole * R.Create(1.0 / 16)), length);
        }
    }

    // Takes the state from one end to the other, and sets the matrix and the errors. Returns the lanes whose bound holds.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private R Cross(SolutionState<T, R> state, T half, R terms, R tail, R moving)
    {
        ref readonly CentredSeries<T, R>.Sums u = ref _series.U, v = ref _series.V;
        var one = T.From(1);
        var (uEven, vOdd, vOddMoment) = (u.Even + one, v.Odd + one, v.OddMoment + one);
        var start = new Matrix(uEven - u.Odd, v.Even - vOdd, u.OddMoment - u.EvenMoment, vOddMoment - v.EvenMoment);
        var end = new Matrix(uEven + u.Odd, v.Even + vOdd, u.OddMoment + u.EvenMoment, vOddMoment + v.EvenMoment);
        var inverse = start.Inverse();

        // y = first · u + second · v, and what that misses of the state.
        var (value, slope, perHalf) = (state.Coefficients[0], state.Coefficients[1] * half, one / half);
        var (first, second) = (inverse.Top(value, slope), inverse.Bottom(value, slope));
        moving = Bound(
            state, terms, tail, in inverse, in end, T.Magnitude(first), T.Magnitude(second),
            T.Magnitude(start.Top(first, second) - value), T.Magnitude(start.Bottom(first, second) - slope), moving);
        _errors[1] *= T.Magnitude(perHalf);
        state.Coefficients[0] = T.Select(moving, end.Top(first, second), value);
        state.Coefficients[1] = T.Select(moving, end.Bottom(first, second) * perHalf, state.Coefficients[1]);

        (_matrix[0], _matrix[1]) = (end.Top(inverse.A, inverse.C), end.Top(inverse.B, inverse.D) * half);
        (_matrix[2], _matrix[3]) = (end.Bottom(inverse.A, inverse.C) * perHalf, end.Bottom(inverse.B, inverse.D));
        return moving;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private R Bound(
        SolutionState<T, R> state, R terms, R tail, in Matrix inverse, in Matrix end,
        R first, R second, R valueMiss, R slopeMiss, R moving)
    {
        R norm = first + second, half = R.Create(0.5), uSize = _series.U.Size, vSize = _series.V.Size;
        var (firstShare, secondShare) = (ShareOf(first, norm), ShareOf(second, norm));
        var later = R.MultiplyAdd(firstShare, uSize, secondShare * vSize);
        var residual = R.MultiplyAdd(R.Max(first, second), tail, _weights.Residual(firstShare, secondShare, later));
        var effect = (residual + residual) * _weights.Amplification();

        // At either end, each sum is rounded for every other term, and a few times more on its way into the state.
        var additions = later * terms * half;
        var valueError = R.MultiplyAdd(R.MultiplyAdd(later, half, norm), R.From(4), additions * half) * T.Roundoff;
        var slopeError = R.MultiplyAdd(second + later, R.From(8), additions) * T.Roundoff;
        (valueMiss, slopeMiss) = (valueMiss + valueError, slopeMiss + slopeError);

        // Neither basis solution exceeds 1 + Σ k |c_k| / 2.
        var firstError = R.MultiplyAdd(R.MultiplyAdd(vSize, half, R.From(1)), effect, inverse.TopBound(valueMiss, slopeMiss));
        var secondError = R.MultiplyAdd(R.MultiplyAdd(uSize, half, R.From(1)), effect, inverse.BottomBound(valueMiss, slopeMiss));
        _errors[0] = end.TopBound(firstError, secondError) + valueError;
        _errors[1] = end.BottomBound(firstError, secondError) + slopeError;

        // The bound is of the first order, and takes the computed basis for the true one.
        return state.Keep(moving, R.AtMost(firstError + secondError, norm * R.Create(1.0 / (1 << 14))));
    }

    /// <summary>The rows (A, B) and (C, D).</summary>
    private readonly struct Matrix(T a, T b, T c, T d)
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        public readonly T A = a;
        public readonly T B = b;
        public readonly T C = c;
        public readonly T D = d;

        [MethodImpl(Inline)]
        public Matrix Inverse()
        {
            var perDeterminant = T.From(1) / T.MultiplySubtract(A, D, B * C);
            return new(D * perDeterminant, B * -perDeterminant, C * -perDeterminant, A * perDeterminant);
        }

        [MethodImpl(Inline)]
        public T Top(T x, T y) => T.MultiplyAdd(A, x, B * y);

        [MethodImpl(Inline)]
        public T Bottom(T x, T y) => T.MultiplyAdd(C, x, D * y);

        [MethodImpl(Inline)]
        public R TopBound(R x, R y) => R.MultiplyAdd(T.Magnitude(A), x, T.Magnitude(B) * y);

        [MethodImpl(Inline)]
        public R BottomBound(R x, R y) => R.MultiplyAdd(T.Magnitude(C), x, T.Magnitude(D) * y);
    }
}
