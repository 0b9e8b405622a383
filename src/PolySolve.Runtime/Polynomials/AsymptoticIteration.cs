namespace PolySolve.Polynomials;

/// <summary>
/// Bryenton's Theorem 1.1, as corrected. For y'' = λ_0 y' + s_0 y, take λ_m = λ'_(m−1) + s_(m−1) + λ_0 λ_(m−1) and
/// s_m = s'_(m−1) + s_0 λ_(m−1). With P the leading coefficient, P^(m+1) λ_m and P^(m+1) s_m are polynomials.
/// </summary>
internal static class AsymptoticIteration
{
    /// <summary>P^(2m+1) δ_m, where δ_m = λ_m s_(m−1) − λ_(m−1) s_m.</summary>
    public static Rational[] Criterion(Band<Rational> band, int m)
    {
        var p = Dense.ToMultivariate(band.CoefficientOf(2));
        var (lambda0, s0) = (-Dense.ToMultivariate(band.CoefficientOf(1)), -Dense.ToMultivariate(band.CoefficientOf(0)));

        // y' = λ_(−1) y' + s_(−1) y starts the iteration one step early, so that m = 0 has a criterion too.
        var (lambda, s, delta) = (Multivariate.One, Multivariate.Zero, Multivariate.Zero);
        for (int step = 0; step <= m; step++)
        {
            Multivariate Slope(Multivariate f) => p * f.Derivative(0) - p.Derivative(0) * f * step;
            var (nextLambda, nextS) = (Slope(lambda) + p * s + lambda0 * lambda, Slope(s) + s0 * lambda);
            delta = step == m ? nextLambda * s - lambda * nextS : delta;
            (lambda, s) = (nextLambda, nextS);
        }

        return Dense.FromMultivariate(delta);
    }
}
