namespace PolySolve.Numbers;

/// <summary>
/// The reciprocal of the gamma function for a complex ball of any precision, by Stirling's series. Bound (24) in docs/methods.md.
/// </summary>
internal static class Gamma<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Further left than this, reflection is cheaper than a product of so many factors.
    private const int MaxShift = 1000;

    /// <summary>1/Γ(z), which is exactly zero at an exact pole.</summary>
    public static Ball<T, R> Reciprocal(Ball<T, R> z)
    {
        var one = Ball<T, R>.From(1);
        if (!z.IsFinite)
            return Ball<T, R>.Unknown;
        if (z.Centre.Real < -MaxShift)
        {
            // 1/Γ(z) = Γ(1 − z) sin(πz)/π, with an even whole number taken out of z.
            var pi = Elementary<T, R>.Pi;
            return Elementary<T, R>.CosSin(pi * (z - Ball<T, R>.Of(2 * Math.Round(z.Centre.Real / 2)))).Sin / (pi * Reciprocal(one - z));
        }

        // From a quarter of the bits on, the smallest term of the series is below the rounding.
        var (product, shift) = (one, (int)Math.Ceiling(Math.Max(0, T.Bits / 4.0 - z.Centre.Real)));
        for (int k = 0; k < shift; k++)
            product *= z + Ball<T, R>.From(k);
        return product * Elementary<T, R>.Exp(-LogGamma(z + Ball<T, R>.From(shift)));
    }

    // ln Γ(z) = (z − 1/2) ln z − z + ln(2π)/2 + Σ B_2k / (2k (2k − 1) z^(2k − 1)), for Re z > 0.
    private static Ball<T, R> LogGamma(Ball<T, R> z)
    {
        var sum = (z - Ball<T, R>.Of(0.5)) * Elementary<T, R>.Log(z) - z + Elementary<T, R>.Log(Elementary<T, R>.Pi.Scaled(1)).Scaled(-1);
        var power = Ball<T, R>.From(1) / z;
        var (square, secant) = (power * power, R.From(2));
        for (int k = 1; ; k++, power *= square, secant += secant)
        {
            WorkBudget.Charge(1);
            var term = Ball<T, R>.From(StirlingSeries.Coefficient(k)) * power;
            if (Lanes.AtMost(term.Ceiling * secant, T.Roundoff) || k > T.Bits / 2)
                return sum.Widened(term.Ceiling * secant);
            sum += term;
        }
    }
}

/// <summary>The coefficients B_2k / (2k (2k − 1)) of Stirling's series. The longest table so far is kept for all threads.</summary>
internal static class StirlingSeries
{
    private static Rational[] _known = [];

    public static Rational Coefficient(int k) => (_known is var known && k < known.Length ? known : _known = Table(Math.Max(32, 2 * k)))[k];

    // Knuth and Buckholtz's tangent numbers T_k give B_2k = (−1)^(k−1) 2k T_k / (4^k (4^k − 1)).
    private static Rational[] Table(int length)
    {
        BigInteger[] tangents = [0, .. Enumerable.Range(0, length - 1).Select(k => Integers.Factorial(k))];
        for (int k = 2; k < length; k++)
        {
            for (int j = k; j < length; j++)
                tangents[j] = (j - k) * tangents[j - 1] + (j - k + 2) * tangents[j];
        }

        return [.. tangents.Select((t, k) =>
            k == 0 ? Rational.Zero : new Rational(k % 2 == 1 ? t : -t, (2 * k - 1) * ((BigInteger.One << 2 * k) - 1) << 2 * k))];
    }
}
