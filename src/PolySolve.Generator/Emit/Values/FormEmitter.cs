using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>The numbers of an operator's hypergeometric form, as formulas in the parameters.</summary>
internal sealed class FormEmitter(CodeWriter code, Symbols symbols, HypergeometricForm form)
{
    /// <summary>The statement for the kernel's constructor.</summary>
    public string Shape =>
        $"FormShape = new(upper: {form.Upper}, stride: {form.Stride}, isComplex: {(form.Roots.All.Any(IsImaginary) ? "true" : "false")});";

    public void Write()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["parameters", "form"],
            "// The leading coefficient, the scale and the gauge, and then the exponent and the parameters a, b and c of each solution.",
            KernelMethod.Optimized,
            "public override void Form<T>(ReadOnlySpan<T> parameters, Span<T> form)");
        List<Value> values = [.. symbols.Parameters.Select((name, i) => method.Graph.Input($"parameters[{i}]", name))];
        var arithmetic = new ParameterArithmetic(method.Graph, values);
        foreach (var root in form.Roots.All)
        {
            var radicand = arithmetic.Evaluate(IsImaginary(root) ? -root.Polynomial : root.Polynomial);
            method.Printer.Declare(radicand);
            var size =
                radicand.Constant == Rational.One ? radicand : method.Graph.Input($"T.Sqrt({method.Printer.Print(radicand)})", "root");
            values.Add(IsImaginary(root) ? method.Graph.Input("T.I", "unit") * size : size);
        }

        method.Printer.Assign(form.Entries.Select((entry, i) => ($"form[{i}]", arithmetic.Evaluate(entry))));
    }

    // The root of a negative number is written as i times a real one.
    private static bool IsImaginary(SymbolicRoots.Adjoined root) => root.Polynomial is { IsConstant: true, Content.Sign: < 0 };
}
