using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Report;

/// <summary>Writes an expression tree with the brackets and divisions that show how it was read.</summary>
internal sealed class ExpressionWriter(Roles roles)
{
    private static readonly string[] NotInLatex = ["sech", "csch"];

    public static Markup Call(string name, Markup argument) => name switch
    {
        "sqrt" => new($"sqrt({argument.Text})", $"\\sqrt{{{argument.Latex}}}"),
        _ => new Markup(name, NotInLatex.Contains(name) ? $"\\operatorname{{{name}}}" : "\\" + name) + argument.Bracketed,
    };

    /// <summary>d^n top/d variable^n. The top may be empty.</summary>
    public static Markup Leibniz(Markup top, Markup variable, int order)
    {
        var (above, below) = (((Markup)"d").Power(order), variable.Power(order));
        string gap = order > 1 && !top.IsEmpty ? " " : "";
        return new($"{above.Text}{gap}{top.Text}/d{below.Text}", $"\\frac{{{Markup.Product(above, top).Latex}}}{{d {below.Latex}}}");
    }

    public Markup Write(Equality equation) => Write(equation.Left) + " = " + (equation.Right is null ? "0" : Write(equation.Right));

    public Markup Write(Expression node)
    {
        WorkBudget.Charge(1);
        return node switch
        {
            Expression.Number number => Markup.Number(number.Value),
            Expression.Name name => Notation.Name(name.Text),
            Expression.Function function => Notation.Name(roles.Functions[function.Place]),
            Expression.Bracket bracket => Write(bracket.Inner),
            Expression.Sum sum =>
                Markup.Sum(sum.Terms.Select(term => term.Subtract ? "-" + Factor(term.Term) : Write(term.Term))),
            Expression.Product product => Write(product),
            Expression.Power power =>
                (power.Base is Expression.Operator ? Write(power.Base).Bracketed : Write(power.Base)).Power(Write(power.Exponent)),
            Expression.Derivative derivative =>
                (derivative.Operand is Expression.Function ? Write(derivative.Operand) : Write(derivative.Operand).Bracketed)
                    .Derivative(derivative.Order),
            Expression.Operator bare => Leibniz(Markup.Empty, Notation.Name(roles.Variable), bare.Order),
            Expression.Call call => Call(call.Text, Write(call.Argument)),
            Expression.Defined use => Notation.Name(use.Text).Derivative(use.Order)
                + (use.Arguments.Count == 0 ? Markup.Empty : Markup.List(use.Arguments.Select(Write)).Bracketed),
            Expression.Composed composed =>
                Write(composed.Outer).Bracketed.Subscript(Notation.Name(roles.Variable) + " = " + Write(composed.Inner)),
            _ => throw new InvalidOperationException("Only the parts of an equation are written."),
        };
    }

    private Markup Factor(Expression node)
    {
        var text = Write(node);
        return text.Text.StartsWith("-", StringComparison.Ordinal) ? text.Bracketed : text.Grouped;
    }

    private Markup Write(Expression.Product product)
    {
        // The first factor and a quotient get their brackets only when a factor follows.
        var (result, isBare) = (Markup.Empty, false);
        foreach (var (divide, factor) in product.Factors)
        {
            if (divide || result.IsEmpty)
            {
                result = divide ? Markup.Quotient(result.IsEmpty ? "1" : result, Write(factor)) : Write(factor);
                isBare = true;
                continue;
            }

            var next = Factor(factor);
            var sign = char.IsDigit(next.Text[0]) ? new Markup("*", " \\cdot ") : " ";
            result = (isBare ? result.AsFactor : result) + sign + next;
            isBare = false;
        }

        return result;
    }
}
