using PolySolve.Generator.Analysis;
using PolySolve.Generator.Reduction;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Behaviours;

// Carries a behaviour in the variable of the text over to that of the substitution.
internal sealed partial class SolutionBuilder
{
    private ReducedEquation Equation => model.Reduced!;

    private Symbols OldSymbols => Equation.Field.Symbols;

    /// <summary>The point of a behaviour, in the variable that it is written in.</summary>
    public BehaviourPoint PointOf(BehaviourText tree) => ReadPoint(tree, tree switch
    {
        BehaviourText.Like like => like.Point,
        BehaviourText.Finite finite => finite.Point,
        _ => ((BehaviourText.Relations)tree).Sides.SelectMany(side => side.Nodes()).OfType<Expression.ValueAt>().FirstOrDefault()?.Point
            ?? throw Refuse(tree.Extent, $"This condition holds no value of {Y}."),
    });

    /// <summary>A point as a number, for some positive parameters.</summary>
    public double PlaceOf(BehaviourPoint point) => point.Centre is { } centre
        ? new Sample(model.Symbols, 0, _constants.At) { IsReal = true }.Of(centre).Real
        : point.IsMirrored ? double.NegativeInfinity : double.PositiveInfinity;

    /// <summary>What the substitution does at a point of the old variable. The side is that of x less the point.</summary>
    public PointImage ImageOf(BehaviourPoint point, int side, Extent extent)
    {
        bool IsComplex(RationalFunction value) => OldSymbols.ImaginaryUnit is { } unit && value.Contains(OldSymbols[unit]);
        if (IsComplex(Equation.Change!.Formula) || Equation.Field.Generators.Any(generator => IsComplex(generator.Argument)))
            throw Refuse(
                extent,
                $"The substitution is complex. Write the condition in its variable, as in '{Y}({model.Symbols.Variable} = 0)'.");
        return new(Equation, _constants, point.Centre, point.Centre is not null ? side : point.IsMirrored ? -1 : 1, extent);
    }

    /// <summary>Builds a behaviour in the old variable. <paramref name="inward"/> is the side of the other end, if there is one.</summary>
    public NamedSolution BuildFromOldVariable(BehaviourText tree, int? inward = null)
    {
        var point = PointOf(tree);

        // Where t turns back, it stands for the side of the point that faces the origin.
        int side = inward ?? (PlaceOf(point) > 0 ? -1 : 1);
        if (tree is BehaviourText.Like { Formula: var formula } && point.Centre is not null)
        {
            bool hasOneSide = inward is not null && ImageOf(point, side, tree.Extent).Germ.Limit is null;
            side = hasOneSide ? side : RealSide(formula, point) ?? side;
        }

        var image = ImageOf(point, side, tree.Extent);
        var solution = tree switch
        {
            BehaviourText.Like like => FromOldFormula(like.Formula, point, image),
            BehaviourText.Finite => FromTerms(PointFor(image), [], tree.Extent),
            _ => FromOldRelations((BehaviourText.Relations)tree, point, image, side),
        };
        return solution with { Assumptions = [.. image.Assumptions.Where(formula => formula.Constant is null).Distinct()] };
    }

    // The side on which the fractional powers and logarithms of a formula are real, if it has any that can be read in the old variable.
    private int? RealSide(Expression formula, BehaviourPoint point)
    {
        var reader = new LeadingTerms(OldSymbols, _constants, point.Variable);
        try
        {
            reader.Of(formula);
        }
        catch (ProblemException)
        {
            return null;
        }

        return !reader.HasBranch ? null : reader.IsRealToTheLeft ? -1 : 1;
    }

    // The end of a boundary gets its side from the other end.
    private BehaviourPoint PointFor(PointImage image) => IsEnd && image.Germ.Limit is not null ? new(image.Germ.Limit) : image.Point;

    private NamedSolution FromOldFormula(Expression formula, BehaviourPoint point, PointImage image)
    {
        List<AsymptoticTerm> variable =
            point.Centre is { IsZero: false } centre ? [AsymptoticTerm.Of(centre), .. image.Offset()] : image.Offset();
        var reader = new LeadingTerms(OldSymbols, _constants, variable)
        {
            New = (image.Point.Variable, call => InNewVariable(call, image.Near)),
        };
        return FromLeadingTerms(image.Point, reader.Of(formula), formula.Extent);
    }

    // cosh 2x is 2t² − 1 for t = cosh x, and sin x is a root of 1 − t² for t = cos x.
    private (int Sign, RationalFunction Value, bool IsSquare)? InNewVariable(Expression.Call call, double near)
    {
        bool IsKnown(Expression node) => node is not (Expression.Call { Text: "Gamma" } or Expression.ValueAt)
            && (node is not Expression.Name name || name.Text == OldSymbols.Variable || OldSymbols.Parameters.Contains(name.Text));
        if (call.Text is "exp" or "ln" or "sqrt" || !call.Holds(OldSymbols.Variable) || !call.Nodes().All(IsKnown))
            return null;

        return ElementaryFunctions.Run<(int, RationalFunction, bool)?>(OldSymbols, functions =>
        {
            var expansion = new Expansion(functions);
            var change = new ChangeOfVariable(functions.Field, expansion.ToScalar(Equation.Substitution!.Formula)!);
            var value = expansion.ToScalar(call)!;
            return change.InNewVariable(value) is { } rational ? (1, rational, false)
                : change.InNewVariable(functions.Field.Simplify(value * value)) is { } square
                ? (FieldSample.At(functions.Field, near).Of(value).Real < 0 ? -1 : 1, square, true)
                : null;
        });
    }

    private NamedSolution FromOldRelations(BehaviourText.Relations tree, BehaviourPoint point, PointImage image, int side)
    {
        var (order, extent) = (model.Operator.Order, tree.Extent);
        var reader = new RelationReader(OldSymbols, order, Formulas(tree), at => ReadPoint(tree, at))
        {
            OtherFunction = (value, _) => Coefficients(value, Equation.System!.Functions[value.Place], image.LimitOf),
        };
        var rows = tree.Sides.Select(reader.Read).ToList();
        if (rows is [var only] && only.Skip(1).Take(order - 1).All(factor => factor.IsZero))
            return FromRows(PointFor(image), rows, extent, image.IsTranscendental);
        if (image.IsRegular)
            return FromRows(
                new(image.Germ.Limit), rows.ConvertAll(row => ByChainRule(row, image, side, extent)), extent, image.IsTranscendental);

        // Near a point where t turns back, y = A + B (x − P) + …, and each of the two terms starts a series in t.
        string t = model.Symbols.Variable, x = OldSymbols.Variable;
        string fault = $"Derivatives by {x} do not carry over to {t} here. Give the leading term after '{Y} ~'.";
        if (point.Centre is null || order != 2 || rows.Count != (IsEnd ? 1 : 2))
            throw Refuse(extent, fault);

        var (first, second) =
            IsEnd && EndCheck.InitialValues(rows[0], extent) is var initial ? (initial[0], initial[1]) : (rows[0], rows[1]);
        var determinant = first[0] * second[1] - first[1] * second[0];
        var (value, slope) = (first[2] * second[1] - first[1] * second[2], first[0] * second[2] - first[2] * second[0]);
        if (determinant.IsZero || (value.IsZero && slope.IsZero))
            throw Refuse(extent, $"These conditions do not fix one solution other than {Y} = 0. Correct them.");
        if (!value.IsZero && !slope.IsZero)
            throw Refuse(
                extent,
                $"The substitution is not invertible at this point, so one of {Y} and {Y}' must be zero there. "
                + "Choose one that is, or treat the two parts apart.");
        if (value.IsZero)
            return FromTerms(image.Point, [image.Offset()[0] * AsymptoticTerm.Of(slope / determinant)], extent);
        return image.Germ.Order?.Constant > 1
            ? FromTerms(PointFor(image), [AsymptoticTerm.Of(IsEnd ? 1 : value / determinant)], extent)
            : throw Refuse(extent, fault);
    }

    private RationalFunction[] ByChainRule(RationalFunction[] row, PointImage image, int side, Extent extent)
    {
        int order = row.Length - 1;
        RationalFunction[] result = [row[0], .. Enumerable.Repeat(RationalFunction.Zero, order - 1), row[order]];
        for (int k = 1; k < order; k++)
        {
            var derivative = Equation.Change!.ByChainRule(DifferentialOperator.Term(k, 1));
            for (int j = 1; j <= k && !row[k].IsZero; j++)
            {
                result[j] += row[k] * (j == k ? (image.Germ.Coefficient * side).Pow(k)
                    : image.LimitOf(derivative[j]) ?? throw Refuse(extent, "A derivative of the substitution is infinite at this point."));
            }
        }

        return result;
    }
}
