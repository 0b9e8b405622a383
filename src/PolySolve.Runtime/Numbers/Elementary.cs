namespace PolySolve.Numbers;

/// <summary>The elementary functions of a ball, in a scalar type of any precision. Bounds (3) and (4) in docs/methods.md.</summary>
internal static class Elementary<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The roundings of Horner's rule at an argument below 1/8, the truncation, and one for all the squarings.
    private const int ExpRoundings = 5;

    // A result's binary exponent must fit a long, even after many products.
    private const double MaxExponent = 1e14;

    private const int HugeBits = 1000;

    [ThreadStatic]
    private static (int Bits, Ball<T, R> Value) _ln2, _pi;

    public static Ball<T, R> Ln2 => (_ln2.Bits == T.Bits ? _ln2 : _ln2 = (T.Bits, Log(Ball<T, R>.From(2)))).Value;

    /// <summary>π, in a complex type.</summary>
    public static Ball<T, R> Pi => (_pi.Bits == T.Bits ? _pi : _pi = (T.Bits, Log(Ball<T, R>.From(-1)) * -Ball<T, R>.ImaginaryOne)).Value;

    /// <summary>The exponential. Its radius is infinite if the argument is not known to within 1/64.</summary>
    public static Ball<T, R> Exp(Ball<T, R> argument)
    {
        // Halve the argument until it is below 1/8, sum the Taylor series, and square back.
        var size = T.Magnitude(argument.Value);
        if (!Lanes.AtMost(R.Magnitude(T.RealPart(argument.Value)), R.Create(MaxExponent)))
            return Ball<T, R>.Unknown;

        int halvings = Math.Clamp((int)Lanes.Get(R.BinaryExponent(size + R.Create(1.0 / 16)), 0) + 4, 0, T.Bits);
        var shrink = new Wide(1, -halvings).To<R>();
        var (z, sum, terms) = (T.Scale(argument.Value, shrink), T.From(1), 0);
        for (var term = R.From(1); terms < T.Bits && !Lanes.AtMost(term, T.Roundoff);)
            term *= size * shrink / R.From(++terms);
        for (int k = terms; k > 0; k--)
            sum = T.From(1) + sum * z / T.From(k);
        for (int i = 0; i < halvings; i++)
            sum *= sum;

        // exp(d) − 1 ≤ 1.01 d for d ≤ 1/64.
        var relative = argument.Radius + T.Roundoff * R.From(ExpRoundings) / shrink;
        return Lanes.AtMost(relative, R.Create(1.0 / 64))
            ? new(sum, T.Magnitude(sum) * relative * R.Create(1.03) + Ball<T, R>.Underflow(R.From(1)))
            : Ball<T, R>.Unknown;
    }

    /// <summary>The exponential as a significand and a power of two, so that it is never out of range.</summary>
    public static (Ball<T, R> Significand, double Exponent) ScaledExp(Ball<T, R> argument)
    {
        // Beyond the range of doubles only the phase is kept, with an exponent that puts such numbers in their order.
        if (typeof(R) == typeof(Wide) && Wide.Of(R.Magnitude(T.RealPart(argument.Value))).Log2() is > HugeBits and var bits)
        {
            var phase = new Ball<T, R>(T.Scale(argument.Value - T.Conjugate(argument.Value), R.Create(0.5)), argument.Radius);
            return (Exp(phase), Math.ScaleB(Lanes.AtMost(R.From(0), T.RealPart(argument.Value)) ? bits : -bits, HugeBits));
        }

        // An exponent above 2^53 is itself rounded, which leaves more to take out. The result is then far beyond any range.
        var (exponent, ln2) = (0.0, Ln2);
        for (double twos; Math.Abs(twos = Math.Round(argument.Centre.Real / Math.Log(2))) is > 1 and < double.PositiveInfinity;)
            (argument, exponent) = (argument - ln2 * Ball<T, R>.Of(twos), exponent + twos);

        // Where the phase is lost the size still has a bound, which is enough for a term that is negligible.
        var significand = Exp(argument);
        return significand.IsFinite || !argument.IsFinite
            ? (significand, exponent)
            : (new(T.From(0), R.From(1)), Math.BitIncrement(exponent + 3 + Math.Ceiling(2 * Lanes.Get(argument.Radius, 0))));
    }

    /// <summary>The principal power, in a complex type. A power of zero is zero if the exponent's real part is positive.</summary>
    public static Ball<T, R> Pow(Ball<T, R> basis, Ball<T, R> exponent)
    {
        if (!R.Any(basis.MayVanish))
            return Exp(exponent * Log(basis));

        // |z^s| ≤ |z|^Re s · exp(π |Im s|).
        double least = exponent.Centre.Real - Lanes.Get(exponent.Radius, 0), size = Wide.Of(basis.Ceiling).Log2();
        double log2 = least * size + Math.PI * Lanes.Get(exponent.Ceiling, 0) / Math.Log(2);
        return least > 0 && size < 0
            ? new(T.From(0), double.IsFinite(size) ? Wide.Exp2(log2).To<R>() + Ball<T, R>.Underflow(R.From(1)) : R.From(0))
            : Ball<T, R>.Unknown;
    }

    /// <summary>The cosine and the sine, in a complex type.</summary>
    public static (Ball<T, R> Cos, Ball<T, R> Sin) CosSin(Ball<T, R> angle)
    {
        Ball<T, R> i = Ball<T, R>.ImaginaryOne, forward = Exp(i * angle), backward = Exp(-i * angle);
        return Lanes.AtMost(angle.Ceiling, R.From(0))
            ? (Ball<T, R>.From(1), angle)
            : ((forward + backward).Scaled(-1), ((backward - forward) * i).Scaled(-1));
    }

    /// <summary>
    /// The principal logarithm; for a real type, that of the absolute value. A ball that meets the negative axis belongs to the upper
    /// half-plane.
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
        if (Math.Abs(guess.Imaginary) > Math.PI / 2 && Lanes.AtMost(R.From(0), T.ImaginaryPart(z.Value) + z.Radius) == guess.Imaginary < 0)
            guess -= new Complex(0, Math.CopySign(2 * Math.PI, guess.Imaginary));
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
