using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>
/// The sum of a forward Taylor step, for one basis solution a call. The step is short enough for the recurrence on absolute values
/// to converge, so that recurrence carries the errors, and the rounding of each term joins its own.
/// </summary>
internal sealed class TaylorEmitter(CodeWriter code, BlockOperator blocks) : SummationEmitter(code, RecurrenceShape.OfTaylorSeries(blocks))
{
    protected override string[] Bounds => ["rounding", "error"];

    public void Write() => Write(
        "SumTaylor",
        "uN: the term N places back. roundingN: the error that its use adds. errorN: that, with what it inherited.",
        Shape.Order);

    protected override void WriteStart()
    {
        foreach (int i in Shape.Window)
        {
            string index = CodeWriter.Integer(Shape.Order - i);
            Code.Lines($"var (u{i}, rounding{i}) = (sum.Start({index}), sum.StartShare({index}));", $"var error{i} = rounding{i};");
        }
    }

    protected override void WriteTerm(Graph graph, GraphPrinter printer)
    {
        var minus = RecurrenceShape.IndexReader(graph);
        var weights = Shape.Present.ToDictionary(i => i, i => Shape.Weight(graph, i, isBound: false, minus).Named($"weight{i}"));
        var reciprocal = graph.Input("sum.PerFactorial(index)", "perFactorial");
        var term = (graph.Dot(Shape.Present.Select(i => (weights[i], graph.Input($"u{i}")))) * reciprocal).Named("u");
        var rounding = (graph.Magnitude(term) * graph.Input("sum.Share", isBound: true)).Named("rounding");
        var inherited = graph.Dot(
            Shape.Present.Select(i => (Shape.Weight(graph, i, isBound: true, minus), graph.Input($"error{i}", isBound: true))));
        var error = graph.MultiplyAdd(inherited, graph.RealPart(reciprocal), rounding).Named("error");
        printer.Assign([
            .. Accumulate("part", term, minus), .. Accumulate("errors", error, minus),
            .. Shape.Shift("u", term), .. Shape.Shift("rounding", rounding), .. Shape.Shift("error", error)]);
    }

    // Bound (19) in docs/methods.md. The errors hold one rounding of each term, which covers the additions unless there are very many.
    protected override (string, Func<int, string>) Finish() => (
        $"sum.HasConverged(index, {Total("rounding")}, errors0)",
        r => $"sum.Tail({r}, index, R.MultiplyAdd({Total("rounding")}, sum.SizePerRounding, {Total("error")}))"
            + $" + errors{r} * R.Max({Additions(r)} * sum.SizePerRounding - R.From(1), R.From(0))");
}
