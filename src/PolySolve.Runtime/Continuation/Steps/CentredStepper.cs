namespace PolySolve.Continuation;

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
    // Steps aim at this share of the longest safe length, so that few are refused.
    private const double Aim = 0.88;

    // Each trial shortens the step, by the end to a sixteenth, so these span the whole range of a double.
    private const int MaxTrials = 1000;

    // On its way into the state a value has its first term added, its even and odd parts joined, and a product and a sum with the
    // multiples.
    private const int ValueRoundings = 4;

    // A slope is also divided by the half-length, which is itself rounded.
    private const int SlopeRoundings = 8;

    // Guard (18) in docs/methods.md. Up to this error, taking the computed basis for the true one changes the bound by under 0.3%.
    private const double MaxRelativeError = 1.0 / (1 << 16);

    private readonly CentredWeights<T, R> _weights;
    private readonly CentredSeries<T, R> _series;
    private readonly Row<StepData> _step = new(1, default);

    public CentredStepper(EquationKernel kernel)
        : base(kernel)
    {
        _weights = new(Operator);
        _series = new(kernel, _weights, Operator.Reach);
    }

    /// <summary>Whether a real step must be so short that no solution has two zeros on either half of it.</summary>
    public bool CountsZeros { get; init; }

    /// <inheritdoc cref="CentredWeights{T, R}.StiffnessWeight"/>
    public R StiffnessWeight
    {
        set => _weights.StiffnessWeight = value;
    }

    /// <summary>The value of the solution at the midpoint of the last step.</summary>
    public T Midpoint => _step[0].First;

    /// <summary>The lanes that moved in the last step.</summary>
    public R Moved => _step[0].Lanes;

    [MethodImpl(Optimized)]
    public override int Step(SolutionState<T, R> state, in T target, R moving, R truncation, long maxTerms)
    {
        ref var step = ref _step[0];
        int count = Carry(state, target, moving, truncation, maxTerms);
        if (!R.Any(step.Lanes))
            return count;

        state.Errors.Transport(step.Transfer, step.Lanes);
        state.AddLocalErrors(step.Lanes);
        return count;
    }

    /// <summary>
    /// The same step, which leaves its own errors in the state's local errors, and neither scales nor carries earlier ones.
    /// </summary>
    [MethodImpl(Optimized)]
    public int Carry(SolutionState<T, R> state, in T target, R moving, R truncation, long maxTerms)
    {
        ref var step = ref _step[0];
        step.Lanes = moving;
        Choose(state, target, ref step);
        if (!R.Any(step.Lanes))
            return 0;

        // The ideal length is taken to go on changing as it did over the last step, within limits. These only affect the speed.
        var trend = R.Select(R.AtMost(state.IdealStep, R.From(0)), R.Create(1.5), R.Min(step.Ideal / state.IdealStep, R.From(5)));
        step.Length = step.Ideal * R.Max(trend, R.Create(0.15));
        state.IdealStep = R.Select(step.Lanes, step.Ideal, state.IdealStep);

        int count = _series.Sum(step.Lanes, truncation, MaxIndex(maxTerms));
        if (CountsZeros)
            RefuseOscillation(state, ref step);
        FindEnds(ref step);
        Resolve(state, ref step);
        Bound(state, ref step);
        Advance(state, ref step);
        state.Arrive(step.Next, T.Magnitude(step.Half) * R.From(2), step.Length, step.Lanes);
        return count;
    }

    // No solution has two zeros on a half where u has none, where v has only its own, or where Sturm's comparison says so:
    // test (40) in docs/methods.md.
    [MethodImpl(Optimized)]
    private void RefuseOscillation(SolutionState<T, R> state, ref StepData step)
    {
        var refused = R.AndNot(step.Lanes, R.Or(R.AtMost(R.Min(_series.U.Size, _series.V.Size), R.Create(1.8)), _weights.IsDisconjugate()));
        state.NextStep = R.Select(refused, T.Magnitude(step.Half) * R.Create(1.25), state.NextStep);
        step.Lanes = R.AndNot(step.Lanes, refused);
    }

    // Tries shorter steps until each lane's is safe, and leaves the weights set.
    [MethodImpl(Optimized)]
    private void Choose(SolutionState<T, R> state, in T target, ref StepData step)
    {
        step.Length = state.NextStep;
        for (int trial = 0; ; trial++)
        {
            // The last two steps are made equal, so that neither is tiny. Mirroring the start mostly makes the centre exact.
            T position = state.Position, remaining = target - position;
            R distance = T.Magnitude(remaining), arrives = R.AtMost(distance, step.Length);
            var outward = Towards(remaining, distance, R.Min(step.Length * R.Create(0.5), distance * R.Create(0.25))) + position - position;
            step.Next = T.Select(arrives, target, T.ScaleAdd(outward, R.From(2), position));
            step.Half = T.Scale(step.Next - position, R.Create(0.5));
            step.Centre = position + step.Half;
            var offCentre = T.Magnitude(step.Centre - position - step.Half);
            var isSound = MakesProgress(R.Min(step.Length, distance), position, arrives);
            step.Lanes = state.Keep(step.Lanes, trial < MaxTrials ? isSound : R.From(0));

            Operator.MoveTo(step.Centre, R.MultiplyAdd(T.Magnitude(step.Half), T.Roundoff * R.From(2), offCentre));
            var relativeLength = _weights.Scale(step.Half);
            relativeLength = CountsZeros ? R.Max(relativeLength, _weights.Oscillation()) : relativeLength;
            relativeLength = R.Select(Operator.IsOrdinary, relativeLength, R.From(4));
            R whole = T.Magnitude(step.Half) * R.From(2), isFar = R.AndNot(step.Lanes, R.AtMost(relativeLength, R.From(1)));
            step.Ideal = whole * R.Create(Aim) / R.Max(relativeLength, R.Create(Aim / 4));
            if (!R.Any(isFar))
                return;

            // Beside a singular point the longest safe length shrinks with the step, and with high powers it grows.
            var (longest, shortest) = (whole * R.Create(trial < 4 ? 1 : trial < 12 ? 0.25 : 0), whole * R.Create(1.0 / 16));
            var shorter = R.Select(Lanes.IsFinite(relativeLength), R.Max(R.Min(step.Ideal, longest), shortest), shortest);
            step.Length = R.Select(isFar, shorter, step.Length);
        }
    }

    // The part of a way that has a given length. A real way needs no division.
    [MethodImpl(Inline)]
    private static T Towards(T way, R distance, R length) =>
        T.IsComplex ? T.Scale(way, length / distance) : T.Embed(R.Select(R.AtMost(T.RealPart(way), R.From(0)), -length, length));

    [MethodImpl(Optimized)]
    private void FindEnds(ref StepData step)
    {
        ref readonly CentredSeries<T, R>.Sums u = ref _series.U, v = ref _series.V;
        T uEven = u.Even + T.From(1), vOdd = v.Odd + T.From(1), vOddMoment = v.OddMoment + T.From(1);
        step.Start.A = uEven - u.Odd;
        step.Start.B = v.Even - vOdd;
        step.Start.C = u.OddMoment - u.EvenMoment;
        step.Start.D = vOddMoment - v.EvenMoment;
        step.End.A = uEven + u.Odd;
        step.End.B = v.Even + vOdd;
        step.End.C = u.OddMoment + u.EvenMoment;
        step.End.D = vOddMoment + v.EvenMoment;
    }

    // Finds the multiples of u and v that have the state at the start, and what they miss of it.
    [MethodImpl(Optimized)]
    private static void Resolve(SolutionState<T, R> state, ref StepData step)
    {
        step.Inverse.SetToInverse(step.Start);
        T value = state.Coefficients[0], slope = state.Coefficients[1] * step.Half;
        T first = step.First = step.Inverse.Top(value, slope), second = step.Second = step.Inverse.Bottom(value, slope);
        step.ValueMiss = T.Magnitude(step.Start.Top(first, second) - value);
        step.SlopeMiss = T.Magnitude(step.Start.Bottom(first, second) - slope);
    }

    // Sets the local errors at the end, the slope's still on the step's scale.
    [MethodImpl(Optimized)]
    private void Bound(SolutionState<T, R> state, ref StepData step)
    {
        // The multiples of u and v in the true solution. The earlier error counts twice, to cover the rounding of its transport.
        R inherited = state.Errors.BoundOfBoth(T.Magnitude(step.Half)) * R.From(2), half = R.Create(0.5);
        var first = T.Magnitude(step.First) + step.Inverse.TopBound(inherited, inherited);
        R second = T.Magnitude(step.Second) + step.Inverse.BottomBound(inherited, inherited), norm = first + second;

        // Bounds (13) to (15) in docs/methods.md. The residual has the same bound on both halves of the step.
        R firstShare = ShareOf(first, norm), secondShare = ShareOf(second, norm), uSize = _series.U.Size, vSize = _series.V.Size;
        var later = R.MultiplyAdd(firstShare, uSize, secondShare * vSize);
        var residual = R.MultiplyAdd(R.Max(first, second), _series.Tail, _weights.Residual(firstShare, secondShare, later));
        var effect = (residual + residual) * _weights.Amplification();

        // Bound (16): the rounding of the value and the slope at either end.
        var additions = later * _series.Count * half;
        var valueError = R.MultiplyAdd(R.MultiplyAdd(later, half, norm), R.From(ValueRoundings), additions * half) * T.Roundoff;
        var slopeError = R.MultiplyAdd(second + later, R.From(SlopeRoundings), additions) * T.Roundoff;
        R valueMiss = step.ValueMiss + valueError, slopeMiss = step.SlopeMiss + slopeError;

        // Bound (17). Neither basis solution exceeds 1 + Σ k |c_k| / 2.
        var firstError = R.MultiplyAdd(R.MultiplyAdd(vSize, half, R.From(1)), effect, step.Inverse.TopBound(valueMiss, slopeMiss));
        var secondError = R.MultiplyAdd(R.MultiplyAdd(uSize, half, R.From(1)), effect, step.Inverse.BottomBound(valueMiss, slopeMiss));
        state.LocalErrors[0] = step.End.TopBound(firstError, secondError) + valueError;
        state.LocalErrors[1] = step.End.BottomBound(firstError, secondError) + slopeError;
        step.Lanes = state.Keep(step.Lanes, R.AtMost(firstError + secondError, norm * R.Create(MaxRelativeError)));
    }

    [MethodImpl(Optimized)]
    private static void Advance(SolutionState<T, R> state, ref StepData step)
    {
        ref readonly Matrix2<T, R> end = ref step.End, inverse = ref step.Inverse;
        ref T value = ref state.Coefficients[0], slope = ref state.Coefficients[1];
        var perHalf = T.From(1) / step.Half;
        state.LocalErrors[1] *= T.Magnitude(perHalf);
        value = T.Select(step.Lanes, end.Top(step.First, step.Second), value);
        slope = T.Select(step.Lanes, end.Bottom(step.First, step.Second) * perHalf, slope);
        step.Transfer.A = end.Top(inverse.A, inverse.C);
        step.Transfer.B = end.Top(inverse.B, inverse.D) * step.Half;
        step.Transfer.C = end.Bottom(inverse.A, inverse.C) * perHalf;
        step.Transfer.D = end.Bottom(inverse.B, inverse.D);
    }

    /// <summary>What the parts of a step hand on. Each is a method of its own, to stay within the JIT's budget for inlining.</summary>
    private struct StepData
    {
        /// <summary>The lanes that move.</summary>
        public R Lanes;

        /// <summary>The length on trial, and the one that would have met the aim.</summary>
        public R Length, Ideal;

        /// <summary>The step goes from Centre − Half to Next = Centre + Half.</summary>
        public T Centre, Half, Next;

        /// <summary>The values of u and v over their slopes, at t = −1 and t = 1.</summary>
        public Matrix2<T, R> Start, End;

        /// <summary>The inverse of Start, and the matrix that takes (y, y′) across the step.</summary>
        public Matrix2<T, R> Inverse, Transfer;

        /// <summary>The solution is First · u + Second · v.</summary>
        public T First, Second;

        /// <summary>What that leaves of the state at the start.</summary>
        public R ValueMiss, SlopeMiss;
    }
}
