using PolySolve.Generator.Analysis;
using PolySolve.Generator.Behaviours;
using static PolySolve.Generator.Report.Markup;

namespace PolySolve.Generator.Report;

/// <summary>The part of the report that lists each singular point, and infinity, with its kind and its exponents or behaviours.</summary>
internal sealed class SingularPointTopic(Model model, Notation notation)
{
    // What one point's kind and exponents may cost. A point that needs more is listed without them.
    private const long Work = 10_000;
    private const int MaxTerms = 200;

    private readonly SymbolicRoots _roots = notation.Roots!;

    public static Markup Is(PointKind kind) => Words(kind switch
    {
        PointKind.Ordinary => " is an ordinary point",
        PointKind.RegularSingular => " is a regular singular point",
        _ => " is an irregular singular point",
    });

    public IEnumerable<Markup> Lines()
    {
        var coefficients = model.Operator.Source.Coefficients.Select(c => c.Numerator).ToList();
        var leading = coefficients.Last().Divide(coefficients.Aggregate(Multivariate.Zero, PolynomialGcd.Of));
        foreach (var root in _roots.Of(Symbols.X, leading).Distinct())
        {
            var local = _roots.IsExplicit(root) ? WorkBudget.Try(Work, MaxTerms, () => About(root)) : null;
            yield return notation.X + " = " + notation.Write(root) + (local is null ? Empty : Describe(local, new(root), Empty));
        }

        yield return new Markup("infinity", "\\infty")
            + Describe(model.Operator.InPowerOfX(-1), new(null), Words(" in ") + "1/" + notation.X);
    }

    private BlockOperator About(RationalFunction point) => new(model.Operator.About(point).Source.Map(_roots.Simplify));

    private Markup Describe(BlockOperator local, BehaviourPoint point, Markup variable)
    {
        if (local.Origin == PointKind.IrregularSingular)
        {
            var behaviours =
                WorkBudget.Try(Work, MaxTerms, () => LocalBehaviours.Of(local, _roots).ConvertAll(y => point.Write(y, notation)));
            return Is(local.Origin) + (behaviours is null ? Empty : Words(", with behaviours ") + List(behaviours));
        }

        var exponents = local.Origin == PointKind.RegularSingular
            ? WorkBudget.Try(Work, MaxTerms, () => Exponents(local).ConvertAll(notation.Write))
            : null;
        return Is(local.Origin) + (exponents is null ? Empty : Words(", with exponents ") + List(exponents) + variable);
    }

    private List<RationalFunction> Exponents(BlockOperator local) =>
        _roots.Of(Symbols.S, _roots.Rationalize(local.Lowest.Weight / local.Lowest.Leading)).ConvertAll(_roots.Simplify);
}
