namespace PolySolve.Series;

/// <summary>
/// One solution exp(Q) τ^s Σ u[k][j] τ^k ln^j τ / j! with exact numbers, as its terms up to the last collision and the recurrence for
/// the rest. The logarithms of a term are the powers of ε in Σ u[k][j] ε^(Length − 1 − j).
/// See "Binary splitting" in docs/methods.md.
/// </summary>
internal sealed class AlgebraicSeries
{
    // Up to this degree, a series that ends is summed in fractions.
    private const int MaxPolynomialDegree = 2000;

    // The coefficients of each weight, by powers of k + ε.
    private readonly AlgebraicNumber[][] _weights;
    private readonly AlgebraicInteger? _generator;
    private readonly Lazy<Rational[]?> _polynomial;

    public AlgebraicSeries(Band<AlgebraicNumber> band, AlgebraicNumber exponent, SolutionPlan plan)
    {
        (Band, Exponent, Plan, _polynomial) = (band, exponent, plan, new(FindPolynomial, LazyThreadSafetyMode.PublicationOnly));
        Stride = Math.Max(1, band.Shifts.Aggregate(0, (gcd, shift) => Integers.Gcd(gcd, shift - band.Lowest)));
        _weights = WeightsByIndex(band.WeightSeries(exponent), band.Kernel.Order, Stride);
        _weights[0] = Dense.Trim(_weights[0], band.ZeroTest);
        _generator = AlgebraicNumber.GeneratorOf(_weights.SelectMany(weight => weight));
    }

    public Band<AlgebraicNumber> Band { get; }

    /// <summary>The exponent s of τ.</summary>
    public AlgebraicNumber Exponent { get; }

    public SolutionPlan Plan { get; }

    /// <summary>The power of τ that gives t.</summary>
    public int Ramification { get; init; } = 1;

    /// <summary>The coefficient of τ^−k in Q.</summary>
    public AlgebraicNumber[] Exponential { get; init; } = [default];

    /// <summary>One more than the highest power of the logarithm.</summary>
    public int Length => Head[^1].Length;

    /// <summary>The distance between the powers that occur.</summary>
    public int Stride { get; }

    /// <summary>The index of the first term that the recurrence gives.</summary>
    public int First => (Plan.LastCollision / Stride + 1) * Stride;

    /// <summary>The coefficients, if the series ends, and has a rational exponent and no logarithm.</summary>
    public Rational[]? Polynomial => _polynomial.Value;

    // The terms up to the last collision. They may take long, so they wait for a call that can be cancelled.
    private List<AlgebraicNumber[]> Head => field ??= FirstTerms();

    /// <summary>
    /// The weights of (51) in docs/methods.md, from the Taylor coefficients of every block at the exponent. Block i meets the term i
    /// places back.
    /// </summary>
    public static S[][] WeightsByIndex<S>(S[] series, int order, int stride)
        where S : IScalar<S>
    {
        var blocks = series.Chunk(order + 1).Where((_, i) => i % stride == 0).ToList();
        if (blocks.Count == 1)
            blocks.Add([S.From(0)]);
        for (int i = 1; i < blocks.Count; i++)
        {
            Dense.Shift<S>(blocks[i], S.From(-i * stride));
            blocks[i] = Array.ConvertAll(blocks[i], c => -c);
        }

        return [.. blocks];
    }

    /// <summary>The coefficient of a power of τ, in a series with no logarithm.</summary>
    public AlgebraicNumber HeadCoefficient(int k) => k < Head.Count ? Head[k][0] : default;

    /// <summary>The recurrence of the terms times their powers of τ.</summary>
    public WholeRecurrence RecurrenceAt(ExactComplex tau)
    {
        var (weights, step, power) = (new ExactComplex[_weights.Length][][], tau.Pow(Stride), ExactComplex.From(1));
        for (int i = 0; i < weights.Length; power = ++i < weights.Length ? power * step : power)
            weights[i] =
                Array.ConvertAll(_weights[i], c => Enumerable.Range(0, _generator?.Degree ?? 1).Select(m => power * c[m]).ToArray());
        return WholeRecurrence.Of(weights, Stride, _generator, Length);
    }

    /// <summary>The terms before the <see cref="First"/>, newest first, and the moments Σ (k)ᵣ v[k] of all those before it.</summary>
    public (BigBall[][] Latest, BigBall[][] Moments) HeadAt(ExactComplex tau, int moments)
    {
        BigBall[][] latest = [.. _weights.Skip(1).Select(_ => new BigBall[Length])];
        BigBall[][] sums = [.. Enumerable.Range(0, moments).Select(_ => new BigBall[Length])];
        var (power, step) = (BigBall.From(1), tau.Pow(Stride).ToBigBall());
        for (int k = 0; k < First; k += Stride, power *= step)
        {
            WorkBudget.Charge(1);
            BigBall[] term = [.. new BigBall[Length - Head[k].Length], .. Enumerable.Reverse(Head[k]).Select(c => c.Ball * power)];
            latest = [term, .. latest[..^1]];
            for (int r = 0; r < moments; r++)
                sums[r] = [.. sums[r].Zip(term, (sum, c) => sum + c * BigBall.From(Integers.Falling(k, r)))];
        }

        return (latest, sums);
    }

    /// <summary>The moments of the whole series, at a point where it converges.</summary>
    public BigBall[][] MomentsAt(ExactComplex tau, int count, Stage stage) =>
        Add(HeadAt(tau, count).Moments, SplitSum.ToInfinity(RecurrenceAt(tau), First, () => [HeadAt(tau, 0).Latest], count, stage)[0]);

    /// <summary>The sums of two lists of moments.</summary>
    public static BigBall[][] Add(BigBall[][] left, BigBall[][] right) =>
        [.. left.Zip(right, (a, b) => a.Zip(b, (x, y) => x + y).ToArray())];

    /// <summary>The derivatives by θ = t d/dt, without the <see cref="Factor"/>, from as many moments.</summary>
    /// <param name="moments">The moments.</param>
    /// <param name="tau">The point.</param>
    /// <param name="angle">About its argument, which chooses the sheet.</param>
    public BigBall[] Thetas(BigBall[][] moments, ExactComplex tau, double angle)
    {
        // With τ exp(w) for τ, θ^m is m!/r^m times the coefficient of w^m. A moment enters with exp(εw) (exp(w) − 1)^r / r!.
        var log = Length > 1 ? LongElementary.Log(tau, angle) : default;
        var logs = TruncatedSeries.Exp([.. Enumerable.Range(0, Length).Select(l => l == 1 ? log : default)]);
        var withLogs = Array.ConvertAll(moments, moment => TruncatedSeries.Multiply(moment, logs));
        BigBall[] sum = new BigBall[moments.Length], front = new BigBall[moments.Length];
        for (int m = 0; m < sum.Length; m++)
        {
            for (int l = 0; l <= Math.Min(m, Length - 1); l++)
            {
                for (int r = 0; r <= m - l; r++)
                    sum[m] += withLogs[r][^(l + 1)] * BigBall.From(Integers.StirlingSecond(m - l, r) / (Factorial(m - l) * Factorial(l)));
            }

            front[m] = m == 1 ? Exponent.Ball : default;
            for (int k = 1; k < Exponential.Length; k++)
                front[m] += Exponential[k].Ball * (tau.Pow(-k) * (Rational.Pow(-k, m) / Factorial(m))).ToBigBall();
        }

        // The leading monomial is a power of ln t, which is r times ln τ.
        return [.. TruncatedSeries.Multiply(sum, TruncatedSeries.Exp(front))
            .Select((c, m) => c * BigBall.From(Factorial(m) * Rational.Pow(Ramification, Plan.LogPower - m)))];
    }

    /// <summary>exp(Q) τ^s, on the sheet where arg τ is nearest to an angle.</summary>
    public BigBall Factor(ExactComplex tau, double angle)
    {
        if (Exponential.Length == 1 && WholePower(tau) is { } exact)
            return exact.ToBigBall();

        // The exponential needs its argument to as many places after the point as the result has bits.
        BigBall Q() => Dense.Evaluate<BigBall>(Array.ConvertAll(Exponential, c => c.Ball), tau.Pow(-1).ToBigBall());
        var size = Q().Ceiling + Exponent.Ball.Ceiling * (Math.Abs(tau.Modulus.Log2()) + Math.Abs(angle));
        using var precision = BigFloat.Use(BigFloat.Bits + (int)Math.Clamp(size.Exponent, 0, SplitSum.MaxBits));
        return LongElementary.Exp(Exponent.IsZero ? Q() : Q() + Exponent.Ball * LongElementary.Log(tau, angle));
    }

    /// <summary>τ^s, if s is a whole number and the power is not too long.</summary>
    public ExactComplex? WholePower(ExactComplex tau) =>
        Exponent.AsRational is { IsWhole: true, Numerator: var power } && BigInteger.Abs(power) * tau.Height <= ExactOrBall.MaxPowerBits
            ? tau.Pow((int)power)
            : null;

    private static Rational Factorial(int n) => Integers.Factorial(n);

    private List<AlgebraicNumber[]> FirstTerms()
    {
        var recurrence = new Frobenius<AlgebraicNumber>(Band, Exponent, Plan);
        return [.. Enumerable.Range(0, Plan.LastCollision + 1).Select(_ => recurrence.Next())];
    }

    private Rational[]? FindPolynomial()
    {
        if (Length > 1 || _generator is not null || Exponent.AsRational is not { } exponent)
            return null;

        var band = new Band<Rational>(Band.Kernel, ExactZeroTest.Instance, Array.ConvertAll(Band.Terms, c => c[0]));
        return band.PossibleDegrees(exponent, ExactDomain.Instance)
            .Where(degree => degree >= 0 && degree <= MaxPolynomialDegree)
            .Select(degree =>
                (Count: (int)degree + 1, Terms: ExactSeries.Of(band, exponent, Plan, (int)degree + 1 + band.Top - band.Lowest).Rows[0]))
            .Where(series => series.Terms.Skip(series.Count).All(term => term.Sign == 0))
            .Select(series => series.Terms[..series.Count])
            .FirstOrDefault();
    }
}
