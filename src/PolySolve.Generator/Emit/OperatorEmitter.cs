using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>The generic kernels that every operator has: its coefficients and the weights of its recurrence.</summary>
internal sealed class OperatorEmitter(CodeWriter code, Symbols symbols, BlockOperator blocks)
{
    /// <summary>The (order, power) pairs that tell the runtime which terms are present.</summary>
    public string Shape => "[" + string.Join(", ", blocks.Terms.Select(term => $"({term.Order}, {term.Power})")) + "]";

    public void Coefficients() => FromParameters(
        "Coefficients",
        "terms",
        "aKxJ multiplies x^J times the Kth derivative.",
        blocks.Terms.Select(term => term.Coefficient),
        i => BlockArithmetic.NameOf(blocks.Terms[i]));

    /// <summary>A method that fills a span with functions of the parameters.</summary>
    public void FromParameters(
        string name, string target, string comment, IEnumerable<RationalFunction> values, Func<int, string>? nameOf = null)
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["parameters", target],
            "// " + comment,
            KernelMethod.Optimized,
            $"public override void {name}<T>(ReadOnlySpan<T> parameters, Span<T> {target})");
        var parameters = method.Parameters(symbols, i => $"parameters[{i}]");
        method.Printer.Assign(
            values.Select(parameters.Evaluate).Select((value, i) => ($"{target}[{i}]", nameOf is null ? value : value.Named(nameOf(i)))));
    }

    public void Weights()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["terms", "s", "weights"],
            "// L x^s = sum of weights[i] x^(s + lowest shift + i).",
            KernelMethod.Optimized,
            "public override void Weights<T>(ReadOnlySpan<T> terms, T s, Span<T> weights)");
        var (terms, s) = (method.TermsFromSpan(blocks), method.Graph.Input("s"));
        method.Printer.Assign(
            Enumerable.Range(0, blocks.Highest.Shift - blocks.Lowest.Shift + 1)
                .Select(i => ($"weights[{i}]", terms.Weight(blocks.Lowest.Shift + i, s))));
    }

    public void WeightSeries()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["terms", "s", "series"],
            $"// The tandem weights: series[{blocks.Order + 1} i + r] is the rth s-derivative of weight i, over r!. Zeros are not written.",
            KernelMethod.Optimized,
            "public override void WeightSeries<T>(ReadOnlySpan<T> terms, T s, Span<T> series)");
        var (terms, s) = (method.TermsFromSpan(blocks), method.Graph.Input("s"));
        method.Printer.Assign(blocks.Blocks.SelectMany(block =>
            terms.WeightSeries(block.Shift, s)
                .Select((value, r) => ($"series[{(block.Shift - blocks.Lowest.Shift) * (blocks.Order + 1) + r}]", value))));
    }

    public void Residuals()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["terms", "degree", "coefficients", "residuals", "k", "s", "c", .. Enumerable.Range(0, Width).Select(i => $"row{i}")],
            "// El-Daou's sum (12), nested from the top: the monic polynomial whose image has only the residuals left.",
            KernelMethod.Optimized,
            "public override void Residuals<T>(ReadOnlySpan<T> terms, int degree, Span<T> coefficients, Span<T> residuals)");
        var (graph, terms) = (method.Graph, method.TermsFromSpan(blocks));
        int top = blocks.Highest.Shift;
        method.Hoist(terms, blocks);
        code.Lines(Enumerable.Range(0, Width).Select(i => $"var row{i} = T.From(0);"));

        // On entering column k, row i is what the higher columns have put on x^(k + top − i).
        // Under a negative top shift the lowest powers have no pivot, and their coefficients are free.
        if (top < 0)
            code.Lines($"coefficients[..Math.Min(degree, {-top})].Fill(T.From(0));", "coefficients[degree] = T.From(1);");
        using (code.Block($"for (int k = degree; k >= {Math.Max(0, -top)}; k--)"))
        {
            code.Line("var s = T.From(k);");
            var (s, c) = (graph.Input("s"), graph.Input("c"));
            Value Row(int i) => i < Width ? graph.Input($"row{i}") : graph.Zero;
            var quotient = -Row(0) / terms.Weight(top, s).Named("pivot");
            method.Printer.Declare(terms.Weight(top, s));
            code.Line($"var c = coefficients[k] = k == degree ? T.From(1) : {method.Printer.Print(quotient)};");
            method.Printer.Assign(
                Enumerable.Range(0, Width)
                    .Select(i => ($"row{i}", graph.MultiplyAdd(terms.Weight(top - 1 - i, s), c, Row(i + 1))))
                    .ToList());
        }

        code.Lines(
            Enumerable.Range(0, Math.Max(0, top))
                .Select(row => $"residuals[{row}] = {(top - 1 - row < Width ? $"row{top - 1 - row}" : "T.From(0)")};"));
    }

    private int Width => blocks.Highest.Shift - blocks.Lowest.Shift;
}
