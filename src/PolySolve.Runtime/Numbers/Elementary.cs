namespace PolySolve.Numbers;

/// <summary>The logarithm in a scalar type of any precision.</summary>
internal static class Elementary<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    /// <summary>
    /// The principal logarithm; for a real type, that of the absolute value. The negative axis belongs to the upper half-plane.
    /// </summary>
    public static Ball<T, R> Log(Ball<T, R> argument)
    {
        var z = T.IsComplex || Lanes.AtMost(R.From(0), T.RealPart(argument.Value)) ? argument.Value : -argument.Value;
        var log = Measured<T, R>.Of(Complex.Log(Measured<T, R>.ToComplex(z) + Complex.Zero));

        // Newton's step for exp(w) = z is w += z exp(−w) − 1. The square root of z exp(−w) keeps the exponential in range.
        for (int bits = 40; bits < T.Bits; bits *= 2)
        {
            var root = Exp(T.Scale(log, R.Create(-0.5)));
            log += z * root * root - T.From(1);
        }

        return new(log, (T.Magnitude(log) + R.From(1)) * T.Roundoff * R.From(1 << 10) + argument.Radius / T.Magnitude(z) * R.From(2));
    }

    // Halve, sum the Taylor series, and square back.
    private static T Exp(T z)
    {
        int halvings = Math.Max(0, (int)Lanes.Get(R.BinaryExponent(T.Magnitude(z) + R.Create(0.1)), 0) + 4);
        z = T.Scale(z, R.Create(Math.ScaleB(1, -halvings)));
        var (sum, term) = (T.From(1), T.From(1));
        for (int k = 1; !Lanes.AtMost(T.Magnitude(term), T.Roundoff) && k < T.Bits; k++)
            sum += term = term * z / T.From(k);
        for (int i = 0; i < halvings; i++)
            sum *= sum;
        return sum;
    }
}
