using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>The terms of a second-order equation's Taylor step: two solutions under the same weights.</summary>
internal sealed class TaylorPairEmitter(CodeWriter code, BlockOperator blocks)
{
    private readonly RecurrenceShape _shape = RecurrenceShape.OfTaylorSeries(blocks);

    public void Write()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["sum", "index", "end", "active"],
            "// uN and vN are the terms N places back. A lane that has converged goes on with zeros, whatever its neighbours do.",
            KernelMethod.Optimized,
            "public override nint TaylorPairs<T, R>(ref TermPairs<T, R> sum)");
        var (graph, printer) = (method.Graph, method.Printer);
        var coefficients = _shape.Present.ToDictionary(i => i, i => _shape.Coefficients(graph, i, isBound: false, hoists: true));
        printer.Declare(coefficients.Values.SelectMany(weight => weight));
        code.Lines(_shape.Window.Select(i => $"T u{i} = sum.Before(0, {i}), v{i} = sum.Before(1, {i});"));
        code.Line("var (index, active) = (sum.First, sum.Active);");
        using (code.Block("while (true)"))
        {
            using (code.Block("for (nint end = sum.NextCheck(index); index < end; index++)"))
                WriteTerms(graph, printer, coefficients);

            Value Size(int i) => graph.Magnitude(graph.Input($"u{i}")) + graph.Magnitude(graph.Input($"v{i}"));
            var residual = graph.Dot(_shape.Window.Reverse().Select(i => (Size(i), graph.Input($"sum.Residual({i})", isBound: true))));
            printer.Declare(residual.Named("residual"));
            code.Lines(
                $"active = sum.Check(index, active, {printer.PrintBound(residual)});",
                "if (!R.Any(active) || index >= sum.End)",
                "    return index;");
        }
    }

    private void WriteTerms(Graph graph, GraphPrinter printer, Dictionary<int, Value[]> coefficients)
    {
        var minus = RecurrenceShape.IndexReader(graph);
        var weights = _shape.Present.ToDictionary(i => i, i => graph.FallingSum(coefficients[i], r => minus(i + r)).Named($"weight{i}"));
        var reciprocal = graph.Input("sum.PerFactorial(index, active)", "perFactorial");
        Value Next(string y) => (graph.Dot(_shape.Present.Select(i => (weights[i], graph.Input(y + i)))) * reciprocal).Named(y);
        var (u, v) = (Next("u"), Next("v"));
        printer.Declare(u, v);
        code.Line($"sum.Keep(index, {printer.Print(u)}, {printer.Print(v)});");
        printer.Assign([.. _shape.Shift("u", u), .. _shape.Shift("v", v)]);
    }
}
