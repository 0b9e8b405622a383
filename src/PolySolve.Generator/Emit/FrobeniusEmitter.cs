using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>
/// The sum of the series at a regular point. Weights can cancel there, at a negative parameter for instance,
/// so each has a bound on its own error, and errors travel by the weights' true sizes.
/// </summary>
internal sealed class FrobeniusEmitter(
    CodeWriter code,
    BlockOperator local) : SummationEmitter(code, local.Order, Math.Max(1, local.Stride), WeightsOf(local))
{
    protected override string[] Solutions => ["u"];

    protected override string[] Bounds => ["size", "error"];

    private int Stride => Math.Max(1, local.Stride);

    public void Write()
    {
        if (local.Origin != PointKind.IrregularSingular)
            Write("SumFrobenius", "uN is the term N places back, sizeN its size and errorN a bound on its error.", Stride);
    }

    protected override void WriteStart()
    {
        Code.Lines(
            Window.Select(i => $"var (u{i}, size{i}, error{i}) = (T.From({(i == 1 ? 1 : 0)}), R.From({(i == 1 ? 1 : 0)}), R.From(0));"));
        Code.Lines([$"var k = R.From({Stride});", .. Moments.Select(r => $"var sizes{r} = R.From(0);")]);
    }

    protected override void WriteTerm(Graph graph, GraphPrinter printer)
    {
        var k = graph.Input("k", isBound: true);
        Value Minus(int j) => k - j;
        var weights = Present.ToDictionary(i => i, i => Weight(graph, i, isBound: false, Minus).Named($"weight{i}"));
        var (pivot, pivotSlack) =
            (Weight(graph, 0, isBound: false, Minus).Named("pivot"), Weight(graph, 0, isBound: true, Minus).Named("pivotSlack"));
        var inherited = graph.Dot([
            .. Present.Select(i => (Weight(graph, i, isBound: true, Minus), graph.Input($"size{i}", isBound: true))),
            .. Present.Select(i => (graph.Magnitude(weights[i]), graph.Input($"error{i}", isBound: true)))]).Named("inherited");
        printer.Declare(pivot, pivotSlack, inherited);
        Code.Line(
            $"var reciprocal = sum.Reciprocal({printer.Print(pivot)}, {printer.Print(pivotSlack)}, {printer.PrintBound(inherited)});");

        var reciprocal = graph.Input("reciprocal");
        var term = (graph.Dot(Present.Select(i => (weights[i], graph.Input($"u{i}")))) * reciprocal).Named("u");
        var size = graph.Magnitude(term).Named("size");
        var error = (graph.MultiplyAdd(pivotSlack, size, inherited) * graph.Magnitude(reciprocal)).Named("error");
        printer.Assign([
            .. Accumulate("uPart", term, Minus), .. Accumulate("sizes", size, Minus), .. Accumulate("errors", error, Minus),
            .. Shift("u", term), .. Shift("size", size), .. Shift("error", error),
            ("k", k + Stride)]);
    }

    protected override (string, Func<int, string>) Finish() =>
        ($"sum.HasConverged(index, {Total("size")}, sizes0)", r =>
            $"sum.Tail({r}, index, {Total("size")} + {Total("error")}) + sizes{r} * Summation<T, R>.Additions(index)");

    // Taking out x^s spreads each block over all the lower falling factorials.
    private static IEnumerable<(int, int)> WeightsOf(BlockOperator local) => local.Blocks
        .SelectMany(
            block => Enumerable.Range(0, block.Order + 1).Select(r => ((block.Shift - local.Lowest.Shift) / Math.Max(1, local.Stride), r)))
        .Where(weight => weight != (0, 0));
}
