namespace PolySolve.Generator.Report;

/// <summary>A formula in plain text and in LaTeX's math mode, built side by side.</summary>
internal readonly record struct Markup(string Text, string Latex)
{
    public static readonly Markup Empty = "";

    public bool IsEmpty => Text.Length == 0;

    public static implicit operator Markup(string both) => new(both, both);

    public static Markup operator +(Markup a, Markup b) => new(a.Text + b.Text, a.Latex + b.Latex);

    public static Markup Words(string words) => new(words, $"\\text{{{words}}}");

    public static Markup Join(Markup separator, IEnumerable<Markup> items)
    {
        var list = items.ToList();
        return new(
            string.Join(separator.Text, list.Select(item => item.Text)),
            string.Join(separator.Latex, list.Select(item => item.Latex)));
    }

    public static Markup List(IEnumerable<Markup> items) => Join(new(", ", ",\\; "), items);

    /// <summary>Adds terms, turning a leading minus into a subtraction.</summary>
    public static Markup Sum(IEnumerable<Markup> terms) => Join("", terms.DefaultIfEmpty("0").Select((term, i) =>
        i == 0 ? term : term.Text[0] == '-' ? " - " + new Markup(term.Text.Substring(1), term.Latex.Substring(1)) : " + " + term));

    public static Markup Product(params IEnumerable<Markup> factors) => Join(" ", factors.Where(factor => !factor.IsEmpty));

    public static Markup Quotient(Markup top, Markup bottom) =>
        new($"{top.Grouped.Text}/{bottom.Atom.Text}", $"\\frac{{{top.Latex}}}{{{bottom.Latex}}}");

    public Markup Bracketed => new($"({Text})", $"\\left({Latex}\\right)");

    /// <summary>In brackets if it is a sum.</summary>
    public Markup Grouped => HasOutsideBrackets("+-") ? Bracketed : this;

    /// <summary>Ready for a factor to follow: a sum is in brackets, and so is a quotient in plain text.</summary>
    public Markup AsFactor => HasOutsideBrackets("+-") ? Bracketed : HasOutsideBrackets("/") ? this with { Text = $"({Text})" } : this;

    /// <summary>In brackets unless it is one number, name or bracket.</summary>
    public Markup Atom => HasOutsideBrackets("+-/ ") || Text.StartsWith("-", StringComparison.Ordinal) ? Bracketed : this;

    public Markup Power(int exponent) => exponent == 0 ? Empty : exponent == 1 ? Grouped : Power(Number(exponent));

    public Markup Power(Markup exponent)
    {
        var basis = HasOutsideBrackets("^") ? Bracketed : Atom;
        return new($"{basis.Text}^{exponent.Atom.Text}", $"{basis.Latex}^{{{exponent.Latex}}}");
    }

    public Markup Subscript(Markup index) =>
        new($"{Text}[{index.Text}]", $"{(Latex.Contains("_{") ? $"{{{Latex}}}" : Latex)}_{{{index.Latex}}}");

    public Markup Derivative(int order) => order <= 3 ? this + new string('\'', order) : new($"{Text}^({order})", $"{Latex}^{{({order})}}");

    public static Markup Number(Rational value) =>
        new(
            value.ToString(),
            value.IsWhole
                ? value.ToString()
                : $"{(value.Sign < 0 ? "-" : "")}\\frac{{{Rational.Abs(value.Numerator)}}}{{{(Rational)value.Denominator}}}");

    private bool HasOutsideBrackets(string characters)
    {
        int depth = 0;
        for (int i = 0; i < Text.Length; i++)
        {
            depth += Text[i] is '(' or '[' ? 1 : Text[i] is ')' or ']' ? -1 : 0;
            if (depth == 0 && i > 0 && characters.Contains(Text[i]))
                return true;
        }

        return false;
    }
}
