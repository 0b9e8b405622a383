using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Behaviours;

/// <summary>How the solutions start at a point, as formulas that hold for general values of the parameters.</summary>
internal static class LocalBehaviours
{
    /// <summary>One term for each order of the equation, with the constant 1.</summary>
    public static List<AsymptoticTerm> Of(BlockOperator local, SymbolicRoots roots)
    {
        var field = new FormulaField(roots);
        var behaviours = new List<AsymptoticTerm>();
        foreach (var part in new NewtonPolygon<RationalFunction>(local.Order, field)
            .Parts(local.Terms.Select(t => (t.Order, t.Power, t.Coefficient))))
        {
            var indicial = Enumerable.Range(0, local.Order + 1)
                .Select(degree => part.Operator.TryGetValue((0, degree), out var c) ? c : 0)
                .Reverse().SkipWhile(c => c.IsZero).Reverse();
            var exponential = AsymptoticTerm.Collect(part.Exponential.Select((c, k) => (new Rational(k, part.Ramification), c)));
            behaviours.AddRange(
                from root in field.Roots([.. indicial])
                from logPower in Enumerable.Range(0, root.Multiplicity)
                select new AsymptoticTerm(1, root.Value / part.Ramification, exponential, logPower));
        }

        return behaviours;
    }
}
