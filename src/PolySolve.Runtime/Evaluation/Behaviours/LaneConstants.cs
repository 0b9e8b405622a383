namespace PolySolve.Evaluation;

/// <summary>The constant and the exponent of a named series solution, worked out for all lanes at once.</summary>
/// <typeparam name="U">The type, real or complex, that the formulas are run in.</typeparam>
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

        var (constant, exponent) = (room[count + kernel.Terms!.ConstantPlace(0)], room[count + kernel.Terms.ExponentPlace(0)]);
        return Accept(constant.Ball, R.From(0), exponent.Ball, integrator, lanes, ref real, ref imaginary);
    }

    /// <summary>Takes those of some lanes' constants, each times a power of two, that are good enough, and returns them.</summary>
    [MethodImpl(Optimized)]
    public static R Accept<T>(
        in Ball<U, R> constant, R scale, in Ball<U, R> exponent, PathIntegrator<T, R> integrator, R lanes, ref LaneBuffer real,
        ref LaneBuffer imaginary)
        where T : IMeasured<T, R>
    {
        var dropped = T.IsComplex ? R.From(0) : R.Magnitude(U.ImaginaryPart(constant.Value));
        var error = (constant.Radius + dropped) / constant.Floor + (U.Precision == Precision.Double ? R.From(0) : R.Roundoff);
        lanes = R.And(R.And(lanes, constant.IsSafeDivisor),
            R.And(R.AtMost(error, R.Create(Share * integrator.Tolerance)), R.AtMost(dropped, constant.Radius)));
        lanes = R.And(lanes,
            R.AtMost(T.IsComplex ? exponent.Radius : exponent.Radius + R.Magnitude(U.ImaginaryPart(exponent.Value)), R.Create(1e-13)));
        R.Store(R.Select(lanes, exponent.Real, R.Load(in real[0])), ref real[0]);
        R.Store(R.Select(lanes, U.ImaginaryPart(exponent.Value), R.Load(in imaginary[0])), ref imaginary[0]);
        R twos = R.BinaryExponent(U.Magnitude(constant.Value));
        var significand = U.Scale(constant.Value, R.PowerOfTwo(-twos));
        for (uint bits = R.MaskBits(lanes); bits != 0; bits &= bits - 1)
        {
            int lane = BitOperations.TrailingZeroCount(bits);
            var own = Measured<U, R>.InLane(significand, lane);
            integrator.State.Constants[lane] =
                new(T.IsComplex ? own : own.Real, Lanes.Get(twos + scale, lane), Lanes.Get(error, lane) * Lanes.RadiusMargin);
        }

        return lanes;
    }
}
