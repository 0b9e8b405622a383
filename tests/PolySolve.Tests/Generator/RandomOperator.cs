namespace PolySolve.Tests.Generator;

/// <summary>A random linear operator, and its text as each system writes it.</summary>
internal sealed class RandomOperator
{
    public static readonly Dictionary<string, Spelling> Spellings = new()
    {
        ["plain"] = new(k => "y" + new string('\'', k), k => $"x^{k}", " ", (p, q) => $"{p}/{q}", ["a", "alpha1"], "({0})", "{0} = 0"),
        ["typeset"] = new(
            k => "y" + new[] { "", "′", "″", "‴", "⁽⁴⁾" }[k],
            k => "x" + "⁰¹²³"[k],
            "·",
            (p, q) => $"{p}/{q}",
            ["a", "α₁"],
            "[{0}]",
            "{0}\u00a0=\u20090."),
        ["Leibniz"] = new(
            k => k == 0 ? "y" : k == 1 ? "dy/dx" : $"d^{k}y/dx^{k}",
            k => $"x^{k}",
            " ",
            (p, q) => $"({p}/{q})",
            ["a", "alpha_1"],
            "{{{0}}}",
            "{0}"),
        ["LaTeX"] = new(
            k => k == 0 ? "y" : k == 1 ? @"\frac{\mathrm{d}y}{\mathrm{d}x}" : $@"\frac{{d^{{{k}}} y}}{{dx^{k}}}",
            k => $"x^{{{k}}}", @"\,", (p, q) => $@"\frac{{{p}}}{{{q}}}", ["a", @"\alpha_{1}"], @"\left({0}\right)", "$${0} = 0,$$"),
        ["Mathematica"] = new(
            k => k < 3 ? $"y{new string('\'', k)}[x]" : $"D[y[x], {{x, {k}}}]",
            k => $"x^{k}",
            " ",
            (p, q) => $"{p}/{q}",
            ["a", "alpha1"],
            "({0})",
            "{0} == 0"),
        ["Maple"] = new(
            k => k == 0 ? "y(x)" : $"diff(y(x), x${k})", k => $"x^{k}", "*", (p, q) => $"{p}/{q}", ["a", "alpha1"], "({0})", "{0} = 0;"),
        ["Maxima"] = new(
            k => k == 0 ? "y" : $"'diff(y, x, {k})", k => $"x^{k}", "*", (p, q) => $"{p}/{q}", ["a", "alpha1"], "({0})", "{0} = 0;"),
        ["SymPy"] = new(
            k => k == 0 ? "y(x)" : $"Derivative(y(x), (x, {k}))",
            k => $"x**{k}",
            "*",
            (p, q) => $"{p}/{q}",
            ["a", "alpha_1"],
            "({0})",
            "Eq({0}, 0)"),
    };

    private readonly (int Order, int Power, int Top, int Bottom, int Parameter)[] _terms;

    public RandomOperator(Random random) => _terms =
    [
        .. from order in Enumerable.Range(0, random.Next(2, 6)).Reverse()
           from power in Enumerable.Range(0, 4).OrderBy(_ => random.Next()).Take(random.Next(1, 4))
           select (order, power, random.Next(1, 10) * (2 * random.Next(2) - 1), random.Next(1, 5), random.Next(-2, 2)),
    ];

    /// <summary>The coefficient of x^(s + shift) in the image of x^s, from the terms themselves.</summary>
    public Rational Weight(
        int shift,
        int s,
        Rational a,
        Rational alpha1) => _terms.Where(term => term.Power - term.Order == shift).Aggregate((Rational)0, (sum, term) =>
        sum + new Rational(term.Top, term.Bottom) * (term.Parameter < 0 ? 1 : term.Parameter == 0 ? a : alpha1)
            * Enumerable.Range(0, term.Order)
            .Aggregate(1, (p, i) => p * (s - i)));

    public string Write(Spelling spelling)
    {
        string Monomial((int Order, int Power, int Top, int Bottom, int Parameter) term) => (term.Top < 0
            ? " - "
            : " + ") + string.Join(spelling.Times, new[]
        {
            term.Bottom == 1 ? $"{Math.Abs(term.Top)}" : spelling.Fraction(Math.Abs(term.Top), term.Bottom),
            term.Parameter < 0 ? null : spelling.Names[term.Parameter],
            term.Power == 0 ? null : term.Power == 1 ? "x" : spelling.Power(term.Power),
        }.OfType<string>());

        string Bracketed(string sum) => string.Format(null, spelling.Brackets, sum.TrimStart(' ', '+'));
        var sums = _terms.GroupBy(term => term.Order)
            .Select(group => Bracketed(string.Concat(group.Select(Monomial))) + spelling.Times + spelling.Derivative(group.Key));
        string text = string.Format(null, spelling.Frame, string.Join("\n + ", sums));
        return spelling.Times == "·" ? text.Replace('-', '−') : text;
    }

    public sealed record Spelling(
        Func<int, string> Derivative,
        Func<int, string> Power,
        string Times,
        Func<int, int, string> Fraction,
        string[] Names,
        string Brackets,
        string Frame);
}
