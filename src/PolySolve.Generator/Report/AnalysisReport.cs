using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Report;

/// <summary>
/// What the compiler found, as the lines that the runtime's <c>Analysis</c> reads: a topic, text and LaTeX, with tabs between.
/// </summary>
internal sealed class AnalysisReport
{
    // A topic that needs more work or terms than this is too long to read.
    private const long Work = 30_000;
    private const int MaxTerms = 1_000;

    private readonly List<(string Topic, Markup Line)> _lines = [];
    private readonly bool _isHuge;

    public AnalysisReport(Model model)
    {
        var notation = new Notation(model.Symbols, new SymbolicRoots(model.Symbols));
        var series = new SeriesTopics(model, notation);
        var transforms = new TransformTopics(model, notation, series.Local);
        var conditions = new ConditionTopics(model, notation);

        _isHuge = model.Operator.Terms.Concat(model.Local.Terms).Sum(term => term.Coefficient.Numerator.Count) > 4 * MaxTerms;
        Add("Equation", () => [notation.Equation(model.Operator.Source)]);
        if (model.Reduced is { } reduced && DerivationTopic.HasSteps(reduced))
            Add("Derivation", new DerivationTopic(model, reduced).Lines, Limits.Work);
        Add("Point", series.Point);
        Add("Singular points", new SingularPointTopic(model, notation).Lines);
        Add("Blocks", series.Blocks);
        Add("Exponents", series.Exponents);
        Add("Recurrence", series.Recurrence);
        Add("Closed forms", series.ClosedForms);
        Add("Coefficients", series.Coefficients);
        Add("Substitutions", transforms.Substitutions);
        Add("Two-term equations", transforms.TwoTermEquations);
        Add("Laplace transform", transforms.Laplace);
        foreach (int degree in model.Degrees)
            Add($"Degree {degree}", () => conditions.For(degree));
    }

    public IEnumerable<string> Lines => _lines.Select(entry => $"{entry.Topic}\t{entry.Line.Text}\t{entry.Line.Latex}");

    /// <summary>The few lines that explain the equation in a tooltip.</summary>
    public IEnumerable<string> Summary => _lines
        .Where(entry =>
            entry.Topic is "Equation" or "Point" or "Singular points" or "Exponents" or "Closed forms"
                && !entry.Line.Text.StartsWith("with ", StringComparison.Ordinal))
        .Select(entry => entry.Line.Text.Length > 400 ? entry.Line.Text.Substring(0, 400) + " …" : entry.Line.Text);

    private void Add(string topic, Func<IEnumerable<Markup>> write, long work = Work)
    {
        var lines = _isHuge ? null : WorkBudget.Try(work, MaxTerms, () => write().ToList());
        _lines.AddRange((lines ?? [Markup.Words("Too large to write out.")]).Select(line => (topic, line)));
    }
}
