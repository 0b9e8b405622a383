using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Analysis;

/// <summary>Bryenton's equation (Σ α_k x^k) y'' + (Σ β_k x^k) y' − (Σ τ_k x^k) y = 0, less the coefficients that vanish.</summary>
internal sealed class Pattern
{
    private static readonly string[] Letters = ["tau", "beta", "alpha"];
    private readonly List<(string Name, int Order, int Power)> _coefficients;

    public Pattern(Declaration declaration)
    {
        int n = declaration.N;
        if (n < 2)
            throw new ProblemException(
                new(ProblemKind.BadOption, $"A pattern needs n of 2 or more, not {n}. Write a lower equation as text.", Argument: "n"));
        if (n > Limits.PatternSize)
            throw new ProblemException(
                new(
                    ProblemKind.PastLimit,
                    $"A pattern allows n up to {Limits.PatternSize}, not {n}. Write the equation as text.",
                    Argument: "n"));

        _coefficients =
            [.. Letters.SelectMany((letter, order) => Enumerable.Range(0, n - 1 + order).Select(power => (letter + power, order, power)))];
        Required = declaration.Alpha0 ? "alpha0" : declaration.Alpha1 ? "alpha1" : "alpha2";
        HashSet<string> zero = (declaration.Alpha0, declaration.Alpha1) switch
        {
            (true, true) => [],
            (true, false) => ["alpha1"],
            (false, true) => ["alpha0"],
            (false, false) => ["alpha0", "alpha1", "beta0"],
        };
        zero.UnionWith(
            ModelBuilder.In(nameof(declaration.Zero), () => EquationText.ReadNames(declaration.Zero ?? "").Select(CheckZero).ToList()));
        _coefficients.RemoveAll(c => zero.Contains(c.Name));
    }

    /// <summary>The coefficient that the theorem needs to be non-zero.</summary>
    public string Required { get; }

    public IEnumerable<string> Parameters => _coefficients.Select(c => c.Name);

    public IEnumerable<string> Taus => _coefficients.Where(c => c.Order == 0).Select(c => c.Name);

    public DifferentialOperator ToOperator(Symbols symbols) => _coefficients.Aggregate(
        DifferentialOperator.Zero,
        (sum, c) => sum + DifferentialOperator.Term(
            c.Order,
            symbols.ValueOf(c.Name) * Multivariate.Term(Monomial.Of(Symbols.X, c.Power), c.Order == 0 ? -1 : 1)));

    private string CheckZero(Token name)
    {
        if (name.Text == Required)
            throw new ProblemException(
                ProblemKind.BadOption,
                name.Extent,
                $"This pattern needs {Required} to be non-zero. Use the arguments alpha0 and alpha1 to choose another pattern.");
        return Parameters.Contains(name.Text)
            ? name.Text
            : throw NearName.NotFound(ProblemKind.BadOption, name, "a coefficient of this pattern", Parameters);
    }
}
