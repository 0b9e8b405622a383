using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;
using static PolySolve.Algebra.TwoTermRule;

namespace PolySolve.Generator.Emit;

/// <summary>
/// The quickest sum: the solution of exponent 0 of an equation with two blocks, for real parameters under which neither weight can cancel.
/// Each term then has a small relative error, so no bound need run beside it, and eight terms share one division.
/// </summary>
internal sealed class TwoTermEmitter(CodeWriter code, Model model)
{
    private const int MaxCoefficientTerms = 64;
    private const int MaxCoefficientDegree = 12;
    private const string Rows = "TwoTermRows<R>";

    private readonly BlockOperator _blocks = model.Operator;
    private readonly Dictionary<string, Value> _tableEntries = [];

    public bool Applies => model.IsAboutZero && _blocks.Blocks.Count == 2 && _blocks.Origin != PointKind.IrregularSingular
        && _blocks.Lowest.Terms[0].Order is > 0 and var least && least <= Stride
        && Math.Pow(MaxTerms * Stride, _blocks.Order) < 1L << 53
        && _blocks.Terms.All(term => IsModest(term.Coefficient))
        && _blocks.Terms.Sum(term => term.Coefficient.Numerator.Count) <= MaxCoefficientTerms;

    /// <summary>The statement that tells the runtime of these kernels.</summary>
    public string Announcement =>
        $"UseTwoTerms(stride: {Stride}, weights: {Indices.Count(i => FixedWeight(i) is null)}, roundings: {Roundings});";

    private int Stride => _blocks.Stride;

    private int LastLow => _blocks.Lowest.Terms.Count - 1;

    private bool PairsRises => Stride == 1 && _blocks.Highest is { Order: 2, Terms.Count: 3 };

    private IEnumerable<int> Indices => Enumerable.Range(0, _blocks.Terms.Count);

    // Each weight: its coefficients, their sum and one product. The higher one also holds x^h.
    private int Roundings => Stride + 1 + _blocks.Blocks.Sum(block => block.Terms.Count
        + block.Terms.Max(term => Math.Max(0, term.Coefficient.Numerator.Count + term.Coefficient.Numerator.Degree - 2)));

    public void Write()
    {
        WriteStart();
        WritePass();
    }

    private void WriteStart()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Bounds,
            ["batch", "first", "count", "rows", "point", "least", "most", "margin", "lowSign", "highSign"],
            "// With both weights scaled to one sign, term k + h is term k times rise(k) / fall(k + h).",
            KernelMethod.Optimized,
            $"public override void StartTwoTerms<R>(in Batch batch, nint first, nint count, {Rows} rows)");
        using var loop = PointLoop("count");
        var (graph, printer, parameterCount) = (method.Graph, method.Printer, model.Symbols.Parameters.Count);
        static string Read(int column) => $"batch.Load<R>({column}, first + point)";
        var parameters = method.Parameters(model.Symbols, Read, areBounds: true);
        Value[] values = [.. _blocks.Terms.Select(term => parameters.Evaluate(term.Coefficient).Named(BlockArithmetic.NameOf(term)))];
        var power = Enumerable.Repeat(graph.Input(Read(parameterCount), "x", isBound: true), Stride).Aggregate((a, b) => a * b);
        printer.Declare([.. values, power]);

        string Sign(int i) => values[i].Constant is { } number
            ? $"R.From({CodeWriter.Integer(number.Sign)})"
            : $"{Rows}.Sign({printer.Print(values[i])})";
        code.Line($"R lowSign = {Sign(LastLow)}, highSign = {Sign(values.Length - 1)};");
        Value SignOf(int last, string name) => values[last].Constant is { } lead ? graph.Constant(lead.Sign) : graph.Input(name, isBound: true);
        var (lowSign, highSign) = (SignOf(LastLow, "lowSign"), SignOf(values.Length - 1, "highSign"));
        Value[] sizes = [.. Indices.Select(i => values[i] * (i <= LastLow ? lowSign : highSign))];
        var reach = (-power * lowSign).Named("reach");
        Value[] weights = [.. Indices.Select(i => (i <= LastLow ? sizes[i] : values[i] * reach).Named(NameOf(i)))];
        printer.Declare(weights);
        code.Lines(Indices.Where(i => FixedWeight(i) is null).Select((i, row) => $"rows.SetWeight({row}, point, {printer.Print(weights[i])});"));

        // A coefficient must have its block's sign, and its own terms must not cancel. Late terms must fall quickly, or steps are better.
        bool IsSum(int i) => _blocks.Terms[i].Coefficient.Numerator.Count > 1;
        bool IsVital(int i) => i == 0 || i == LastLow || i == LastLow + 1;
        Value Majorant(int i) => IsSum(i) ? parameters.Majorant(_blocks.Terms[i].Coefficient.Numerator) : sizes[i];
        var margins = Indices.Where(i => IsSum(i) || !IsVital(i))
            .Select(i => IsSum(i) ? graph.MultiplyAdd(sizes[i], graph.Constant(new(1025, 1024)), -Majorant(i)) : sizes[i]).ToList();
        if (_blocks.Highest.Order == _blocks.Order)
            margins.Add(graph.MultiplyAdd(weights[LastLow], graph.Constant(new(85, 128)), -graph.Magnitude(weights[weights.Length - 1])));

        // From the third degree on, a huge parameter could magnify what a product of two others lost to underflow.
        var amplifiers = _blocks.Terms.Select(term => term.Coefficient.Numerator).Where(polynomial => polynomial.Degree > 2)
            .SelectMany(polynomial => polynomial.Variables).Distinct().Select(symbol => parameters.Majorant(Multivariate.Variable(symbol)));

        code.Gap();
        WriteExtreme(printer, "least", "Min", Indices.Where(IsVital).Select(i => sizes[i]));
        WriteExtreme(printer, "most", "Max", Indices.Select(Majorant).Concat(amplifiers));
        WriteExtreme(printer, "margin", "Min", margins.DefaultIfEmpty(graph.One));
        code.Line($"rows.Start(point, {Read(parameterCount + 1)}, {printer.Print(power)}, least, most, margin);");
    }

    // Modest positive numbers pass every test, and are left out.
    private void WriteExtreme(GraphPrinter printer, string name, string extreme, IEnumerable<Value> values)
    {
        var doubtful = values.Where(value => value.Constant is not { } number || (double)number is not (> 1e-9 and < 1e9)).ToList();
        printer.Declare(doubtful);
        code.Line($"var {name} = {(doubtful.Count == 0 ? "R.From(1)" : printer.Print(doubtful[0]))};");
        code.Lines(doubtful.Skip(1).Select(value => $"{name} = R.{extreme}({name}, {printer.Print(value)});"));
    }

    private void WritePass()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Bounds,
            ["pass", "point", "k", "table", "falling", "last", "term", "odd", "even", "moment"],
            KernelMethod.Optimized,
            "public override void AddTwoTerms<R>(ref TwoTermPass<R> pass)");
        int width = _blocks.Order + 1;
        code.Lines($"var table = pass.FallingFactorials({width});", $"var last = table.Slice({width} * pass.Terms, {width});");
        using var loop = PointLoop("pass.Count");
        var (graph, printer, row) = (method.Graph, method.Printer, 0);
        Value Read(int i) => FixedWeight(i) is { } number
            ? graph.Constant(number)
            : graph.Input($"pass.Weight({row++}, point)", NameOf(i), isBound: true);
        Value[] weights = [.. Indices.Select(Read)];
        printer.Declare(weights);
        var terms = new BlockArithmetic(graph, _blocks, weights);

        // No later ratio exceeds the next rise over the leading part of the fall at the same place.
        var rise = Weight(terms, _blocks.Highest, "last", 0).Named("lastRise");
        var floor = weights[LastLow] * Falling(graph, "last", 0, _blocks.Order);
        printer.Declare(rise, floor);
        code.Line($"pass.BoundTail(point, {printer.Print(rise)}, {printer.Print(floor)});");

        if (PairsRises)
            printer.Declare(terms.Weight(_blocks.Highest.Shift, graph.One).Named("riseAtOne"));
        code.Line("R term = pass.LastTerm(point), odd = R.From(0), even = R.From(0), moment = R.From(0);");
        using (code.Block($"for (int k = 0; k < pass.Terms; k += {TermsPerRun})"))
        {
            code.Line($"var falling = table.Slice({width} * k, {width * (TermsPerRun + 1)});");
            WriteTerms(graph, printer, terms);
        }

        code.Line("pass.Add(point, term, odd, even, moment);");
    }

    private void WriteTerms(Graph graph, GraphPrinter printer, BlockArithmetic terms)
    {
        Value Local(string name) => graph.Input(name, isBound: true);
        Value Fall(int j) => Weight(terms, _blocks.Lowest, "falling", j);

        // The division comes early, so that the rises are worked out while it runs.
        var share = (Local("term") / TermRun.FallsOf(1, TermsPerRun, Fall)).Named("share");
        var run = TermRun.Of(1, TermsPerRun, j => Rise(graph, terms, j - 1).Named($"rise{j}"), Fall);
        printer.Declare(share, run.Odd, run.Even, run.Rises);
        using (code.Block("if (pass.NeedsMoment)"))
        {
            var moment = graph.MultiplyAdd(run.Odd + run.Even, Falling(graph, "falling", 0, 1), run.Moment * graph.Constant(Stride));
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

        var anchor = terms.Weight(_blocks.Highest.Shift, graph.Constant(ahead % 2));
        return terms.PairedWeight(
            _blocks.Highest.Shift, anchor, Falling(graph, "falling", (ahead - 1) | 1, 1), Falling(graph, "falling", ahead & ~1, 1));
    }

    private static bool IsModest(RationalFunction coefficient) =>
        coefficient is { IsPolynomial: true, Numerator.Degree: <= MaxCoefficientDegree }
        && coefficient.Numerator.Terms.All(term => Math.Abs((double)term.Coefficient) is > 1 / TwoTermRule.Range and < TwoTermRule.Range);

    private CodeWriter.Closer PointLoop(string count) => code.Block($"for (nint point = 0; point < {count}; point += {Rows}.Lanes)");

    private string NameOf(int i) => (i <= LastLow ? "fallOrder" : "riseOrder") + _blocks.Terms[i].Order;

    // The lower block's numeric coefficients need no row, if its sign is known.
    private Rational? FixedWeight(int i) =>
        i <= LastLow && _blocks.Terms[i].Coefficient.Constant is { } number && _blocks.Lowest.Leading.Constant is { } lead
            ? number * lead.Sign
            : null;

    private Value Falling(Graph graph, string table, int ahead, int r)
    {
        string source = $"R.Create({table}[{ahead * (_blocks.Order + 1) + r}])";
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
