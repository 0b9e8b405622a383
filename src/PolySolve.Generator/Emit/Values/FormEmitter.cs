using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;
using static PolySolve.Generator.Analysis.HypergeometricForm;

namespace PolySolve.Generator.Emit;

/// <summary>The numbers of an operator's hypergeometric form, as formulas in the parameters.</summary>
internal sealed class FormEmitter(CodeWriter code, Symbols symbols, HypergeometricForm form)
{
    private readonly List<RationalFunction>? _wave = form.WaveEntries();

    /// <summary>The statement for the kernel's constructor.</summary>
    public string Shape =>
        $"FormShape = new(upper: {form.Upper}, stride: {form.Stride}, isComplex: {(form.Roots.All.Any(IsImaginary) ? "true" : "false")})"
        + (_wave is null ? ";" : " { HasWave = true };");

    public void Write()
    {
        Write(
            "Form",
            "// The leading coefficient, the scale and the gauge, and then the exponent and the parameters a, b and c of each solution.",
            form.Entries,
            isReal: false);
        if (_wave is not null)
            Write("WaveForm", "// The same with Im of the scale and of a, and Re of the gauge.", _wave, isReal: true);
    }

    private void Write(string name, string comment, List<RationalFunction> entries, bool isReal)
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["parameters", "form"],
            comment,
            KernelMethod.Optimized,
            $"public override void {name}<T>(ReadOnlySpan<T> parameters, Span<T> form)");
        List<Value> values = [.. symbols.Parameters.Select((parameter, i) => method.Graph.Input($"parameters[{i}]", parameter))];
        var arithmetic = new ParameterArithmetic(method.Graph, values);
        foreach (var root in form.Roots.All)
        {
            var radicand = arithmetic.Evaluate(IsImaginary(root) ? -root.Polynomial : root.Polynomial);
            method.Printer.Declare(radicand);
            var size = radicand.Constant == Rational.One
                ? radicand
                : method.Graph.Input($"T.Sqrt({method.Printer.Print(radicand)})", "root");
            values.Add(IsImaginary(root) && !isReal ? method.Graph.Input("T.I", "unit") * size : size);
        }

        method.Printer.Assign(entries.Select((entry, i) => ($"form[{i}]", arithmetic.Evaluate(entry))));
    }
}
