namespace PolySolve.Generator.Analysis;

/// <summary>Rational functions of the parameters, with the square roots that they come to need.</summary>
internal sealed class FormulaField(SymbolicRoots roots) : Field<RationalFunction>
{
    public override RationalFunction From(Rational value) => value;

    public override RationalFunction Add(RationalFunction a, RationalFunction b) => a + b;

    public override RationalFunction Subtract(RationalFunction a, RationalFunction b) => a - b;

    public override RationalFunction Multiply(RationalFunction a, RationalFunction b) => roots.Simplify(a * b);

    public override RationalFunction Divide(RationalFunction a, RationalFunction b) => a / b;

    public override bool IsZero(RationalFunction value) => value.IsZero;

    public override BigInteger? AsInteger(RationalFunction value) => value.Constant is { IsWhole: true } whole ? whole.Numerator : null;

    public override List<(RationalFunction Value, int Multiplicity)> Roots(RationalFunction[] coefficients)
    {
        var s = RationalFunction.Variable(Symbols.S);
        var monic = Enumerable.Reverse(coefficients).Aggregate((sum, c) => sum * s + c) / coefficients[coefficients.Length - 1];
        return [.. roots.Of(Symbols.S, roots.Rationalize(monic)).Select(roots.Rationalize).GroupBy(root => root)
            .Select(same => (same.Key, same.Count()))];
    }
}
