using PolySolve.Generator.Analysis;
using PolySolve.Generator.Report;

namespace PolySolve.Generator.Emit;

/// <summary>The members that users call. Each only hands its arguments and the kernel to the runtime.</summary>
internal sealed class SurfaceEmitter(CodeWriter code, Model model, Target target, AnalysisReport report)
{
    public static readonly string[] MemberNames = ["With", "Exact", "In", "Over", "Grid", "Analysis"];

    private const string Runtime = "global::PolySolve.";
    private const string Complex = "global::System.Numerics.Complex";

    public void Write()
    {
        var scopes = new Stack<CodeWriter.Closer>();
        if (target.Namespace is not null)
            scopes.Push(code.Block($"namespace {target.Namespace}"));
        foreach (string outer in target.Declarations.Take(target.Declarations.Count - 1))
            scopes.Push(code.Block(outer));

        string tag = target.HasDocumentation ? "remarks" : "summary";
        scopes.Push(code.Block([$"/// <{tag}>", .. report.Summary.Select(line => $"/// <para>{CodeWriter.Xml(line)}</para>"), $"/// </{tag}>", target.Declarations[target.Declarations.Count - 1]]));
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
        Binder("The equation over a number type of your own, which must be a field.", $"Equation<{t}>", $"In<{t}>", t, all, $" where {t} : global::System.Numerics.INumberBase<{t}>");

        Binder("A sweep whose points take one entry from each column. A number serves every point.", "Sweep", "Over", Runtime + "Column", all);
        Binder("A sweep over every combination of the columns. The last one varies fastest.", "Sweep", "Grid", Runtime + "Column", all);
        //COMPLEXSWEEPS
        //SPECTRUM
    }

    private void Binder(string summary, string result, string name, string type, IReadOnlyList<string> parameters, string constraint = "", string? call = null)
    {
        code.Gap();
        code.Line($"/// <summary>{summary}</summary>");
        code.Line($"public static {Runtime}{result} {name}({string.Join(", ", parameters.Select(p => $"{type} {NameScope.Escape(p)}"))}){constraint} =>");
        string values = $"new {type}[] {{ {string.Join(", ", parameters.Select(NameScope.Escape))} }}";
        code.Line($"    {call ?? KernelEmitter.Instance}.{name}({values});");
    }
}
