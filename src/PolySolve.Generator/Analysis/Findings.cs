namespace PolySolve.Generator.Analysis;

/// <summary>The warnings and notes about a model that is well-formed.</summary>
internal static class Findings
{
    private const long Work = 20_000;

    public static IEnumerable<Problem> Of(Declaration declaration, Model model)
    {
        string argument = declaration.About is not null ? nameof(declaration.About) : declaration.Equation is null ? "n" : "equation";
        if (model.Local.Origin == PointKind.IrregularSingular)
        {
            yield return new(
                ProblemKind.IrregularPoint,
                "The expansion point is an irregular singular point: series there are formal and give no full basis. Use Asymptotics, Recessive or an [OdeSolution] there, or choose another point with About.",
                Argument: argument);
        }

        var impossible = declaration.Degrees is null ? [] : model.Degrees.Where(degree => IsImpossible(model, degree)).ToList();
        if (impossible.Count > 0)
        {
            yield return new(
                ProblemKind.NeverPolynomial,
                $"No parameter values give a polynomial solution of degree {string.Join(", ", impossible)}. Check the equation, or remove the degree.",
                Argument: nameof(declaration.Degrees));
        }

        var roots = new SymbolicRoots(model.Symbols);
        var forms = WorkBudget.Try(Work, Limits.Terms, () => SymbolicClosedForm.Of(model.Local, roots)) ?? [];
        var exponents = WorkBudget.Try(Work, Limits.Terms, () => roots.Of(Symbols.S, model.Local.Lowest.Weight)) ?? [];
        if (exponents.Distinct().Count() < exponents.Count || forms.Any(form => form.IsLogarithmic))
            yield return new(
                ProblemKind.Logarithm,
                "Two exponents collide, so a solution has a logarithm. Series gives it with the others.",
                Argument: argument);
        if (forms.Any(form => form.Series is null || !form.IsLogarithmic))
            yield return new(
                ProblemKind.ClosedForm,
                "The solutions have closed forms. See Analysis.ClosedForms, or call ClosedForms() with numbers.",
                Argument: argument);
    }

    /// <summary>
    /// Why these constant arguments make the equation ill-posed, with the first parameter at fault as its argument; null if they do not.
    /// </summary>
    public static Problem? OfArguments(Model model, IReadOnlyDictionary<string, Rational> constants)
    {
        bool Vanishes(Multivariate value) =>
            constants.Aggregate(value, (rest, pair) => rest.Substitute(model.Symbols[pair.Key], pair.Value)).IsZero;
        Problem Blame(Multivariate value, string message) =>
            new(ProblemKind.IllPosedCall, message, Argument: constants.Keys.First(name => value.Contains(model.Symbols[name])));

        if (model.Guards.FirstOrDefault(guard => Vanishes(guard.Value)) is { } broken)
            return Blame(broken.Value, new Report.Notation(model.Symbols).Explain(broken));

        var leading = model.Operator.Source[model.Operator.Order].Numerator;
        return Vanishes(leading)
            ? Blame(leading, "These values remove the highest derivative. Change them, or declare the equation of lower order.")
            : null;
    }

    // The conditions, with 1 = z · (what must not vanish), have no common root exactly when their ideal holds 1.
    private static bool IsImpossible(Model model, int degree)
    {
        if (model.NecessaryCondition(degree).Constant is { Sign: not 0 })
            return true;

        var minors = new SymbolicMinors(model.Operator);
        var basis = WorkBudget.Try(Work / 4, 200, () => new GroebnerBasis(
        [
            model.NecessaryCondition(degree).Numerator,
            model.Guards.Aggregate(Multivariate.Variable(Symbols.K), (product, guard) => product * guard.Value) - Multivariate.One,
            .. Enumerable.Range(0, Math.Max(0, model.HighestShift))
                .Select(i => minors.Determinant(degree, i, 20)?.Numerator ?? Multivariate.Zero),
        ]));
        return basis is { IsUnit: true };
    }
}
