using PolySolve.Polynomials;
using PolySolve.Series;

namespace PolySolve.Evaluation;

/// <summary>
/// Sums one series of any kind in balls, for one point: with logarithms, with exponents that collide, or ending in a polynomial.
/// Which exponents collide is settled beforehand, to rounding; all else takes the inputs as exact.
/// </summary>
internal sealed class CarefulSeries<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly Continuation<T, R> _walk;
    private readonly SeriesStart<T, R> _start;
    private readonly Band<Ball<T, R>> _band;
    private readonly Ball<T, R> _exponent;
    private readonly Frobenius<Ball<T, R>> _recurrence;
    private readonly List<Ball<T, R>[]> _terms = [];
    private readonly int _lastCollision;

    public CarefulSeries(Continuation<T, R> walk, Band<QuadBall> rounded, Complex exponent, SolutionPlan plan)
    {
        var judge = new KeepingJudge();
        (_walk, _start, _lastCollision) = (walk, walk.BindSeries(), plan.LastCollision);
        for (int i = 0; i < rounded.Terms.Length; i++)
            _start.Terms[i] = rounded.Judge.IsZero(rounded.Terms[i]) ? Ball<T, R>.From(0) : _start.Terms[i];
        _band = new(rounded.Kernel, judge, _start.Terms);
        (_exponent, _recurrence) = RoundedSeries.Start(_band, exponent, plan, judge);
    }

    private int Reach => _band.Top - _band.Lowest;

    /// <summary>Whether the series ends at this degree: true or false, or null if this precision cannot tell.</summary>
    public bool? EndsAt(int degree)
    {
        var after = Enumerable.Range(degree + 1, Reach).SelectMany(Term).ToList();
        var size = Enumerable.Range(Math.Max(0, degree - Reach), Math.Min(degree, Reach) + 1)
            .SelectMany(Term)
            .Aggregate(R.From(0), (sum, c) => sum + T.Magnitude(c.Value));
        if (after.Exists(c => R.Any(Lanes.IsFinite(c.Ceiling)) && !R.Any(c.MayVanish)))
            return false;
        return !Lanes.AtMost(size, R.Create(T.Bits > 102 ? 0 : 1e-250))
            && after.TrueForAll(c => Lanes.AtMost(c.Radius, size * T.Roundoff * R.Create(1e9)))
            ? true
            : null;
    }

    /// <summary>Sets the state at x from the terms up to a degree.</summary>
    public void SumPolynomial(T x, int degree) => Sum(x, degree);

    /// <summary>Sets the state at a point towards the aim, as far out as the series converges well.</summary>
    public void SumTowards(T aim)
    {
        var whole = _start.LocalVariable(aim);
        _start.Conjugate(_exponent, _band.Lowest, _band.Top);

        // Balls overstate the error of a long recurrence, so doubles and double-double stay close and leave the rest to steps.
        var share = _start.Nearby(whole, Lanes.All<R>());
        for (int attempt = 0; ; attempt++, share *= R.Create(0.25))
        {
            var position = _start.PositionAt(share, aim, whole);
            _start.Scale(_start.LocalVariable(position));
            if (Sum(position, degree: null) || T.Bits > 102 || attempt == 16 || _walk.TermsLeft <= 0)
                return;
        }
    }

    // Returns whether less than half the precision was lost.
    private bool Sum(T position, int? degree)
    {
        var t = _start.LocalVariable(position);
        int size = _walk.State.Coefficients.Length;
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

            // The logarithms' weights add a little growth, which the factor 2 in the index allows for.
            var tail = recent.Aggregate((a, b) => a + b) * R.Create(Summation<T, R>.TailFactor(size - 1, k + moments.Count, Reach));
            bool isLost = !R.Any(Lanes.IsFinite(sizes)) || (_walk.TermsLeft -= 4) <= 0;
            if (k == degree)
                break;
            if (isLost
                || (degree is null && k > Math.Max(_lastCollision, 2 * (size + moments.Count))
                    && Lanes.AtMost(tail, sizes * _walk.Truncation) && R.Any(_start.Weights.Contracts(k / 2 + 1))))
            {
                moments = moments.ConvertAll(row =>
                    Array.ConvertAll(row, sum =>
                        new Ball<T, R>(sum.Value, sum.Radius + (isLost ? R.Create(double.PositiveInfinity) : tail))));
                break;
            }
        }

        // Σ_j sums[j] ln^j t / j!, by Horner's rule.
        var log = moments.Count > 1 ? Elementary<T, R>.Log(t) : default;
        var totals = moments[^1];
        for (int j = moments.Count - 2; j >= 0; j--)
            totals = [.. totals.Zip(moments[j], (higher, own) => own + higher * log / Ball<T, R>.From(j + 1))];
        _start.Deliver(_walk.State, _exponent, position, totals, Lanes.All<R>());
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

    // A long sum that may be zero stays a ball, so that its error is not lost.
    private sealed class KeepingJudge : BallJudge<T, R>
    {
        public override bool TrySum(ReadOnlySpan<Ball<T, R>> terms, out Ball<T, R> sum) =>
            !Lanes.AtMost((sum = Add(terms)).Ceiling, R.From(0));
    }
}
