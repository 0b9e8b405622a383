using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>
/// The quickest sum: the solution of exponent 0 of an equation with two blocks, for real parameters under which neither weight can cancel.
/// Each term then has a small relative error, so no bound need run beside it, and four terms share one division.
/// </summary>
internal sealed class TwoTermEmitter(CodeWriter code, Model model)
{
    public const int MaxTerms = 512;

    private const int MaxCoefficientTerms = 64;

    private readonly BlockOperator _blocks = model.Operator;

    private int Stride => _blocks.Stride;

    public bool Applies => model.IsAboutZero && _blocks.Blocks.Count == 2 && _blocks.Origin != PointKind.IrregularSingular
        && _blocks.Lowest.Terms[0].Order is > 0 and var least && least <= Stride
        && Math.Pow((MaxTerms + 4) * Stride, _blocks.Order) < 1L << 53
        && _blocks.Terms.All(term => term.Coefficient.IsPolynomial) && _blocks.Terms.Sum(term => term.Coefficient.Numerator.Count) <= MaxCoefficientTerms;

    public void Write()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            [
                "parameters", "x", "tolerance", "needsMoment", "falling", "index", "fits", "active",
                "term", "value", "moment", "size", "spread", "tail", "done", "lowSign", "highSign",
            ],
            "// With both weights scaled to one sign, term k + h is term k times rise(k) / fall(k + h).",
            KernelMethod.Optimized,
            "public override TwoTermSum<T, R> SumTwoTerms<T, R>(ReadOnlySpan<R> parameters, R x, R tolerance, bool needsMoment)");
        var (terms, roundings) = WriteWeights(method);
        code.Gap();
        code.Lines(
            "var (term, value, moment) = (T.Select(fits, T.From(1), T.From(0)), T.From(1), T.From(0));",
            "var (size, spread, tail, active) = (R.From(1), R.From(0), R.From(0), fits);");
        using (code.Block($"for (int index = 0; index < {MaxTerms} && R.Any(active); index += 4)"))
            WriteFourTerms(method, terms);
        code.Line($"return new(fits, active, value, moment, size, spread, tail, stride: {Stride}, roundings: {roundings});");
    }

    private (BlockArithmetic Terms, int Roundings) WriteWeights(KernelMethod method)
    {
        var (graph, printer) = (method.Graph, method.Printer);
        var given = model.Symbols.Parameters.Select((name, i) => graph.Input($"parameters[{i}]", name, isBound: true)).ToList();
        var (real, working) = (new ParameterArithmetic(graph, given), new ParameterArithmetic(graph, [.. given.Select(graph.Embed)]));
        Value[] values = [.. _blocks.Terms.Select(term => working.Evaluate(term.Coefficient).Named(BlockArithmetic.NameOf(term)))];
        Value[] majorants = [.. _blocks.Terms.Select(term => real.Majorant(term.Coefficient.Numerator))];
        printer.Declare([.. values, .. majorants]);

        int lastLow = _blocks.Lowest.Terms.Count - 1;
        string Sign(int i) => values[i].Constant is { } number
            ? $"R.From({CodeWriter.Integer(number.Sign)})"
            : $"TwoTermSum<T, R>.Sign({printer.Print(values[i])})";
        code.Line($"var (lowSign, highSign) = ({Sign(lastLow)}, {Sign(values.Length - 1)});");
        code.Line($"var fits = TwoTermSum<T, R>.IsInRange({printer.Print(values[0])}, {printer.Print(values[lastLow])}, x, {Stride});");
        code.Lines(values.Select((value, i) => (value, i)).Where(pair => pair.value.Constant is null
            || (pair.i != lastLow && pair.i != values.Length - 1)).Select(pair =>
            $"fits = R.And(fits, TwoTermSum<T, R>.Keeps({(pair.i <= lastLow ? "lowSign" : "highSign")}, {printer.Print(pair.value)}, {printer.PrintBound(majorants[pair.i])}));"));

        var x = graph.Embed(graph.Input("x", isBound: true));
        var lowSign = values[lastLow].Constant is { } lead ? graph.Constant(lead.Sign) : graph.Embed(graph.Input("lowSign", isBound: true));
        var reach = (-Enumerable.Repeat(x, Stride).Aggregate((a, b) => a * b) * lowSign).Named("reach");
        Value[] scaled =
            [.. values.Select(
                (value, i) => (value * (i <= lastLow ? lowSign : reach)).Named((i <= lastLow ? "fall" : "rise") + _blocks.Terms[i].Order))];
        printer.Declare(scaled);
        if (_blocks.Highest.Order == _blocks.Order)
            code.Line(
                $"fits = R.And(fits, R.AtMost(T.Magnitude({printer.Print(scaled[values.Length - 1])}), R.Create(TwoTermSum<T, R>.MaxRatio) * T.Magnitude({printer.Print(scaled[lastLow])})));");

        // Each weight: its coefficients, their sum and one product. The higher one also holds x^h.
        int Roundings(Block block) =>
            block.Terms.Max(term => Math.Max(0, term.Coefficient.Numerator.Count + term.Coefficient.Numerator.Degree - 2))
                + block.Terms.Count;
        return (new(graph, _blocks, scaled), Roundings(_blocks.Lowest) + Roundings(_blocks.Highest) + Stride + 1);
    }

    private void WriteFourTerms(KernelMethod method, BlockArithmetic terms)
    {
        var (graph, printer, width) = (method.Graph, method.Printer, _blocks.Order + 1);
        Value Bound(string name) => graph.Input(name, isBound: true);
        Value Falling(int ahead, int r) => r == 0 ? graph.One : Bound($"R.Create(falling[{ahead * width + r}])");
        code.Line($"var falling = FallingFactorials.Slice({width} * index, {5 * width});");

        // A numeric coefficient meets its factorial in the working type, or the product would be left in doubles.
        Value Weight(Block block, int ahead) => graph.Dot(terms.Coefficients(block.Shift)
            .Select((c, r) => (Coefficient: c, Factor: c.Constant is null ? Falling(ahead, r) : graph.Embed(Falling(ahead, r))))
            .OrderBy(pair => pair.Coefficient.Constant is null && pair.Factor.Constant is null));
        Value[] rise = [.. Enumerable.Range(0, 4).Select(j => Weight(_blocks.Highest, j))], fall =
            [.. Enumerable.Range(1, 4).Select(j => Weight(_blocks.Lowest, j))];

        // The four terms, over the product of the falls, are rise0·fall1·fall2·fall3, up2·fall2·fall3, up3·fall3 and up4.
        // The rises have one sign, so the even terms are positive.
        var up2 = (rise[0] * rise[1]).Named("up2");
        var up3 = (up2 * rise[2]).Named("up3");
        var up4 = (up3 * rise[3]).Named("up4");
        var lastFalls = fall[2] * fall[3];
        var odd = (graph.MultiplyAdd(rise[0] * fall[1], fall[2], up3) * fall[3]).Named("odd");
        var even = graph.MultiplyAdd(up2, lastFalls, up4).Named("even");
        var share = (graph.Input("term") * (graph.One / (fall[0] * fall[1] * lastFalls))).Named("share");
        var all = (odd + even).Named("all");
        var moments = graph.MultiplyAdd(
            all, Falling(1, 1), graph.MultiplyAdd(graph.MultiplyAdd(up3, fall[3], up4), graph.Constant(2), even) * graph.Constant(Stride));
        var sizes = ((graph.Magnitude(odd) + graph.RealPart(even)) * graph.RealPart(share)).Named("sizes");

        // No later ratio exceeds the last rise over the leading part of the fall at the same place.
        var floor = (graph.Magnitude(terms.Coefficients(_blocks.Lowest.Shift)[_blocks.Order]) * Falling(3, _blocks.Order)).Named("floor");
        var ratio = graph.Magnitude(rise[3]).Named("lastRise");
        printer.Declare(floor, ratio, all, share, sizes);
        printer.Assign([
            ("value", graph.MultiplyAdd(all, share, graph.Input("value"))),
            ("size", Bound("size") + sizes),
            ("spread", graph.MultiplyAdd(sizes, Falling(3, 1), Bound("spread"))),
            ("term", graph.MultiplyAdd(up4, share, graph.Input("TwoTermSum<T, R>.Floor")))]);
        code.Lines("if (needsMoment)", $"    moment = {printer.Print(graph.MultiplyAdd(moments, share, graph.Input("moment")))};");
        code.Gap();
        code.Lines(
            $"var done = TwoTermSum<T, R>.HasConverged(term, value, size, tolerance, {printer.PrintBound(ratio)}, {printer.PrintBound(floor)});",
            "tail += R.Select(done, T.RealPart(term), R.From(0));",
            "term = T.Select(done, T.From(0), term);",
            "active = R.AndNot(active, done);");
    }
}
