using PolySolve.Generator.Analysis;
using static PolySolve.Generator.Report.Markup;

namespace PolySolve.Generator.Report;

/// <summary>
/// Bryenton's conditions and Cramer coefficients for one degree: multiplied out where short, and as minors of the matrix where not.
/// </summary>
internal sealed class ConditionTopics(Model model, Notation notation)
{
    private const int MaxTerms = 24;
    private const int MaxPrintedDegree = 12;

    private readonly SymbolicMinors _minors = new(model.Operator);

    // Expansions grow with the degree, so after one that is too long the rest are not tried.
    private bool _isTooLong;

    private Markup M => Notation.Name(model.Symbols.Unused("M", "W"));

    public IEnumerable<Markup> For(int degree)
    {
        List<Markup> lines = [Words("necessary: ") + notation.Write(model.NecessaryCondition(degree)) + " = 0"];
        if (model.NecessaryCondition(degree).Constant is { Sign: not 0 })
            return [lines[0] + Words(", which is never met")];

        for (int i = 0; i < model.HighestShift; i++)
        {
            var rows = degree == 0 ? $"row {i}" : $"rows 0 to {degree - 1} and {degree + i}";
            var determinant = Expand(() => _minors.Determinant(degree, i, MaxTerms));
            lines.Add(Words($"determinant {i}: ") + (determinant is null ? Minor(rows) : notation.Write(determinant)) + " = 0");
        }

        lines.AddRange(Coefficients(degree));
        if (_isTooLong)
            lines.Add(M + " = " + Matrix(degree));
        return lines;
    }

    // With C[0] = 1, Cramer's rule on the first rows gives C[k] = (−1)^k minor(k) / minor(0), where minor(k) lacks column k.
    private IEnumerable<Markup> Coefficients(int degree)
    {
        if (degree == 0)
            return [];

        var c = Notation.Name(model.Symbols.Unused("C", "U"));
        var minors = Enumerable.Range(0, degree + 1).Select(k => Expand(() => _minors.WithoutColumn(degree, k, MaxTerms))).ToList();
        if (minors[0] is { IsZero: true })
            return [Words("Cramer's rule does not apply, since its minor vanishes.")];
        if (!_isTooLong
            && WorkBudget.Try(100L * MaxTerms, 4 * MaxTerms, () => minors.Select((m, k) => m! / minors[0]! * (k % 2 == 0 ? 1 : -1))
                .ToList()) is { } ratios)
            return ratios.Select((ratio, k) => c.Subscript(Number(k)) + "/" + c.Subscript("0") + " = " + notation.Write(ratio)).Skip(1);

        _isTooLong = true;
        Markup Without(string column) => Minor($"rows 0 to {degree - 1}, without column {column}");
        return [c.Subscript(notation.K) + "/" + c.Subscript("0") + " = "
            + Product(((Markup)"-1").Power(notation.K), Quotient(Without(notation.K.Text), Without("0")))];
    }

    private RationalFunction? Expand(Func<RationalFunction?> expand)
    {
        var result = _isTooLong ? null : expand();
        _isTooLong = result is null;
        return result;
    }

    private Markup Minor(string selection) => new Markup("det", "\\det") + (M + Words(": " + selection)).Bracketed;

    private Markup Matrix(int degree)
    {
        if (degree > MaxPrintedDegree)
            return Words($"the coefficient of power row in the image of power column, for columns 0 to {degree}");

        var rows = Enumerable.Range(0, Math.Max(degree + model.HighestShift + 1, degree))
            .Select(row => Join(new(", ", " & "), Enumerable.Range(0, degree + 1).Select(column => notation.Write(_minors[row, column]))));
        return new Markup("[[", "\\begin{pmatrix} ") + Join(new("], [", " \\\\ "), rows) + new Markup("]]", " \\end{pmatrix}");
    }
}
