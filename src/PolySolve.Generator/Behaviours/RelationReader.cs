using PolySolve.Generator.Analysis;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Behaviours;

/// <summary>Reads linear relations between the values of y, y′, … at one point.</summary>
internal sealed class RelationReader(Symbols symbols, int order, LeadingTerms formulas, Func<Expression, BehaviourPoint> readPoint)
{
    public BehaviourPoint? Point { get; private set; }

    /// <summary>For a value of another function of a system: its factors of y, y′, … at the point.</summary>
    public required Func<Expression.ValueAt, BehaviourPoint, RationalFunction[]> OtherFunction { get; init; }

    /// <summary>The number of independent rows, by their first columns.</summary>
    public static int Rank(List<RationalFunction[]> rows, int columns)
    {
        int rank = 0;
        for (int column = 0; column < columns; column++)
        {
            if (rows.Find(row => !row[column].IsZero) is not { } pivot)
                continue;
            rows = [.. rows.Where(row => row != pivot)
                .Select(row => row.Zip(pivot, (a, b) => a - b * row[column] / pivot[column]).ToArray())];
            rank++;
        }

        return rank;
    }

    /// <summary>The factors of y, y′, … and the right side.</summary>
    public RationalFunction[] Read(Expression side)
    {
        var row = side.IsScalar ? throw Refuse(side, $"This condition holds no value of {symbols.Function}.") : Row(side);
        row[order] = -row[order];
        return row;
    }

    private static ProblemException Refuse(Expression expression, string message) =>
        new(ProblemKind.BadBehaviour, expression.Extent, message);

    private RationalFunction[] Unit(int place, RationalFunction value) =>
        [.. Enumerable.Range(0, order + 1).Select(k => k == place ? value : 0)];

    private RationalFunction[] Row(Expression expression)
    {
        switch (expression)
        {
            case { IsScalar: true }:
                return Unit(order, formulas.Constant(expression));
            case Expression.Bracket bracket:
                return Row(bracket.Inner);
            case Expression.ValueAt value when value.Order >= order:
                throw Refuse(value, $"The equation itself fixes this derivative. Give those of order below {order}.");
            case Expression.ValueAt value:
                var point = readPoint(value.Point);
                if ((Point ??= point) != point)
                    throw Refuse(value.Point, "All the conditions of one solution must hold at the same point.");
                return value.Place == 0 ? Unit(value.Order, 1) : [.. OtherFunction(value, point), 0];
            case Expression.Sum sum:
                return sum.Terms.Aggregate(
                    Unit(0, 0), (total, term) => [.. total.Zip(Row(term.Term), (a, b) => term.Subtract ? a - b : a + b)]);
            case Expression.Product product when product.Factors.Where(part => !part.Factor.IsScalar).ToList() is [(false, var only)]:
                var factor = formulas.Constant(product with { Factors = [.. product.Factors.Where(part => part.Factor.IsScalar)] });
                return [.. Row(only).Select(entry => entry * factor)];
            default:
                throw Refuse(expression, $"A condition must be linear in the values of {symbols.Function} and its derivatives.");
        }
    }
}
