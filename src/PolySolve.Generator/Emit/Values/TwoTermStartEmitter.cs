using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>The start of the two-term sums: the weights at each point, and the tests of whether they suit the kernel.</summary>
internal sealed class TwoTermStartEmitter(CodeWriter code, Symbols symbols, TwoTermShape shape, bool hasForm)
{
    // A coefficient's terms do not cancel if the sum of their sizes is within this factor of it.
    private static readonly Rational MaxCancellation = new(1025, 1024);

    private readonly BlockOperator _blocks = shape.Blocks;

    public void Write()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Bounds,
            ["batch", "first", "count", "rows", "point", "least", "most", "margin"],
            "// With both weights scaled to one sign, term k + h is term k times rise(k) / fall(k + h).",
            KernelMethod.Optimized,
            "public override void StartTwoTerms<R>(in Batch batch, nint first, nint count, TwoTermRows<R> rows)");
        using var loop = code.Block(TwoTermShape.PointLoop("count"));
        var (graph, printer, count) = (method.Graph, method.Printer, symbols.Parameters.Count);
        var parameters = method.Parameters(symbols, Read, areBounds: true);
        Value[] values = [.. _blocks.Terms.Select(term => parameters.Evaluate(term.Coefficient).Named(BlockArithmetic.NameOf(term)))];
        var power = Enumerable.Repeat(graph.Input(Read(count), "x", isBound: true), _blocks.Stride).Aggregate((a, b) => a * b);
        printer.Declare([.. values, power]);

        Value SignOf(Value lead, string name) => lead.Constant is { } number
            ? graph.Constant(number.Sign)
            : graph.Input($"TwoTermRows<R>.Sign({printer.Print(lead)})", name, isBound: true);
        var (fallSign, riseSign) = (SignOf(values[shape.LastFall], "fallSign"), SignOf(values[values.Length - 1], "riseSign"));
        Value[] sizes = [.. shape.Terms.Select(i => values[i] * (i <= shape.LastFall ? fallSign : riseSign))];
        var reach = (-power * fallSign).Named("reach");
        Value[] weights = [.. shape.Terms.Select(i => (i <= shape.LastFall ? sizes[i] : values[i] * reach).Named(shape.NameOf(i)))];
        printer.Declare(weights);
        code.Lines(shape.Rows.Select((term, row) => $"rows.SetWeight({row}, point, {printer.Print(weights[term])});"));

        code.Gap();
        WriteTests(method, parameters, sizes, weights[weights.Length - 1]);
        code.Line($"rows.Start(point, {Read(count + 1)}, {printer.Print(power)}, least, most, margin);");
    }

    private static string Read(int column) => $"batch.Load<R>({column}, first + point)";

    // Each coefficient, times its block's sign, is a size: it must not be negative, and its own terms must not cancel.
    private void WriteTests(KernelMethod method, ParameterArithmetic parameters, Value[] sizes, Value lastRise)
    {
        var graph = method.Graph;
        var polynomials = _blocks.Terms.Select(term => term.Coefficient.Numerator).ToList();
        bool IsSum(int i) => polynomials[i].Count > 1;
        bool IsVital(int i) => i == 0 || i == shape.LastFall || i == shape.LastFall + 1;
        Value Majorant(int i) => IsSum(i) ? parameters.Majorant(polynomials[i]) : sizes[i];
        Value Margin(int i) => IsSum(i) ? graph.MultiplyAdd(sizes[i], graph.Constant(MaxCancellation), -Majorant(i)) : sizes[i];
        var margins = shape.Terms.Where(i => IsSum(i) || !IsVital(i)).Select(Margin).ToList();
        if (_blocks.Highest.Order == _blocks.Order)
            margins.Add(graph.MultiplyAdd(
                sizes[shape.LastFall], graph.Constant((Rational)(long)(Nearness.OfTwoTermSum * 128) / 128), -graph.Magnitude(lastRise)));

        // The series of an entire function is left to the hypergeometric form where it would be long, or would cancel.
        if (hasForm && _blocks.Highest.Order < _blocks.Order)
        {
            var (most, least) = _blocks.Highest.Order == 1
                ? (64 * _blocks.Stride, 3 * _blocks.Stride)
                : (1024 * _blocks.Stride * _blocks.Stride, 9 * _blocks.Stride * _blocks.Stride);
            margins.Add(graph.MultiplyAdd(sizes[shape.LastFall], graph.Constant(most), -lastRise));
            margins.Add(graph.MultiplyAdd(sizes[shape.LastFall], graph.Constant(least), lastRise));
        }

        // From the third degree on, a huge parameter could magnify what a product of two others lost to underflow.
        var amplifiers = polynomials.Where(polynomial => polynomial.Degree > 2).SelectMany(polynomial => polynomial.Variables).Distinct()
            .Select(symbol => parameters.Majorant(Multivariate.Variable(symbol)));
        WriteExtreme(method.Printer, "least", "Min", shape.Terms.Where(IsVital).Select(i => sizes[i]));
        WriteExtreme(method.Printer, "most", "Max", shape.Terms.Select(Majorant).Concat(amplifiers));
        WriteExtreme(method.Printer, "margin", "Min", margins);
    }

    // Positive numbers pass every test, since the shape has only modest ones, and are left out.
    private void WriteExtreme(GraphPrinter printer, string name, string extreme, IEnumerable<Value> values)
    {
        var doubtful = values.Where(value => value.Constant is not { Sign: > 0 }).ToList();
        printer.Declare(doubtful);
        code.Line($"var {name} = {(doubtful.Count == 0 ? "R.From(1)" : printer.Print(doubtful[0]))};");
        code.Lines(doubtful.Skip(1).Select(value => $"{name} = R.{extreme}({name}, {printer.Print(value)});"));
    }
}
