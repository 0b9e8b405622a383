namespace PolySolve.Algebra;

/// <summary>
/// The AC-Laplace transform of one term (Morita 67 and 68), with Y(p) for the transform of y:
/// x^j y^(k) becomes (−d/dp)^j [p^k Y − Σ_{i&lt;k} p^(k−1−i) y^(i)(0)].
/// </summary>
internal static class LaplaceRule
{
    /// <summary>The terms factor · p^Power · Y^(Order) of the left side.</summary>
    public static IEnumerable<(int Order, int Power, BigInteger Factor)> Operator(int order, int power) =>
        Enumerable.Range(0, Math.Min(order, power) + 1)
            .Select(r => (power - r, order - r, Sign(power) * Integers.Binomial(power, r) * Integers.Falling(order, r)));

    /// <summary>The terms factor · p^Power · y^(Order)(0) of the right side.</summary>
    public static IEnumerable<(int Order, int Power, BigInteger Factor)> InitialValues(int order, int power) =>
        Enumerable.Range(0, Math.Max(0, order - power))
            .Select(i => (i, order - 1 - i - power, Sign(power) * Integers.Falling(order - 1 - i, power)));

    private static int Sign(int power) => power % 2 == 0 ? 1 : -1;
}
