using PolySolve.Generator.Analysis;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Reduction;

/// <summary>The texts of a declaration that are read together: the equations, their definitions and the substitution.</summary>
internal sealed record DeclaredText(PrintedText Text, List<Equality> Equations, SubstitutionText? Substitution, Symbols Symbols)
{
    private const string Argument = nameof(Declaration.Substitute);

    public IEnumerable<Problem> Doubts =>
        Text.Doubts.Concat(Substitution?.Doubts.Select(doubt => doubt with { Argument = Argument }) ?? []);

    /// <summary>Reads the texts.</summary>
    /// <param name="declaration">The declaration.</param>
    /// <param name="whole">The declaration with all its options, any of which may use a definition.</param>
    /// <param name="variable">The variable, if the attribute names it.</param>
    /// <param name="unknowns">The names in <c>SolveFor</c>.</param>
    public static DeclaredText Read(Declaration declaration, Declaration whole, string? variable, List<string> unknowns)
    {
        string? option = declaration.Substitute;
        var substituted = option is null ? [] : ModelBuilder.In(Argument, () => SubstitutionText.FormulaNames(option));
        var text = ModelBuilder.In("equation", () => PrintedText.Read(declaration.Equation!, variable, unknowns, substituted));
        var (roles, definitions) = (text.Roles, text.Definitions);
        if (definitions.All.Count > 0)
            definitions.RefuseUnused([.. text.Names, .. NamesInOptions(whole)], text.Parameters);

        var inliner = new Inliner(definitions, roles.Variable, isOtherText: false);
        var equations = text.Equations.ConvertAll(sides =>
            new Equality(inliner.Inline(sides.Left), sides.Right is null ? null : inliner.Inline(sides.Right)));
        var substitution = option is null ? null : ModelBuilder.In(Argument, () => SubstitutionText.Read(option, text));

        // An i that only the behaviours use leaves the equation real.
        string? unit = definitions.All.FirstOrDefault(definition => definition.IsImaginaryUnit)?.Name;
        bool isComplex = unit is not null
            && (equations.Exists(sides => sides.Difference.Holds(unit)) || substitution?.Formula.Holds(unit) == true);
        List<string> parameters = [.. text.Parameters, .. substitution?.Parameters ?? [], .. isComplex ? [unit!] : Array.Empty<string>()];
        return new(text, equations, substitution, new(roles.Function, roles.Variable, parameters)
        {
            Constants = declaration.Constants ?? new([]),
            ImaginaryUnit = isComplex ? unit : null,
        });
    }

    public ReducedEquation Reduce() => ReducedEquation.Of(Text, Equations, Substitution, Symbols);

    private static IEnumerable<string> NamesInOptions(Declaration declaration)
    {
        string?[] behaviours = [declaration.Boundary, declaration.About, .. declaration.Solutions?.Select(one => one.Behaviour) ?? []];
        return behaviours.SelectMany(text => NamesIn(text, TextKind.Behaviour)).Concat(NamesIn(declaration.Substitute, TextKind.Equation));
    }

    // An option that cannot be read gets its own diagnostic later. Until then, any of its words may be a name.
    private static IEnumerable<string> NamesIn(string? text, TextKind kind)
    {
        try
        {
            return Spellings.Normalize(Lexer.Read(text ?? "", kind).Tokens).All.Select(token => token.Text);
        }
        catch (ProblemException)
        {
            return System.Text.RegularExpressions.Regex.Split(text!, @"\W+");
        }
    }
}
