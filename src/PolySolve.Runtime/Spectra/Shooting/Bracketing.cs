namespace PolySolve.Spectra;

/// <summary>
/// The next trial level in each lane: inverse quadratic interpolation of the mismatch, kept within a bracket by bisection. Below a
/// continuum it interpolates 1/(threshold − level), which is a quadratic for a Coulomb tail. It affects only the speed.
/// </summary>
internal struct Bracketing<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    /// <summary>The level to try next.</summary>
    public T Trial;

    /// <summary>The length of the step to it, and an estimate of its error.</summary>
    public R Step, Error;

    private T _last, _beforeLast, _lastMiss, _beforeLastMiss, _low, _high;
    private R _hasLow, _hasHigh, _stepBefore;
    private int _samples;

    /// <summary>Starts from a trial, and a guess at the mismatch of some lower level.</summary>
    [MethodImpl(Inline)]
    public void Start(T trial, R error, T other, T otherMiss)
    {
        (Trial, Step, Error, _stepBefore, _samples) = (trial, error, error, Lanes.Infinity<R>(), 0);
        (_last, _lastMiss, _beforeLast, _beforeLastMiss, _low, _high) = (other, otherMiss, other, otherMiss, trial, trial);
        _hasLow = _hasHigh = R.From(0);
    }

    /// <summary>Takes the mismatch at the trial, and moves some lanes to their next one.</summary>
    /// <param name="miss">The mismatch.</param>
    /// <param name="slack">By how much the level may be changed for that mismatch to be exact.</param>
    /// <param name="nearness">1/(threshold − trial), or 0 if there is no continuum.</param>
    /// <param name="span">A length on the scale of the whole spectrum below the trial.</param>
    /// <param name="lanes">The lanes that move.</param>
    [MethodImpl(Optimized)]
    public void Take(in T miss, R slack, R nearness, R span, R lanes)
    {
        var isBelow = R.Less(T.RealPart(miss), R.From(0));
        slack = R.Min(slack, R.Create(0.5) / nearness);
        _low = T.Select(R.And(lanes, isBelow), T.AddReal(Trial, -slack), _low);
        _high = T.Select(R.AndNot(lanes, isBelow), T.AddReal(Trial, slack), _high);
        (_hasLow, _hasHigh) = (R.Or(_hasLow, R.And(lanes, isBelow)), R.Or(_hasHigh, R.AndNot(lanes, isBelow)));

        var change = Interpolate(miss, nearness, span, isBelow, out var isInterpolated);
        R size = T.Magnitude(change), isBracketed = R.And(_hasLow, _hasHigh), width = T.RealPart(_high - _low);
        var isInside = R.And(
            R.AtMost(T.RealPart(_low - Trial), T.RealPart(change)), R.AtMost(T.RealPart(change), T.RealPart(_high - Trial)));
        var bisects = R.AndNot(isBracketed, R.And(R.And(isInterpolated, isInside), R.AtMost(size + size, _stepBefore)));
        change = T.Select(bisects, Middle(nearness) - Trial, change);

        // Near a simple root, the error of a step is to the step as that is to the one before. But a short step may also come from a
        // secant across a jump, as the mismatch has at the levels of a far well.
        size = T.Magnitude(change);
        var isSmooth = R.And(R.AtMost(T.Magnitude(_lastMiss), R.From(1)), R.AtMost(T.Magnitude(miss) * R.From(4), T.Magnitude(_lastMiss)));
        var error = R.Select(isSmooth, size * R.Min(R.From(1), size / Step), R.Max(size, T.Magnitude(miss) * span));
        error = R.Select(R.AndNot(isInterpolated, bisects), error, Lanes.Infinity<R>());
        Error = R.Select(lanes, R.Select(isBracketed, R.Min(error, width), error), Error);
        (_beforeLast, _beforeLastMiss, _last, _lastMiss) = (_last, _lastMiss, Trial, miss);
        (_stepBefore, Step) = (_samples++ > 0 ? Step : _stepBefore, R.Select(lanes, size, Step));
        Trial = T.Select(lanes, Trial + change, Trial);
    }

    // The offset of a level from the trial, in the variable that is infinite at the threshold.
    [MethodImpl(Inline)]
    private readonly T Offset(in T level, R nearness) => (level - Trial) / T.AddReal(T.Scale(Trial - level, nearness), R.From(1));

    [MethodImpl(Optimized)]
    private readonly T Interpolate(in T miss, R nearness, R span, R isBelow, out R isInterpolated)
    {
        T last = Offset(_last, nearness), slope = last / (_lastMiss - miss), change = -(miss * slope);
        if (_samples > 0)
        {
            var curvature = ((Offset(_beforeLast, nearness) - last) / (_beforeLastMiss - _lastMiss) - slope) / (_beforeLastMiss - miss);
            var correction = miss * _lastMiss * curvature;
            var isMild = R.Less(T.Magnitude(correction), T.Magnitude(change) * R.Create(0.75));
            change = T.Select(isMild, change + correction, change);
        }

        // With no slope to go by, the search moves on twice as far as it came.
        var longest = R.Select(R.And(isBelow, R.Less(R.From(0), nearness)), R.From(255) / nearness, span * R.From(16));
        isInterpolated = R.And(R.Less(R.From(0), T.RealPart(slope)), R.AtMost(T.Magnitude(change), longest));
        var blind = R.Select(R.Less(R.From(0), T.RealPart(slope)), longest, R.Min(longest, R.Max(T.Magnitude(last), Step) * R.From(2)));
        change = T.Select(isInterpolated, change, T.Embed(R.Select(isBelow, blind, -blind)));
        var divisor = T.AddReal(T.Scale(change, nearness), R.From(1));
        var isTooFar = R.Less(T.RealPart(divisor), R.Create(1.0 / 16));
        isInterpolated = R.AndNot(isInterpolated, isTooFar);
        return T.Select(isTooFar, T.Embed(R.From(-15) / nearness), change / divisor);
    }

    // The middle of the bracket, in the logarithm of the distance from the threshold.
    [MethodImpl(Optimized)]
    private readonly T Middle(R nearness)
    {
        R far = R.MultiplyAdd(T.RealPart(Trial - _low), nearness, R.From(1));
        R near = R.MultiplyAdd(T.RealPart(Trial - _high), nearness, R.From(1));
        return T.ScaleAdd(_high - _low, R.From(1) / (R.From(1) + R.Sqrt(R.Max(near / far, R.Create(1e-20)))), _low);
    }
}
