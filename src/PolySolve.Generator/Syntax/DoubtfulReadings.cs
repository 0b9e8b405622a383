using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>Finds names that are read as parameters, although their author has probably meant the variable or a power of it.</summary>
internal static class DoubtfulReadings
{
    private static readonly string[] ScaledVariables = ["xi", "rho", "zeta"];

    public static IEnumerable<Problem> In(TokenList t, Roles roles, bool areProductsStarred, IReadOnlyCollection<string> defined)
    {
        var names = t.Indices.Select(i => t[i]).Where(token => token.Kind == Name && !defined.Contains(token.Text)).ToList();

        // Text from a PDF loses the raising of x². Beside x1, the name x2 is just the next in a series.
        bool IsLostPower(Token name) => !name.IsWhole && name.Text.Substring(0, name.Text.Length - 1) == roles.Variable
            && name.Text[name.Text.Length - 1] is >= '2' and <= '9' && !names.Exists(other => other.Text == roles.Variable + "1");
        if (!areProductsStarred && names.Find(IsLostPower) is { } power)
        {
            char digit = power.Text[roles.Variable.Length];
            yield return new(
                ProblemKind.DoubtfulReading,
                $"{power.Text} is read as a parameter. Write {roles.Variable}^{digit} for a power, or {roles.Variable}_{digit} for a name.",
                power.Extent);
        }

        if (!roles.IsVariableStated && names.TrueForAll(name => name.Text != roles.Variable)
            && names.Find(name => ScaledVariables.Contains(name.Text)) is { } likely)
        {
            yield return new(
                ProblemKind.DoubtfulReading,
                $"{likely.Text} is read as a constant, and the variable as {roles.Variable}. Name the variable, for instance by writing {roles.Function}({likely.Text}).",
                likely.Extent);
        }
    }
}
