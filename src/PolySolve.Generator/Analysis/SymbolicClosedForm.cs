namespace PolySolve.Generator.Analysis;

/// <summary>One solution of an equation with one block or two, for general values of the parameters.</summary>
/// <param name="Exponent">The exponent s.</param>
/// <param name="LogPower">The power of the logarithm in the leading monomial.</param>
/// <param name="Series">The parameters of the pFq, or null for Euler's x^s ln^j x.</param>
internal sealed record SymbolicClosedForm(RationalFunction Exponent, int LogPower, HypergeometricParameters<RationalFunction>? Series)
{
    public bool IsLogarithmic => LogPower > 0 || Series is { Collides: true };

    /// <summary>The solutions, or none if the operator has more than two blocks.</summary>
    public static List<SymbolicClosedForm> Of(BlockOperator local, SymbolicRoots roots)
    {
        if (local.Blocks.Count > 2)
            return [];

        var exponents = roots.Of(Symbols.S, local.Lowest.Weight);
        var zeros = local.Blocks.Count == 2 ? roots.Of(Symbols.S, local.Highest.Weight) : null;
        HypergeometricParameters<RationalFunction>? Series(int place) => zeros is null ? null : HypergeometricParameters<RationalFunction>.Of(
            place, exponents, zeros, local.Stride, local.Highest.Leading / local.Lowest.Leading, new FormulaField(roots));
        return [.. exponents.Select((s, place) => new SymbolicClosedForm(s, exponents.Take(place).Count(s.Equals), Series(place)))];
    }
}
