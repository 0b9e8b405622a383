using System.Globalization;

namespace PolySolve;

/// <summary>A line of mathematics, with any words that go with it.</summary>
public sealed class Formula
{
    internal Formula(string text, string latex) => (Text, Latex) = (text, latex);

    /// <summary>Plain text. An equation in it can be declared again, once each root in it is replaced by a parameter.</summary>
    public string Text { get; }

    /// <summary>LaTeX, for math mode.</summary>
    public string Latex { get; }

    /// <inheritdoc cref="Text"/>
    public override string ToString() => Text;
}

/// <summary>
/// What the compiler found out about an equation, for general values of its parameters. The wording is for people, and may improve.
/// </summary>
public sealed class Analysis
{
    private const string DegreeTopic = "Degree ";
    private readonly ILookup<string, Formula> _topics;

    internal Analysis(string report) => _topics = report.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Select(line => line.Split('\t'))
        .ToLookup(fields => fields[0], fields => new Formula(fields[1], fields[2]));

    /// <summary>The equation with all terms on the left and no denominator in the variable.</summary>
    public Formula Equation => _topics["Equation"].First();

    /// <summary>
    /// The steps from the text to <see cref="Equation"/>: definitions, the substitution, the elimination, and the conditions in the new
    /// variable. It is empty if the text needed none.
    /// </summary>
    public IReadOnlyList<Formula> Derivation => Topic("Derivation");

    /// <summary>The kind of the expansion point, and the equation about it.</summary>
    public IReadOnlyList<Formula> Point => Topic("Point");

    /// <summary>The finite singular points and the point at infinity, each with its kind and its exponents or behaviours.</summary>
    public IReadOnlyList<Formula> SingularPoints => Topic("Singular points");

    /// <summary>The weights A[d](s) about the expansion point: the operator takes x^s to the sum of A[d](s) x^(s+d).</summary>
    public IReadOnlyList<Formula> Blocks => Topic("Blocks");

    /// <summary>The roots of the indicial polynomial.</summary>
    public Formula Exponents => _topics["Exponents"].First();

    /// <summary>The recurrence for series coefficients, and at a singular point its tandem for a logarithmic solution.</summary>
    public IReadOnlyList<Formula> Recurrence => Topic("Recurrence");

    /// <summary>The solutions of an equation with one block or two, one to an entry. Otherwise it is empty.</summary>
    public IReadOnlyList<Formula> ClosedForms => Topic("Closed forms");

    /// <summary>The general coefficient of each closed form that is a pFq.</summary>
    public IReadOnlyList<Formula> Coefficients => Topic("Coefficients");

    /// <summary>Changes of the variable and of the function that leave fewer or closer blocks, each with the new equation.</summary>
    public IReadOnlyList<Formula> Substitutions => Topic("Substitutions");

    /// <summary>For a pattern, its generic equations with a two-term recurrence.</summary>
    public IReadOnlyList<Formula> TwoTermEquations => Topic("Two-term equations");

    /// <summary>The AC-Laplace transform of the equation, with its initial-value terms on the right.</summary>
    public Formula Laplace => _topics["Laplace transform"].First();

    /// <summary>The whole analysis as plain text.</summary>
    public string Text => string.Join("\n\n", _topics.Select(topic => topic.Key + string.Concat(topic.Select(line => "\n  " + line.Text))));

    /// <summary>The whole analysis as LaTeX, for a document that loads amsmath.</summary>
    public string Latex => string.Join("\n\n", _topics.Select(topic =>
        $"\\paragraph{{{topic.Key}}}\n\\begin{{gather*}}\n{string.Join(" \\\\\n", topic.Select(line => line.Latex))}\n\\end{{gather*}}"));

    internal IEnumerable<IGrouping<string, Formula>> Topics => _topics;

    /// <summary>The necessary condition, the determinants and the Cramer coefficients for one of the declared degrees.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The degree is not among the attribute's <see cref="OdeAttribute.Degrees"/>.
    /// </exception>
    public IReadOnlyList<Formula> Conditions(int degree) => Topic(DegreeTopic
        + degree.ToString(CultureInfo.InvariantCulture)) is { Length: > 0 } lines
        ? lines
        : throw new ArgumentOutOfRangeException(
            nameof(degree), degree, "Symbolic conditions exist for the declared degrees only. Add this one to Degrees.");

    /// <inheritdoc cref="Text"/>
    public override string ToString() => Text;

    private Formula[] Topic(string name) => [.. _topics[name]];
}
