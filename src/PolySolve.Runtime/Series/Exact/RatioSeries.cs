namespace PolySolve.Series;

/// <summary>Exact terms of a recurrence with two weights: u[k] = u[k − stride] · above(k) / below(k).</summary>
internal static class RatioSeries
{
    private const int Block = 256;

    /// <summary>Fills the terms from <paramref name="known"/> on, which start as zeros.</summary>
    public static void Continue(BigInteger[] above, BigInteger[] below, int stride, Rational[] terms, int known)
    {
        WorkBudget.Charge(terms.Length);
        for (int first = Math.Max(known, stride); first < Math.Min(terms.Length, known + stride); first++)
        {
            if (terms[first - stride].Sign != 0)
                Chain(above, below, stride, terms, first);
        }
    }

    [MethodImpl(Optimized)]
    private static void Chain(BigInteger[] above, BigInteger[] below, int stride, Rational[] terms, int first)
    {
        if (InWords(above, terms.Length) is not { } smallAbove || InWords(below, terms.Length) is not { } smallBelow)
        {
            for (int k = first; k < terms.Length && terms[k - stride].Sign != 0; k += stride)
            {
                WorkBudget.Charge(0);
                terms[k] = terms[k - stride] * new Rational(ExactSeries.Taylor(above, 0, k), ExactSeries.Taylor(below, 0, k));
            }

            return;
        }

        var product = new RatioProduct(terms, first - stride, stride);
        var powers = PrimePowers.For(terms[first - stride], above, below, terms.Length);

        // The powers of the primes are found a block ahead, since each new term would push their tables out of the cache.
        Span<(Change Top, Change Bottom, bool IsNegative)> block = stackalloc (Change, Change, bool)[Block];
        for (int k = first, count = Block; count == Block;)
        {
            // The work has been charged for, so this only looks for cancellation.
            WorkBudget.Charge(0);
            for (count = 0; count < Block && k < terms.Length && Horner(smallAbove, k) is not 0 and var numerator; k += stride)
            {
                long denominator = Horner(smallBelow, k);
                if (powers?.Multiply(k) is var (top, bottom))
                    block[count++] = (top, bottom, (numerator ^ denominator) < 0);
                else
                    product.Times(numerator, denominator);
            }

            foreach (var (top, bottom, isNegative) in block[..count])
                product.Times(top, bottom, isNegative);
        }

        product.Settle();
    }

    // A weight's coefficients, if a RatioProduct takes all its values up to an index.
    private static long[]? InWords(BigInteger[] weight, int highest) =>
        RatioProduct.Takes(ExactSeries.Taylor(Array.ConvertAll(weight, BigInteger.Abs), 0, highest))
            ? Array.ConvertAll(weight, c => (long)c)
            : null;

    [MethodImpl(Inline)]
    private static long Horner(long[] polynomial, int k)
    {
        long sum = 0;
        for (int power = polynomial.Length - 1; power >= 0; power--)
            sum = sum * k + polynomial[power];
        return sum;
    }
}
