namespace PolySolve.Generator.Analysis;

/// <summary>Sturm's theorem, for a square-free polynomial in the variable alone.</summary>
internal static class RealZeros
{
    // An end that is not rational is known to a double only, so zeros this near to it are taken to be that end.
    private const double Margin = 1e-12;

    /// <summary>Whether a zero lies strictly between two numbers, which may be infinite.</summary>
    public static bool AnyBetween(Multivariate polynomial, double low, double high)
    {
        List<Multivariate> chain = [polynomial, polynomial.Derivative(Symbols.X)];
        while (!chain[chain.Count - 1].IsConstant)
            chain.Add(-new GroebnerBasis([chain[chain.Count - 1]]).Reduce(chain[chain.Count - 2]));
        return SignChanges(chain, low, inward: 1) > SignChanges(chain, high, inward: -1);
    }

    private static int SignChanges(List<Multivariate> chain, double end, int inward)
    {
        int SignOf(Multivariate p) => double.IsInfinity(end)
            ? p.LeadingCoefficient.Sign * (end < 0 && p.Degree % 2 == 1 ? -1 : 1)
            : p.Substitute(Symbols.X, ToFraction(end + inward * Margin * Math.Abs(end))).Content.Sign;
        var signs = chain.Select(SignOf).Where(sign => sign != 0).ToList();
        return signs.Zip(signs.Skip(1), (a, b) => a != b).Count(differs => differs);
    }

    private static Rational ToFraction(double value)
    {
        int exponent = value == 0 ? 0 : (int)Math.Floor(Math.Log(Math.Abs(value), 2)) - 52;
        return (Rational)(long)(value / Math.Pow(2, Math.Max(exponent, -1000))) * Rational.Pow(2, Math.Max(exponent, -1000));
    }
}
