namespace PolySolve.Continuation;

/// <summary>
/// Carries the Taylor coefficients y^(r)/r! of solutions along a path, in the present precision, with each step summed by binary splitting.
/// Solutions that take the same step share its matrix. See "Exact paths" in docs/methods.md.
/// </summary>
internal sealed class SplitIntegrator(ExactOperator equation)
{
    /// <summary>A point with no more bits than this is not worth approaching in stages.</summary>
    public const int ShortHeight = 64;

    /// <summary>The bits of the first stage.</summary>
    public const int FirstBurstBits = 16;

    private const int MaxSteps = 100_000;

    // The nearness of a usual step, which costs least for the way that it covers, and of one that saves another.
    private const double UsualNearness = 0.65;
    private const double LastNearness = 0.8;

    // The shares of those two radii that leave room to round the end of the step.
    private const double UsualShare = 0.85;
    private const double LastShare = 0.9;

    private readonly Dictionary<(ExactComplex From, ExactComplex To, int Bits), BigBall[][]> _matrices = [];

    public ExactOperator Equation => equation;

    /// <summary>A positive number rounded down to a few bits.</summary>
    public static Rational ShortFraction(Wide value) => (long)(value.Significand * 32) * Rational.Pow(2, checked((int)value.Exponent - 5));

    /// <summary>
    /// The ends of the steps that follow a polygon, which must keep clear of the singular points. They are short numbers near it, and only
    /// the last is on it.
    /// </summary>
    /// <exception cref="ArithmeticException">There are too many.</exception>
    public List<ExactComplex> Steps(ExactComplex from, List<ExactComplex> corners)
    {
        List<ExactComplex> ends = [];
        var (centre, onPath) = (from, from);
        for (int next = 0; next < corners.Count && !(next == corners.Count - 1 && centre == corners[next]);)
        {
            WorkBudget.Charge(1);
            var (disc, corner) = (equation.DiscAt(centre), corners[next]);
            if ((corner - centre).Modulus.Log2() > disc.Log2Radius(LastNearness) + Math.Log2(LastShare))
            {
                var radius = Wide.Exp2(disc.Log2Radius(UsualNearness));
                var room = Wide.Max(radius * UsualShare - (onPath - centre).Modulus, default);
                onPath += (corner - onPath) * ShortFraction(room.IsZero ? room : room / (corner - onPath).Modulus);
                ends.Add(centre = ShortPointNear(onPath, radius.Exponent - 3));
            }
            else if (next < corners.Count - 1)
            {
                (onPath, next) = (corner, next + 1);
            }
            else
            {
                ends.Add(centre = Burst(centre, onPath = corner));
            }

            if (ends.Count > MaxSteps)
                throw new ArithmeticException($"The path would need more than {MaxSteps} steps, which is the limit.");
        }

        return ends;
    }

    /// <summary>Takes the state at one point through the ends of some steps.</summary>
    public BigBall[] Carry(BigBall[] state, ExactComplex from, List<ExactComplex> ends, Stage stage)
    {
        foreach (var (i, to) in ends.Index())
        {
            if (!_matrices.TryGetValue((from, to, BigFloat.Bits), out var columns))
                _matrices[(from, to, BigFloat.Bits)] = columns = Matrix(from, to, stage.Part(i, ends.Count));
            (state, from) = (Combine(columns, state), to);
        }

        return state;
    }

    /// <summary>The sum of each column times its multiple.</summary>
    public static BigBall[] Combine(IReadOnlyList<BigBall[]> columns, BigBall[] multiples) =>
        [.. columns[0].Select((_, r) => multiples.Select((c, j) => columns[j][r] * c).Aggregate((a, b) => a + b))];

    // The point must stay well inside the disc of its stand-in.
    private ExactComplex ShortPointNear(ExactComplex point, long grid)
    {
        for (; ; grid--)
        {
            var rounded = point.RoundedTo(grid);
            if ((rounded - point).Modulus.Log2() <= equation.DiscAt(rounded).Log2Radius(UsualNearness) - 2)
                return rounded;
        }
    }

    // The bit-burst method: a long end is approached with twice the bits in each step, which then needs half the terms.
    private ExactComplex Burst(ExactComplex from, ExactComplex to)
    {
        var (way, gain) = (to - from, Gain(from, to));
        return way.Height <= ShortHeight + 4 * gain ? to : to.RoundedTo(way.Modulus.Exponent - FirstBurstBits - gain);
    }

    // About the bits by which each term of a step is smaller than the one before.
    private int Gain(ExactComplex from, ExactComplex to)
    {
        double scale = Math.Min(equation.DiscAt(from).Log2Radius(UsualNearness), Math.Max(0, from.Modulus.Log2()));
        return (int)Math.Max(0, scale - (to - from).Modulus.Log2());
    }

    // Column j is the state at the end for the solution whose only coefficient at the start is the jth.
    private BigBall[][] Matrix(ExactComplex from, ExactComplex to, Stage stage)
    {
        // After a short step, the higher coefficients are a small part of the sum.
        using var precision = BigFloat.Use(BigFloat.Bits + (equation.Order - 1) * Gain(from, to));
        var (n, step) = (equation.Order, to - from);
        var recurrence = equation.RecurrenceAt(from, step);
        BigBall[][][] starts = [.. Enumerable.Range(0, n).Select(j =>
            Enumerable.Range(1, recurrence.Reach).Select(back => new[] { BigBall.From(n - back == j ? 1 : 0) }).ToArray())];
        BigBall Entry(BigBall moment, int r, int j) =>
            (moment + BigBall.From(Integers.Falling(j, r))) * (step.Pow(j - r) * new Rational(1, Integers.Factorial(r))).ToBigBall();
        return [.. SplitSum.ToInfinity(recurrence, n, () => starts, n, stage)
            .Select((moments, j) => moments.Select((moment, r) => Entry(moment[0], r, j)).ToArray())];
    }
}
