using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>The determinant kernels: a generic loop, and for each vector type a loop and the declared degrees unrolled.</summary>
internal sealed class DeterminantEmitter(CodeWriter code, Model model, MinorRecurrence recurrence)
{
    // The JIT optimises a method of a thousand vector operations, but not one of three thousand.
    private const int OperationsPerMethod = 700;

    // Past this, repeating the coefficients in every vector kernel costs more than the generic loop loses.
    private const int MaxCoefficientTerms = 200;

    // Inlined into their dispatcher, the kernels would share its budget for inlining and its registers.
    private const string OnItsOwn = "[MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]";

    private readonly BlockOperator _blocks = model.Operator;

    private IEnumerable<int> States => Enumerable.Range(0, recurrence.Steps.Length);

    private string[] Reserved =>
    [
        "terms", "s", "k", "columns", "minors", "degree", "batch", "point", "invalid", "node", "factor", "nodeBefore", "factorBefore",
        .. States.Select(state => $"minor{state}"),
        .. model.Symbols.Parameters.Select((_, i) => $"column{i}"),
        .. _blocks.Blocks.SelectMany((_, i) => new[] { $"anchor{i}", $"other{i}" }),
    ];

    public void Write()
    {
        Generic();
        if (_blocks.Terms.Sum(term => term.Coefficient.Numerator.Count + term.Coefficient.Denominator.Count - 1) > MaxCoefficientTerms)
            return;

        foreach (var dialect in Dialect.Vectors)
        {
            Dispatcher(dialect);
            foreach (int degree in model.Degrees)
                Unrolled(dialect, degree);
            Looped(dialect);
        }
    }

    private void Generic()
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            Reserved,
            "// Carries the minors of the banded matrix over more columns, starting with that of x^s.",
            "// Resuming after an even number of columns keeps the bits.",
            KernelMethod.Optimized,
            "public override void Minors<T>(ReadOnlySpan<T> terms, T s, int columns, Span<T> minors)");
        var terms = method.TermsFromSpan(_blocks);
        method.Hoist(terms, _blocks);
        code.Lines(States.Select(state => $"var minor{state} = minors[{state}];"));
        ColumnLoop(method, terms, "for (int k = 0; k < columns; k++)");
        code.Lines(States.Select(state => $"minors[{state}] = minor{state};"));
    }

    private void ColumnLoop(KernelMethod method, BlockArithmetic terms, string header)
    {
        // The anchors A(0) and A(1) change places from column to column.
        var (graph, shifts) = (method.Graph, terms.PairedShifts.ToList());
        Value[] anchors = [.. shifts.SelectMany(shift => new[] { terms.Weight(shift, graph.Zero), terms.Weight(shift, graph.One) })];
        method.Printer.Declare(anchors);
        code.Lines(
            shifts.Select((_, i) =>
                $"var (anchor{i}, other{i}) = ({method.Printer.Print(anchors[2 * i])}, {method.Printer.Print(anchors[2 * i + 1])});"));

        using var loop = code.Block(header);
        var s = graph.Input("s");
        if (shifts.Count > 0)
            code.Line($"var (node, factor) = k % 2 == 0 ? ({method.Printer.Print(s - 1)}, s) : (s, {method.Printer.Print(s - 1)});");
        if (shifts.Contains(recurrence.HighestShift))
        {
            string twoBack = method.Printer.Print(s - 2);
            code.Line($"var (nodeBefore, factorBefore) = k % 2 == 0 ? (node, {twoBack}) : ({twoBack}, factor);");
        }

        Value Paired(int shift, int back)
        {
            var (anchor, when) = back == 0 ? ("anchor", "") : ("other", "Before");
            return terms.PairedWeight(
                shift, graph.Input(anchor + shifts.IndexOf(shift)), graph.Input("node" + when), graph.Input("factor" + when));
        }

        var next = terms.NextMinors(recurrence, [.. States.Select(state => graph.Input($"minor{state}"))], s, Paired, "");
        method.Printer.Advance([.. States.Select(state => ($"minor{state}", next[state])), ("s", s + 1)]);
        code.Lines(shifts.Select((_, i) => $"(anchor{i}, other{i}) = (other{i}, anchor{i});"));
    }

    private void Dispatcher(Dialect dialect)
    {
        using var method = code.Block(
            KernelMethod.Optimized,
            $"public override bool Determinants{dialect.Suffix}(int degree, in Batch batch)");
        string anyDegree = $"AnyDegreeIn{dialect.Type}(degree, batch);";
        if (!model.Degrees.Any())
        {
            code.Lines(anyDegree, "return true;");
            return;
        }

        using var choice = code.Block("switch (degree)");
        foreach (int degree in model.Degrees)
        {
            int parts = Parts(degree).Count;
            var calls = Enumerable.Range(0, parts).Select(part => $"{PartName(dialect, degree, part, parts)}(batch); ");
            code.Line($"case {degree}: {string.Concat(calls)}return true;");
        }

        code.Line($"default: {anyDegree} return true;");
    }

    private void Looped(Dialect dialect)
    {
        using var method = new KernelMethod(
            code, dialect, Reserved, OnItsOwn, $"private static void AnyDegreeIn{dialect.Type}(int degree, in Batch batch)");
        using var points = PointLoop(dialect);
        var parameters = method.Parameters(model.Symbols, i => $"column{i}.Next{dialect.Suffix}()");
        var terms = method.TermsFrom(parameters, _blocks);
        method.Hoist(terms, _blocks);
        code.Lines(
            [$"var s = {dialect.Constant(0)};", .. States.Select(state => $"var minor{state} = {dialect.Constant(state == 0 ? 1 : 0)};")]);
        ColumnLoop(method, terms, "for (int k = 0; k <= degree; k++)");
        Store(method, dialect, parameters, [.. recurrence.Results.Select(state => method.Graph.Input($"minor{state}"))]);
    }

    private void Unrolled(Dialect dialect, int degree)
    {
        var parts = Parts(degree);
        var constants = States.Select(state => (Rational?)(state == 0 ? 1 : 0)).ToArray();
        for (int part = 0; part < parts.Count; part++)
        {
            using var method = new KernelMethod(
                code, dialect, Reserved, OnItsOwn, $"private static void {PartName(dialect, degree, part, parts.Count)}(in Batch batch)");
            using var points = PointLoop(dialect);
            var graph = method.Graph;
            var parameters = method.Parameters(model.Symbols, i => $"column{i}.Next{dialect.Suffix}()");
            var terms = method.TermsFrom(parameters, _blocks);
            Value[] minors =
                [.. constants.Select((known, state) =>
                    known is { } number
                        ? graph.Constant(number)
                        : graph.Input($"batch.Carried{dialect.Suffix}({state}, point)", $"minor{state}Before"))];
            for (int k = parts[part].First; k <= parts[part].Last; k++)
            {
                graph.Heading = $"Column {k}";
                Value Paired(int shift, int back) => terms.PairedWeight(shift, k - back);
                minors = terms.NextMinors(recurrence, minors, graph.Constant(k), Paired, CodeWriter.Integer(k));
            }

            graph.Heading = null;
            constants = [.. minors.Select(minor => minor.Constant)];
            if (part == parts.Count - 1)
            {
                Store(method, dialect, parameters, [.. recurrence.Results.Select(state => minors[state])]);
                continue;
            }

            var carried = States.Where(state => constants[state] is null).ToList();
            method.Printer.Declare(carried.Select(state => minors[state]));
            code.Gap();
            code.Lines(carried.Select(state => $"batch.Carry({state}, point, {method.Printer.Print(minors[state])});"));
        }
    }

    private void Store(KernelMethod method, Dialect dialect, ParameterArithmetic parameters, Value[] results)
    {
        var guards = model.Guards.Select(guard => parameters.Evaluate(guard.Value)).ToList();
        var printer = method.Printer;
        printer.Declare([.. results, .. guards]);
        code.Gap();
        if (guards.Count > 0)
        {
            // A set mask has the bits of a NaN.
            code.Line("// NaN where the equation is ill-posed.");
            code.Line($"var invalid = {string.Join(" | ", guards.Select(guard => $"{dialect.Type}.IsZero({printer.Print(guard)})"))};");
        }

        code.Lines(
            results.Select((result, i) => $"batch.Store({i}, point, {printer.Print(result)}{(guards.Count > 0 ? " | invalid" : "")});"));
    }

    private CodeWriter.Closer PointLoop(Dialect dialect)
    {
        code.Lines(model.Symbols.Parameters.Select((_, i) => $"var column{i} = batch.Read({i}, {dialect.Type}<double>.Count);"));
        return code.Block($"for (nint point = 0; point < batch.Count; point += {dialect.Type}<double>.Count)");
    }

    private List<(int First, int Last)> Parts(int degree)
    {
        int perColumn = _blocks.Terms.Count + recurrence.Steps.Sum(step => step.Length);
        int count = Math.Min(degree + 1, (perColumn * (degree + 1) - 1) / OperationsPerMethod + 1);
        return [.. Enumerable.Range(0, count).Select(part => (part * (degree + 1) / count, (part + 1) * (degree + 1) / count - 1))];
    }

    private static string PartName(Dialect dialect, int degree, int part, int parts) =>
        $"Degree{degree}{(parts > 1 ? $"Part{part + 1}" : "")}In{dialect.Type}";
}
