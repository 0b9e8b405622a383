namespace PolySolve.Generator.Analysis;

/// <summary>One solution of an equation with one block or two, for general values of the parameters.</summary>
/// <param name="Exponent">The exponent s.</param>
/// <param name="LogPower">The power of the logarithm in the leading monomial.</param>
/// <param name="Series">The parameters of the pFq, or null for Euler's x^s ln^j x.</param>
/// <param name="Scale">The factor c of the argument c x^h.</param>
internal sealed record SymbolicClosedForm(
    RationalFunction Exponent, int LogPower, HypergeometricParameters<RationalFunction>? Series, RationalFunction Scale)
{
    public bool IsLogarithmic => LogPower > 0 || Series is { Collides: true };

    /// <summary>The solutions, or none if the operator has more than two blocks.</summary>
    public static List<SymbolicClosedForm> Of(BlockOperator local, SymbolicRoots roots)
    {
        if (local.Blocks.Count > 2)
            return [];

        var exponents = roots.Of(Symbols.S, local.Lowest.Weight);
        int LogPower(int i) => exponents.Take(i).Count(exponents[i].Equals);
        if (local.Blocks.Count == 1)
            return [.. exponents.Select((s, i) => new SymbolicClosedForm(s, LogPower(i), null, RationalFunction.Zero))];

        // c = −(ν/μ) h^(p − q − 1), where ν and μ lead the two blocks.
        int h = local.Stride;
        var zeros = roots.Of(Symbols.S, local.Highest.Weight);
        var scale = -local.Highest.Leading / local.Lowest.Leading * Rational.Pow(h, zeros.Count - exponents.Count);
        return [.. exponents.Select((s, i) => new SymbolicClosedForm(
            s,
            LogPower(i),
            HypergeometricParameters<RationalFunction>.From(
                zeros.Select(zero => (s - zero) / h),
                exponents.Where((_, other) => other != i).Select(other => (s - other) / h + 1),
                (a, b) => a.Equals(b),
                value => value.Constant is { IsWhole: true } whole && Rational.Abs(whole) < int.MaxValue ? (int)whole.Numerator : null),
            scale))];
    }
}
