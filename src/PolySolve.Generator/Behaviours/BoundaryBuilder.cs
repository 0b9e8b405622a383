using PolySolve.Generator.Analysis;
using PolySolve.Generator.Report;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Behaviours;

/// <summary>Reads the option <c>Boundary</c>, or throws the first reason why the problem is ill-posed.</summary>
internal static class BoundaryBuilder
{
    private const string Argument = nameof(Declaration.Boundary);

    public static Boundary Build(string text, Model model, List<Problem> doubts, CancellationToken cancellation)
    {
        using var budget = new WorkBudget(Limits.Work, Limits.Terms, cancellation);
        try
        {
            return ModelBuilder.In("equation", () => Read(text, model, doubts));
        }
        catch (ProblemException failure)
        {
            var kind = failure.Problem.Kind == ProblemKind.PastLimit ? ProblemKind.PastLimit : ProblemKind.BadBoundary;
            throw new ProblemException(failure.Problem with { Kind = kind, Argument = Argument });
        }
    }

    private static Boundary Read(string text, Model model, List<Problem> doubts)
    {
        var (symbols, y) = (model.Symbols, model.Symbols.Function);
        if (model.Unknowns.Count == 0)
            throw Refuse(null, "A boundary needs an unknown to solve for. Name it with SolveFor.");
        if (model.Operator.Order != 2)
            throw Refuse(
                null, $"One condition at each end makes a problem for order 2 only, and this equation has order {model.Operator.Order}.");

        var trees = BehaviourText.ReadEach(text, new(y, symbols.Variable), symbols.Parameters);
        doubts.AddRange(trees.SelectMany(tree => tree.Doubts).Select(doubt => doubt with { Argument = Argument }));
        if (trees.Count > 2)
            throw Refuse(
                trees[2].Extent.Through(trees[trees.Count - 1].Extent),
                $"These are {trees.Count} conditions, and the problem takes two: one at each end. Remove the others.");

        var builder = new SolutionBuilder(model, "end", text, new(symbols)) { IsEnd = true };
        var ends = trees.ConvertAll(builder.Build);
        if (ends is not [var first, var second])
            throw Refuse(null, $"This is too few conditions. Give one at each end, as in '{y}(0) = 0, {y}(inf) = 0'.");
        if (Equals(first.Point.Centre, second.Point.Centre) && (first.Point.Centre is not null || first.Point == second.Point))
            throw Refuse(trees[1].Extent, "Both conditions hold at the same point. Give one at each end.");

        RefuseInnerSingularity(model, first, second);
        var boundary = new Boundary(text, first, second);
        return NormalForm.FindObstacle(model, boundary) is { } obstacle
            ? boundary with { Obstacle = obstacle }
            : boundary with { NormalForm = new(model, boundary) };
    }

    // Only a singular point that lies between the ends for all parameters is found here. The runtime finds the others.
    private static void RefuseInnerSingularity(Model model, NamedSolution first, NamedSolution second)
    {
        var places = new[] { first, second }.Select(end => Place(end, model.Symbols)).ToList();
        var rest = NormalForm.WithoutEnds(model.SingularFactor, [first, second]);
        for (int symbol = Symbols.FirstParameter; symbol < first.Constants.FirstSymbol; symbol++)
            rest = rest.Contains(symbol) ? PolynomialGcd.ContentIn(symbol, rest) : rest;
        rest = NormalForm.Reduced(rest, oddOnly: false);

        bool isAroundZero = first.Point.Centre is { } a && second.Point.Centre is { } b && (a + b).IsZero;
        bool isInside = places is [{ } low, { } high]
            ? !rest.IsConstant && RealZeros.AnyBetween(rest, Math.Min(low, high), Math.Max(low, high))
            : isAroundZero && rest.Substitute(Symbols.X, Rational.Zero).IsZero;
        if (isInside)
            throw Refuse(
                null,
                $"A singular point lies between the ends, where {new Notation(model.Symbols).Write(rest).Text} = 0. Make it an end, and solve each side by itself.");
    }

    // The end as a real number, or null if it is complex or depends on the parameters.
    private static double? Place(NamedSolution end, Symbols symbols)
    {
        if (end.Point.Centre is not { } centre)
            return end.Point.IsMirrored ? double.NegativeInfinity : double.PositiveInfinity;

        var value = new Sample(symbols, 0, end.Constants.At).Of(centre);
        return value.Imaginary == 0 && value == new Sample(symbols, 1, end.Constants.At).Of(centre) ? value.Real : null;
    }

    private static ProblemException Refuse(Extent? extent, string message) => new(ProblemKind.BadBoundary, extent, message);
}
