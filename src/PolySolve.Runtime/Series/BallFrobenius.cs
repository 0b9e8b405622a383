namespace PolySolve.Series;

/// <summary>
/// The terms of one series solution in balls of any precision. The kind of the point and the collisions of its exponents were decided
/// beforehand, to rounding. All else takes the inputs as exact, so a number that only may be zero stays a ball.
/// </summary>
internal sealed class BallFrobenius<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly Frobenius<Ball<T, R>> _recurrence;
    private readonly List<Ball<T, R>[]> _terms = [];

    /// <summary>Takes the operator's terms, and sets those to zero that are so to rounding and decide the exponents.</summary>
    public BallFrobenius(Ball<T, R>[] terms, Band<QuadBall> rounded, Complex exponent, SolutionPlan plan)
    {
        for (int i = 0; i < terms.Length && rounded.Kernel.ShiftOf(i) <= rounded.Lowest; i++)
            terms[i] = rounded.ZeroTest.IsZero(rounded.Terms[i]) ? Ball<T, R>.From(0) : terms[i];
        var zeroTest = new StrictZeroTest();
        (Band, Plan) = (new(rounded.Kernel, zeroTest, terms), plan);
        Exponent = Band.PolishExponent(exponent, plan.Multiplicity, zeroTest);
        _recurrence = new(Band, Exponent, plan);
    }

    public Band<Ball<T, R>> Band { get; }

    public SolutionPlan Plan { get; }

    public Ball<T, R> Exponent { get; }

    public int Reach => Band.Top - Band.Lowest;

    /// <summary>The coefficients of ln^j t / j! in term k.</summary>
    public Ball<T, R>[] this[int k]
    {
        get
        {
            while (_terms.Count <= k)
                _terms.Add(_recurrence.Next());
            return _terms[k];
        }
    }

    /// <summary>Whether the series ends at this degree: true or false, or null if this precision cannot tell.</summary>
    public bool? EndsAt(int degree)
    {
        // With two blocks one weight decides, unless the series meets another exponent.
        if (Band.Shifts.Length == 2 && degree % Reach == 0 && Plan.LastCollision == 0)
        {
            var s = Exponent + Ball<T, R>.From(degree);
            return AreZero([Band.Weights(s)[^1]], Band.WeightTerms(Band.Top, s));
        }

        return AreZero(
            [.. Enumerable.Range(degree + 1, Reach).SelectMany(k => this[k])],
            Enumerable.Range(Math.Max(0, degree - Reach), Math.Min(degree, Reach) + 1).SelectMany(k => this[k]));
    }

    private static bool? AreZero(List<Ball<T, R>> balls, IEnumerable<Ball<T, R>> sources)
    {
        var size = sources.Aggregate(R.From(0), (sum, c) => sum + T.Magnitude(c.Value));
        return balls.Exists(c => c.IsFinite && !R.Any(c.MayVanish)) ? false : balls.TrueForAll(c => DeepZero.Holds(c, size)) ? true : null;
    }

    private sealed class StrictZeroTest : BallZeroTest<T, R>
    {
        public override bool IsZero(Ball<T, R> value) => Lanes.AtMost(value.Ceiling, R.From(0));
    }
}
