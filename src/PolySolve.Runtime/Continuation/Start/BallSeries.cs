namespace PolySolve.Continuation;

/// <summary>
/// Sums one series of any kind in balls, for one point: with logarithms, with exponents that collide, or ending in a polynomial.
/// Which exponents collide is settled beforehand, to rounding; all else takes the inputs as exact.
/// </summary>
internal sealed class BallSeries<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly PathIntegrator<T, R> _integrator;
    private readonly SeriesStart<T, R> _start;
    private readonly Band<Ball<T, R>> _band;
    private readonly Ball<T, R> _exponent;
    private readonly Frobenius<Ball<T, R>> _recurrence;
    private readonly List<Ball<T, R>[]> _terms = [];
    private readonly SolutionPlan _plan;

    public BallSeries(PathIntegrator<T, R> integrator, SeriesStart<T, R> start, Band<QuadBall> rounded, Complex exponent, SolutionPlan plan)
    {
        // The terms that decide the kind of the point and its exponents are zero if they are so to rounding.
        (_integrator, _start, _plan) = (integrator, start, plan);
        for (int i = 0; i < rounded.Terms.Length && rounded.Kernel.ShiftOf(i) <= rounded.Lowest; i++)
            _start.Terms[i] = rounded.ZeroTest.IsZero(rounded.Terms[i]) ? Ball<T, R>.From(0) : _start.Terms[i];
        var zeroTest = new StrictZeroTest();
        _band = new(rounded.Kernel, zeroTest, _start.Terms);
        _exponent = _band.PolishExponent(exponent, plan.Multiplicity, zeroTest);
        _recurrence = new(_band, _exponent, plan);
    }

    private int Reach => _band.Top - _band.Lowest;

    /// <summary>Whether the series ends at this degree: true or false, or null if this precision cannot tell.</summary>
    public bool? EndsAt(int degree)
    {
        // With two blocks one weight decides, unless the series meets another exponent.
        if (_band.Shifts.Length == 2 && degree % Reach == 0 && _plan.LastCollision == 0)
        {
            var s = _exponent + Ball<T, R>.From(degree);
            return AreZero([_band.Weights(s)[^1]], _band.WeightTerms(_band.Top, s));
        }

        return AreZero(
            [.. Enumerable.Range(degree + 1, Reach).SelectMany(Term)],
            Enumerable.Range(Math.Max(0, degree - Reach), Math.Min(degree, Reach) + 1).SelectMany(Term));
    }

    /// <summary>Sets the state at x from the terms up to a degree.</summary>
    public void SumPolynomial(T x, int degree) => Sum(x, degree);

    /// <summary>Sets the state at a point towards the aim, as far out as the series converges well.</summary>
    public void SumTowards(T aim)
    {
        var whole = _start.LocalVariable(aim);
        _start.FactorOutPower(_exponent, _band.Lowest, _band.Top);

        // Balls overstate the error of a long recurrence, so doubles and double-double stay close and leave the rest to steps.
        var fraction = _start.SafeFraction(whole, Lanes.All<R>());
        for (int attempt = 0; ; attempt++, fraction *= R.Create(0.25))
        {
            var position = _start.PositionAt(fraction, aim, whole);
            _start.Scale(_start.LocalVariable(position));
            if (Sum(position, degree: null) || T.Precision == Precision.Arbitrary || attempt == 16 || _integrator.TermsLeft <= 0)
                return;
        }
    }

    // Balls are zero if they hold zero and are far enough below the numbers that they were made of.
    private static bool? AreZero(List<Ball<T, R>> balls, IEnumerable<Ball<T, R>> sources)
    {
        if (balls.Exists(c => R.Any(Lanes.IsFinite(c.Ceiling)) && !R.Any(c.MayVanish)))
            return false;

        var size = sources.Aggregate(R.From(0), (sum, c) => sum + T.Magnitude(c.Value));
        bool IsDeep(R radius) => Lanes.AtMost(radius, R.From(0)) || (R.Any(Lanes.IsFinite(radius)) && !Lanes.AtMost(size, R.From(0))
            && Lanes.Get(R.BinaryExponent(size) - R.BinaryExponent(radius), 0) >= WorkLimits.BitsOfZero && T.Precision == Precision.Arbitrary);
        return balls.TrueForAll(c => IsDeep(c.Radius)) ? true : null;
    }

    // Returns whether less than half the precision was lost.
    private bool Sum(T position, int? degree)
    {
        var t = _start.LocalVariable(position);
        int size = _integrator.State.Coefficients.Length;
        var moments = new List<Ball<T, R>[]>();
        var (power, sizes, recent) = (Ball<T, R>.From(1), R.From(0), new Queue<R>());
        for (int k = 0; ; k++, power *= t)
        {
            var scaled = Array.ConvertAll(Term(k), c => c * power);
            while (moments.Count < scaled.Length)
                moments.Add([.. Enumerable.Repeat(Ball<T, R>.From(0), size)]);
            var magnitude = scaled.Aggregate(R.From(0), (sum, c) => sum + c.Ceiling);
            AddMoments(moments, scaled, k);
            sizes += magnitude;
            recent.Enqueue(magnitude);
            if (recent.Count > Math.Max(1, Reach))
                recent.Dequeue();

            // Bound (10) in docs/methods.md, where a logarithm raises the index by one.
            var tail = recent.Aggregate((a, b) => a + b) * R.Create(Summation<T, R>.TailFactor(size - 1, k + moments.Count, Reach));
            bool isLost = !R.Any(Lanes.IsFinite(sizes)) || (_integrator.TermsLeft -= 4) <= 0;
            if (k == degree)
                break;
            if (isLost
                || (degree is null && k > Math.Max(_plan.LastCollision, 2 * (size + moments.Count))
                    && Lanes.AtMost(tail, sizes * _integrator.Truncation) && _start.Weights.ContractWithLogarithms(k + 1)))
            {
                moments = moments.ConvertAll(row =>
                    Array.ConvertAll(row, sum =>
                        new Ball<T, R>(sum.Value, sum.Radius + (isLost ? Lanes.Infinity<R>() : tail))));
                break;
            }
        }

        // Σ_j sums[j] ln^j t / j!, by Horner's rule.
        var log = moments.Count > 1 ? Elementary<T, R>.Log(t) : default;
        var totals = moments[^1];
        for (int j = moments.Count - 2; j >= 0; j--)
            totals = [.. totals.Zip(moments[j], (higher, own) => own + higher * log / Ball<T, R>.From(j + 1))];
        _start.SetState(_integrator.State, _exponent, position, totals, Lanes.All<R>());
        return Lanes.AtMost(
            totals[0].Radius,
            (T.Magnitude(totals[0].Value) + T.Magnitude(totals[1].Value)) * R.Sqrt(T.Roundoff) * R.Create(1e-4));
    }

    // On ln^j t / j!, the operator t d/dt is k plus a shift of j.
    private static void AddMoments(List<Ball<T, R>[]> moments, Ball<T, R>[] term, int k)
    {
        for (int r = 0; r < moments[0].Length; r++)
        {
            for (int j = 0; j < term.Length; j++)
            {
                moments[j][r] += term[j];
                term[j] = term[j] * Ball<T, R>.From(k - r) + (j + 1 < term.Length ? term[j + 1] : Ball<T, R>.From(0));
            }
        }
    }

    private Ball<T, R>[] Term(int k)
    {
        while (_terms.Count <= k)
            _terms.Add(_recurrence.Next());
        return _terms[k];
    }

    // A number that only may be zero stays a ball, so that its error is not lost.
    private sealed class StrictZeroTest : BallZeroTest<T, R>
    {
        public override bool IsZero(Ball<T, R> value) => Lanes.AtMost(value.Ceiling, R.From(0));
    }
}
