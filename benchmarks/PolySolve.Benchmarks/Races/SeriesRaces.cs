using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks.Races;

/// <summary>Exact series with every term in lowest terms, and the growth of the time in doubles.</summary>
internal static class SeriesRaces
{
    public static IEnumerable<Race> All =>
    [
        .. Exact("Heun series", Heun.Exact(a: 3, q: new(1, 2), alpha: new(1, 3), beta: 2, gamma: new(3, 4), delta: new(5, 2))),
        .. Exact("2F1 series", Gauss.Exact(a: new(1, 3), b: new(2, 5), c: new(3, 7))),
        .. Exact("2F1 series, b = 1.2345", Gauss.Exact(a: new(1, 3), b: new(12345, 10000), c: new(3, 7))).Take(1),
        .. Exact("series at an ordinary point", OrdinaryPoint.Exact()).Take(1),
        new("double series, 10^6 terms", "ten times 10^5 terms", null, Linear) { IsSlow = true },
    ];

    private static IEnumerable<Race> Exact(string name, ExactEquation equation) =>
        from terms in new[] { 1000, 5000 }
        select new Race($"exact {name}, {terms:N0} terms", "FLINT fmpq", terms == 1000 ? 2 : 1, () => Exact(equation, terms))
        {
            IsSlow = terms > 1000,
        };

    // Each side sums the whole basis: both exponents.
    private static Heat Exact(ExactEquation equation, int terms)
    {
        string routine = equation.HighestShift - equation.LowestShift == 2 ? "three_terms" : "two_terms";
        var basis = equation.Series(1);
        double[][] theirs = [Pinned(2), Pinned(2)];
        var peers = basis.Select((y, i) => new Peer("flint", routine).Bind(terms, IntegerWeights(equation, y.Exponent), theirs[i]))
            .ToList();
        static double Residue(BigInteger value) => (double)((value % 1000003 + 1000003) % 1000003);
        return new(() => basis = equation.Series(terms), () => peers.ForEach(peer => peer()), 1, () => Difference(
            basis.Select(y => y.Coefficient(terms - 1)).SelectMany(c => new[] { Residue(c.Numerator), Residue(c.Denominator) }),
            theirs.SelectMany(parts => parts)));
    }

    // The weight of the term i places back as a quadratic in k, with one scale that makes all the coefficients whole.
    private static double[][] IntegerWeights(ExactEquation equation, Rational exponent)
    {
        var quadratics = Enumerable.Range(0, equation.HighestShift - equation.LowestShift + 1).Select(i =>
        {
            Rational At(int k) => equation.Weight(equation.LowestShift + i, exponent + k - i);
            return new[] { At(0), (At(1) - At(-1)) / 2, (At(1) + At(-1)) / 2 - At(0) };
        }).ToList();
        var scale = quadratics.SelectMany(c => c)
            .Aggregate(BigInteger.One, (lcm, c) => lcm / BigInteger.GreatestCommonDivisor(lcm, c.Denominator) * c.Denominator);
        return [.. quadratics.Select(quadratic => Pinned(quadratic.Select(c => (double)(c * scale))))];
    }

    private static Heat Linear()
    {
        var equation = Heun.With(a: 3, q: 0.5, alpha: 1 / 3.0, beta: 2, gamma: 0.75, delta: 1.25);
        double[] last = [0, 0];
        return new(
            () => last[0] = equation.Series(1_000_000)[0].Coefficient(99_999),
            () => last[1] = Enumerable.Range(0, 10).Select(_ => equation.Series(100_000)[0].Coefficient(99_999)).ToList()[0],
            2_000_000,
            () => Difference(last[..1], last[1..]));
    }
}
