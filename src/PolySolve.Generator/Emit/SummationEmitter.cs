using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>
/// The kernels that sum a series and its derivatives with a running bound on the error: Frobenius's at the expansion point,
/// and Taylor's at any ordinary point. The runtime scales the weights so that each sum is taken at 1.
/// </summary>
internal sealed class SummationEmitter
{
    private const int TermsPerCheck = 4;

    private readonly CodeWriter _code;
    private readonly int _order;
    private readonly int _stride;
    private readonly bool _isTaylor;
    private readonly int _solutions;

    // The orders of the falling factorials in the weight of each earlier term, by how many strides back it is.
    private readonly ILookup<int, int> _weights;

    private SummationEmitter(CodeWriter code, int order, int stride, bool isTaylor, IEnumerable<(int Back, int Order)> weights)
    {
        (_code, _order, _stride, _isTaylor) = (code, order, stride, isTaylor);
        _solutions = isTaylor && order == 2 ? 2 : 1;

        // An equation of one block gets a second, whose weight the runtime leaves at zero.
        _weights = (weights.Any(weight => weight.Back > 0) ? weights : weights.Append((Back: 1, Order: 0))).ToLookup(weight => weight.Back, weight => weight.Order);
    }

    private IEnumerable<int> Window => Enumerable.Range(1, _weights.Max(weight => weight.Key));

    private IEnumerable<int> Orders => Enumerable.Range(0, Math.Max(2, _order));

    private IEnumerable<char> Solutions => "uv".Take(_solutions);

    public static void Frobenius(CodeWriter code, BlockOperator local)
    {
        if (local.Origin == PointKind.IrregularSingular)
            return;

        // Taking out x^s spreads each block over all the lower falling factorials.
        int stride = Math.Max(1, local.Stride);
        var weights = local.Blocks.SelectMany(block => Enumerable.Range(0, block.Order + 1).Select(r => ((block.Shift - local.Lowest.Shift) / stride, r)));
        new SummationEmitter(code, local.Order, stride, isTaylor: false, weights.Where(weight => weight != (0, 0))).Write();
    }

    public static void Taylor(CodeWriter code, BlockOperator blocks)
    {
        // Moving the centre spreads each coefficient over all the lower powers.
        var weights = blocks.Terms.SelectMany(term => Enumerable.Range(0, term.Power + 1).Select(power => (blocks.Order - term.Order + power, term.Order)));
        new SummationEmitter(code, blocks.Order, stride: 1, isTaylor: true, weights.Distinct()).Write();
    }

    private void Write()
    {
        string[] state = [.. Window.SelectMany(i => Solutions.Select(y => $"{y}{i}").Concat([$"size{i}", $"error{i}"]))];
        using var method = new KernelMethod(
            _code,
            Dialect.Generic,
            ["sum", "k", "index", "i", "active", "done", "isFree", "reciprocal", .. state],
            $"// {(_solutions == 2 ? "uN and vN are two solutions' terms" : "uN is the term")} N places back, sizeN bounds it and errorN its error.",
            KernelMethod.Optimized,
            $"public override int {(_isTaylor ? "SumTaylor" : "SumFrobenius")}<T, R>(ref Summation<T, R> sum)");
        int first = _isTaylor ? _order : _stride;
        foreach (int i in Window)
        {
            _code.Lines(Solutions.Select((y, j) => $"var {y}{i} = {(_isTaylor ? $"sum.Start({j}, {CodeWriter.Integer(first - i)})" : $"T.From({(i == 1 ? 1 : 0)})")};"));
            _code.Line($"var (size{i}, error{i}) = ({(_isTaylor ? $"sum.StartSize({CodeWriter.Integer(first - i)}, {_solutions})" : $"R.From({(i == 1 ? 1 : 0)})")}, R.From(0));");
        }

        _code.Lines(Orders.Select(r => $"var (sizes{r}, errors{r}{string.Concat(Solutions.Select(y => $", {y}Sum{r}"))}) = (R.From(0), R.From(0){string.Concat(Solutions.Select(_ => ", T.From(0)"))});"));
        _code.Lines($"var (k, active) = (R.From({first}), sum.Active);", $"int index = {first};");
        using (_code.Block("while (R.Any(active) && index < sum.MaxIndex)"))
        {
            _code.Lines(from y in Solutions from r in Orders select $"var {y}Part{r} = T.From(0);");
            using (_code.Block($"for (int i = 0; i < {TermsPerCheck}; i++, index += {_stride})"))
                WriteTerm(method);
            WriteCheck();
        }

        _code.Lines(Orders.Select(r => $"sum.Errors[{r}] = R.Select(active, R.Create(double.PositiveInfinity), errors{r});"));
        _code.Lines(Solutions.SelectMany((y, j) => Orders.Select(r => $"sum.Sums[{j * Orders.Count() + r}] = {y}Sum{r};")));
        _code.Line(_stride == 1 ? $"return index - {first};" : $"return index / {_stride};");
    }

    private void WriteTerm(KernelMethod method)
    {
        var (graph, printer) = (method.Graph, method.Printer);
        Value Bound(string name) => graph.Input(name, isBound: true);
        var k = Bound("k");
        Value Weight(int back, bool isSlack) => graph.FallingSum(
            [.. Enumerable.Range(0, _weights[back].Max() + 1).Select(r => !_weights[back].Contains(r) ? graph.Zero
                : graph.Input($"sum.{(isSlack ? "Slack" : "Weight")}({back * _stride * (_order + 1) + r})", isBound: isSlack))],
            r => k - (back * _stride + r));

        var present = Window.Where(_weights.Contains).Reverse().ToList();
        var weights = present.ToDictionary(i => i, i => Weight(i, isSlack: false).Named($"weight{i}"));
        var (pivot, pivotSlack) = (Weight(0, isSlack: false).Named("pivot"), Weight(0, isSlack: true).Named("pivotSlack"));
        var inherited = graph.Dot([
            .. present.Select(i => (Weight(i, isSlack: true), Bound($"size{i}"))),
            .. present.Select(i => (graph.Magnitude(weights[i]), Bound($"error{i}")))]).Named("inherited");
        printer.Declare(pivot, pivotSlack, inherited);
        _code.Line(_isTaylor
            ? $"var reciprocal = T.From(-1) / {printer.Print(pivot)};"
            : $"var reciprocal = sum.Reciprocal({printer.Print(pivot)}, {printer.Print(pivotSlack)}, {printer.PrintBound(inherited)});");

        var reciprocal = graph.Input("reciprocal");
        var terms = Solutions.ToDictionary(y => y, y => (graph.Dot(present.Select(i => (weights[i], graph.Input($"{y}{i}")))) * reciprocal).Named(y.ToString()));
        var size = graph.Dot(Solutions.Select((y, j) => (graph.Magnitude(terms[y]), _isTaylor ? Bound($"sum.Share({j})") : graph.One))).Named("size");
        var error = (graph.MultiplyAdd(pivotSlack, size, inherited) * graph.Magnitude(reciprocal)).Named("error");
        Value Falling(int r) => r == 0 ? graph.One : Falling(r - 1) * (k - (r - 1));
        (string, Value) Accumulate(string name, Value value, int r, bool isBound) => (name, graph.MultiplyAdd(value, Falling(r), graph.Input(name, isBound: isBound)));
        IEnumerable<(string, Value)> Shift(string name, Value newest, bool isBound) =>
            Window.Reverse().Select(i => ($"{name}{i}", i == 1 ? newest : graph.Input($"{name}{i - 1}", isBound: isBound)));

        printer.Declare([.. terms.Values, size, error]);
        printer.Assign([
            .. Orders.SelectMany(r => Solutions.Select(y => Accumulate($"{y}Part{r}", terms[y], r, false)).Concat([Accumulate($"sizes{r}", size, r, true), Accumulate($"errors{r}", error, r, true)])),
            .. Solutions.SelectMany(y => Shift(y.ToString(), terms[y], false)),
            .. Shift("size", size, true),
            .. Shift("error", error, true),
            ("k", k + _stride)]);
    }

    // A lane that has converged takes its tail into its errors and goes on with zeros, so that its sums never depend on its neighbours.
    private void WriteCheck()
    {
        string Total(string name) => string.Join(" + ", Window.Select(i => $"{name}{i}"));
        _code.Lines(from y in Solutions from r in Orders select $"{y}Sum{r} += {y}Part{r};");
        _code.Line($"var done = R.And(active, sum.HasConverged(index, k, {Total("size")}, sizes0));");
        using var block = _code.Block("if (R.Any(done))");
        _code.Line($"var tail = {Total("size")} + {Total("error")};");
        _code.Lines(Orders.Select(r => $"errors{r} = R.Select(done, errors{r} + sum.Remainder({r}, index, tail, sizes{r}), errors{r});"));
        foreach (int i in Window)
        {
            _code.Lines(Solutions.Select(y => $"{y}{i} = T.Select(done, T.From(0), {y}{i});"));
            _code.Line($"(size{i}, error{i}) = (R.Select(done, R.From(0), size{i}), R.Select(done, R.From(0), error{i}));");
        }

        _code.Line("active = R.AndNot(active, done);");
    }
}
