using PolySolve.Generator.Analysis;
using PolySolve.Generator.Report;

namespace PolySolve.Generator.Reduction;

/// <summary>Searches the textbook substitutions that an equation's functions suggest, for one that works.</summary>
internal static class UsualSubstitutions
{
    // What one trial may cost. There are at most MaxTrials of them.
    private const long Work = 40_000;
    private const int MaxTrials = 12;

    private static readonly string[] Names = ["t", "z", "s", "w"];

    /// <summary>The problem, with a substitution that mends it or else with general advice.</summary>
    public static Problem Advise(SubstitutionException failure, Declaration declaration)
    {
        var problem = failure.Problem;
        if (failure.Equation is not { } equation)
            return problem;

        bool isForBoundary = problem.Kind != ProblemKind.NotRational;
        var taken = equation.Text.Definitions.Names.Concat(equation.Text.Roles.Others);
        string name = equation.Substitution?.Variable
            ?? equation.Field.Symbols.Unused([.. Names.Except(taken).DefaultIfEmpty("newVariable")]);
        string? found = WorkBudget.Try(Limits.Work, Limits.Terms, () => Find(declaration, equation.OwnField(), name, isForBoundary));
        string advice = found is not null ? $"Use Substitute = \"{found}\"."
            : isForBoundary ? "Choose one that is, or solve on a part of the range."
            : "No usual substitution makes all the coefficients rational. If you know one, give it as Substitute.";
        return problem with { Message = $"{problem.Message} {advice}", Substitute = found };
    }

    // The one that leaves the simplest equation, or null. One that suits the whole declaration comes before any other.
    private static string? Find(Declaration declaration, FunctionField field, string name, bool mustSuitBoundary)
    {
        var working = new List<(Declaration Declaration, int Cost)>();
        foreach (string formula in field.Generators.SelectMany(generator => Candidates(generator, field)).Distinct().Take(MaxTrials))
        {
            var trial = declaration with { Substitute = $"{name} = {formula}" };
            var bare = trial with { Boundary = null, Solutions = null, SolveFor = null, About = null };
            if (ModelBuilder.TryBuild(bare, declaration, Work) is { } model)
                working.Add((trial, model.Operator.Source.Coefficients.Sum(c => Math.Max(0, c.Numerator.DegreeIn(Symbols.X)))));
        }

        var ranked = working.OrderBy(entry => entry.Cost).Select(entry => entry.Declaration).ToList();
        bool hasConditions = declaration.Boundary is not null || declaration.Solutions is not null;
        return (ranked.Find(trial => !hasConditions || ModelBuilder.TryBuild(trial, declaration, Work) is not null)
            ?? (mustSuitBoundary ? null : ranked.FirstOrDefault()))?.Substitute;
    }

    private static IEnumerable<string> Candidates(FieldGenerator generator, FunctionField field)
    {
        if (generator.Derivative.IsZero || !field.IsRational(generator.Argument) || !field.IsRational(generator.Exponent))
            return [];

        var (notation, u) = (new Notation(field.Symbols), generator.Argument);
        if (generator.Kind is GeneratorKind.Exponential or GeneratorKind.HalfTangent && field.Derive(u).Numerator.Content.Sign < 0)
            u = -u;
        string Of(Rational multiple) => u * multiple is { IsPolynomial: true, Numerator.Content: { IsWhole: false } content } value
            ? Markup.Quotient(notation.Write(value * (Rational)content.Denominator), Markup.Number(content.Denominator)).Text
            : notation.Write(u * multiple).Text;
        var (half, power) = (new Rational(1, 2), notation.Write(u).Power(notation.Write(generator.Exponent)).Text);
        return generator.Kind switch
        {
            GeneratorKind.Exponential =>
            [
                $"tanh({Of(1)})", $"exp({Of(-1)})", $"1/(1 + exp({Of(1)}))", $"exp({Of(-2)})", $"cosh({Of(1)})^2", $"cosh({Of(1)})",
                $"sinh({Of(1)})", $"cosh({Of(half)})^2", $"tanh({Of(half)})",
            ],
            GeneratorKind.HalfTangent =>
            [
                $"cos({Of(1)})^2", $"cos({Of(half)})^2", $"cos({Of(1)})", $"sin({Of(1)})", $"tan({Of(1)})", $"cot({Of(1)})",
                $"sin({Of(half)})", $"cos({Of(half)})", $"tan({Of(half)})",
            ],
            GeneratorKind.Logarithm => [$"ln({Of(1)})"],
            _ when generator.RootIndex == 2 =>
                [$"sqrt({Of(1)})", $"{field.Symbols.Variable}/sqrt({Of(1)})", $"{field.Symbols.Variable} + sqrt({Of(1)})"],
            _ => [notation.Write(u).Power(notation.Write(2 * generator.Exponent)).Text, power],
        };
    }
}

/// <summary>A problem that another substitution may mend, if it comes with the equation.</summary>
internal sealed class SubstitutionException(Problem problem, ReducedEquation? equation = null) : Exception(problem.Message)
{
    public Problem Problem => problem;

    /// <summary>The equation as far as it was reduced: its text, its field and its substitution.</summary>
    public ReducedEquation? Equation => equation;
}
