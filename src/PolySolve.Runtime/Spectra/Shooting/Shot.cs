namespace PolySolve.Spectra;

/// <summary>
/// Which way a shot rounds its Prüfer angle, the angle of y against its inward slope. Solutions keep the order of their angles, so a shot
/// that always rounds up ends above the true angle, however it is magnified on the way.
/// </summary>
internal enum Rounding
{
    Down = -1,
    Nearest,
    Up,
}

/// <summary>A solution that has come in from one end. It is (−1)^Zeros 2^Exponent times the value, which is not negative.</summary>
internal struct Shot<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The first order of a turn must be this many times the second, so that the margin covers that.
    private const int LeastFirstOrder = 300;

    public T Position, Value;

    /// <summary>The derivative in the inward direction.</summary>
    public T Slope;

    public R Zeros, Exponent;

    /// <summary>The length of the last step.</summary>
    public R Length;

    /// <summary>The lanes that have got here.</summary>
    public R Valid;

    /// <summary>
    /// Turns the solution past every other whose value and slope are within some errors of its own: (41) in docs/methods.md.
    /// </summary>
    [MethodImpl(Inline)]
    public void Turn(Rounding rounding, R valueError, R slopeError, R lanes)
    {
        if (rounding == Rounding.Nearest)
            return;

        R factor = R.Create(Lanes.RadiusMargin * (int)rounding), spare = T.Roundoff * R.From(4);
        valueError = R.MultiplyAdd(T.Magnitude(Value), spare, valueError) * factor;
        slopeError = R.MultiplyAdd(T.Magnitude(Slope), spare, slopeError) * factor;
        var firstOrder = R.MultiplyAdd(T.Magnitude(Value), R.Magnitude(slopeError), T.Magnitude(Slope) * R.Magnitude(valueError));
        Valid = R.AndNot(Valid, R.And(lanes, R.Less(firstOrder, valueError * slopeError * R.From(LeastFirstOrder))));
        var isRising = R.AtMost(R.From(0), T.RealPart(Slope));
        Slope = T.AddReal(Slope, R.Where(lanes, R.Select(R.AtMost(R.From(0), T.RealPart(Value)), -slopeError, slopeError)));
        Value = T.AddReal(Value, R.Where(lanes, R.Select(isRising, valueError, -valueError)));
    }

    /// <summary>
    /// Counts the zeros that the last step has passed, at most one on each half, and scales the solution back to about 1.
    /// </summary>
    [MethodImpl(Inline)]
    public void CountZerosAndRescale(R midpoint, R lanes)
    {
        R value = T.RealPart(Value), slope = T.RealPart(Slope), zero = R.From(0);
        var hasCrossed = R.And(lanes, R.Or(R.Less(value, zero), R.And(R.AtMost(value, zero), R.Less(slope, zero))));
        var norm = R.Select(lanes, R.MultiplyAdd(R.Magnitude(slope), Length, R.Magnitude(value)), R.From(1));
        var factor = R.Select(hasCrossed, R.From(-1), R.From(1)) / R.Binade(norm);
        (Value, Slope) = (T.Scale(Value, factor), T.Scale(Slope, factor));
        Zeros += R.Select(hasCrossed, R.From(1), R.Where(R.And(lanes, R.Less(midpoint, zero)), R.From(2)));
        Exponent += R.BinaryExponent(norm);
    }
}
