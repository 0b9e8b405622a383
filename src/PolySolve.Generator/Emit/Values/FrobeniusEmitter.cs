using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>
/// The sum of the series at a regular point. Weights can cancel there, at a negative parameter for instance,
/// so each has a bound on its own error, and errors travel by the weights' true sizes.
/// </summary>
internal sealed class FrobeniusEmitter(CodeWriter code, BlockOperator local)
    : SummationEmitter(code, RecurrenceShape.OfFrobeniusSeries(local))
{
    protected override string[] Bounds => ["size", "error"];

    public void Write()
    {
        if (local.Origin != PointKind.IrregularSingular)
            Write("SumFrobenius", "uN is the term N places back, sizeN its size and errorN a bound on its error.", Shape.Stride);
    }

    protected override void WriteStart()
    {
        foreach (int i in Shape.Window)
        {
            int start = i == 1 ? 1 : 0;
            Code.Line($"var (u{i}, size{i}, error{i}) = (T.From({start}), R.From({start}), R.From(0));");
        }

        Code.Lines([$"var k = R.From({Shape.Stride});", .. Moments.Select(r => $"var sizes{r} = R.From(0);")]);
    }

    protected override void WriteTerm(Graph graph, GraphPrinter printer)
    {
        var (k, present) = (graph.Input("k", isBound: true), Shape.Present);
        Value Minus(int j) => k - j;
        var weights = present.ToDictionary(i => i, i => Shape.Weight(graph, i, isBound: false, Minus).Named($"weight{i}"));
        var pivot = Shape.Weight(graph, 0, isBound: false, Minus).Named("pivot");
        var pivotSlack = Shape.Weight(graph, 0, isBound: true, Minus).Named("pivotSlack");
        Value Bound(string stem, int i) => graph.Input(stem + i, isBound: true);

        // Bound (8) in docs/methods.md.
        var inherited = graph.Dot([
            .. present.Select(i => (Shape.Weight(graph, i, isBound: true, Minus), Bound("size", i) + Bound("error", i))),
            .. present.Select(i => (graph.Magnitude(weights[i]), Bound("error", i)))]).Named("inherited");
        printer.Declare(pivot, pivotSlack, inherited);
        Code.Line(
            $"var reciprocal = sum.Reciprocal({printer.Print(pivot)}, {printer.Print(pivotSlack)}, {printer.PrintBound(inherited)});");

        var reciprocal = graph.Input("reciprocal");
        var term = (graph.Dot(present.Select(i => (weights[i], graph.Input($"u{i}")))) * reciprocal).Named("u");
        var size = graph.Magnitude(term).Named("size");
        var error = (graph.MultiplyAdd(pivotSlack, size, inherited) * graph.Magnitude(reciprocal)).Named("error");
        printer.Assign([
            .. Accumulate("part", term, Minus), .. Accumulate("sizes", size, Minus), .. Accumulate("errors", error, Minus),
            .. Shape.Shift("u", term), .. Shape.Shift("size", size), .. Shape.Shift("error", error),
            ("k", k + Shape.Stride)]);
    }

    protected override (string, Func<int, string>) Finish() => (
        $"sum.HasConverged(index, {Total("size")}, sizes0)",
        r => $"sum.Tail({r}, index, {Total("size")} + {Total("error")}) + sizes{r} * {Additions(r)}");
}
