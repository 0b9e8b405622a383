using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Reduction;

/// <summary>
/// A system U′ = M U, and the one equation of its first function u. Each derivative of u is a row times U, and the first linear relation
/// among those rows is the equation.
/// </summary>
internal sealed class FirstOrderSystem
{
    private readonly FunctionField _field;

    /// <summary>Takes for each equation the operator on each function, and its place in the text.</summary>
    public FirstOrderSystem(FunctionField field, List<(DifferentialOperator[] Operators, Extent Extent)> equations)
    {
        (_field, int size) = (field, equations.Count);
        Matrix = Solve(equations);

        // Each pivot is a combination of U, followed by the same as a combination of u, u′, ….
        var (row, pivots) = (Unit(0, size), new List<(int Column, RationalFunction[] Row)>());
        Determinant = RationalFunction.One;
        while (Insert([.. row, .. Unit(pivots.Count, size + 1)], size, pivots) is { } pivot)
        {
            Determinant = field.Simplify(Determinant * pivot);
            var lower = row;
            row = [.. Enumerable.Range(0, size).Select(j => field.Simplify(
                lower.Select((c, k) => c * Matrix[k][j]).Aggregate(field.Derive(lower[j]), (sum, term) => sum + term)))];
        }

        Equation = new(Reduce([.. row, .. Unit(pivots.Count, size + 1)], pivots).Skip(size));
        Functions = [.. Enumerable.Range(0, size).Select(j =>
            pivots.Find(pivot => pivot.Column == j).Row is { } own && own.Take(size).Count(c => !c.IsZero) == 1
                ? new DifferentialOperator(own.Skip(size))
                : null)];
    }

    /// <summary>M, by rows.</summary>
    public RationalFunction[][] Matrix { get; }

    /// <summary>The monic equation of the first function. Its order is below the size if some function does not act on it.</summary>
    public DifferentialOperator Equation { get; }

    /// <summary>Each function as an operator on the first, or null if it does not follow from that.</summary>
    public DifferentialOperator?[] Functions { get; }

    /// <summary>Up to its sign, the determinant of the map from U to u, u′, …. Its zeros are the apparent singular points.</summary>
    public RationalFunction Determinant { get; }

    private static RationalFunction[] Unit(int place, int length) =>
        [.. Enumerable.Range(0, length).Select(j => j == place ? RationalFunction.One : RationalFunction.Zero)];

    private RationalFunction[][] Solve(List<(DifferentialOperator[] Operators, Extent Extent)> equations)
    {
        var (size, pivots, first) = (equations.Count, new List<(int Column, RationalFunction[] Row)>(), _field.Symbols.Function);
        foreach (var (operators, extent) in equations)
        {
            if (operators.Any(part => part.Order > 1))
                throw Refuse(extent, "A system must be of the first order. Give each first derivative a name and an equation of its own.");
            if (operators.All(part => part.Order < 1))
                throw Refuse(extent, "This equation has no derivative. Solve it for one function, and put that after 'where'.");

            if (Insert([.. operators.Select(part => part[1]), .. operators.Select(part => -part[0])], size, pivots) is null)
                throw Refuse(
                    extent,
                    $"The derivatives here are a combination of those in the equations before, so the system does not determine {first}. "
                    + "Give equations that can be solved for the derivatives.");
        }

        return [.. pivots.OrderBy(pivot => pivot.Column).Select(pivot => pivot.Row.Skip(size).ToArray())];
    }

    private static ProblemException Refuse(Extent extent, string message) => new(ProblemKind.BadSystem, extent, message);

    private RationalFunction[] Reduce(RationalFunction[] row, IEnumerable<(int Column, RationalFunction[] Row)> pivots) =>
        pivots.Aggregate(row, (rest, pivot) => [.. rest.Select((c, j) => _field.Simplify(c - rest[pivot.Column] * pivot.Row[j]))]);

    // One step of Gauss–Jordan elimination in the first columns. It returns the pivot, or null if the row depends on the earlier ones.
    private RationalFunction? Insert(RationalFunction[] row, int columns, List<(int Column, RationalFunction[] Row)> pivots)
    {
        row = Reduce(row, pivots);
        if (Array.FindIndex(row, 0, columns, c => !c.IsZero) is not (>= 0 and var column))
            return null;

        var added = (column, Array.ConvertAll(row, c => _field.Simplify(c / row[column])));
        for (int i = 0; i < pivots.Count; i++)
            pivots[i] = (pivots[i].Column, Reduce(pivots[i].Row, [added]));
        pivots.Add(added);
        return row[column];
    }
}
