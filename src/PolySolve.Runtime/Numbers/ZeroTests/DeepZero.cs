namespace PolySolve.Numbers;

/// <summary>The rule by which a number counts as zero when the inputs are exact and no precision can prove it.</summary>
internal static class DeepZero
{
    /// <summary>No input is so small that its first-order effect could hide this far down: the least double is 2^−1074.</summary>
    public const int Bits = 1400;

    /// <summary>Whether a ball holds zero, and lies that many bits below the size of what it was made of.</summary>
    public static bool Holds<T, R>(Ball<T, R> ball, R size)
        where T : IMeasured<T, R>
        where R : ILanes<R> => Lanes.AtMost(ball.Ceiling, R.From(0))
        || (T.Precision == Precision.Arbitrary && R.Any(ball.MayVanish) && Wide.Of(ball.Radius) <= Wide.Of(size) * new Wide(1, -Bits));
}
