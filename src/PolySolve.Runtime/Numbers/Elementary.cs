namespace PolySolve.Numbers;

/// <summary>The exponential and the logarithm of a ball, in a scalar type of any precision. Bounds (3) and (4) in docs/methods.md.</summary>
internal static class Elementary<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The roundings of Horner's rule at an argument below 1/8, the truncation, and one for all the squarings.
    private const int ExpRoundings = 5;

    /// <summary>The exponential. Its radius is infinite if the argument is not known to within 1/64.</summary>
    public static Ball<T, R> Exp(Ball<T, R> argument)
    {
        // Halve the argument until it is below 1/8, sum the Taylor series, and square back.
        var size = T.Magnitude(argument.Value);
        int halvings = Math.Clamp((int)Lanes.Get(R.BinaryExponent(size + R.Create(1.0 / 16)), 0) + 4, 0, 1000);
        var shrink = R.Create(Math.ScaleB(1, -halvings));
        var (z, sum, terms) = (T.Scale(argument.Value, shrink), T.From(1), 0);
        for (var term = R.From(1); terms < T.Bits && !Lanes.AtMost(term, T.Roundoff);)
            term *= size * shrink / R.From(++terms);
        for (int k = terms; k > 0; k--)
            sum = T.From(1) + sum * z / T.From(k);
        for (int i = 0; i < halvings; i++)
            sum *= sum;

        // exp(d) − 1 ≤ 1.01 d for d ≤ 1/64.
        var relative = argument.Radius + T.Roundoff * R.From(ExpRoundings) / shrink;
        return new(sum, Lanes.AtMost(relative, R.Create(1.0 / 64)) ? T.Magnitude(sum) * relative * R.Create(1.03) : Lanes.Infinity<R>());
    }

    /// <summary>
    /// The principal logarithm; for a real type, that of the absolute value. The negative axis belongs to the upper half-plane.
    /// </summary>
    public static Ball<T, R> Log(Ball<T, R> argument)
    {
        var z = T.IsComplex || Lanes.AtMost(R.From(0), T.RealPart(argument.Value)) ? argument : -argument;
        var size = T.Magnitude(z.Value);
        if (typeof(R) != typeof(Wide) && Lanes.Get(size, 0) is > 0 and < 1e-200)
        {
            // Products this small would lose their low parts to underflow.
            var factor = R.Create(Math.ScaleB(1, 512));
            return Log(new(T.Scale(z.Value, factor), z.Radius * factor)) - Log(Ball<T, R>.Exact(T.Embed(factor)));
        }

        var guess = Complex.Log(Measured<T, R>.ToComplex(T.Scale(z.Value, R.From(1) / R.Binade(size))) + Complex.Zero);
        var log = Ball<T, R>.Of(guess + Lanes.Get(R.BinaryExponent(size), 0) * Math.Log(2));

        // With z exp(−w) = 1 + d, the logarithm is w + d − d²/2 to within |d|³. That triples the correct bits, of which a double has 36.
        for (int bits = 36; bits < T.Bits; bits *= 3)
        {
            // The square root of exp(−w) stays in range wherever z is.
            var root = Exp(Ball<T, R>.Exact(T.Scale(log.Value, R.Create(-0.5))));
            var d = z * root * root - Ball<T, R>.From(1);
            var rest = Lanes.AtMost(d.Ceiling, R.Create(0.5)) ? d.Ceiling * d.Ceiling * d.Ceiling : Lanes.Infinity<R>();
            log = Ball<T, R>.Exact(log.Value) + (d - d * d * Ball<T, R>.Of(0.5)) + new Ball<T, R>(T.From(0), rest);
        }

        return log;
    }
}
