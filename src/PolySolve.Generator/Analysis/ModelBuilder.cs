using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Analysis;

/// <summary>Reads a declaration and its options into a model, or throws its first problem.</summary>
internal static class ModelBuilder
{
    private static readonly string[] Infinity = ["infinity", "inf", "oo", "∞", "\\infty", "$\\infty$"];

    public static Model Build(Declaration declaration, CancellationToken cancellation)
    {
        using var budget = new WorkBudget(Limits.Work, Limits.Terms, cancellation);
        string? variable = In(nameof(declaration.Variable), () => ReadVariable(declaration.Variable));
        var unknowns = In(nameof(declaration.SolveFor), () =>
            declaration.SolveFor is null ? null : EquationText.ReadNames(declaration.SolveFor));
        var degrees = In(nameof(declaration.Degrees), () => ReadDegrees(declaration.Degrees));

        var pattern = declaration.Equation is null ? new Pattern(declaration) : null;
        var text = pattern is null
            ? EquationText.ReadEquation(declaration.Equation!, variable, [.. unknowns?.Select(name => name.Text) ?? []])
            : null;
        var roles = text?.Roles ?? new(variable == "y" ? "u" : "y", variable ?? "x");
        var symbols =
            new Symbols(roles.Function, roles.Variable, text?.Parameters
                ?? pattern!.Parameters)
            { Constants = declaration.Constants ?? new([]) };
        if (symbols.Parameters.Count > Limits.Parameters)
            throw RunTogetherNames.TooManyParameters();
        CheckOptions(declaration, symbols);

        var whole = In("equation", () => ToBlocks(pattern?.ToOperator(symbols) ?? new Expansion(symbols).ToOperator(text!.Root)));
        List<Problem> doubts = [.. text?.Doubts ?? []];
        var centre = In(nameof(declaration.About), () => ReadCentre(declaration.About, roles, symbols, doubts));
        var model = new Model
        {
            Symbols = symbols,
            Operator = whole,
            Local = In(nameof(declaration.About), () =>
                centre is null ? whole.InPowerOfX(-1) : centre.IsZero ? whole : whole.About(centre)),
            Centre = centre,
            PatternSize = pattern is null ? null : declaration.N,
            Guards = In("equation", () => FindGuards(whole, centre, pattern is null ? null : symbols[pattern.Required])),
            Unknowns = [.. pattern?.Taus ?? []],
            Degrees = degrees,
            Doubts = doubts,
        };
        if (unknowns is not null)
            model = model with { Unknowns = In(nameof(declaration.SolveFor), () => CheckUnknowns(unknowns, model, declaration)) };
        if (declaration.Boundary is { } boundary)
            model = model with { Boundary = Behaviours.BoundaryBuilder.Build(boundary, model, doubts, cancellation) };
        return model with { Solutions = Behaviours.SolutionBuilder.Build(declaration.Solutions ?? new([]), model, doubts, cancellation) };
    }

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
            bool isOwnKind = kind is ProblemKind.PastLimit or ProblemKind.BadUnknowns;
            throw new ProblemException(failure.Problem with { Argument = argument, Kind = isOwnKind ? kind : ProblemKind.BadOption });
        }
        catch (BudgetExceededException)
        {
            throw new ProblemException(new(
                ProblemKind.PastLimit,
                $"Multiplying this out passes {Limits.Terms} terms or takes too long. Name its long coefficients as parameters.",
                Argument: argument));
        }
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

    private static RationalFunction? ReadCentre(string? about, Roles roles, Symbols symbols, List<Problem> doubts)
    {
        if (about is null)
            return RationalFunction.Zero;
        if (Infinity.Contains(about.Trim().ToLowerInvariant()) && !symbols.Parameters.Contains(about.Trim()))
            return null;

        var text = EquationText.ReadExpression(about, roles);
        doubts.AddRange(text.Doubts.Select(doubt => doubt with { Argument = nameof(Declaration.About) }));
        if (text.Parameters.Except(symbols.Parameters).FirstOrDefault() is { } stranger)
        {
            var name = Lexer.Read(about).Tokens.Find(token => token.Text == stranger) ?? new(TokenKind.Name, text.Root.Extent, stranger);
            throw NearName.NotFound(ProblemKind.BadOption, name, "a parameter of the equation", [.. symbols.Parameters, "infinity"]);
        }

        return new Expansion(symbols).ToScalar(text.Root) is { } centre && !centre.Contains(Symbols.X)
            ? centre
            : throw new ProblemException(
                ProblemKind.BadOption, null, "About must be a number, an expression in the parameters, or \"infinity\".");
    }

    private static List<Guard> FindGuards(BlockOperator whole, RationalFunction? centre, int? promised)
    {
        var denominators = whole.Terms.Select(term => term.Coefficient.Denominator)
            .Append(centre?.Denominator ?? Multivariate.One)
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
            if (!model.Symbols.Parameters.Contains(names[i].Text))
                throw NearName.NotFound(ProblemKind.BadUnknowns, names[i], "a parameter of the equation", model.Symbols.Parameters);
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
