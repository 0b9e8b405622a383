using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Reduction;

/// <summary>
/// A system U′ = M U, and the one equation of its first function u. Each derivative of u is a row times U, and the first linear relation
/// among those rows is the equation.
/// </summary>
internal sealed class FirstOrderSystem
{
    private readonly FunctionField _field;

    // With d the common denominator of M, row k is d^k times that of the kth derivative. So the minors need no division.
    private readonly List<RationalFunction[]> _rows = [];
    private readonly Dictionary<(int Rows, int Columns), RationalFunction> _minors = [];
    private readonly RationalFunction _denominator;

    // The columns of a largest minor that is not zero, as bits.
    private readonly int _columns;

    /// <summary>Takes for each equation the operator on each function, and its place in the text.</summary>
    public FirstOrderSystem(FunctionField field, List<(DifferentialOperator[] Operators, Extent Extent)> equations)
    {
        (_field, int size) = (field, equations.Count);
        Matrix = Solve(equations);
        _denominator = Matrix.SelectMany(row => row).Select(c => c.Denominator).Aggregate(Multivariate.One, PolynomialGcd.Lcm);
        var numerators = Array.ConvertAll(Matrix, row => Array.ConvertAll(row, c => c * _denominator));

        _rows.Add(Unit(0, size));
        while (Enumerable.Range(0, size).Select(j => _columns | (1 << j))
            .FirstOrDefault(columns => columns != _columns && !Minor(First(_rows.Count), columns).IsZero) is not 0 and var wider)
        {
            var (row, drift) = (_rows[Order], Order * field.Derive(_denominator));
            _columns = wider;
            _rows.Add([.. row.Select((own, j) => field.Simplify(row.Select((c, k) => c * numerators[k][j])
                .Aggregate(_denominator * field.Derive(own) - drift * own, (sum, term) => sum + term)))]);
        }

        Equation = new(Enumerable.Range(0, Order + 1)
            .Select(k => field.Simplify(Signed(k, Minor(First(Order + 1) ^ (1 << k), _columns)) * _denominator.Pow(k))));
        Determinant = Minor(First(Order), _columns) / _denominator.Pow(Order * (Order - 1) / 2);
        Functions = [.. Enumerable.Range(0, size).Select(j => Express(Unit(j, size), 1))];
        Slopes = Array.ConvertAll(numerators, row => Express(row, _denominator));
    }

    /// <summary>M, by rows.</summary>
    public RationalFunction[][] Matrix { get; }

    /// <summary>The equation of the first function. Its order is below the size if some function does not act on it.</summary>
    public DifferentialOperator Equation { get; }

    /// <summary>Each function as an operator on the first, or null if it does not follow from that.</summary>
    public DifferentialOperator?[] Functions { get; }

    /// <summary>The same for their derivatives.</summary>
    public DifferentialOperator?[] Slopes { get; }

    /// <summary>Up to its sign, the determinant of the map from U to u, u′, …. Its zeros are the apparent singular points.</summary>
    public RationalFunction Determinant { get; }

    private int Order => _rows.Count - 1;

    private static int First(int count) => (1 << count) - 1;

    private static List<int> Places(int bits) => [.. Enumerable.Range(0, Limits.SystemSize + 1).Where(place => ((bits >> place) & 1) == 1)];

    private static RationalFunction Signed(int parity, RationalFunction value) => parity % 2 == 0 ? value : -value;

    private static RationalFunction[] Unit(int place, int length) =>
        [.. Enumerable.Range(0, length).Select(j => j == place ? RationalFunction.One : RationalFunction.Zero)];

    // Laplace's expansion along the last row, which has the longest entries.
    private RationalFunction Minor(int rows, int columns)
    {
        if (rows == 0)
            return 1;
        if (_minors.TryGetValue((rows, columns), out var known))
            return known;

        var places = Places(rows);
        int last = places[places.Count - 1];
        return _minors[(rows, columns)] = _field.Simplify(Places(columns)
            .Select((j, place) => Signed(place + places.Count - 1, _rows[last][j] * Minor(rows ^ (1 << last), columns ^ (1 << j))))
            .Aggregate((a, b) => a + b));
    }

    // A combination of U over a divisor, as an operator on u, by Cramer's rule. It is null if the rows do not span it.
    private DifferentialOperator? Express(RationalFunction[] combination, RationalFunction divisor)
    {
        var whole = Minor(First(Order), _columns);
        var shares = Enumerable.Range(0, Order).Select(k => _field.Simplify(Places(_columns)
            .Select((j, place) => Signed(place + k, combination[j] * Minor(First(Order) ^ (1 << k), _columns ^ (1 << j))))
            .Aggregate((a, b) => a + b))).ToList();
        bool IsMet(int j) =>
            _field.Simplify(shares.Select((c, k) => c * _rows[k][j]).Aggregate(-whole * combination[j], (a, b) => a + b)).IsZero;
        return Enumerable.Range(0, combination.Length).Except(Places(_columns)).All(IsMet)
            ? new(shares.Select((c, k) => _field.Simplify(c / whole * (_denominator.Pow(k) / divisor))))
            : null;
    }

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
