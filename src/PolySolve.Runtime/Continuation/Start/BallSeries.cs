namespace PolySolve.Continuation;

/// <summary>
/// Sums one series of any kind in balls, for one point: with logarithms, with exponents that collide, or ending in a polynomial.
/// </summary>
internal sealed class BallSeries<T, R>(PathIntegrator<T, R> integrator, SeriesStart<T, R> start, BallFrobenius<T, R> terms)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public BallFrobenius<T, R> Terms => terms;

    /// <summary>Sets the state at x from the terms up to a degree.</summary>
    public void SumPolynomial(T x, int degree) => Sum(x, degree);

    /// <summary>Sets the state at a point towards the aim, as far out as the series converges well.</summary>
    public void SumTowards(T aim)
    {
        var whole = start.LocalVariable(aim);
        start.FactorOutPower(terms.Exponent, terms.Band.Lowest, terms.Band.Top);

        // Balls overstate the error of a long recurrence, so doubles and double-double stay close and leave the rest to steps.
        var fraction = start.SafeFraction(whole, Lanes.All<R>());
        for (int attempt = 0; ; attempt++, fraction *= R.Create(0.25))
        {
            var position = start.PositionAt(fraction, aim, whole);
            start.Scale(start.LocalVariable(position));
            if (Sum(position, degree: null) || T.Precision == Precision.Arbitrary || attempt == 16 || integrator.TermsLeft <= 0)
                return;
        }
    }

    // Returns whether less than half the precision was lost.
    private bool Sum(T position, int? degree)
    {
        var t = start.LocalVariable(position);
        int size = integrator.State.Coefficients.Length;
        var moments = new List<Ball<T, R>[]>();
        var (power, sizes, recent) = (Ball<T, R>.From(1), R.From(0), new Queue<R>());
        for (int k = 0; ; k++, power *= t)
        {
            var scaled = Array.ConvertAll(terms[k], c => c * power);
            while (moments.Count < scaled.Length)
                moments.Add([.. Enumerable.Repeat(Ball<T, R>.From(0), size)]);
            var magnitude = scaled.Aggregate(R.From(0), (sum, c) => sum + c.Ceiling);
            AddMoments(moments, scaled, k);
            sizes += magnitude;
            recent.Enqueue(magnitude);
            if (recent.Count > Math.Max(1, terms.Reach))
                recent.Dequeue();

            // Bound (10) in docs/methods.md, where a logarithm raises the index by one.
            var tail = recent.Aggregate((a, b) => a + b) * R.Create(Summation<T, R>.TailFactor(size - 1, k + moments.Count, terms.Reach));
            bool isLost = !R.Any(Lanes.IsFinite(sizes)) || (integrator.TermsLeft -= 4) <= 0;
            if (k == degree)
                break;
            if (isLost
                || (degree is null && k > Math.Max(terms.Plan.LastCollision, 2 * (size + moments.Count))
                    && Lanes.AtMost(tail, sizes * integrator.Truncation) && R.Any(start.Weights.ContractWithLogarithms(k + 1))))
            {
                moments = moments.ConvertAll(row =>
                    Array.ConvertAll(row, sum =>
                        new Ball<T, R>(sum.Value, sum.Radius + (isLost ? Lanes.Infinity<R>() : tail))));
                break;
            }
        }

        // Σ_j sums[j] ln^j t / j!, by Horner's rule.
        var log = moments.Count > 1 ? start.LogAt(position) : default;
        var totals = moments[^1];
        for (int j = moments.Count - 2; j >= 0; j--)
            totals = [.. totals.Zip(moments[j], (higher, own) => own + higher * log / Ball<T, R>.From(j + 1))];
        start.SetState(integrator.State, terms.Exponent, position, totals, Lanes.All<R>());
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
}
