namespace PolySolve.Generator.Analysis;

/// <summary>The change t = x^Power, y = t^Exponent exp(Phase(t)) z, and the equation that z then obeys.</summary>
internal sealed record Substitution(int Power, RationalFunction Exponent, RationalFunction Phase, BlockOperator Result)
{
    /// <summary>The substitutions that make the blocks adjacent, fewer, or closer together.</summary>
    public static List<Substitution> Of(BlockOperator local, SymbolicRoots roots)
    {
        var found = Exponentials(1, local, roots).ToList();
        if (local.Stride > 1)
        {
            var adjacent = local.InPowerOfX(local.Stride);
            found.Add(new(local.Stride, RationalFunction.Zero, RationalFunction.Zero, adjacent));
            found.AddRange(Exponentials(local.Stride, adjacent, roots));
        }

        return [.. found.OrderBy(substitution => substitution.Result.Blocks.Count)];
    }

    private static IEnumerable<Substitution> Exponentials(int power, BlockOperator start, SymbolicRoots roots)
    {
        if (start.Blocks.Count <= 2)
            return [];

        // At a singular point, taking out x^s as well leaves an equation with a power series solution.
        var exponents = start.Origin == PointKind.Ordinary
            ? []
            : roots.Of(Symbols.S, start.Lowest.Weight).Where(roots.IsExplicit).Distinct().ToList();
        var x = RationalFunction.Variable(Symbols.X);
        return from step in Descend(start, RationalFunction.Zero, Limits.CoefficientDegree, roots)
               where Cost(step.Result).CompareTo(Cost(start)) < 0
               from exponent in exponents.DefaultIfEmpty(RationalFunction.Zero)
               let result = new BlockOperator(step.Result.Source.Gauge(exponent / x).Map(roots.Simplify).ClearDenominators())
               select new Substitution(power, exponent, step.Phase, BlockOperator.Reduced(result.Terms));
    }

    // y′/y ~ c x^e at infinity needs two terms of the largest degree in Σ P_k(x) (c x^e)^k: an edge of the Newton polygon.
    private static IEnumerable<(RationalFunction Phase, BlockOperator Result)> Descend(
        BlockOperator current, RationalFunction phase, int maxSlope, SymbolicRoots roots)
    {
        for (int slope = Math.Min(maxSlope, current.Terms.Max(term => term.Power)); slope >= 0; slope--)
        {
            int top = current.Terms.Max(term => term.Power + slope * term.Order);
            var edge = current.Terms.Where(term => term.Power + slope * term.Order == top)
                .Aggregate(RationalFunction.Zero, (sum, term) => sum + term.Coefficient * Multivariate.Variable(Symbols.S, term.Order));
            foreach (var c in roots.Of(Symbols.S, edge).Where(root => !root.IsZero && roots.IsExplicit(root)).Distinct())
            {
                var next = new BlockOperator(current.Source.Gauge(c * Multivariate.Variable(Symbols.X, slope)).Map(roots.Simplify));
                var nextPhase = phase + c * Multivariate.Variable(Symbols.X, slope + 1) / (slope + 1);
                var deeper = Descend(next, nextPhase, slope - 1, roots).Where(step => Cost(step.Result).CompareTo(Cost(next)) < 0);
                foreach (var step in deeper.DefaultIfEmpty((nextPhase, next)))
                    yield return step;
            }
        }
    }

    private static (int Width, int Blocks) Cost(BlockOperator value) => (value.Highest.Shift - value.Lowest.Shift, value.Blocks.Count);
}
