namespace PolySolve.Continuation;

/// <summary>A point at which formal solutions are summed: a root τ of t that serves them all, and its argument on some sheet.</summary>
internal readonly record struct RayPoint(ExactComplex Tau, double Angle);

/// <summary>
/// The formal solutions at a point to any precision. Their terms are summed by binary splitting, and the short sums of an
/// <see cref="AsymptoticBasis{T, R}"/> bound what is left. Here X = 1/|t|. See "Long asymptotic sums" in docs/methods.md.
/// </summary>
internal sealed class LongAsymptoticSums
{
    private const int BoundBits = 128;

    // A residual holds powers of the index beside the last terms, so those must be this much smaller.
    private const int ExtraDepth = 48;

    // The search for a start goes out by a quarter of a doubling at a time.
    private const double Stride = 0.25;
    private const int MaxTrials = 256;

    private readonly List<AlgebraicSeries> _series;
    private readonly AsymptoticBasis<BigComplex, Wide> _short;

    /// <exception cref="ArithmeticException">The solutions have no sums with a bound.</exception>
    public LongAsymptoticSums(ExactOperator equation, ExpansionPoint point)
    {
        (Point, At) = (new(equation, point), Analyse(equation, point));
        _series = AlgebraicFormalBasis.Of(At.Formal, equation.Parameters);
        using var precision = BigFloat.Use(BoundBits);
        _short = At.Sums<BigComplex, Wide>() ?? throw NoBound();
    }

    public RationalPoint Point { get; }

    public IrregularPoint At { get; }

    private int Ramification => At.Formal.Ramification;

    /// <summary>The formal solutions as far as double-double can tell them.</summary>
    public static IrregularPoint Analyse(ExactOperator equation, ExpansionPoint point)
    {
        var exact = Array.ConvertAll(equation.Parameters, ExactComplex.From);
        return IrregularPoint.Of(point, exact, Array.ConvertAll(exact, value => value.ToBall<QuadComplex, Lane>()));
    }

    /// <summary>About the log₂ X at which the exponentials differ by some bits.</summary>
    public static double Log2Distance(IrregularPoint at, double bits) => at.Log2Scale + Math.Log2(Math.Max(1, bits / 75)) / at.Slope;

    public static ArithmeticException NoBound() => new("No point was found at which the asymptotic series have a bound on their error.");

    /// <summary>The values of log₂ X at which to try the sums, rising.</summary>
    public IEnumerable<double> Distances()
    {
        double first = Math.Max(Math.Log2(_short.Reach), Log2Distance(At, BigFloat.Bits));
        return Enumerable.Range(0, MaxTrials).Select(trial => first + trial * Stride);
    }

    public ExactComplex Position(RayPoint point) => Point.Position(point.Tau.Pow(Ramification));

    /// <summary>A short point near some X and arg t.</summary>
    public RayPoint Near(double log2X, double angle)
    {
        var tau = ExactComplex.FromPolar(Wide.Exp2(-log2X / Ramification), angle / Ramification);
        return OnSheet(tau.RoundedTo(tau.Modulus.Exponent - 5 - (long)Math.Log2(Ramification * (1 + At.Slope))), angle);
    }

    /// <summary>A point so near to x that the exponentials hardly change in between.</summary>
    public RayPoint Near(ExactComplex x, double angle)
    {
        var t = Point.LocalVariable(x);
        int bits = SplitIntegrator.FirstBurstBits + (int)Math.Max(0, At.Slope * (-t.Modulus.Log2() - At.Log2Scale));
        if (Ramification == 1 && t.Height <= SplitIntegrator.ShortHeight + 2 * bits)
            return OnSheet(t, angle);

        using var precision = BigFloat.Use(BoundBits + bits);
        var tau = ExactComplex.CentreOf(LongElementary.Exp(LongElementary.Log(t, angle) / BigBall.From(Ramification)));
        return OnSheet(tau.RoundedTo(tau.Modulus.Exponent - bits), angle);
    }

    /// <summary>The point of the same ray that has about some smaller X.</summary>
    public RayPoint Inwards(RayPoint point, double log2X) =>
        point with { Tau = point.Tau * SplitIntegrator.ShortFraction(Wide.Exp2(-log2X / Ramification) / point.Tau.Modulus) };

    /// <summary>Whether the bound holds for the solution that is smallest from this point on.</summary>
    public bool IsSmallest(int solution, RayPoint point)
    {
        using var precision = BigFloat.Use(BoundBits);
        return _short.BoundAt(Log(point)) is { } bound && _short.IsSmallest(solution, bound);
    }

    /// <summary>Whether the bound holds for some true basis between two points of one ray.</summary>
    public bool IsSeparated(RayPoint inner, RayPoint outer)
    {
        using var precision = BigFloat.Use(BoundBits);
        double ratio = Math.Pow((double)(inner.Tau.Modulus / outer.Tau.Modulus), Ramification) * Lanes.RadiusMargin;
        return _short.BoundAt(Log(inner)) is { } bound && _short.IsSeparated(bound, ratio);
    }

    /// <summary>The number of terms that reach the present precision and the bits by which they first rise, or null if none do.</summary>
    public (long End, double Log2Peak)? Truncation(int solution, RayPoint point)
    {
        var y = _series[solution];
        long least = Math.Max(y.First, _short.TermsOf(solution)), last = least + 2L * (BigFloat.Bits + ExtraDepth) * y.Exponential.Length;
        return new RecurrenceMajorant(y.RecurrenceAt(Own(y, point).Tau))
            .Forecast(y.First, least, Math.Min(last, RecurrenceMajorant.MaxTerms), BigFloat.Bits + ExtraDepth);
    }

    /// <summary>
    /// The Taylor coefficients of one true solution at some points of a ray. Its bound must hold from the first of them on.
    /// </summary>
    public List<BigBall[]> States(int solution, RayPoint[] points, (long End, double Log2Peak) truncation, Stage stage)
    {
        var (y, states, share) = (_series[solution], new List<BigBall[]>(), default(Wide));
        foreach (var (i, point) in points.Index())
        {
            var (tau, angle) = Own(y, point);
            var head = y.HeadAt(tau, _series.Count).Moments;
            var sum = new SplitSum(y.RecurrenceAt(tau), y.First, truncation, () => [y.HeadAt(tau, 0).Latest], _series.Count);
            sum.Advance(truncation.End, stage.Part(i, points.Length));
            share = i == 0 ? ShareOfError(solution, point, (int)truncation.End, sum.LatestSizes(0)) : share;
            var log = RoundedLog(point);
            BigBall[] thetas = [.. y.Thetas(AlgebraicSeries.Add(head, sum.Moments(0)), tau, angle)
                .Select((theta, m) => theta.Widened(share * _short.RowSize(m, log)))];
            states.Add(Point.ToTaylor(thetas, y.Factor(tau, angle), Position(point)));
        }

        return states;
    }

    // Bound (55) in docs/methods.md, from the sizes of the last terms of the long sum.
    private Wide ShareOfError(int solution, RayPoint point, int count, Wide[] latest)
    {
        using var precision = BigFloat.Use(BoundBits);
        var y = _series[solution];

        // A logarithm counts as |ln τ| + 1, and the leading one is that of t.
        double logs = Math.Pow(RoundedLog(point).Magnitude / y.Ramification + 1, y.Length - 1) * Math.Pow(y.Ramification, y.Plan.LogPower);
        Wide Size(int k) => Math.DivRem(count - k, y.Stride) is (var back, 0) && back <= latest.Length ? latest[back - 1] * logs : default;
        return _short.ShareOfError(solution, Log(point), count, Size);
    }

    private RayPoint OnSheet(ExactComplex tau, double angleOfT) =>
        new(tau, tau.Phase + 2 * Math.PI * Math.Round((angleOfT / Ramification - tau.Phase) / (2 * Math.PI)));

    // The same point, for the root of t that one solution has.
    private RayPoint Own(AlgebraicSeries y, RayPoint point) =>
        new(point.Tau.Pow(Ramification / y.Ramification), point.Angle * (Ramification / y.Ramification));

    private BigBall Log(RayPoint point) => LongElementary.Log(point.Tau, point.Angle) * BigBall.From(Ramification);

    private Complex RoundedLog(RayPoint point) => new Complex(point.Tau.Modulus.Log2() * Math.Log(2), point.Angle) * Ramification;
}
