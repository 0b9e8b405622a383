using System.Runtime.CompilerServices;
using PolySolve.Polynomials;

namespace PolySolve.Series;

/// <summary>Exact series terms in lowest terms, without a greatest common divisor of two large numbers.</summary>
internal static class ExactSeries
{
    /// <summary>The terms u[k], at least as far as the last collision.</summary>
    public static List<Rational[]> Terms(Band<Rational> band, Rational exponent, SolutionPlan plan, int count)
    {
        // The first few terms are small, and cost less than setting up.
        const int PlainTerms = 16;
        var recurrence = new Frobenius<Rational>(band, exponent, plan);
        var terms = new List<Rational[]>(count);
        while (terms.Count <= plan.LastCollision || terms.Count < Math.Min(count, PlainTerms))
            terms.Add(recurrence.Next());

        if (terms.Count < count && band.Top > band.Lowest)
            Continue(IntegerWeights(band, exponent), terms, count);
        while (terms.Count < count)
            terms.Add(recurrence.Next());
        return terms;
    }

    private static void Continue(BigInteger[][] weights, List<Rational[]> terms, int count)
    {
        int logs = terms[^1].Length, width = weights.Length - 1;
        BigInteger Weight(int i, int r, int k) => Taylor(weights[i], r, k - i);
        if (logs == 1 && weights.Count(weight => weight.Any(c => !c.IsZero)) == 2)
        {
            ContinueByRatios(weights[width], weights[0], width, terms, count);
            return;
        }

        // The window holds the last terms, oldest first, each from its highest log power down.
        var recent = from k in Enumerable.Range(terms.Count - width - 1, width + 1)
                     from j in Enumerable.Range(0, logs).Reverse()
                     select k >= 0 && j < terms[k].Length ? terms[k][j] : Rational.Zero;
        var window = new CommonDenominator(recent.Skip(1));
        for (int k = terms.Count; k < count; k++)
        {
            var u = new Rational[logs];
            for (int j = logs - 1; j >= 0; j--)
            {
                // u[k − i][j + r] stands i · logs + r places back.
                var factors = new BigInteger[(width + 1) * logs];
                for (int i = 0; i <= width; i++)
                {
                    for (int r = i == 0 ? 1 : 0; j + r < logs; r++)
                        factors[i * logs + r] = -Weight(i, r, k);
                }

                u[j] = window.Append(factors, Weight(0, 0, k));
            }

            terms.Add(u);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ContinueByRatios(BigInteger[] rise, BigInteger[] fall, int stride, List<Rational[]> terms, int count)
    {
        var products = new RatioProduct?[stride];
        long[]? smallRise = InWords(rise, count), smallFall = InWords(fall, count);
        for (int k = terms.Count; k < count; k++)
        {
            WorkBudget.Charge(1);
            var last = k < stride ? Rational.Zero : terms[k - stride][0];
            if (last.Sign == 0)
                terms.Add([last]);
            else if (smallRise is not null && smallFall is not null && Horner(smallRise, k - stride) is not 0 and var above)
                terms.Add([(products[k % stride] ??= new(last)).Times(-above, Horner(smallFall, k))]);
            else
                terms.Add([last * new Rational(-Taylor(rise, 0, k - stride), Taylor(fall, 0, k))]);
        }
    }

    // A weight's coefficients, if a RatioProduct takes all its values up to an index.
    private static long[]? InWords(BigInteger[] weight, int highest) =>
        RatioProduct.Takes(Taylor(Array.ConvertAll(weight, BigInteger.Abs), 0, highest)) ? Array.ConvertAll(weight, c => (long)c) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Horner(long[] polynomial, int k)
    {
        long sum = 0;
        for (int power = polynomial.Length - 1; power >= 0; power--)
            sum = sum * k + polynomial[power];
        return sum;
    }

    // The weights as polynomials in k, scaled by one number to have integer coefficients.
    private static BigInteger[][] IntegerWeights(Band<Rational> band, Rational exponent)
    {
        var series = band.WeightSeries(exponent);
        var scale = series.SelectMany(weight => weight).Aggregate(BigInteger.One, (lcm, c) => Integers.Lcm(lcm, c.Denominator));
        return Array.ConvertAll(series, weight => Array.ConvertAll(weight, c => (c * scale).Numerator));
    }

    // The rth derivative at k, over r!.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BigInteger Taylor(BigInteger[] polynomial, int r, int k)
    {
        var sum = BigInteger.Zero;
        for (int power = polynomial.Length - 1; power >= r; power--)
            sum = sum * k + (r == 0 ? polynomial[power] : polynomial[power] * Integers.Binomial(power, r));
        return sum;
    }
}
