namespace PolySolve.Evaluation;

/// <summary>The constant and the exponent of a named series solution, worked out in doubles for all lanes at once.</summary>
/// <typeparam name="U">The type of doubles, real or complex, that the formulas need.</typeparam>
/// <typeparam name="R">The lanes.</typeparam>
internal static class LaneConstants<U, R>
    where U : IMeasured<U, R>
    where R : ILanes<R>
{
    // The constant may use up this share of the tolerance.
    private const double Share = 0.25;

    [ThreadStatic]
    private static LaneFormula<U, R>[]? _room;

    /// <summary>
    /// Sets the integrator's constants and the parts of the exponents, and returns the lanes in which they are good enough.
    /// </summary>
    [MethodImpl(Optimized)]
    public static R Solve<T>(
        SolutionKernel kernel, Inputs<T> inputs, PathIntegrator<T, R> integrator, R lanes, ref LaneBuffer real, ref LaneBuffer imaginary)
        where T : IMeasured<T, R>
    {
        int count = inputs.PlaceOfX;
        var room = _room = _room?.Length >= count + kernel.FormulaCount ? _room : new LaneFormula<U, R>[count + kernel.FormulaCount];
        for (int i = 0; i < count; i++)
            room[i] = new(Ball<U, R>.Exact(U.FromParts(T.RealPart(inputs.All[i]), T.ImaginaryPart(inputs.All[i]))));
        kernel.Formulas<LaneFormula<U, R>>(room.AsSpan(0, count), room.AsSpan(count));

        Ball<U, R> constant = room[count + kernel.Terms!.ConstantPlace(0)].Ball, exponent = room[count + kernel.Terms.ExponentPlace(0)].Ball;
        R dropped = T.IsComplex
            ? R.From(0)
            : R.Magnitude(U.ImaginaryPart(constant.Value)), error = (constant.Radius + dropped) / constant.Floor;
        lanes = R.And(R.And(lanes, constant.IsSafeDivisor),
            R.And(R.AtMost(error, R.Create(Share * integrator.Tolerance)), R.AtMost(dropped, constant.Radius)));
        lanes = R.And(lanes,
            R.AtMost(T.IsComplex ? exponent.Radius : exponent.Radius + R.Magnitude(U.ImaginaryPart(exponent.Value)), R.Create(1e-13)));
        R.Store(exponent.Real, ref real[0]);
        R.Store(U.ImaginaryPart(exponent.Value), ref imaginary[0]);
        R twos = R.BinaryExponent(U.Magnitude(constant.Value));
        var significand = U.Scale(constant.Value, R.PowerOfTwo(-twos));
        for (uint bits = R.MaskBits(lanes); bits != 0; bits &= bits - 1)
        {
            int lane = BitOperations.TrailingZeroCount(bits);
            var own = Measured<U, R>.InLane(significand, lane);
            integrator.State.Constants[lane] =
                new(T.IsComplex ? own : own.Real, Lanes.Get(twos, lane), Lanes.Get(error, lane) * Lanes.RadiusMargin);
        }

        return lanes;
    }
}
