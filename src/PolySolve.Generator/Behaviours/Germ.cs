namespace PolySolve.Generator.Behaviours;

/// <summary>
/// How a quantity v approaches its limit as a small positive ε tends to 0. Its deviation δ is v less the limit, or 1/v if that is infinite,
/// and δ = Coefficient ε^Order (1 + O(δ^Accuracy)).
/// </summary>
/// <param name="Limit">The limit, or null for infinity.</param>
/// <param name="Coefficient">The coefficient, which is not zero.</param>
/// <param name="Order">The order, or null if δ is no power of ε, as for a logarithm.</param>
/// <param name="Accuracy">The accuracy, or null if the formula is exact.</param>
internal sealed record Germ(RationalFunction? Limit, RationalFunction Coefficient, RationalFunction? Order, Rational? Accuracy)
{
    /// <summary>The germ whose deviation is factor δ^power (1 + O(δ^gap)).</summary>
    public Germ Then(RationalFunction? limit, RationalFunction factor, int power, Rational? gap) =>
        new(limit, factor * Coefficient.Pow(power), Order is null ? null : Order * power, AsymptoticTerm.Least(Accuracy, gap) / power);
}
