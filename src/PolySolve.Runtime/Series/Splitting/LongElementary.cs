namespace PolySolve.Series;

/// <summary>
/// The elementary functions and Γ at a cost that is quasi-linear in the precision. See "Constants to many digits" in docs/methods.md.
/// </summary>
internal static class LongElementary
{
    // Up to this precision, plain Taylor series are quicker.
    private const int ShortBits = 768;

    private const int GuardBits = 32;
    private const int FirstPieceBits = 32;

    // Beyond 2 to this power, a real part gives only a bound. That is enough for a term that is negligible.
    private const int MaxExponentBits = 40;

    // Further from zero than this, Γ's series takes too many terms.
    private const double MaxGammaArgument = 1e7;

    [ThreadStatic]
    private static (int Bits, BigBall Value) _pi;

    public static BigBall Pi
    {
        get
        {
            if (_pi.Bits != BigFloat.Bits && Log(BigBall.From(-1)) is var log)
                _pi = (BigFloat.Bits, new(new(log.Value.Imaginary, default), log.Radius));
            return _pi.Value;
        }
    }

    /// <summary>The exponential, by the bit-burst method. Its radius is infinite if the argument is not known to within 1/64.</summary>
    public static BigBall Exp(BigBall argument)
    {
        if (argument.Ceiling.IsZero)
            return BigBall.From(1);
        if (!argument.IsFinite || !(argument.Radius <= new Wide(1.0 / 64)))
            return BigBall.Unknown;
        if (!argument.Real.IsZero && argument.Real.Exponent > MaxExponentBits)
        {
            return argument.Real.Significand < 0
                ? new(default, new Wide(1, -1L << MaxExponentBits))
                : throw new OverflowException("An exponential factor is too large for a fraction.");
        }

        int halvings = (int)Math.Max(0, argument.Ceiling.Exponent + 2), bits = BigFloat.Bits + GuardBits;
        using var precision = BigFloat.Use(bits + halvings);
        if (BigFloat.Bits <= ShortBits)
            return Elementary<BigComplex, Wide>.Exp(argument);

        // Each piece of argument/2^halvings has twice the bits of the one before, and needs half the terms.
        var rest = new GaussianInteger(argument.Value.Real.ToFixedPoint(bits), argument.Value.Imaginary.ToFixedPoint(bits));
        var product = BigBall.From(1);
        for (long places = FirstPieceBits; !rest.IsZero; places *= 2)
        {
            int dropped = (int)Math.Max(0, BigFloat.Bits - places);
            var piece = new GaussianInteger(rest.Real >> dropped, rest.Imaginary >> dropped);
            rest = new(rest.Real - (piece.Real << dropped), rest.Imaginary - (piece.Imaginary << dropped));
            var series = new WholeRecurrence([[[default], [new(BigInteger.One << BigFloat.Bits - dropped)]], [[piece]]]);
            product += piece.IsZero ? default : LaterTerms(series, product);
        }

        for (int i = 0; i < halvings; i++)
            product *= product;

        // What is left of the argument is a radius ζ, which costs the relative error 1.03ζ, as in bound (3) in docs/methods.md.
        return product.Widened(product.Ceiling * (argument.Radius + new Wide(2, -bits)) * 1.03);
    }

    /// <summary>The principal logarithm. A ball that meets the negative axis belongs to the upper half-plane.</summary>
    public static BigBall Log(BigBall argument)
    {
        int bits = BigFloat.Bits;
        if (bits <= ShortBits || !argument.IsFinite || Wide.Any(argument.MayVanish))
            return Wide.Any(argument.MayVanish) ? BigBall.Unknown : Elementary<BigComplex, Wide>.Log(argument);

        BigComplex guess;
        using (BigFloat.Use(bits / 3 + 2 * GuardBits))
            guess = Log(argument).Value;

        // Bound (4) in docs/methods.md.
        var d = argument * Exp(BigBall.Exact(-guess)) - BigBall.From(1);
        return d.Ceiling <= new Wide(0.5)
            ? (BigBall.Exact(guess) + d - (d * d).Scaled(-1)).Widened(d.Ceiling * d.Ceiling * d.Ceiling)
            : BigBall.Unknown;
    }

    /// <summary>The logarithm of a number that is not zero, on the sheet where its imaginary part is nearest to an angle.</summary>
    public static BigBall Log(ExactComplex argument, double angle)
    {
        // A negative number takes the real logarithm, which is cheaper than a complex one.
        bool isNegative = argument.Real.Sign < 0;
        var right = isNegative ? -argument : argument;
        var log = right == ExactComplex.From(1) ? default : Log(right.ToBigBall());
        long halfTurns = (long)Math.Round((angle - right.Phase) / (2 * Math.PI) - (isNegative ? 0.5 : 0)) * 2 + (isNegative ? 1 : 0);
        return halfTurns == 0 ? log : log + Pi * BigBall.From(halfTurns) * BigBall.ImaginaryOne;
    }

    /// <summary>1/Γ(z), where z is no pole. Formula (56) in docs/methods.md.</summary>
    public static BigBall ReciprocalGamma(ExactComplex z)
    {
        // The ratio of two terms is n/(z + k).
        return ReciprocalGamma(
            z.ToBigBall(), n => LaterTerms(WholeRecurrence.Of([[[z], [ExactComplex.From(1)]], [[ExactComplex.From(n)]]]), BigBall.From(1)));
    }

    /// <summary>The same for an irrational argument. That leaves nothing to split, so the cost is quadratic.</summary>
    public static BigBall ReciprocalGamma(BigBall z) => ReciprocalGamma(z, n =>
    {
        // By Horner's rule from the end, over one denominator. From there on, each term is below half of the one before.
        var (sum, denominator) = (new BigBall(default, new Wide(1)), BigBall.From(1));
        for (long k = 3 * n + BigFloat.Bits / 4; k > 0; k--)
        {
            WorkBudget.Charge(1);
            (sum, denominator) = ((sum + denominator) * BigBall.From(n), denominator * (z + BigBall.From(k)));
        }

        return sum / denominator;
    });

    // The sum of a series with two blocks, without its first term.
    private static BigBall LaterTerms(WholeRecurrence series, BigBall first) =>
        SplitSum.ToInfinity(series, 1, () => [[[first]]], moments: 1)[0][0][0];

    // The lower incomplete function at n is n^z exp(−n) (1 + sum)/z, and the upper one is at most 2 |n^z| exp(−n)/n.
    private static BigBall ReciprocalGamma(BigBall z, Func<long, BigBall> sum)
    {
        if (!(z.Ceiling <= new Wide(MaxGammaArgument)))
            return z.IsFinite ? throw new ArithmeticException($"An argument of Γ is beyond {MaxGammaArgument:G}, which is the limit.") : z;

        long n = (long)(Math.Log(2) * (BigFloat.Bits + GuardBits) + 4 * (double)z.Ceiling
            + 2 * Math.Max(0, z.Centre.Real) * Math.Log(BigFloat.Bits));
        var power = Exp(BigBall.From(n) - z * Log(BigBall.From(n)));
        return z * power / (BigBall.From(1) + sum(n)).Widened(z.Ceiling * (2.0 / n));
    }
}
