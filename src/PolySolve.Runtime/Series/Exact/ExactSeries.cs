namespace PolySolve.Series;

/// <summary>Exact series terms in lowest terms, without a greatest common divisor of two large numbers.</summary>
internal static class ExactSeries
{
    // A few terms are small, and cost less than setting up.
    private const int PlainTerms = 16;

    /// <summary>The rows of <see cref="SeriesTable"/>, at least as far as the last collision.</summary>
    public static (Rational[][] Rows, int FirstLogTerm) Of(Band<Rational> band, Rational exponent, SolutionPlan plan, int count)
    {
        var (recurrence, terms) = (new Frobenius<Rational>(band, exponent, plan), new List<Rational[]>());
        bool isPlain = count <= PlainTerms || band.Top == band.Lowest;
        while (terms.Count <= plan.LastCollision || (isPlain && terms.Count < count))
            terms.Add(recurrence.Next());

        var weights = terms.Count < count ? IntegerWeights(band, exponent) : [];
        if (terms[^1].Length == 1 && weights.Count(weight => weight.Any(c => !c.IsZero)) == 2)
        {
            var (row, stride) = (new Rational[count], weights.Length - 1);
            SeriesTable.Rows(terms)[0].CopyTo(row, 0);
            RatioSeries.Continue([.. weights[^1].Select((_, r) => -Taylor(weights[^1], r, -stride))], weights[0], stride, row, terms.Count);
            return ([row], 0);
        }

        if (terms.Count < count)
            Continue(weights, terms, count);
        return (SeriesTable.Rows(terms), SeriesTable.FirstLogTerm(terms));
    }

    private static void Continue(BigInteger[][] weights, List<Rational[]> terms, int count)
    {
        int logs = terms[^1].Length, width = weights.Length - 1;
        var recurrence = new FrobeniusRecurrence<BigInteger, Rational>(width);
        BigInteger[] WeightsAt(int k) => [.. weights.SelectMany(weight => Enumerable.Range(0, logs).Select(r => Taylor(weight, r, k)))];
        for (int k = Math.Max(0, terms.Count - width); k < terms.Count; k++)
            recurrence.Advance(WeightsAt(k), terms[k]);

        // The window holds the last terms, oldest first, each from its highest log power down.
        var recent = from k in Enumerable.Range(terms.Count - width - 1, width + 1)
                     from j in Enumerable.Range(0, logs).Reverse()
                     select k >= 0 && j < terms[k].Length ? terms[k][j] : Rational.Zero;
        var window = new CommonDenominator(recent.Skip(1));
        for (int k = terms.Count; k < count; k++)
        {
            var u = new Rational[logs];
            recurrence.Advance(WeightsAt(k), u);
            for (int j = logs - 1; j >= 0; j--)
            {
                // u[k − i][j + r] stands i · logs + r places back.
                var factors = new BigInteger[(width + 1) * logs];
                for (var row = recurrence.Row(j, multiplicity: 0); row.MoveNext();)
                    factors[row.Back * logs + row.Derivative] = -row.Weight;
                u[j] = window.Append(factors, recurrence.Pivot(0));
            }

            terms.Add(u);
        }
    }

    // The weights as polynomials in k, scaled by one number to have integer coefficients.
    private static BigInteger[][] IntegerWeights(Band<Rational> band, Rational exponent)
    {
        var series = band.WeightSeries(exponent).Chunk(band.Kernel.Order + 1).ToArray();
        var scale = series.SelectMany(weight => weight).Aggregate(BigInteger.One, (lcm, c) => Integers.Lcm(lcm, c.Denominator));
        return Array.ConvertAll(series, weight => Array.ConvertAll(weight, c => (c * scale).Numerator));
    }

    /// <summary>The rth derivative at k, over r!.</summary>
    [MethodImpl(Optimized)]
    public static BigInteger Taylor(BigInteger[] polynomial, int r, int k)
    {
        var sum = BigInteger.Zero;
        for (int power = polynomial.Length - 1; power >= r; power--)
            sum = sum * k + (r == 0 ? polynomial[power] : polynomial[power] * Integers.Binomial(power, r));
        return sum;
    }
}
