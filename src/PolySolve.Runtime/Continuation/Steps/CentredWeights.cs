namespace PolySolve.Continuation;

/// <summary>
/// A second-order operator on a step's own scale: P(t) y″ + Q(t) y′ + S(t) y = 0 for −1 ≤ t ≤ 1, with P(0) = 1.
/// Its coefficients, negated, weight the recurrence, and their sizes and errors bound the step's error.
/// </summary>
internal sealed class CentredWeights<T, R>(RecentredOperator<T, R> recentred)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly Row<Totals> _totals = new(1, default);
    private readonly Constants[] _constants = [.. Enumerable.Range(1, recentred.Reach).Select(back => new Constants(back))];

    public Row<T> Values { get; } = new(recentred.Size, T.From(0));

    /// <summary>The bounds behind <see cref="TermPairs{T, R}.Residual"/>.</summary>
    public Row<R> Residuals { get; } = new(recentred.Reach + 1, R.From(0));

    /// <summary>
    /// The weight of S in the length of a step. In doubles it counts more: along a wave the bound grows as the square of exp λ and the
    /// solution not at all, and shorter steps are cheaper than more precision.
    /// </summary>
    public R StiffnessWeight { get; set; } = R.From(T.Precision != Precision.Double ? 1 : 4);

    // How far the ends may be from the centre, in units of the local wavelength. Rounding grows as its exponential.
    private static double Stiffness
    {
        [MethodImpl(Inline)]
        get => T.Precision == Precision.Double ? 2 : T.Precision == Precision.DoubleDouble ? 5 : T.Bits / 28;
    }

    /// <summary>
    /// Sets the weights for a half-length, and returns an estimate of that over the longest safe one. Up to 1 it is safe.
    /// </summary>
    [MethodImpl(Optimized)]
    public R Scale(in T half)
    {
        ref var here = ref recentred.Here[2];
        ref T weight = ref Values[2];
        var factor = T.From(-1) / here.Value;

        // Whatever scales a whole row counts as an error in P(0): two reciprocals and a product, and a complex product in the row.
        var errorP = R.MultiplyAdd(here.Radius, T.Magnitude(factor), T.Roundoff * R.From(4));
        R errorQ = R.From(0), errorS = R.From(0), integral = R.From(0), moment = R.From(0);
        R near = R.From(0), sizeQ = R.From(0), sizeS = R.From(0), nearness = R.From(0);
        ref R residual = ref Residuals[0];
        foreach (ref readonly var back in _constants.AsSpan())
        {
            here = ref Unsafe.Add(ref here, 3);
            weight = ref Unsafe.Add(ref weight, 3);
            residual = ref Unsafe.Add(ref residual, 1);
            factor *= half;
            R scale = T.Magnitude(factor), rounding = T.Roundoff * R.Create(back.Roundings);
            var p = Weigh(ref here, ref weight, factor, scale, rounding, ref errorP);
            var q = Weigh(ref Unsafe.Add(ref here, -1), ref Unsafe.Add(ref weight, -1), factor, scale, rounding, ref errorQ);
            var s = Weigh(ref Unsafe.Add(ref here, -2), ref Unsafe.Add(ref weight, -2), factor, scale, rounding, ref errorS);
            (near, sizeQ, sizeS) = (near + p, sizeQ + q, sizeS + s);
            nearness = R.MultiplyAdd(p, R.Create(back.Steepness), nearness);

            // Bound (14) in docs/methods.md.
            // After N ≥ 6 terms, the residual's integral has at most N |P| + |Q| + |S|/(N − 1) of a late term.
            residual = R.MultiplyAdd(R.MultiplyAdd(s, R.Create(0.2), q), R.Create(1.0 / 6), p);

            // The coefficient of t^(back − 1) in Q − P′, integrated as it is and times t.
            var wronskian = T.Magnitude(T.ScaleAdd(weight, R.Create(back.Negated), Unsafe.Add(ref weight, -1)));
            integral = R.MultiplyAdd(wronskian, R.Create(back.PerPower), integral);
            moment = R.MultiplyAdd(wronskian, R.Create(back.PerNextPower), moment);
        }

        for (int back = _constants.Length - 1; back > 0; back--)
            Residuals[back] += Residuals[back + 1];

        ref var totals = ref _totals[0];
        totals.Near = near + errorP;
        totals.SizeQ = sizeQ + errorQ;
        totals.SizeS = sizeS + errorS;
        totals.ErrorP = errorP;
        totals.ErrorQ = errorQ;
        totals.ErrorS = errorS;
        totals.Integral = integral + (errorP + errorQ);
        totals.FirstMoment = moment + (errorP + errorQ);
        nearness = R.Max(nearness, totals.Near * R.Create(1 / Nearness.OfCentredStep));

        // The stiffness is the larger root of λ² = |Q| λ + |S|.
        var mean = totals.SizeQ * R.Create(0.5);
        var stiff = (mean + R.Sqrt(R.MultiplyAdd(mean, mean, totals.SizeS * StiffnessWeight))) * R.Create(1 / Stiffness);

        // The larger of the two decides, with a share of the other since both add terms.
        return R.MultiplyAdd(R.Max(nearness, stiff), R.Create(0.8), (nearness + stiff) * R.Create(0.2));
    }

    /// <summary>
    /// Bounds ∫ |P y″ + Q y′ + S y| from the centre to one end, as rounding leaves it, for the computed series y = Σ c_k t^k.
    /// It takes |c_0|, |c_1| and Σ k |c_k| over the later terms. This is bound (13) in docs/methods.md.
    /// </summary>
    [MethodImpl(Inline)]
    public R Residual(R first, R second, R later)
    {
        ref var totals = ref _totals[0];
        var perSecond = R.MultiplyAdd(totals.ErrorS, R.Create(0.5), totals.ErrorQ);
        var perLater = R.MultiplyAdd(perSecond, R.Create(0.5), totals.ErrorP);
        return R.MultiplyAdd(later, perLater, R.MultiplyAdd(second, perSecond, first * totals.ErrorS));
    }

    /// <summary>Bound (15) in docs/methods.md, on 1/|P W| with W the Wronskian. By Abel's identity its logarithm is ∫ (Q − P′)/P.</summary>
    [MethodImpl(Inline)]
    public R Amplification()
    {
        // By convexity 1/|P(t)| ≤ 1 + |t| near/(1 − near). So a safe step has an integral below 4 (Stiffness + 1.5).
        ref var totals = ref _totals[0];
        int squarings = BitOperations.Log2((uint)(4 * (Stiffness + 1.5))) + 1;
        var integral = R.MultiplyAdd(totals.Near / (R.From(1) - totals.Near), totals.FirstMoment, totals.Integral);
        var z = integral * R.Create(1.0 / (1 << squarings));

        // exp z ≤ 1 + z + 0.72 z² up to 1.
        var bound = R.MultiplyAdd(R.MultiplyAdd(z, R.Create(0.72), R.From(1)), z, R.From(1));
        for (int i = 0; i < squarings; i++)
            bound *= bound;
        return bound;
    }

    /// <summary>The half-length over the longest whose zeros are likely to be countable.</summary>
    [MethodImpl(Inline)]
    public R Oscillation() => R.Sqrt(R.Max(LargestS(), R.From(0)) / R.Max(SturmLimit() * R.Create(0.95), R.Create(1.4)));

    /// <summary>The lanes where Sturm's comparison allows no two zeros on either half of the step.</summary>
    [MethodImpl(Inline)]
    public R IsDisconjugate() => R.AtMost(LargestS(), R.Max(R.From(0), SturmLimit()));

    [MethodImpl(Inline)]
    private R SturmLimit() => (R.From(1) - _totals[0].Near - _totals[0].SizeQ) * R.From(8);

    // The weight two places back is −S(0).
    [MethodImpl(Inline)]
    private R LargestS() => _totals[0].SizeS - T.Magnitude(Values[6]) - T.RealPart(Values[6]);

    // Scales one coefficient, adds its error to a total, and returns its size.
    [MethodImpl(Inline)]
    private static R Weigh(ref Ball<T, R> coefficient, ref T weight, T factor, R scale, R rounding, ref R error)
    {
        var size = T.Magnitude(weight = coefficient.Value * factor);
        error = R.MultiplyAdd(size, rounding, R.MultiplyAdd(coefficient.Radius, scale, error));
        return size;
    }

    /// <summary>Sums over the coefficients.</summary>
    private struct Totals
    {
        /// <summary>The most that P − 1 can be in size.</summary>
        public R Near;

        /// <summary>The most that Q and S can be in size.</summary>
        public R SizeQ, SizeS;

        /// <summary>The errors of P, Q and S, the rounding of their use included.</summary>
        public R ErrorP, ErrorQ, ErrorS;

        /// <summary>Bounds on ∫ |Q − P′| and ∫ |t| |Q − P′| from the centre to an end.</summary>
        public R Integral, FirstMoment;
    }

    /// <summary>What depends only on how many places back a weight is.</summary>
    private readonly struct Constants(int back)
    {
        // The half-length, its power and the row each round a weight once for every place; the product and Horner's rule thrice.
        public readonly double Roundings = 3 * back + 3;
        public readonly double Steepness = Math.Pow(Stepper<T, R>.Margin, back - 1) / Nearness.OfCentredStep;
        public readonly double Negated = -back;
        public readonly double PerPower = 1.0 / back;
        public readonly double PerNextPower = 1.0 / (back + 1);
    }
}
