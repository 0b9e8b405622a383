namespace PolySolve.Tests.Sweeps;

/// <summary>
/// The conditions for x^exponent times a polynomial in a sweep, against exact arithmetic, and the calls that can be cancelled.
/// </summary>
public class ExponentSweepTests
{
    private const int Count = 21;

    [Fact]
    public void ConditionsAreThoseOfExactArithmetic()
    {
        var random = new Random(5);
        double[] r = random.Many(Count, -2, 2), s = random.Many(Count, -2, 2);
        var sweep = TwoElectrons.Over(D: 3, E: 0.5, R: r);
        double[] necessary = new double[Count], plain = new double[Count], significands = new double[Count];
        long[] twos = new long[Count];
        sweep.NecessaryCondition(5, necessary, s);
        sweep.Determinants(5, plain, s);
        sweep.ScaledDeterminants(5, significands, twos, s);

        for (int i = 0; i < Count; i++)
        {
            var exact = TwoElectrons.Exact(D: 3, E: Q(1, 2), R: (Rational)r[i]);
            Close((double)exact.NecessaryCondition(5, (Rational)s[i]), necessary[i], 1e-12);
            Close((double)exact.Determinants(5, (Rational)s[i])[0], plain[i], 1e-10);
            Close(plain[i], Math.ScaleB(significands[i], (int)twos[i]), 1e-13);
        }
    }

    [Fact]
    public void PolynomialsAreFoundWhereExactArithmeticHasThem()
    {
        // x^(1 − b) 1F1(a − b + 1; 2 − b; x) ends at degree 3 for a = b − 4. Every third point misses that, and every fifth the exponent.
        double[] b = [.. Enumerable.Range(0, Count).Select(i => 0.125 + i / 4.0)];
        double[] a = [.. b.Select((value, i) => value - (i % 3 == 0 ? 3.5 : 4) + (i % 5 == 0 ? 0.5 : 0))];
        double[] s = [.. b.Select((value, i) => 1 - value - (i % 5 == 0 ? 0.5 : 0))];
        double[] coefficients = new double[4 * Count], residuals = new double[Count];
        Kummer.Over(a, b).Polynomials(3, coefficients, residuals, s);

        for (int i = 0; i < Count; i++)
        {
            var found = Kummer.Exact((Rational)a[i], (Rational)b[i]).Polynomials(3, (Rational)s[i]);
            Assert.Equal(i % 3 != 0 && i % 5 != 0, found.Count == 1);
            Assert.Equal(found.Count == 1, residuals[i] == 0);
            if (found.Count == 1)
                Close(Doubles(found[0].Coefficients), Enumerable.Range(0, 4).Select(k => coefficients[k * Count + i]), 1e-13);
        }
    }

    [Fact]
    public void ALongCallStopsWhenItIsCancelled()
    {
        var heun = Heun.Exact(a: 3, alpha: Q(1, 7), beta: 2, delta: Q(5, 3), gamma: Q(3, 11), q: Q(1, 13));
        Action<CancellationToken>[] calls =
        [
            token => heun.Series(100_000, token),
            token => heun.Determinants(100_000, 0, token),
            token => Heun.Exact(a: 3, alpha: -100_000, beta: 2, delta: Q(5, 3), gamma: Q(3, 11), q: Q(1, 13)).Polynomials(null, 0, token),
            token => heun.AsymptoticIteration(10_000, token),
        ];

        foreach (var call in calls)
        {
            using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
            Assert.Throws<OperationCanceledException>(() => call(stop.Token));
        }
    }

    [Fact]
    public void EveryCallAboutOneSolutionWatchesItsToken()
    {
        var (equation, token) = (Gauss.With(0.5, 0.25, 0.875), new CancellationToken(canceled: true));
        Action[] calls =
        [
            () => equation.Local().At(0.5, 1e-12, token),
            () => equation.Local().Along([1 + Complex.ImaginaryOne, 2], 1e-12, token),
            () => equation.Local().InTermsOf(equation.Basis(), 0.5, cancellation: token),
            () => equation.Local().Sensitivity("a", 0.5, cancellation: token),
            () => equation.Monodromy(1, cancellation: token),
            () => equation.Asymptotics(5, token),
            () => equation.ScaledDeterminants(5, 0, token),
        ];

        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));
    }
}
