namespace PolySolve.Generator.Behaviours;

/// <summary>One term C t^s exp(Q) ln^j t in the local variable t, which tends to 0 through positive values.</summary>
/// <param name="Constant">C.</param>
/// <param name="Exponent">s.</param>
/// <param name="Exponential">Q, as the coefficient of each t^−Pole, by rising pole.</param>
/// <param name="LogPower">j.</param>
/// <param name="Accuracy">The power of t in the relative size of what was dropped from it, or null if nothing was.</param>
internal sealed record AsymptoticTerm(
    RationalFunction Constant,
    RationalFunction Exponent,
    ValueList<(Rational Pole, RationalFunction Coefficient)> Exponential,
    int LogPower = 0,
    Rational? Accuracy = null)
{
    public bool IsConstant => Exponent.IsZero && Exponential.Count == 0 && LogPower == 0 && Accuracy is null;

    public static AsymptoticTerm operator *(AsymptoticTerm a, AsymptoticTerm b) => new(
        a.Constant * b.Constant,
        a.Exponent + b.Exponent,
        Collect(a.Exponential.Concat(b.Exponential)),
        a.LogPower + b.LogPower,
        Least(a.Accuracy, b.Accuracy));

    public static AsymptoticTerm Of(RationalFunction constant, RationalFunction? exponent = null) => new(constant, exponent ?? 0, new([]));

    public static Rational? Least(Rational? a, Rational? b) => a is null || b < a ? b : a;

    public static ValueList<(Rational Pole, RationalFunction Coefficient)> Collect(
        IEnumerable<(Rational Pole, RationalFunction Coefficient)> parts) =>
        new(parts.GroupBy(part => part.Pole, part => part.Coefficient)
            .Select(same => (Pole: same.Key, Coefficient: same.Aggregate((a, b) => a + b)))
            .Where(part => !part.Coefficient.IsZero)
            .OrderBy(part => part.Pole));

    /// <summary>The coefficient of t^−pole in Q.</summary>
    public RationalFunction CoefficientAt(Rational pole) => Exponential.FirstOrDefault(part => part.Pole == pole).Coefficient ?? 0;

    /// <summary>A power of a term with no logarithm, whose constant the caller has raised.</summary>
    public AsymptoticTerm Raised(RationalFunction constant, RationalFunction power) =>
        new(constant, Exponent * power, Collect(Exponential.Select(part => (part.Pole, part.Coefficient * power))), 0, Accuracy);
}
