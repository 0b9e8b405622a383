using System.Globalization;

namespace PolySolve.Numbers;

/// <summary>Writes numbers and sums of terms as people do, in plain text or LaTeX, whatever the culture.</summary>
/// <param name="IsLatex">Whether to write LaTeX.</param>
/// <param name="Format">The format of a double.</param>
internal sealed record Typesetter(bool IsLatex, string Format = "R")
{
    public static readonly Typesetter Plain = new(false);
    public static readonly Typesetter Latex = new(true);

    public string Number<T>(T value)
        where T : INumberBase<T> => value switch
        {
            Rational { IsWhole: false } q when IsLatex =>
                $"{(q.Sign < 0 ? "-" : "")}\\frac{{{Rational.Abs(q.Numerator)}}}{{{(Rational)q.Denominator}}}",
            Complex { Imaginary: 0 } z => Number(z.Real),
            Complex { Real: 0 } z => Number(z.Imaginary) + "i",
            Complex z => Join([Number(z.Real), Number(z.Imaginary) + "i"]),
            double x when (x + 0.0).ToString(Format, CultureInfo.InvariantCulture).Split('E') is var parts => parts.Length == 1 ? parts[0]
                : string.Format(
                    CultureInfo.InvariantCulture,
                    IsLatex ? "{0} \\cdot 10^{{{1}}}" : "{0}e{1}",
                    parts[0],
                    int.Parse(parts[1], CultureInfo.InvariantCulture)),
            _ => value.ToString(null, CultureInfo.InvariantCulture),
        };

    public string Name(string name) => !IsLatex || name.Length == 1 ? name : Greek.Contains(name) ? "\\" + name : $"\\mathrm{{{name}}}";

    public string Bracket(string text) => IsLatex ? $"\\left({text}\\right)" : $"({text})";

    /// <summary>The power; empty for the exponent 0.</summary>
    public string Power<T>(string name, T exponent)
        where T : INumberBase<T> => Number(exponent) switch
        {
            "0" => "",
            "1" => name,
            var text => IsLatex ? $"{name}^{{{text}}}" : text.All(char.IsAsciiDigit) ? $"{name}^{text}" : $"{name}^({text})",
        };

    public string Logarithm(string argument, int power) =>
        power == 0 ? "" : Power(IsLatex ? "\\ln" : "ln", power) + (argument.EndsWith(')') ? argument : Bracket(argument));

    public static string Product(params IEnumerable<string> factors) => string.Join(" ", factors.Where(factor => factor.Length > 0));

    /// <summary>Σ coefficient · factor, without the zero terms. An empty factor is 1.</summary>
    public string Sum<T>(IEnumerable<(T Coefficient, string Factor)> terms)
        where T : INumberBase<T> =>
            Join(terms.Where(term => !T.IsZero(term.Coefficient)).Select(term => Times(Number(term.Coefficient), term.Factor)));

    /// <summary>A written coefficient times a factor.</summary>
    public string Times(string coefficient, string factor) => (coefficient, factor) switch
    {
        (_, "") => coefficient,
        ("1" or "-1", _) => coefficient[..^1] + factor,
        _ when IsSum(coefficient) => $"{Bracket(coefficient)} {factor}",
        _ => $"{coefficient} {factor}",
    };

    /// <summary>Whether written text has a plus or minus sign between terms, outside all brackets.</summary>
    public static bool IsSum(string text)
    {
        for (int i = 1, depth = text.StartsWith('(') ? 1 : 0; i < text.Length; i++)
        {
            depth += text[i] is '(' or '{' ? 1 : text[i] is ')' or '}' ? -1 : 0;
            if (depth == 0 && text[i] is '+' or '-' && text[i - 1] == ' ')
                return true;
        }

        return false;
    }

    /// <summary>Adds written terms.</summary>
    public static string Join(IEnumerable<string> terms) =>
        string.Concat(terms.Select((term, i) => i == 0 ? term : term[0] == '-' ? " - " + term[1..] : " + " + term)) is { Length: > 0 } text
            ? text
            : "0";

    private static string[] Greek { get; } =
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega".Split(' ');
}
