using PolySolve.Generator.Analysis;
using PolySolve.Generator.Report;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Behaviours;

/// <summary>Reads the option <c>Boundary</c>, or throws the first reason why the problem is ill-posed.</summary>
internal static class BoundaryBuilder
{
    private const string Argument = nameof(Declaration.Boundary);

    public static Boundary Build(string text, Model model, List<Problem> doubts, long work)
    {
        using var budget = WorkBudget.Nested(work, Limits.Terms);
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

        var trees = BehaviourText.ReadEach(text, model.Vocabulary);
        doubts.AddRange(trees.SelectMany(tree => tree.Doubts).Select(doubt => doubt with { Argument = Argument }));
        if (trees.Count > 2)
            throw Refuse(
                trees[2].Extent.Through(trees[trees.Count - 1].Extent),
                $"These are {trees.Count} conditions, and the problem takes two: one at each end. Remove the others.");

        var builder = new SolutionBuilder(model, "end", text, new(symbols)) { IsEnd = true };
        var ends = trees is [{ IsInOldVariable: true }, _] ? FromOldVariable(trees, builder, model, doubts)
            : trees.ConvertAll(tree => tree.IsInOldVariable ? builder.BuildFromOldVariable(tree) : builder.Build(tree));
        if (ends is not [var first, var second])
            throw Refuse(null, $"This is too few conditions. Give one at each end, as in '{y}(0) = 0, {y}(inf) = 0'.");
        if (Equals(first.Point.Centre, second.Point.Centre) && (first.Point.Centre is not null || first.Point == second.Point))
            throw Refuse(trees[1].Extent, "Both conditions hold at the same point. Give one at each end.");

        RefuseInnerSingularity(model, first, second);
        var boundary = new Boundary(text, first, second);
        return NormalForm.FindObstacle(model, boundary) is { } obstacle
            ? boundary with { Obstacle = obstacle }
            : boundary with { NormalForm = new(model, boundary, Stretch.Of(model, first.Constants, () => AtOrigin(builder))) };
    }

    private static List<NamedSolution> FromOldVariable(
        List<BehaviourText> trees, SolutionBuilder builder, Model model, List<Problem> doubts)
    {
        var points = trees.ConvertAll(builder.PointOf);
        var places = points.ConvertAll(builder.PlaceOf);
        if (points[0] == points[1])
            throw Refuse(trees[1].Extent, "Both conditions hold at the same point. Give one at each end.");

        int low = places[0] < places[1] ? 0 : 1;
        int Inward(int end) => end == low ? 1 : -1;
        var images = points.Select((point, end) => builder.ImageOf(point, Inward(end), trees[end].Extent)).ToList();
        OneToOne.Check(model.Reduced!, (places[low], images[low]), (places[1 - low], images[1 - low]));

        // With t = tanh(x), the author of y(1) = 0 has probably meant t.
        var (t, x, y) = (model.Symbols.Variable, model.Reduced!.Field.Symbols.Variable, model.Symbols.Function);
        int doubtful = points.FindIndex(point => point.Centre is { Constant.Sign: not 0 } centre
            && ((RationalFunction)model.SingularFactor).Substitute(Symbols.X, centre).IsZero);
        if (doubtful >= 0 && !trees[doubtful].NamesVariable && images[doubtful].Germ.Limit is { Constant: null })
            doubts.Add(new(
                ProblemKind.DoubtfulReading,
                $"This point is read as a value of {x}. "
                + $"Write {y}({t} = …) for the singular point in {t}, or {y}({x} = …) to keep this reading.",
                trees[doubtful].Extent,
                Argument: Argument));

        // A linear substitution is one-to-one whatever its sign.
        bool isLinear = model.Reduced.Field.IsConstant(model.Reduced.Change!.Slope);
        return [.. trees.Select((tree, end) => builder.BuildFromOldVariable(tree, Inward(end))).Select((solution, end) => solution with
        {
            Assumptions =
                [.. solution.Assumptions.Union(isLinear ? [] : images[end].Assumptions).Where(formula => formula.Constant is null)],
        })];
    }

    private static Germ? AtOrigin(SolutionBuilder builder)
    {
        try
        {
            return builder.ImageOf(new(RationalFunction.Zero), side: 1, default).Germ;
        }
        catch (ProblemException)
        {
            return null;
        }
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
