using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>
/// The sum of a forward Taylor step, for one basis solution a call. The step is short enough for the recurrence on absolute values
/// to converge, so that recurrence carries the errors, and the rounding of each term joins its own.
/// </summary>
internal sealed class TaylorEmitter(CodeWriter code, BlockOperator blocks) : SummationEmitter(code, RecurrenceShape.OfTaylorSeries(blocks))
{
    protected override string[] Bounds => ["error"];

    public void Write() => Write(
        "SumTaylor",
        "uN: the term N places back. errorN: what it inherited, and the error that its use adds.",
        Shape.Order);

    protected override void WriteStart()
    {
        foreach (int i in Shape.Window)
        {
            string index = CodeWriter.Integer(Shape.Order - i);
            Code.Line($"var (u{i}, error{i}) = (sum.Start({index}), sum.StartShare({index}));");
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
            .. Shape.Shift("u", term), .. Shape.Shift("error", error)]);
    }

    // Bound (19) in docs/methods.md. The errors hold one rounding of each term, which covers the additions unless there are very many.
    protected override (string, Func<int, string>) Finish()
    {
        Code.Line($"var lastRounding = ({string.Join(" + ", Shape.Window.Select(i => $"T.Magnitude(u{i})"))}) * sum.Share;");
        return (
            "sum.HasConverged(index, lastRounding, errors0)",
            r => $"sum.Tail({r}, index, R.MultiplyAdd(lastRounding, sum.SizePerRounding, {Total("error")}))"
                + $" + errors{r} * R.Max({Additions(r)} * sum.SizePerRounding - R.From(1), R.From(0))");
    }
}
