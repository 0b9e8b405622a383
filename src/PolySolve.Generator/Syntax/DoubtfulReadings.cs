using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>Finds text that the grammar reads one way, and that its author has probably meant another.</summary>
internal static class DoubtfulReadings
{
    private static readonly string[] ScaledVariables = ["xi", "rho", "zeta"];

    public static IEnumerable<Problem> In(TokenList t, Roles roles)
    {
        // Physicists write ħ²/2m for ħ²/(2m). A fraction of two numbers, as in 1/2x, is a coefficient.
        foreach (int i in t.Indices.Where(
            i => t.Matches(i, Slash, Number, Name) && t[i + 1].Touches(t[i + 2]) && t[i + 2].Text != roles.Function))
        {
            var (number, name) = (t[i + 1].Text, t[i + 2].Text);
            if (t[i - 1].Kind != Number || t[i - 2].Kind == Caret)
            {
                yield return new(
                    ProblemKind.DoubtfulReading,
                    $"This divides by {number} alone, and multiplies by {name}. Put the whole divisor in brackets, or write * before {name}.",
                    t[i].Extent.Through(t[i + 2].Extent));
            }
        }

        var names = t.Indices.Select(i => t[i]).Where(token => token.Kind == Name).ToList();

        // Text from a PDF loses the raising of x². Beside x1, the name x2 is just the next in a series.
        bool IsLostPower(Token name) => !name.IsWhole && name.Text.Substring(0, name.Text.Length - 1) == roles.Variable
            && name.Text[name.Text.Length - 1] is >= '2' and <= '9' && !names.Exists(other => other.Text == roles.Variable + "1");
        if (names.Find(IsLostPower) is { } power)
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
