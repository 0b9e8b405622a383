using PolySolve.Generator.Analysis;
using PolySolve.Generator.Behaviours;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Report;

/// <summary>Writes polynomials and operators as people do. An equation's plain text can be declared again.</summary>
internal sealed record Notation(Symbols Symbols, SymbolicRoots? Roots = null)
{
    public string Variable { get; init; } = Symbols.Variable;

    public string Function { get; init; } = Symbols.Function;

    /// <summary>What the symbols after the parameters are in the formulas of a behaviour.</summary>
    public Constants? Constants { get; init; }

    public Markup X => Name(Variable);

    public Markup S => Name(Symbols.Unused("s", "sigma"));

    public Markup K => Name(Symbols.Unused("k", "j", "i"));

    public static Markup Name(string name)
    {
        string stem = Alphabet.Stem(name), digits = name.Substring(stem.Length);
        string latex = Alphabet.IsSymbol(stem) ? "\\" + stem : stem.Length > 1 ? $"\\mathrm{{{stem.Replace("_", "\\_")}}}" : stem;
        return new(name, digits.Length > 0 ? $"{latex}_{{{digits}}}" : latex);
    }

    public Markup Write(RationalFunction value)
    {
        if (value.IsPolynomial)
            return Sum(Summands(value.Numerator, Markup.Empty));

        var content = value.Numerator.Content;
        var quotient = Markup.Quotient(
            Write(value.Numerator * (Rational)(content.Denominator * content.Sign)),
            Write(value.Denominator * (Rational)content.Denominator));
        return content.Sign < 0 ? "-" + quotient : quotient;
    }

    /// <summary>Σ coefficient · factor, with brackets and signs where they belong.</summary>
    public Markup Sum(IEnumerable<(RationalFunction Coefficient, Markup Factor)> terms) =>
        Sum(terms.SelectMany(term => Summands(term.Coefficient, term.Factor)));

    public Markup Times(RationalFunction coefficient, Markup factor) => Sum([(coefficient, factor)]);

    public Markup Operator(DifferentialOperator value) =>
        Sum(value.Coefficients.Select((c, order) => (c, Name(Function).Derivative(order))).Reverse());

    public Markup Equation(DifferentialOperator value) => Operator(value) + " = 0";

    /// <summary>A polynomial in s as a product, as far as its roots are rational in the parameters.</summary>
    public Markup Factored(RationalFunction polynomial, RationalFunction argument)
    {
        var s = RationalFunction.Variable(Symbols.S);
        var factors = new List<Markup>();
        foreach (var roots in Roots!.Of(Symbols.S, polynomial)
            .Where(root => root.IsPolynomial && Roots.IsRational(root))
            .GroupBy(root => root))
        {
            polynomial /= (s - roots.Key).Pow(roots.Count());
            factors.Add(Write(argument - roots.Key).Power(roots.Count()));
        }

        return Times(polynomial.Substitute(Symbols.S, argument), Markup.Product(factors.OrderBy(factor => factor.Text.Length)));
    }

    /// <summary>The condition that a formula is positive.</summary>
    public Markup WriteAssumption(RationalFunction formula) =>
        Symbols.PiLimits.Contains(formula) ? Name(Symbols.Pi!) + " = 3.141592653589793" : Write(formula) + " > 0";

    public string Explain(Guard guard) => guard.IsPromise
        ? $"The pattern promises that {Write(guard.Value).Text} is not zero. Pass another value, or declare the pattern that lacks it."
        : $"The equation divides by {Write(guard.Value).Text}, which is zero. Pass other values, or multiply the equation out.";

    private static Markup Sum(IEnumerable<(bool Negative, Markup Size)> summands) =>
        Markup.Sum(summands.Select(s => s.Negative ? "-" + s.Size : s.Size));

    private IEnumerable<(bool Negative, Markup Size)> Summands(RationalFunction coefficient, Markup factor)
    {
        if (coefficient.IsZero)
            return [];
        if (coefficient.IsPolynomial && (coefficient.Numerator.Count == 1 || factor.IsEmpty))
            return Summands(coefficient.Numerator, factor);

        bool negative = coefficient.IsPolynomial
            ? Summands(coefficient.Numerator, Markup.Empty).All(s => s.Negative)
            : coefficient.Numerator.Content.Sign < 0;
        var size = Write(negative ? -coefficient : coefficient);
        return [(negative, Markup.Product(factor.IsEmpty ? size.Grouped : size.AsFactor, factor))];
    }

    // Collected by falling powers of x, s and k, in that order.
    private IEnumerable<(bool Negative, Markup Size)> Summands(Multivariate polynomial, Markup factor)
    {
        int main = polynomial.Variables.DefaultIfEmpty(Symbols.FirstParameter).First();
        if (main < Symbols.FirstParameter)
            return polynomial.CoefficientsIn(main)
                .Select((c, power) => Summands((RationalFunction)c, Markup.Product(Symbol(main).Power(power), factor)))
                .Reverse()
                .SelectMany(s => s);

        // 1 − c reads better than −c + 1.
        var terms = polynomial.Terms.ToList();
        int lead = terms is [{ Coefficient.Sign: < 0 }, { Coefficient.Sign: > 0 }] ? 1 : 0;
        return terms.Skip(lead).Take(1).Concat(terms.Where((_, i) => i != lead)).Select(term =>
        {
            var names = Markup.Product(
                [.. Enumerable.Range(0, term.Monomial.Length)
                    .Where(v => term.Monomial[v] > 0)
                    .Select(v => Symbol(v).Power(term.Monomial[v])), factor]);
            var size = Rational.Abs(term.Coefficient);
            return (term.Coefficient.Sign < 0, size == 1 && !names.IsEmpty ? names : Markup.Product(Markup.Number(size), names));
        });
    }

    private Markup Symbol(int symbol) => symbol switch
    {
        Symbols.X => X,
        Symbols.S => S,
        Symbols.K => K,
        _ when symbol >= Constants?.FirstSymbol => Constant(symbol),
        _ when Roots?.Find(symbol) is { } root && Write(root.Polynomial) is var inner => root.IsSquareRoot
            ? new($"sqrt({inner.Text})", $"\\sqrt{{{inner.Latex}}}")
            : new Markup($"root{root.Index}", $"\\operatorname{{root}}_{{{root.Index}}}") + inner.Bracketed,
        _ => Name(Symbols.ParameterAt(symbol)),
    };

    private Markup Constant(int symbol)
    {
        var (kind, formulas) = Constants!.All[symbol - Constants.FirstSymbol];
        var arguments = formulas.Select(Write).ToList();
        return kind switch
        {
            ConstantKind.Pi => Name("pi"),
            ConstantKind.I => "i",
            ConstantKind.RightHalf => arguments[0].Atom,
            ConstantKind.Pow => arguments[0].Power(arguments[1]),
            ConstantKind.ReciprocalGamma => (Name("Gamma") + arguments[0].Bracketed).Power(-1),
            _ => ExpressionWriter.Call(kind == ConstantKind.Log ? "ln" : kind.ToString().ToLowerInvariant(), arguments[0]),
        };
    }
}
