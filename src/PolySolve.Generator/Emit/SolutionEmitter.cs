using PolySolve.Generator.Analysis;
using PolySolve.Generator.Behaviours;
using PolySolve.Generator.Kernels;
using PolySolve.Generator.Report;

namespace PolySolve.Generator.Emit;

/// <summary>The file-local class of each named solution, with its formulas.</summary>
internal sealed class SolutionEmitter(CodeWriter code, Model model)
{
    // The points of the solutions that are not the declared one. Solutions at the same point share its operator.
    private readonly List<NamedSolution> _points =
    [
        .. model.Solutions.Concat(model.Boundary?.Ends ?? []).Where(
            y => y is { Relations: null, Local: not null } && y.Point != new BehaviourPoint(model.Centre))
            .GroupBy(y => y.Point).Select(same => same.First()),
    ];

    public static string Instance(int place) => $"global::PolySolve.Generated.Solution{place}.Instance";

    /// <summary>Writes the method of the equation's kernel that finds a solution by its name, if there are any.</summary>
    public void WriteFinder()
    {
        if (model.Solutions.Count == 0)
            return;

        using var method = code.Block("public override SolutionKernel? FindSolution(string name)");
        for (int place = 0; place < model.Solutions.Count; place++)
            code.Lines($"if (name == {CodeWriter.Literal(model.Solutions[place].Name)})", $"    return Solution{place}.Instance;");
        code.Line("return null;");
    }

    /// <summary>Writes the classes, and has the caller write that of each further local operator.</summary>
    public void Write(Action<string, BlockOperator> writeLocal)
    {
        for (int place = 0; place < model.Solutions.Count; place++)
            Write(model.Solutions[place], $"Solution{place}");
        if (model.Boundary is { } boundary)
            Write(boundary);
        for (int place = 0; place < _points.Count; place++)
            writeLocal($"PointKernel{place}", _points[place].Local!);
    }

    private void Write(Boundary boundary)
    {
        Write(boundary.First, "FirstEnd");
        Write(boundary.Second, "SecondEnd");
        using var type = code.Block("file sealed class Ends : BoundaryKernel");
        code.Line("public static readonly Ends Instance = new();");
        var formulas = boundary.NormalForm?.Parts.SelectMany(part => part).ToList();
        var assumptions = boundary.First.Assumptions.Union(boundary.Second.Assumptions).ToList();
        using (code.Block("private Ends() : base(FirstEnd.Instance, SecondEnd.Instance)"))
        {
            var notation = new Notation(model.Symbols) { Constants = boundary.First.Constants };
            string inequalities = string.Join(" and ", assumptions.Select(one => notation.WriteAssumption(one).Text).Distinct());
            if (assumptions.Count > 0)
                code.Line($"Assumption = {CodeWriter.Literal(inequalities)};");
            if (boundary.NormalForm is not { } form)
            {
                code.Line($"Obstacle = {CodeWriter.Literal(boundary.Obstacle!)};");
                return;
            }

            code.Line(
                $"UseNormalForm(lengths: [{string.Join(", ", form.Parts.Select(part => part.Length))}], "
                + $"isSymmetric: {Flag(form.IsSymmetric)}, "
                + $"isRational: {Flag(formulas!.Concat(assumptions).All(boundary.First.Constants.IsRational))});");
        }

        WriteFormulas("NormalForm", boundary.First.Constants, [.. formulas.Select((formula, place) => (place, formula))], assumptions);
    }

    private static string Flag(bool value) => value ? "true" : "false";

    private void Write(NamedSolution solution, string name)
    {
        int point = solution.Relations is null
            ? _points.FindIndex(other => other.Point == solution.Point && solution.Local is not null)
            : -1;
        bool isRationalEnd = model.Boundary?.Ends.Contains(solution) == true && solution.Constants.IsRational(solution.Point.Centre ?? 0);
        using var type = code.Block($"// {solution.Name}", $"file sealed class {name} : SolutionKernel");
        code.Line($"public static readonly {name} Instance = new();");
        using (code.Block($"private {name}() : base(Kernel.Instance)"))
        {
            if (solution.Relations is null)
                WriteShape(solution, point);
            if (solution.Constants.All.Any(constant => constant.Kind == ConstantKind.I))
                code.Line("IsComplex = true;");
            if (isRationalEnd)
                code.Line("HasRationalPoint = true;");
        }

        var formulas = solution.Formulas.Select((formula, place) => (place, formula)).ToList();
        WriteFormulas("Formulas", solution.Constants, formulas, solution.Assumptions);
        if (solution.Terms.Count > 0)
            WriteFormulas("Exponents", solution.Constants,
                formulas.FindAll(entry => entry.place > 0 && (entry.place - 1) % (2 + (int)solution.Degree) > 0), solution.Assumptions);
        if ((point >= 0 || isRationalEnd) && solution.Point.Centre is { IsZero: false } centre)
            new OperatorEmitter(code, model.Symbols, model.Operator)
                .FromParameters("Centre", "centre", "The point of the behaviour.", [centre]);
    }

    private void WriteShape(NamedSolution solution, int point)
    {
        code.Line(
            $"UseTerms(count: {solution.Terms.Count}, logPower: {solution.Terms.FirstOrDefault()?.LogPower ?? 0}, "
            + $"ramification: {solution.Ramification}, degree: {solution.Degree}, isMirrored: {Flag(solution.Point.IsMirrored)});");
        if (point >= 0)
        {
            string centre = solution.Point.Centre is { } finite
                ? CodeWriter.Literal(new Notation(model.Symbols).Write(finite).Text)
                : "null";
            code.Line($"AtPoint(new PointKernel{point}(), {centre});");
        }
        else if (solution.Local is not null)
        {
            code.Line("AtDeclaredPoint();");
        }
    }

    private void WriteFormulas(
        string methodName, Constants constants, List<(int Place, RationalFunction Formula)> entries, List<RationalFunction> assumptions)
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["parameters", "formulas"],
            KernelMethod.Optimized,
            $"public override void {methodName}<T>(ReadOnlySpan<T> parameters, Span<T> formulas)");
        var graph = method.Graph;
        List<Value> symbols = [.. model.Symbols.Parameters.Select((name, i) => graph.Input($"parameters[{i}]", name))];
        var arithmetic = new ParameterArithmetic(graph, symbols);

        var isNeeded = constants.Needed(entries.Select(entry => entry.Formula).Concat(assumptions));
        for (int k = 0; k < isNeeded.Length; k++)
        {
            var (kind, formulas) = constants.All[k];
            var arguments = isNeeded[k] ? formulas.Select(arithmetic.Evaluate).ToList() : [];
            method.Printer.Declare(arguments);
            string call = formulas.Count == 0 ? $"T.{kind}" : $"T.{kind}({string.Join(", ", arguments.Select(method.Printer.Print))})";
            symbols.Add(graph.Input(call, $"constant{k}"));
        }

        method.Printer.Assign(entries.Select(entry => ($"formulas[{entry.Place}]", arithmetic.Evaluate(entry.Formula))));
        var positive = assumptions.ConvertAll(arithmetic.Evaluate);
        method.Printer.Declare(positive);
        code.Lines(positive.Count == 0 ? [] : ["// The condition holds in the new variable only if these are positive. Else it is NaN."]);
        code.Lines(
            from value in positive
            from entry in entries.Take(2)
            select $"formulas[{entry.Place}] += T.From(0) * T.RightHalf({method.Printer.Print(value)});");
    }
}
