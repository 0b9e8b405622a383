using System.Globalization;
using PolySolve.Generator.Analysis;
using PolySolve.Generator.Reduction;
using PolySolve.Generator.Report;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Emit;

/// <summary>The method that takes users from their own variable to that of the model.</summary>
internal sealed class SubstituteEmitter(CodeWriter code, ReducedEquation equation)
{
    public const string Name = "Substitute";

    private const string Complex = "global::System.Numerics.Complex";

    private readonly Symbols _symbols = equation.Field.Symbols;
    private readonly Expression _formula = equation.Substitution!.Formula;

    public void Write()
    {
        if (_symbols.ImaginaryUnit is null || !_formula.Holds(_symbols.ImaginaryUnit))
            Write("double", "global::System.Math");
        Write(Complex, Complex);
    }

    private void Write(string type, string functions)
    {
        List<string> inputs = [.. _symbols.Visible.Where(_formula.Holds), _symbols.Variable];
        var names = new NameScope(inputs);
        string text = $"{equation.Substitution!.Variable} = {new ExpressionWriter(equation.Text.Roles).Write(_formula).Text}";
        using var method = code.Block(
            $"/// <summary>The variable of series and values: <c>{CodeWriter.Xml(text)}</c>.</summary>",
            $"public static {type} {Name}({string.Join(", ", inputs.Select(name => $"{type} {NameScope.Escape(name)}"))})");
        code.Line($"return {Part(_formula)};");

        // A part that is long gets a local, so that no expression is too deep for the compiler.
        string Part(Expression node)
        {
            string Short(string value)
            {
                if (value.Length <= 100)
                    return value;

                string local = names.Take("part");
                code.Line($"{type} {local} = {value};");
                return local;
            }

            string Call(string name, Expression argument) => $"{functions}.{name}({Part(argument)})";
            return node switch
            {
                Expression.Number number => Literal(number.Value),
                Expression.Name name => name.Text == _symbols.ImaginaryUnit ? $"{Complex}.ImaginaryOne" : NameScope.Escape(name.Text),
                Expression.Bracket bracket => Part(bracket.Inner),
                Expression.Sum sum => "(" + sum.Terms.Skip(1).Aggregate(
                    (sum.Terms[0].Subtract ? "-" : "") + Part(sum.Terms[0].Term),
                    (total, term) => Short($"{total} {(term.Subtract ? '-' : '+')} {Part(term.Term)}")) + ")",
                Expression.Product product => "(" + product.Factors.Skip(1).Aggregate(
                    Part(product.Factors[0].Factor),
                    (total, part) => Short($"{total} {(part.Divide ? '/' : '*')} {Part(part.Factor)}")) + ")",
                Expression.Power power => Short($"{functions}.Pow({Part(power.Base)}, {Part(power.Exponent)})"),
                Expression.Call call => Short(call.Text switch
                {
                    "ln" => Call("Log", call.Argument),
                    "cot" or "coth" => $"(1 / {Call("Tan" + call.Text.Substring(3), call.Argument)})",
                    "sec" or "sech" => $"(1 / {Call("Cos" + call.Text.Substring(3), call.Argument)})",
                    "csc" or "csch" => $"(1 / {Call("Sin" + call.Text.Substring(3), call.Argument)})",
                    var name => Call(char.ToUpperInvariant(name[0]) + name.Substring(1), call.Argument),
                }),
                _ => throw new InvalidOperationException("A substitution holds no derivative."),
            };
        }
    }

    private static string Literal(Rational value) => (double)value is var number && double.IsInfinity(number)
        ? "double.PositiveInfinity"
        : number.ToString("R", CultureInfo.InvariantCulture) + "d";
}
