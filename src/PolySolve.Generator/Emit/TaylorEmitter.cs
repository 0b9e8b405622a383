using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>
/// The sums of a Taylor step, for a basis of solutions: both at once for the second order, else one a call. The step is short enough
/// for the recurrence on absolute values to converge, so that recurrence carries the errors, and the rounding of each term joins its own.
/// </summary>
internal sealed class TaylorEmitter(CodeWriter code, BlockOperator blocks) : SummationEmitter(code, blocks.Order, 1, WeightsOf(blocks))
{
    protected override string[] Solutions => blocks.Order == 2 ? ["u", "v"] : ["u"];

    protected override string[] Bounds => ["rounding", "error"];

    public void Write() => Write(
        "SumTaylor",
        $"{string.Join(" and ", Solutions.Select(y => y + "N"))}: the term N places back. roundingN: the error that its use adds. errorN: that, with what it inherited.",
        blocks.Order);

    protected override void WriteStart()
    {
        foreach (int i in Window)
        {
            string index = CodeWriter.Integer(blocks.Order - i);
            Code.Lines(Solutions.Select((y, j) => $"var {y}{i} = sum.Start({j}, {index});"));
            Code.Lines($"var rounding{i} = sum.StartShare({index}, {Solutions.Length});", $"var error{i} = rounding{i};");
        }
    }

    protected override void WriteTerm(Graph graph, GraphPrinter printer)
    {
        var indices = new Dictionary<int, Value>();
        Value Minus(int j) => indices.TryGetValue(j, out var known)
            ? known
            : indices[j] = graph.Input($"sum.Whole(index{(j > 0 ? $" - {j}" : "")})", j > 0 ? $"kMinus{j}" : "kNow", isBound: true);
        var weights = Present.ToDictionary(i => i, i => Weight(graph, i, isBound: false, Minus).Named($"weight{i}"));
        var reciprocal = graph.Input("sum.PerFactorial(index)", "perFactorial");
        var terms = Solutions.ToDictionary(y => y, y =>
            (graph.Dot(Present.Select(i => (weights[i], graph.Input(y + i)))) * reciprocal).Named(y));
        var rounding = graph.Dot(Solutions.Select((y, j) => (graph.Magnitude(terms[y]), graph.Input($"sum.Share({j})", isBound: true))))
            .Named("rounding");
        var inherited = graph.Dot(Present.Select(i => (Weight(graph, i, isBound: true, Minus), graph.Input($"error{i}", isBound: true))));
        var error = graph.MultiplyAdd(inherited, graph.RealPart(reciprocal), rounding).Named("error");
        printer.Assign([
            .. Solutions.SelectMany(y => Accumulate($"{y}Part", terms[y], Minus)), .. Accumulate("errors", error, Minus),
            .. Solutions.SelectMany(y => Shift(y, terms[y])), .. Shift("rounding", rounding), .. Shift("error", error)]);
    }

    protected override (string, Func<int, string>) Finish() =>
        ($"sum.HasConverged(index, {Total("rounding")}, errors0)", r =>
            $"sum.Tail({r}, index, R.MultiplyAdd({Total("rounding")}, sum.SizePerRounding, {Total("error")}))");

    // Moving the centre spreads each coefficient over all the lower powers.
    private static IEnumerable<(int, int)> WeightsOf(BlockOperator blocks) =>
        blocks.Terms.SelectMany(
            term => Enumerable.Range(0, term.Power + 1).Select(power => (blocks.Order - term.Order + power, term.Order)))
            .Distinct();
}
