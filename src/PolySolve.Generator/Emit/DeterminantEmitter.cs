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

    // With fewer columns, storing the coefficients costs more than it saves.
    private const int ColumnsWorthSparing = 6;

    // Inlined into their dispatcher, the kernels would share its budget for inlining and its registers.
    private const string OnItsOwn = "[MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]";

    private readonly BlockOperator _blocks = model.Operator;

    private IEnumerable<int> States => Enumerable.Range(0, recurrence.Steps.Length);

    private string[] Reserved =>
    [
        "terms", "s", "k", "columns", "minors", "degree", "batch", "point", "invalid", "weightBefore",
        .. States.Select(state => $"minor{state}"),
        .. model.Symbols.Parameters.Select((_, i) => $"column{i}"),
        .. _blocks.Blocks.Select(block => SlopeOf(block.Shift)),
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
        ColumnLoop(method, terms, "columns");
        code.Lines(States.Select(state => $"minors[{state}] = minor{state};"));
    }

    // Each round takes an even column and an odd one. The odd one's slopes serve the next round's even one too.
    private void ColumnLoop(KernelMethod method, BlockArithmetic terms, string columns)
    {
        var (graph, printer, shifts) = (method.Graph, method.Printer, terms.PairedShifts.ToList());
        bool carriesWeight = shifts.Contains(recurrence.HighestShift) && recurrence.IsDeferred.Contains(true);
        IEnumerable<(string Name, Value Value)> Carried(IReadOnlyList<Value> slopes, Func<Value> highest) =>
            shifts.Select((shift, i) => (SlopeOf(shift), slopes[i])).Concat(carriesWeight ? [("weightBefore", highest())] : []);
        Value Paired(int shift, IReadOnlyList<Value> slopes, Value even, int column) =>
            terms.PairedWeight(shift, column, slopes[shifts.IndexOf(shift)], even);

        var start = graph.Input("s");
        var firstSlopes = shifts.ConvertAll(shift => terms.Slope(shift, start - 1));
        var first = Carried(firstSlopes, () => Paired(recurrence.HighestShift, firstSlopes, start - 2, 1)).ToList();
        printer.Declare([.. terms.Invariants, .. first.Select(variable => variable.Value)]);
        code.Lines(first.Select(variable => $"var {variable.Name} = {printer.Print(variable.Value)};"));

        using var loop = code.Block($"for (int k = 0; k < {columns}; k += 2)");
        var s = graph.Input("s");
        for (int column = 0; column < 2; column++)
        {
            var slopes = column == 0
                ? shifts.ConvertAll(shift => graph.Input(SlopeOf(shift)))
                : shifts.ConvertAll(shift => terms.Slope(shift, (s + 1).Named("odd")).Named(SlopeOf(shift) + "Next"));
            var before = graph.Input("weightBefore");
            Value Weight(int shift, int back) => back == 0 ? Paired(shift, slopes, s, column) : before;
            Value[] minors = [.. States.Select(state => graph.Input($"minor{state}"))];
            var next = terms.NextMinors(recurrence, minors, s + column, Weight, column == 0 ? "Even" : "Odd");
            printer.Advance(States.Select(state => ($"minor{state}", next[state])));
            printer.Assign([.. Carried(slopes, () => Weight(recurrence.HighestShift, 0)), ("s", s + 2 * column)]);
            if (column == 0)
            {
                code.Lines($"if (k + 1 == {columns})", "    break;");
                code.Gap();
            }
        }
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
        var parameters = method.Parameters(model.Symbols, i => $"column{i}.Next{dialect.Suffix}()");
        var terms = method.TermsFrom(parameters, _blocks);
        SpareRegisters(method, dialect, terms);
        using var points = PointLoop(dialect);
        method.Hoist(terms, _blocks);
        code.Lines(
            [$"var s = {dialect.Constant(0)};", .. States.Select(state => $"var minor{state} = {dialect.Constant(state == 0 ? 1 : 0)};")]);
        ColumnLoop(method, terms, "degree + 1");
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
            if (parts[part].Last - parts[part].First >= ColumnsWorthSparing)
                SpareRegisters(method, dialect, terms);
            using var points = PointLoop(dialect);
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

    // Short of registers, the JIT keeps the values that are read most, and stores and reloads every minor instead.
    private void SpareRegisters(KernelMethod method, Dialect dialect, BlockArithmetic terms)
    {
        var invariants = terms.Invariants.ToList();
        if (invariants.Count + terms.PairedShifts.Count() + recurrence.Steps.Length > dialect.Registers)
            method.Printer.KeepInMemory(invariants);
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

    // The letters of the names repeat after 26 blocks.
    private static string SlopeOf(int shift) =>
        BlockArithmetic.NameOf(shift) + "Slope" + (Math.Abs(shift) > 26 ? CodeWriter.Integer(Math.Abs(shift)) : "");

    private static string PartName(Dialect dialect, int degree, int part, int parts) =>
        $"Degree{degree}{(parts > 1 ? $"Part{part + 1}" : "")}In{dialect.Type}";
}
