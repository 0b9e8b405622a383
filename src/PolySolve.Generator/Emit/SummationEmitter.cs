using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>
/// What the two kernels share that sum a series and its derivatives with a running bound on the error.
/// The runtime scales the weights so that each sum is taken at 1.
/// </summary>
internal abstract class SummationEmitter(CodeWriter code, int order, int stride, IEnumerable<(int Back, int Order)> weights)
{
    private const int TermsPerCheck = 4;

    protected CodeWriter Code => code;

    /// <summary>The orders of the falling factorials in the weight of each earlier term, by how many strides back it is.</summary>
    /// <remarks>An equation of one block gets a second, whose weight the runtime leaves at zero.</remarks>
    protected ILookup<int, int> Weights { get; } =
        (weights.Any(weight => weight.Back > 0) ? weights : weights.Append((Back: 1, Order: 0))).ToLookup(weight => weight.Back, weight =>
            weight.Order);

    protected IEnumerable<int> Window => Enumerable.Range(1, Weights.Max(weight => weight.Key));

    /// <summary>The places back that have a weight, oldest first, so that the newest term is needed last.</summary>
    protected List<int> Present => [.. Window.Where(Weights.Contains).Reverse()];

    protected IEnumerable<int> Moments => Enumerable.Range(0, Math.Max(2, order));

    /// <summary>The names of the solutions that are summed together.</summary>
    protected abstract string[] Solutions { get; }

    /// <summary>The names of the bounds that are kept for each term of the window.</summary>
    protected abstract string[] Bounds { get; }

    protected void Write(string name, string comment, int first)
    {
        string[] state = [.. from i in Window from stem in Solutions.Concat(Bounds) select stem + i];
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["sum", "k", "index", "i", "active", "done", "tail", "reciprocal", .. state],
            "// " + comment,
            KernelMethod.Optimized,
            $"public override int {name}<T, R>(ref Summation<T, R> sum)");
        WriteStart();
        code.Lines(
            Moments.Select(
                r => $"var (errors{r}{string.Concat(Solutions.Select(y => $", {y}Sum{r}"))}) = (R.From(0){string.Concat(Solutions.Select(_ => ", T.From(0)"))});"));
        code.Line($"var (index, active) = ({first}, sum.Active);");
        using (code.Block("while (R.Any(active) && index < sum.MaxIndex)"))
        {
            code.Lines(from y in Solutions from r in Moments select $"var {y}Part{r} = T.From(0);");
            using (code.Block($"for (int i = 0; i < {TermsPerCheck}; i++, index += {stride})"))
                WriteTerm(method.Graph, method.Printer);
            code.Lines(from y in Solutions from r in Moments select $"{y}Sum{r} += {y}Part{r};");
            WriteCheck();
        }

        code.Lines(Moments.Select(r => $"sum.Errors[{r}] = R.Select(active, R.Create(double.PositiveInfinity), errors{r});"));
        code.Lines(Solutions.SelectMany((y, j) => Moments.Select(r => $"sum.Sums[{j * Moments.Count() + r}] = {y}Sum{r};")));
        code.Line(stride == 1 ? $"return index - {first};" : $"return index / {stride};");
    }

    protected abstract void WriteStart();

    protected abstract void WriteTerm(Graph graph, GraphPrinter printer);

    /// <summary>The test of convergence, and what a moment's error then gains.</summary>
    protected abstract (string HasConverged, Func<int, string> Remainder) Finish();

    /// <summary>A weight, or the bound that goes with it, at the index whose distances below are given.</summary>
    protected Value Weight(Graph graph, int back, bool isBound, Func<int, Value> indexMinus) => graph.FallingSum(
        [.. Enumerable.Range(0, Weights[back].Max() + 1).Select(r => !Weights[back].Contains(r) ? graph.Zero
            : graph.Input($"sum.{(isBound ? "Bound" : "Weight")}({back * stride * (order + 1) + r})", isBound: isBound))],
        r => indexMinus(back * stride + r));

    /// <summary>The assignments that add a new term's moments to some sums.</summary>
    protected IEnumerable<(string, Value)> Accumulate(string sums, Value term, Func<int, Value> indexMinus) => Moments.Select(r => (sums
        + r, term.Graph.MultiplyAdd(
        term,
        Enumerable.Range(0, r).Aggregate(term.Graph.One, (product, j) => product * indexMinus(j)),
        term.Graph.Input(sums + r, isBound: term.Node.IsBound))));

    /// <summary>The assignments that move a window on.</summary>
    protected IEnumerable<(string, Value)> Shift(string stem, Value newest) =>
        Window.Reverse().Select(i => (stem + i, i == 1 ? newest : newest.Graph.Input(stem + (i - 1), isBound: newest.Node.IsBound)));

    protected string Total(string stem) => string.Join(" + ", Window.Select(i => stem + i));

    // A lane that has converged takes its tail into its errors and goes on with zeros, so that its sums never depend on its neighbours.
    private void WriteCheck()
    {
        var (hasConverged, remainder) = Finish();
        code.Line($"var done = R.And(active, {hasConverged});");
        using var block = code.Block("if (R.Any(done))");
        code.Lines(Moments.Select(r => $"errors{r} = R.Select(done, errors{r} + {remainder(r)}, errors{r});"));
        code.Lines(from i in Window from y in Solutions select $"{y}{i} = T.Select(done, T.From(0), {y}{i});");
        code.Lines(from i in Window from bound in Bounds select $"{bound}{i} = R.Select(done, R.From(0), {bound}{i});");
        code.Line("active = R.AndNot(active, done);");
    }
}
