namespace PolySolve.Spectra;

/// <summary>
/// Finds one level in each lane, and encloses it: a shot that is rounded up still falls short just below it, and one that is rounded down
/// already passes just above. All levels here are times the sign of the weight. See "Levels" in docs/methods.md.
/// </summary>
internal sealed class LevelSearch<T, R>(EquationKernel kernel)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The half-width of an enclosure, as a share of the error that is allowed. The rest is for the last correction of the value.
    private const double HalfWidth = 0.7;

    // The first shots need only find the way.
    private const double FirstAccuracy = 1e-4;

    // The first attempt takes long steps where the accuracy has room for their larger errors, by these weights of the stiffness.
    // They affect only the speed.
    private const double LongStepAccuracy = 2e-15;
    private const double SearchWeight = 0.18;
    private const double EnclosureWeight = 0.5;

    private readonly Row<Bracketing<T, R>> _bracket = new(1, default);
    private readonly Row<Outcome> _outcome = new(1, default);
    private readonly Row<Ball<T, R>> _threshold = new(1, default);
    private bool _allowsLongSteps;

    public Mismatch<T, R> Mismatch { get; } = new(kernel);

    public ref Outcome Result => ref _outcome[0];

    /// <summary>The least width of an enclosure, relative to the span of the spectrum, that this precision is asked for.</summary>
    public static R Resolution => T.Roundoff * R.Create(T.Precision == Precision.Double ? 32 : Math.ScaleB(1, Math.Min(100, T.Bits / 5)));

    private ProblemShape Shape => Mismatch.Shooter.Shape;

    // A level below all others. The mismatch of a harmonic well there is −(nodes + 1) π.
    private R Floor => (Shape.HasThreshold ? R.Min(Mismatch.Ground, _threshold[0].Real + Mismatch.Quantum) : Mismatch.Ground)
        - Mismatch.Quantum - Mismatch.Quantum;

    /// <summary>Searches from the well's own guess, or from one that has an estimated error.</summary>
    [MethodImpl(Optimized)]
    public void Run(R tolerance, R lanes, (T Level, R Error)? guess = null)
    {
        ref var result = ref Result;
        result.IsFound = result.IsLocated = result.IsAbsent = result.IsMarginal = R.From(0);
        _threshold[0] = Shape.HasThreshold ? Mismatch.Shooter.Threshold : Ball<T, R>.From(0);
        if (Shape.HasFewLevels)
            lanes = FindExisting(lanes);

        var (trial, error) = guess ?? (FirstGuess(), Lanes.Infinity<R>());
        if (Shape.HasThreshold && R.AtMost(R.From(0), T.RealPart(trial - _threshold[0].Value)) is var isBeyond)
            trial = T.Select(isBeyond, T.AddReal(_threshold[0].Value, -R.Min(error, Mismatch.Quantum)), trial);
        for (int round = 0; round < 2 && R.Any(lanes); round++)
        {
            _allowsLongSteps = round == 0;
            lanes = Locate(trial, error, tolerance, lanes);
            lanes = R.Any(lanes) ? R.AndNot(lanes, Enclose(tolerance, lanes)) : lanes;
            (trial, error) = (result.Value, result.Error);
        }
    }

    // A level exists if the mismatch is positive at the threshold.
    private R FindExisting(R lanes)
    {
        var accuracy = T.Roundoff * R.From(64);
        Mismatch.Shooter.StiffnessWeight = R.From(1);
        var miss = Mismatch.At(_threshold[0], Rounding.Down, accuracy, lanes, isThreshold: true);
        var exists = R.And(Mismatch.Valid, R.Less(R.From(0), T.RealPart(miss)));
        if (R.AndNot(Mismatch.Valid, exists) is var others && R.Any(others))
        {
            var isShort = R.AtMost(T.RealPart(Mismatch.At(_threshold[0], Rounding.Up, accuracy, others, isThreshold: true)), R.From(0));
            (Result.IsAbsent, Result.IsMarginal) = (R.And(Mismatch.Valid, isShort), R.AndNot(Mismatch.Valid, isShort));
        }

        return exists;
    }

    private T FirstGuess()
    {
        var height = (Mismatch.Nodes + R.From(1)) * Mismatch.Quantum * R.From(2);
        return T.Embed(Floor + (Shape.HasThreshold ? height / (R.From(1) + height / (_threshold[0].Real - Floor)) : height));
    }

    [MethodImpl(Inline)]
    private R Span(in T level) => R.Magnitude(T.RealPart(level) - Floor) + Mismatch.Quantum;

    // Below a continuum that starts at 0, floating point resolves levels that are far smaller than the span.
    [MethodImpl(Inline)]
    private R Allowed(in T level, R tolerance)
    {
        R size = T.Magnitude(level), span = Span(level);
        return R.Max(size * tolerance, (Shape.HasThreshold ? R.Min(span, size + _threshold[0].Ceiling) : span) * Resolution);
    }

    // The error in the angle that leaves room for an enclosure.
    [MethodImpl(Inline)]
    private R FinalAccuracy(in T level, R tolerance) =>
        R.Min(Allowed(level, tolerance) / (Span(level) * R.From(64)), R.Create(FirstAccuracy));

    [MethodImpl(Inline)]
    private void SetStiffnessWeight(R accuracy, double weight)
    {
        if (T.Precision == Precision.Double)
        {
            var hasRoom = R.AtMost(R.Create(_allowsLongSteps ? LongStepAccuracy : 1), accuracy);
            Mismatch.Shooter.StiffnessWeight = R.Select(hasRoom, R.Create(weight), R.From(4));
        }
    }

    // Returns the lanes whose search has settled.
    [MethodImpl(Optimized)]
    private R Locate(T trial, R error, R tolerance, R lanes)
    {
        ref var bracket = ref _bracket[0];
        var turns = (Mismatch.Nodes + R.From(1)) * R.Create(Shape.IsSymmetric ? -Math.PI / 2 : -Math.PI);
        bracket.Start(trial, error, T.Embed(R.Min(Floor, T.RealPart(trial) - Mismatch.Quantum)), T.Embed(turns));
        var open = lanes;
        for (int shots = 0; shots < 4 * T.Bits && R.Any(open); shots++)
        {
            // The error of the next trial is about the cube of the last step.
            R span = Span(bracket.Trial), step = R.Min(bracket.Step / span, R.From(1)), final = FinalAccuracy(bracket.Trial, tolerance);
            var accuracy = R.Max(final, R.Min(step * step * step * R.Create(0.1), R.Create(FirstAccuracy)));
            SetStiffnessWeight(accuracy, SearchWeight);
            var miss = Mismatch.At(Ball<T, R>.Exact(bracket.Trial), Rounding.Nearest, accuracy, open);
            lanes = R.AndNot(lanes, R.AndNot(open, Mismatch.Valid));
            open = R.And(open, lanes);

            var depth = T.RealPart(_threshold[0].Value - bracket.Trial);
            bracket.Take(miss, accuracy * span * R.From(4), Shape.HasThreshold ? R.From(1) / depth : R.From(0), span, open);
            var allowed = Allowed(bracket.Trial, tolerance) * R.Create(0.25);
            var isSettled = R.And(R.AtMost(bracket.Error, allowed), R.AtMost(accuracy, final * R.From(4)));
            if (Shape.HasThreshold)
                isSettled = R.Or(isSettled, R.AtMost(T.RealPart(_threshold[0].Value - bracket.Trial), allowed));
            open = R.AndNot(open, isSettled);
        }

        lanes = R.AndNot(lanes, open);
        Result.Value = T.Select(lanes, bracket.Trial, Result.Value);
        Result.Error = R.Select(lanes, Allowed(bracket.Trial, tolerance), Result.Error);
        Result.IsLocated = R.Or(Result.IsLocated, lanes);
        return lanes;
    }

    // Returns the lanes that are enclosed. The threshold is above every level that exists, so it needs no shot.
    [MethodImpl(Optimized)]
    private R Enclose(R tolerance, R lanes)
    {
        ref var result = ref Result;
        R half = result.Error * R.Create(HalfWidth), accuracy = FinalAccuracy(result.Value, tolerance), zero = R.From(0);
        T low = T.AddReal(result.Value, -half), high = T.AddReal(result.Value, half);
        SetStiffnessWeight(accuracy, EnclosureWeight);
        var below = Mismatch.At(Ball<T, R>.Exact(low), Rounding.Up, accuracy, lanes);
        lanes = R.And(Mismatch.Valid, R.Less(T.RealPart(below), zero));

        var isAtEdge = Shape.HasThreshold ? R.AtMost(T.RealPart(_threshold[0].Value - high), _threshold[0].Radius) : zero;
        var above = Mismatch.At(Ball<T, R>.Exact(high), Rounding.Down, accuracy, R.AndNot(lanes, isAtEdge));
        lanes = R.And(lanes, R.Or(isAtEdge, R.And(Mismatch.Valid, R.Less(zero, T.RealPart(above)))));

        // The two roundings nearly cancel in the secant.
        var shift = R.Where(R.AndNot(lanes, isAtEdge), T.RealPart(below + above) / T.RealPart(below - above) * half);
        var limit = (result.Error - half) * R.Create(0.75);
        result.Value = T.AddReal(result.Value, R.Max(R.Min(shift, limit), -limit));
        var error =
            R.Max(T.Magnitude(result.Value - low), T.Magnitude(high - result.Value)) + R.Where(isAtEdge, _threshold[0].Radius * R.From(2));
        result.Error = R.Select(lanes, error * R.Create(Lanes.RadiusMargin), result.Error);
        result.IsFound = R.Or(result.IsFound, lanes);
        return lanes;
    }

    /// <summary>What is known in each lane.</summary>
    public struct Outcome
    {
        public T Value;

        /// <summary>A bound where the level is found, and an estimate where it is only located.</summary>
        public R Error;

        public R IsFound, IsLocated;

        /// <summary>The lanes in which the level is proved not to exist.</summary>
        public R IsAbsent;

        /// <summary>The lanes in which this precision cannot tell whether the level is just bound.</summary>
        public R IsMarginal;
    }
}
