using PolySolve.Generator.Analysis;
using static PolySolve.Generator.Report.Markup;

namespace PolySolve.Generator.Report;

/// <summary>The parts of the report that lead to other equations.</summary>
internal sealed class TransformTopics(Model model, Notation notation, Notation local)
{
    public IEnumerable<Markup> Substitutions()
    {
        foreach (var substitution in Substitution.Of(model.Local, notation.Roots!))
        {
            var changes = new List<Markup>();
            var target = local;
            if (substitution.Power > 1)
            {
                target = target with { Variable = model.Symbols.Unused(model.IsAboutZero ? "t" : "v", "tau") };
                changes.Add(target.X + " = " + local.X.Power(substitution.Power));
            }

            if (!substitution.Phase.IsZero)
            {
                target = target with { Function = model.Symbols.Unused("w", "f", "g") };
                var power = substitution.Exponent.IsZero ? Empty : target.X.Power(target.Write(substitution.Exponent));
                var exponential = new Markup("exp", "\\exp") + target.Write(substitution.Phase).Bracketed;
                changes.Add(Notation.Name(local.Function) + " = " + Product(power, exponential, Notation.Name(target.Function)));
            }

            yield return List(changes) + Words($" gives {substitution.Result.Blocks.Count} blocks: ")
                + target.Equation(substitution.Result.Source);
        }
    }

    /// <summary>Bryenton 3.33: the highest block of the pattern with each of the others.</summary>
    public IEnumerable<Markup> TwoTermEquations() => model.PatternSize is null ? [] :
        from block in model.Operator.Blocks.Take(model.Operator.Blocks.Count - 1)
        let terms = block.Terms.Concat(model.Operator.Highest.Terms)
        select notation.Equation(Collect(terms.Select(term => (term.Order, term.Power, term.Coefficient))));

    public IEnumerable<Markup> Laplace()
    {
        var image = notation with { Variable = model.Symbols.Unused("p", "q", "sigma"), Function = model.Symbols.Unused("Y", "U", "F") };
        DifferentialOperator Transform(Func<int, int, IEnumerable<(int Order, int Power, BigInteger Factor)>> rule) =>
            Collect(model.Operator.Terms.SelectMany(
                term => rule(term.Order, term.Power).Select(part => (part.Order, part.Power, term.Coefficient * (Rational)part.Factor))));

        var initial = Transform(LaplaceRule.InitialValues).Coefficients
            .Select((c, order) => (c, Notation.Name(notation.Function).Derivative(order) + "(0)"));
        yield return image.Operator(Transform(LaplaceRule.Operator)) + " = " + image.Sum(initial);
    }

    private static DifferentialOperator Collect(IEnumerable<(int Order, int Power, RationalFunction Coefficient)> terms) => terms.Aggregate(
        DifferentialOperator.Zero,
        (sum, term) => sum + DifferentialOperator.Term(term.Order, term.Coefficient * Multivariate.Variable(Symbols.X, term.Power)));
}
