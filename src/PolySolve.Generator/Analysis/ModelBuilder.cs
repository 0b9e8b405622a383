using PolySolve.Generator.Reduction;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Analysis;

/// <summary>Reads a declaration and its options into a model, or throws its first problem.</summary>
internal static class ModelBuilder
{
    private static readonly string[] Infinity = ["infinity", "inf", "oo", "∞", "\\infty", "$\\infty$"];

    public static Model Build(Declaration declaration, CancellationToken cancellation)
    {
        using var budget = new WorkBudget(Limits.Work, Limits.Terms, cancellation);
        try
        {
            return Build(declaration, declaration, Limits.Work);
        }
        catch (SubstitutionException failure)
        {
            throw new ProblemException(UsualSubstitutions.Advise(failure, declaration));
        }
    }

    /// <summary>The model of a variant of a declaration, or null if it has a problem or needs more than some work.</summary>
    public static Model? TryBuild(Declaration variant, Declaration declaration, long work) => WorkBudget.Try(work, Limits.Terms, () =>
    {
        try
        {
            return Build(variant, declaration, work);
        }
        catch (Exception failure) when (failure is ProblemException or SubstitutionException)
        {
            return null;
        }
    });

    /// <summary>Does work whose problems lie in the named attribute argument.</summary>
    public static T In<T>(string argument, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ProblemException failure) when (argument != "equation")
        {
            var kind = failure.Problem.Kind;
            kind = kind is ProblemKind.PastLimit or ProblemKind.BadUnknowns ? kind
                : argument == nameof(Declaration.Substitute) ? ProblemKind.BadSubstitution
                : ProblemKind.BadOption;
            throw new ProblemException(failure.Problem with { Argument = argument, Kind = kind });
        }
        catch (BudgetExceededException)
        {
            throw new ProblemException(new(
                ProblemKind.PastLimit,
                $"Multiplying this out passes {Limits.Terms} terms or takes too long. Name its long coefficients as parameters.",
                Argument: argument));
        }
        catch (DivideByZeroException)
        {
            // Only roots that depend on one another can hide a zero until it is divided by.
            throw new ProblemException(new(
                ProblemKind.Degenerate, "A divisor is zero for one sign of a root. Write the root out.", Argument: argument));
        }
    }

    // A definition counts as used if the whole declaration uses it. The work is that allowed for each behaviour.
    private static Model Build(Declaration declaration, Declaration whole, long work)
    {
        string? variable = In(nameof(declaration.Variable), () => ReadVariable(declaration.Variable));
        var unknowns = In(nameof(declaration.SolveFor), () =>
            declaration.SolveFor is null ? null : EquationText.ReadNames(declaration.SolveFor));
        var degrees = In(nameof(declaration.Degrees), () => ReadDegrees(declaration.Degrees));

        var pattern = declaration.Equation is null ? new Pattern(declaration) : null;
        var text = pattern is null ? DeclaredText.Read(declaration, whole, variable, [.. unknowns?.Select(name => name.Text) ?? []]) : null;
        var symbols = text?.Symbols
            ?? new(variable == "y" ? "u" : "y", variable ?? "x", pattern!.Parameters) { Constants = declaration.Constants ?? new([]) };
        if (symbols.Parameters.Count > Limits.Parameters)
            throw RunTogetherNames.TooManyParameters();
        CheckOptions(declaration, symbols);

        var reduced = text is null ? null : In("equation", text.Reduce);
        symbols = reduced?.Substitution is { } substitution ? symbols.WithVariable(substitution.Variable) : symbols;
        var blocks = In("equation", () => ToBlocks(reduced?.Operator ?? pattern!.ToOperator(symbols)));
        List<Problem> doubts = [.. text?.Doubts ?? []];
        var definitions = reduced?.Text.Definitions ?? Definitions.None;
        var centre = In(nameof(declaration.About), () => ReadCentre(declaration.About, symbols, definitions, doubts));
        var model = new Model
        {
            Symbols = symbols,
            Operator = blocks,
            Local = In(nameof(declaration.About), () =>
                centre is null ? blocks.InPowerOfX(-1) : centre.IsZero ? blocks : blocks.About(centre)),
            Centre = centre,
            PatternSize = pattern is null ? null : declaration.N,
            Guards = In("equation", () =>
                FindGuards(blocks, centre, reduced?.Divisors ?? [], pattern is null ? null : symbols[pattern.Required])),
            Unknowns = [.. pattern?.Taus ?? []],
            Degrees = degrees,
            Doubts = doubts,
            Reduced = reduced,
            System = reduced?.System is null ? null : In("equation", () => new SystemParts(reduced)),
        };
        if (unknowns is not null)
            model = model with { Unknowns = In(nameof(declaration.SolveFor), () => CheckUnknowns(unknowns, model, declaration)) };
        if (declaration.Boundary is { } boundary)
            model = model with { Boundary = Behaviours.BoundaryBuilder.Build(boundary, model, doubts, work) };
        return model with { Solutions = Behaviours.SolutionBuilder.Build(declaration.Solutions ?? new([]), model, doubts, work) };
    }

    private static BlockOperator ToBlocks(DifferentialOperator source)
    {
        WorkBudget.CheckTerms(source.Coefficients.Sum(c => c.Numerator.Count));
        return source.Coefficients.Any(c => c.Numerator.DegreeIn(Symbols.X) > Limits.CoefficientDegree)
            ? throw Expansion.DegreeTooHigh(null)
            : new(source);
    }

    private static string? ReadVariable(string? text) => text is null ? null
        : EquationText.ReadNames(text) is [var name] ? name.Text
        : throw new ProblemException(ProblemKind.BadOption, null, "Variable must be one name, such as \"r\".");

    private static List<int> ReadDegrees(IReadOnlyList<int>? degrees)
    {
        if (degrees?.Any(degree => degree < 0) == true)
            throw new ProblemException(ProblemKind.BadOption, null, "A degree cannot be negative. Remove it.");
        if (degrees?.Any(degree => degree > Limits.UnrolledDegree) == true)
            throw new ProblemException(
                ProblemKind.PastLimit,
                null,
                $"Degrees above {Limits.UnrolledDegree} cannot be unrolled. Leave them out; they run as a loop.");
        return [.. (degrees ?? [0, 1, 2, 3, 4]).Distinct().OrderBy(degree => degree)];
    }

    private static void CheckOptions(Declaration declaration, Symbols symbols)
    {
        if (declaration is { Equation: not null, Zero: not null })
            throw new ProblemException(
                new(
                    ProblemKind.BadOption,
                    "Zero applies to patterns only. Leave the terms out of the text.",
                    Argument: nameof(declaration.Zero)));
        if (declaration is { Equation: null, Substitute: not null })
            throw new ProblemException(
                new(
                    ProblemKind.BadOption,
                    "Substitute applies to text only. Write the equation out.",
                    Argument: nameof(declaration.Substitute)));
        if (symbols.Parameters.Contains(symbols.Variable))
            throw new ProblemException(
                new(
                    ProblemKind.BadOption,
                    $"'{symbols.Variable}' is a coefficient of the pattern. Choose another variable.",
                    Argument: nameof(declaration.Variable)));

        // With a variable that the text lacks, its x would silently turn into a parameter.
        if (declaration is { Equation: { } text, Variable: not null } && symbols.Parameters.Contains("x")
            && !EquationText.Mentions(text, symbols.Variable))
        {
            throw new ProblemException(new(
                ProblemKind.BadOption,
                $"The equation does not contain '{symbols.Variable}'. Name the variable that it uses.",
                Argument: nameof(declaration.Variable)));
        }
    }

    private static RationalFunction? ReadCentre(string? about, Symbols symbols, Definitions definitions, List<Problem> doubts)
    {
        if (about is null)
            return RationalFunction.Zero;
        if (Infinity.Contains(about.Trim().ToLowerInvariant()) && !symbols.Parameters.Contains(about.Trim()))
            return null;

        var text = EquationText.ReadExpression(about, new(symbols.Function, symbols.Variable), definitions);
        doubts.AddRange(text.Doubts.Select(doubt => doubt with { Argument = nameof(Declaration.About) }));
        if (text.Root.Nodes().OfType<Expression.Name>().Select(name => name.Text).Where(name => name != symbols.Variable)
            .Except(symbols.Parameters).FirstOrDefault() is { } stranger)
        {
            var name = Lexer.Read(about).Tokens.Find(token => token.Text == stranger) ?? new(TokenKind.Name, text.Root.Extent, stranger);
            throw NearName.NotFound(ProblemKind.BadOption, name, "a parameter of the equation", [.. symbols.Parameters, "infinity"]);
        }

        var centre = ElementaryFunctions.Run(
            symbols,
            functions => new Expansion(functions).ToScalar(text.Root) is { } value && functions.Field.IsRational(value) ? value : null);
        return centre is not null && !centre.Contains(Symbols.X)
            ? centre
            : throw new ProblemException(
                ProblemKind.BadOption, null, "About must be a number, a rational expression in the parameters, or \"infinity\".");
    }

    private static List<Guard> FindGuards(BlockOperator whole, RationalFunction? centre, List<Multivariate> divisors, int? promised)
    {
        var denominators = whole.Terms.Select(term => term.Coefficient.Denominator)
            .Append(centre?.Denominator ?? Multivariate.One)
            .Concat(divisors)
            .Distinct();
        var guards = denominators.SelectMany(DistinctFactors).Distinct().Select(factor => new Guard(factor, IsPromise: false));
        return promised is { } symbol ? [new(Multivariate.Variable(symbol), IsPromise: true), .. guards] : [.. guards];
    }

    private static IEnumerable<Multivariate> DistinctFactors(Multivariate polynomial)
    {
        while (!polynomial.IsConstant)
        {
            int variable = polynomial.Variables.First();
            foreach (var (factor, _) in PolynomialGcd.SquareFreeFactors(variable, polynomial))
                yield return factor.Primitive;
            polynomial = PolynomialGcd.ContentIn(variable, polynomial);
        }
    }

    private static List<string> CheckUnknowns(List<Token> names, Model model, Declaration declaration)
    {
        if (names.Count == 0)
            throw new ProblemException(ProblemKind.BadOption, null, "SolveFor names nothing. List parameters, or remove it.");

        // With a boundary, the conditions are those of the equation that is left once the ends' factors are out.
        int conditions = declaration.Boundary is null ? Math.Max(0, model.HighestShift) + 1 : int.MaxValue;
        for (int i = 0; i < names.Count; i++)
        {
            if (!model.Symbols.Visible.Contains(names[i].Text))
                throw NearName.NotFound(ProblemKind.BadUnknowns, names[i], "a parameter of the equation", model.Symbols.Visible);
            if (names.Take(i).Any(earlier => earlier.Text == names[i].Text))
                throw new ProblemException(ProblemKind.BadUnknowns, names[i].Extent, $"'{names[i].Text}' is listed twice. Remove one.");
            if (i == conditions)
            {
                throw new ProblemException(
                    ProblemKind.BadUnknowns,
                    names[i].Extent.Through(names[names.Count - 1].Extent),
                    $"A polynomial solution puts {conditions} condition{(conditions == 1 ? "" : "s")} on this equation, too few for {names.Count} unknowns. Solve for fewer.");
            }
        }

        return [.. names.Select(name => name.Text)];
    }
}
