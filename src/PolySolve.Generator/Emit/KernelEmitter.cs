using PolySolve.Generator.Analysis;
using PolySolve.Generator.Report;

namespace PolySolve.Generator.Emit;

/// <summary>The file-local classes that hold an equation's arithmetic.</summary>
internal sealed class KernelEmitter(CodeWriter code, Model model, AnalysisReport report)
{
    public const string Instance = "global::PolySolve.Generated.Kernel.Instance";

    private readonly TwoTermShape? _twoTerms = TwoTermShape.Of(model);

    public void Write()
    {
        // Usings inside the namespace win over any type that the user has declared outside it.
        using var scope = code.Block("namespace PolySolve.Generated");
        code.Lines(
            "using global::PolySolve.CompilerServices;",
            "using global::System;",
            "using global::System.Numerics;",
            "using global::System.Runtime.CompilerServices;",
            "using global::System.Runtime.Intrinsics;",
            "using global::System.Runtime.Intrinsics.X86;");
        WriteEquation();
        if (!model.IsAboutZero)
            WriteLocal("LocalKernel", model.Local);
        new SolutionEmitter(code, model).Write(WriteLocal);
    }

    private void WriteEquation()
    {
        var symbols = model.Symbols;
        var arithmetic = new OperatorEmitter(code, symbols, model.Operator);
        var form = FormOf(model.Operator);
        var system = model.System is { } parts ? new SystemEmitter(code, model, parts) : null;
        using var type = code.Block("file sealed class Kernel : EquationKernel");
        code.Line("public static readonly Kernel Instance = new();");
        code.Gap();
        code.Line($"private Kernel() : base({arithmetic.Shape})");
        using (code.Attached())
        {
            WriteFacts();
            code.Lines(form is null ? [] : [form.Shape]);
            code.Lines(system is null ? [] : [system.Fact]);
        }

        if (model.Boundary is not null)
        {
            code.Gap();
            code.Line("public override BoundaryKernel Boundary => Ends.Instance;");
        }

        new SolutionEmitter(code, model).WriteFinder();
        arithmetic.Coefficients();
        if (model.Guards.Count > 0)
            arithmetic.FromParameters(
                "Guards", "guards", "None of these may be zero.", model.Guards.Select(guard => (RationalFunction)guard.Value));
        if (model.Centre is { IsZero: false } centre)
            arithmetic.FromParameters("Centre", "centre", "The expansion point.", [centre]);
        arithmetic.Weights();
        arithmetic.WeightSeries();
        arithmetic.Residuals();
        system?.Write();
        if (MinorRecurrence.For(model.Operator.Lowest.Shift, model.HighestShift) is { } recurrence)
            new DeterminantEmitter(code, model, recurrence).Write();
        if (model.Operator.Order == 2)
            new TaylorPairEmitter(code, model.Operator).Write();
        else
            new TaylorEmitter(code, model.Operator).Write();
        if (model.IsAboutZero)
            new FrobeniusEmitter(code, model.Operator).Write();
        form?.Write();
        if (_twoTerms is not null)
        {
            new TwoTermStartEmitter(code, symbols, _twoTerms, hasForm: form is not null).Write();
            new TwoTermPassEmitter(code, _twoTerms).Write();
        }

        code.Gap();
        code.Lines(["public override ReadOnlySpan<byte> Report => \"\"\"", .. report.Lines.Select(line => "    " + line), "    \"\"\"u8;"]);
    }

    private void WriteFacts()
    {
        var symbols = model.Symbols;
        var notation = new Notation(symbols);
        code.Line($"Variable = {CodeWriter.Literal(symbols.Variable)};");
        code.Line($"Parameters = [{string.Join(", ", symbols.Parameters.Select(CodeWriter.Literal))}];");
        code.Line($"HighestShift = {CodeWriter.Integer(model.HighestShift)};");
        if (model.Unknowns.Count > 0)
            code.Line($"Unknowns = [{string.Join(", ", model.Unknowns.Select(name => symbols.Parameters.IndexOf(name)))}];");
        if (_twoTerms is { } shape)
            code.Line($"UseTwoTerms(stride: {shape.Blocks.Stride}, weights: {shape.Rows.Count}, roundings: {shape.Roundings});");
        foreach (var guard in model.Guards)
        {
            string parameter = symbols.ParameterAt(guard.Value.Variables.First());
            code.Line($"AddGuard({CodeWriter.Literal(parameter)}, {CodeWriter.Literal(notation.Explain(guard))});");
        }

        if (!model.IsAboutZero)
        {
            string centre = model.Centre is null ? "null" : CodeWriter.Literal(notation.Write(model.Centre).Text);
            code.Line($"ExpandAbout(new LocalKernel(), {centre});");
        }
    }

    private void WriteLocal(string name, BlockOperator local)
    {
        var arithmetic = new OperatorEmitter(code, model.Symbols, local);
        using var type = code.Block(
            "// The operator in the variable that is zero at the expansion point.",
            $"file sealed class {name} : OperatorKernel");
        var form = FormOf(local);
        using (code.Block($"public {name}() : base({arithmetic.Shape})"))
            code.Lines(form is null ? [] : [form.Shape]);

        arithmetic.Coefficients();
        arithmetic.Weights();
        arithmetic.WeightSeries();
        new FrobeniusEmitter(code, local).Write();
        form?.Write();
    }

    private FormEmitter? FormOf(BlockOperator blocks) =>
        HypergeometricForm.Of(blocks, model.Symbols) is { } form ? new(code, model.Symbols, form) : null;
}
