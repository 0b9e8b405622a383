using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>
/// A second-order operator on a step's own scale: P(t) y″ + Q(t) y′ + S(t) y = 0 for −1 ≤ t ≤ 1, with P(0) = 1.
/// Its coefficients, negated, weight the recurrence, and their sizes and errors bound the step's error.
/// </summary>
internal sealed class CentredWeights<T, R>(RecentredOperator<T, R> recentred)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The most that P − 1 may be in size. That keeps a step inside the disc of convergence with no root to find.
    private const double Nearness = 0.85;

    private R _near = R.From(0);
    private R _driftFlat = R.From(0);
    private R _driftRising = R.From(0);
    private R _errorP = R.From(0);
    private R _errorQ = R.From(0);
    private R _errorS = R.From(0);

    public Row<T> Values { get; } = new(recentred.Here.Length, T.From(0));

    /// <summary>The bounds behind <see cref="TermPairs{T, R}.Residual"/>.</summary>
    public Row<R> Residuals { get; } = new(recentred.Reach + 1, R.From(0));

    // How far the ends may be from the centre, in units of the local wavelength. Rounding grows as its exponential.
    private static double Stiffness
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Bits <= 53 ? 2 : T.Bits <= 102 ? 5 : T.Bits / 28;
    }

    /// <summary>Sets the weights for a half-length, and returns their burden: about proportional to it, and at most 1 if it is safe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public R Scale(T half)
    {
        ref var here = ref recentred.Here[2];
        ref T weight = ref Values[2];
        var factor = T.From(-1) / here.Value;

        // Whatever scales a whole row of the recurrence counts as an error in P(0).
        var errorP = R.MultiplyAdd(here.Radius, T.Magnitude(factor), T.Roundoff * R.From(4));
        R errorQ = R.From(0), errorS = R.From(0), near = R.From(0), sizeQ = R.From(0), sizeS = R.From(0), flat = R.From(0), rising = R.From(0);
        var (slowness, steepness) = (R.From(0), 1 / Nearness);
        for (int back = 1; back < Residuals.Length; back++, steepness *= Stepper<T, R>.Margin)
        {
            here = ref Unsafe.Add(ref here, 3);
            weight = ref Unsafe.Add(ref weight, 3);
            factor *= half;

            // The half-length, its power and the row each round a weight once for every place back; the product and Horner's rule thrice.
            var (scale, rounding) = (T.Magnitude(factor), T.Roundoff * R.From(3 * back + 3));
            var p = Weigh(ref here, ref weight, factor, scale, rounding, ref errorP);
            var q = Weigh(ref Unsafe.Add(ref here, -1), ref Unsafe.Add(ref weight, -1), factor, scale, rounding, ref errorQ);
            var s = Weigh(ref Unsafe.Add(ref here, -2), ref Unsafe.Add(ref weight, -2), factor, scale, rounding, ref errorS);
            (near, sizeQ, sizeS) = (near + p, sizeQ + q, sizeS + s);
            slowness = R.MultiplyAdd(p, R.Create(steepness), slowness);

            // After N ≥ 6 terms, the residual's integral has at most N |P| + |Q| + |S|/(N − 1) of a late term.
            Residuals[back] = R.MultiplyAdd(R.MultiplyAdd(s, R.Create(0.2), q), R.Create(1.0 / 6), p);

            // The coefficient of t^(back − 1) in Q − P′, integrated as it is and times t.
            var drift = T.Magnitude(T.ScaleAdd(weight, R.From(-back), Unsafe.Add(ref weight, -1)));
            (flat, rising) = (R.MultiplyAdd(drift, R.Create(1.0 / back), flat), R.MultiplyAdd(drift, R.Create(1.0 / (back + 1)), rising));
        }

        for (int back = Residuals.Length - 2; back > 0; back--)
            Residuals[back] += Residuals[back + 1];
        (_near, _errorP, _errorQ, _errorS) = (near + errorP, errorP, errorQ, errorS);
        (_driftFlat, _driftRising) = (flat + (errorP + errorQ), rising + (errorP + errorQ));

        // The stiffness is the larger root of λ² = |Q| λ + |S|.
        var mean = (sizeQ + errorQ) * R.Create(0.5);
        var stiff = (mean + R.Sqrt(R.MultiplyAdd(mean, mean, sizeS + errorS))) * R.Create(1 / Stiffness);
        slowness = R.MultiplyAdd(errorP, R.Create(1 / Nearness), slowness);
        return R.MultiplyAdd(R.Max(slowness, stiff), R.Create(0.8), (slowness + stiff) * R.Create(0.2));
    }

    /// <summary>
    /// Bounds ∫ |P y″ + Q y′ + S y| from the centre to one end, as rounding leaves it, for the computed series y = Σ c_k t^k.
    /// It takes |c_0|, |c_1| and Σ k |c_k| over the later terms.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public R Residual(R first, R second, R later)
    {
        var perSecond = R.MultiplyAdd(_errorS, R.Create(0.5), _errorQ);
        return R.MultiplyAdd(later, R.MultiplyAdd(perSecond, R.Create(0.5), _errorP), R.MultiplyAdd(second, perSecond, first * _errorS));
    }

    /// <summary>Bounds 1/|P W| along the step, where W is the Wronskian. By Abel's identity its logarithm is ∫ (Q − P′)/P.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public R Amplification()
    {
        // By convexity 1/|P(t)| ≤ 1 + |t| near/(1 − near). So a safe step has an integral below 4 (Stiffness + 1).
        int squarings = BitOperations.Log2((uint)(4 * (Stiffness + 1))) + 1;
        var z = R.MultiplyAdd(_near / (R.From(1) - _near), _driftRising, _driftFlat) * R.Create(1.0 / (1 << squarings));

        // exp z ≤ 1 + z + 0.72 z² up to 1.
        var bound = R.MultiplyAdd(R.MultiplyAdd(z, R.Create(0.72), R.From(1)), z, R.From(1));
        for (int i = 0; i < squarings; i++)
            bound *= bound;
        return bound;
    }

    // Scales one coefficient, adds its error to a total, and returns its size.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static R Weigh(ref Ball<T, R> coefficient, ref T weight, T factor, R scale, R rounding, ref R error)
    {
        var size = T.Magnitude(weight = coefficient.Value * factor);
        error = R.MultiplyAdd(size, rounding, R.MultiplyAdd(coefficient.Radius, scale, error));
        return size;
    }
}
