using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>
/// What the two kernels share that sum a series and its derivatives with a running bound on the error.
/// The runtime scales the weights so that each sum is taken at 1.
/// </summary>
internal abstract class SummationEmitter(CodeWriter code, RecurrenceShape shape)
{
    private const int TermsPerCheck = 4;

    protected CodeWriter Code => code;

    protected RecurrenceShape Shape => shape;

    protected IEnumerable<int> Moments => Enumerable.Range(0, Math.Max(2, shape.Order));

    /// <summary>The names of the bounds that are kept for each term of the window.</summary>
    protected abstract string[] Bounds { get; }

    protected void Write(string name, string comment, int first)
    {
        string[] state = [.. from i in shape.Window from stem in Bounds.Append("u") select stem + i];
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["sum", "k", "index", "i", "active", "done", "reciprocal", .. state],
            "// " + comment,
            KernelMethod.Optimized,
            $"public override int {name}<T, R>(ref Summation<T, R> sum)");
        WriteStart();
        code.Lines(Moments.Select(r => $"var (errors{r}, sum{r}) = (R.From(0), T.From(0));"));
        code.Line($"var (index, active) = ({first}, sum.Active);");
        using (code.Block("while (R.Any(active) && index < sum.MaxIndex)"))
        {
            code.Lines(Moments.Select(r => $"var part{r} = T.From(0);"));
            using (code.Block($"for (int i = 0; i < {TermsPerCheck}; i++, index += {shape.Stride})"))
                WriteTerm(method.Graph, method.Printer);
            code.Lines(Moments.Select(r => $"sum{r} += part{r};"));
            WriteCheck();
        }

        code.Lines(Moments.Select(r => $"sum.Errors[{r}] = R.Select(active, R.Create(double.PositiveInfinity), errors{r});"));
        code.Lines(Moments.Select(r => $"sum.Sums[{r}] = sum{r};"));
        code.Line(shape.Stride == 1 ? $"return index - {first};" : $"return index / {shape.Stride};");
    }

    protected abstract void WriteStart();

    protected abstract void WriteTerm(Graph graph, GraphPrinter printer);

    /// <summary>The test of convergence, and what a moment's error then gains.</summary>
    protected abstract (string HasConverged, Func<int, string> Remainder) Finish();

    /// <summary>The assignments that add a new term's moments to some sums.</summary>
    protected IEnumerable<(string, Value)> Accumulate(string sums, Value term, Func<int, Value> indexMinus)
    {
        var graph = term.Graph;

        // The indices are doubles, and a product of several would be rounded as a double whatever the precision of the term.
        Value Scaled(int factors) => Enumerable.Range(0, factors).Aggregate(term, (product, j) => product * indexMinus(j));
        Value Add(int r, Value sum) => r == 0 ? term + sum : graph.MultiplyAdd(Scaled(r - 1), indexMinus(r - 1), sum);
        return Moments.Select(r => (sums + r, Add(r, graph.Input(sums + r, isBound: term.Node.IsBound))));
    }

    /// <summary>
    /// The relative error of forming and adding up a moment. From the second on, each factor of the index rounds as four terms do.
    /// </summary>
    protected static string Additions(int moment) => $"Summation<T, R>.Additions(index{(moment < 2 ? "" : $" + {TermsPerCheck * moment}")})";

    protected string Total(string stem) => string.Join(" + ", shape.Window.Select(i => stem + i));

    // A lane that has converged takes its tail into its errors and goes on with zeros, so that its sums never depend on its neighbours.
    private void WriteCheck()
    {
        var (hasConverged, remainder) = Finish();
        code.Line($"var done = R.And(active, {hasConverged});");
        using var block = code.Block("if (R.Any(done))");
        code.Lines(Moments.Select(r => $"errors{r} = R.Select(done, errors{r} + {remainder(r)}, errors{r});"));
        code.Lines(shape.Window.Select(i => $"u{i} = T.Select(done, T.From(0), u{i});"));
        code.Lines(from i in shape.Window from bound in Bounds select $"{bound}{i} = R.Select(done, R.From(0), {bound}{i});");
        code.Line("active = R.AndNot(active, done);");
    }
}
