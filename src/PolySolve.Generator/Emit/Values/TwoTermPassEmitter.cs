using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;
using static PolySolve.Algebra.TwoTermRule;

namespace PolySolve.Generator.Emit;

/// <summary>One pass over the open two-term sums, in runs of terms that share a division.</summary>
internal sealed class TwoTermPassEmitter(CodeWriter code, TwoTermShape shape)
{
    private readonly BlockOperator _blocks = shape.Blocks;
    private readonly Dictionary<string, Value> _tableEntries = [];

    private int Width => _blocks.Order + 1;

    private bool PairsRises => _blocks.Stride == 1 && _blocks.Highest is { Order: 2, Terms.Count: 3 };

    public void Write()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Bounds,
            ["pass", "point", "k", "table", "falling", "last", "term", "odd", "even", "moment"],
            $"// The table holds {Width} falling factorials of each term's index.",
            KernelMethod.Optimized,
            "public override void AddTwoTerms<R>(ref TwoTermPass<R> pass)");
        code.Lines($"var table = pass.FallingFactorials({Width});", $"var last = table.Slice({Width} * pass.Terms, {Width});");
        using var loop = code.Block(TwoTermShape.PointLoop("pass.Count"));
        var (graph, printer) = (method.Graph, method.Printer);
        Value Read(int term) => shape.FixedWeight(term) is { } number
            ? graph.Constant(number)
            : graph.Input($"pass.Weight({shape.Rows.IndexOf(term)}, point)", shape.NameOf(term), isBound: true);
        Value[] weights = [.. shape.Terms.Select(Read)];
        var terms = new BlockArithmetic(graph, _blocks, weights);

        // No later ratio exceeds the next rise over the leading part of the fall at the same place.
        var rise = Weight(terms, _blocks.Highest, "last", 0).Named("lastRise");
        var floor = weights[shape.LastFall] * Falling(graph, "last", 0, _blocks.Order);
        printer.Declare([.. weights, rise, floor]);
        code.Line($"pass.BoundTail(point, {printer.Print(rise)}, {printer.Print(floor)});");

        if (PairsRises)
            printer.Declare(terms.Weight(_blocks.Highest.Shift, graph.One).Named("riseAtOne"));
        code.Line("R term = pass.LastTerm(point), odd = R.From(0), even = R.From(0), moment = R.From(0);");
        using (code.Block($"for (int k = 0; k < pass.Terms; k += {TermsPerRun})"))
            WriteRun(graph, printer, terms);
        code.Line("pass.Add(point, term, odd, even, moment);");
    }

    private void WriteRun(Graph graph, GraphPrinter printer, BlockArithmetic terms)
    {
        Value Local(string name) => graph.Input(name, isBound: true);
        Value Fall(int j) => Weight(terms, _blocks.Lowest, "falling", j);
        code.Line($"var falling = table.Slice({Width} * k, {Width * (TermsPerRun + 1)});");

        // The division comes early, so that the rises are worked out while it runs.
        var share = (Local("term") / TermRun.FallsOf(1, TermsPerRun, Fall)).Named("share");
        var run = TermRun.Of(1, TermsPerRun, j => Rise(graph, terms, j - 1).Named($"rise{j}"), Fall);
        printer.Declare(share, run.Odd, run.Even, run.Rises);
        using (code.Block("if (pass.NeedsMoment)"))
        {
            var before = Falling(graph, "falling", 0, 1);
            var moment = graph.MultiplyAdd(run.Odd + run.Even, before, run.Moment * graph.Constant(_blocks.Stride));
            printer.Assign([("moment", graph.MultiplyAdd(moment, share, Local("moment")))]);
        }

        printer.Assign([
            ("odd", graph.MultiplyAdd(run.Odd, share, Local("odd"))),
            ("even", graph.MultiplyAdd(run.Even, share, Local("even"))),
            ("term", run.Rises * share)]);
    }

    // Two quadratic weights share an operation. The pairs start at 1, since the one that ends at 0 would cancel.
    private Value Rise(Graph graph, BlockArithmetic terms, int ahead)
    {
        if (!PairsRises || ahead is 0 or TermsPerRun - 1)
            return Weight(terms, _blocks.Highest, "falling", ahead);

        var (odd, even) = (Falling(graph, "falling", (ahead - 1) | 1, 1), Falling(graph, "falling", ahead & ~1, 1));
        return terms.PairedWeight(_blocks.Highest.Shift, ahead, terms.Slope(_blocks.Highest.Shift, odd), even);
    }

    private Value Falling(Graph graph, string table, int ahead, int r)
    {
        string source = $"R.Create({table}[{ahead * Width + r}])";
        return r == 0 ? graph.One
            : _tableEntries.TryGetValue(source, out var known) ? known
            : _tableEntries[source] = graph.Input(source, isBound: true);
    }

    // A term that needs no product comes first, to be the addend of the next.
    private Value Weight(BlockArithmetic terms, Block block, string table, int ahead)
    {
        var coefficients = terms.Coefficients(block.Shift);
        var graph = coefficients[0].Graph;
        return graph.Dot(coefficients
            .Select((c, r) => (Coefficient: c, Factor: Falling(graph, table, ahead, r)))
            .OrderBy(pair => pair.Coefficient.Constant is null && pair.Factor.Constant is null));
    }
}
