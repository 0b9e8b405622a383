using PolySolve.Generator.Analysis;
using PolySolve.Generator.Report;

namespace PolySolve.Generator.Emit;

/// <summary>The members that users call. Each only hands its arguments and the kernel to the runtime.</summary>
internal sealed class SurfaceEmitter(CodeWriter code, Model model, Target target, AnalysisReport report)
{
    public static readonly string[] MemberNames = ["With", "Exact", "In", "Over", "Grid", "Analysis"];

    public static readonly string[] InheritedNames =
        ["Equals", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    private const string Runtime = "global::PolySolve.";
    private const string Complex = "global::System.Numerics.Complex";

    private bool IsComplex => model.Symbols.ImaginaryUnit is not null;

    public void Write()
    {
        var scopes = new Stack<CodeWriter.Closer>();
        if (target.Namespace is not null)
            scopes.Push(code.Block($"namespace {target.Namespace}"));
        foreach (string outer in target.Declarations.Take(target.Declarations.Count - 1))
            scopes.Push(code.Block(outer));

        string tag = target.HasDocumentation ? "remarks" : "summary";
        scopes.Push(
            code.Block(
                [
                $"/// <{tag}>",
                .. report.Summary.Select(line => $"/// <para>{CodeWriter.Xml(line)}</para>"),
                $"/// </{tag}>",
                target.Declarations[target.Declarations.Count - 1],
            ]));
        WriteMembers();
        while (scopes.Count > 0)
            scopes.Pop().Dispose();
    }

    private void WriteMembers()
    {
        var all = model.Symbols.Parameters;
        code.Lines(
            "/// <summary>What the compiler found out about the equation, as text and LaTeX.</summary>",
            $"public static {Runtime}Analysis Analysis => {KernelEmitter.Instance}.Analysis;");

        Binder("The equation with these real parameters.", "RealEquation", "With", "double", all);
        if (all.Count > 0)
            Binder("The equation with these complex parameters.", "ComplexEquation", "With", Complex, all);
        Binder("The equation with these parameters, in exact arithmetic.", "ExactEquation", "Exact", Runtime + "Rational", all);

        string t = new NameScope([.. all, .. target.NamesInUse]).Take("TNumber");
        Binder(
            "The equation over a number type of your own, which must be a field.",
            $"Equation<{t}>",
            $"In<{t}>",
            t,
            all,
            $" where {t} : global::System.Numerics.INumberBase<{t}>");

        Binder(
            "A sweep whose points take one entry from each column. A number serves every point.",
            "Sweep",
            "Over",
            Runtime + "Column",
            all);
        Binder("A sweep over every combination of the columns. The last one varies fastest.", "Sweep", "Grid", Runtime + "Column", all);
        if (all.Count > 0)
        {
            Binder("A sweep whose points take one entry from each complex column.", "ComplexSweep", "Over", Runtime + "ComplexColumn", all);
            Binder("A sweep over every combination of the complex columns.", "ComplexSweep", "Grid", Runtime + "ComplexColumn", all);
        }

        if (model.Reduced is { Change: not null } reduced)
            new SubstituteEmitter(code, reduced).Write();
        for (int place = 0; place < model.Solutions.Count; place++)
            WriteSolution(model.Solutions[place], SolutionEmitter.Instance(place));
        if (model.Unknowns.Count > 0)
            WriteSpectrum([.. all.Except(model.Unknowns)]);
    }

    private void WriteSolution(Behaviours.NamedSolution solution, string instance)
    {
        string[] documentation = [$"/// <summary>The solution with <c>{CodeWriter.Xml(solution.Text)}</c>.</summary>"];
        var emitter = new FunctionEmitter(code, solution.Name, model.Symbols.Parameters, model.Symbols.Variable, instance)
        {
            ImaginaryUnit = model.Symbols.ImaginaryUnit,
        };
        emitter.Write(documentation);
        emitter.WriteBinders(documentation);
    }

    private void WriteSpectrum(IReadOnlyList<string> given)
    {
        string aim = model.Boundary is { } boundary ? $"meet <c>{CodeWriter.Xml(boundary.Text)}</c>" : "give a polynomial solution";
        using var type = code.Block(
            $"/// <summary>Solves for {string.Join(", ", model.Unknowns)}: the values that {aim}.</summary>",
            "public static class Spectrum");
        string unknowns = new NameScope([.. model.Symbols.Parameters, .. target.NamesInUse]).Take("Unknowns");
        string call = $"{KernelEmitter.Instance}.Spectrum(static values => new {unknowns}(values))";
        Binder(
            "The problem with these real values for the other parameters.",
            $"SpectrumProblem<{unknowns}>",
            "With",
            "double",
            given,
            call: call);
        if (given.Count > 0)
            Binder(
                "The problem with these complex values for the other parameters.",
                $"SpectrumProblem<{unknowns}>",
                "With",
                Complex,
                given,
                call: call);
        Binder(
            "The problem with these exact values for the other parameters.",
            $"ExactSpectrumProblem<{unknowns}>",
            "Exact",
            Runtime + "Rational",
            given,
            call: call);
        Binder(
            "One problem for each entry of the columns. A number serves every point.",
            $"SpectrumSweep<{unknowns}>",
            "Over",
            Runtime + "Column",
            given,
            call: call);
        Binder(
            "One problem for every combination of the columns. The last one varies fastest.",
            $"SpectrumSweep<{unknowns}>",
            "Grid",
            Runtime + "Column",
            given,
            call: call);
        if (model.Boundary is not null && given.Count > 0)
            Binder(
                "One problem for each entry of the complex columns.",
                "ComplexSpectrumSweep",
                "Over",
                Runtime + "ComplexColumn",
                given,
                call: call);

        using var values = code.Block(
            "/// <summary>The values of the unknowns in one state.</summary>",
            $"public sealed class {unknowns} : {Runtime}UnknownValues");
        code.Line($"internal {unknowns}({Runtime}UnknownValues values) : base(values) {{ }}");
        for (int i = 0; i < model.Unknowns.Count; i++)
        {
            string name = model.Unknowns[i];
            code.Gap();
            code.Line($"/// <summary>The value of {name}.</summary>");
            code.Line($"public {(InheritedNames.Contains(name) ? "new " : "")}{Complex} {NameScope.Escape(name)} => base[{i}];");
        }
    }

    private void Binder(
        string summary,
        string result,
        string name,
        string type,
        IReadOnlyList<string> parameters,
        string constraint = "",
        string? call = null)
    {
        // An equation with the imaginary unit in it has the complex members only, and real arguments convert to theirs.
        if (IsComplex && !type.Contains("Complex"))
            return;

        string? unit = model.Symbols.ImaginaryUnit;
        var declared = parameters.Where(p => p != unit).Select(p => $"{type} {NameScope.Escape(p)}");
        code.Gap();
        code.Line($"/// <summary>{summary}</summary>");
        code.Line($"public static {Runtime}{result} {name}({string.Join(", ", declared)}){constraint} =>");
        string values = $"new {type}[] {{ {FunctionEmitter.ArgumentList(parameters, unit)} }}";
        code.Line($"    {call ?? KernelEmitter.Instance}.{name}({values});");
    }
}
