using System.Collections.Immutable;
using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using PolySolve.CompilerServices;
using PolySolve.Generator;
using PolySolve.Generator.Diagnostics;

namespace PolySolve.Tests.Support;

/// <summary>Runs the generator and the analyzers on source text, as a user's build does.</summary>
internal static class Compiler
{
    public static readonly ImmutableArray<MetadataReference> References =
        [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(OdeAttribute).Assembly.Location)];

    public static readonly CSharpParseOptions Parsing = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    public static CSharpCompilation Create(params string[] sources) => CSharpCompilation.Create(
        "User" + Guid.NewGuid().ToString("N"),
        sources.Prepend("global using PolySolve;").Select((source, i) => CSharpSyntaxTree.ParseText(source, Parsing, $"File{i}.cs")),
        References,
        new(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            nullableContextOptions: NullableContextOptions.Enable,
            warningLevel: 9999));

    public static GeneratorDriver Driver() =>
        CSharpGeneratorDriver.Create(
            [new OdeGenerator().AsSourceGenerator()],
            parseOptions: Parsing,
            driverOptions: new(default, trackIncrementalGeneratorSteps: true));

    public static Compilation Generate(params string[] sources)
    {
        Driver().RunGeneratorsAndUpdateCompilation(Create(sources), out var output, out var crashes);
        Assert.Empty(crashes);
        return output;
    }

    /// <summary>The compiler's errors and warnings, and everything from the analyzers.</summary>
    public static async Task<List<Diagnostic>> Diagnose(params string[] sources)
    {
        var all = await Generate(sources).WithAnalyzers([new DeclarationAnalyzer(), new CallSiteAnalyzer()]).GetAllDiagnosticsAsync();
        return [.. all.Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden)];
    }

    public static Assembly Load(params string[] sources) => Load(Generate(sources));

    public static Assembly LoadProgram(params string[] sources) =>
        Generate(sources) is var library ? Load(library.WithOptions(library.Options.WithOutputKind(OutputKind.ConsoleApplication))) : null;

    /// <summary>The kernels of attributes with these argument lists, from one compilation.</summary>
    public static EquationKernel[] Kernels(IEnumerable<string> arguments)
    {
        var list = arguments.ToList();
        var assembly = Load([.. list.Select((text, i) => $"[Ode({text})] partial class Model{i};")]);
        return [.. list.Select((text, i) =>
        {
            var exact = assembly.GetType($"Model{i}").GetMethod("Exact")
                ?? throw new InvalidOperationException($"Nothing was generated for {text}.");
            return ((ExactEquation)exact.Invoke(null, [.. exact.GetParameters()
                .Select((_, k) => (object)new Rational(101 + k * k, 7))])).Kernel;
        })];
    }

    public static EquationKernel Kernel(string equation, string options = "") =>
        Kernels([Quote(equation) + (options.Length > 0 ? ", " + options : "")])[0];

    /// <summary>The solution that a behaviour names, for parameters in alphabetical order.</summary>
    public static Solution Named(string equation, string behaviour, params Complex[] parameters)
    {
        var model =
            Load($"[Ode({Quote(equation)}, Degrees = [])][OdeSolution(\"F\", {Quote(behaviour)})] partial class Model;").GetType("Model");
        var binder = model.GetMethod("F", [.. parameters.Select(_ => typeof(Complex))]);
        Assert.True(
            binder is not null, new CompiledEquation(new() { Equation = equation, Solutions = new([("F", behaviour)]) }).Error?.Message);
        return (Solution)binder.Invoke(null, [.. parameters.Cast<object>()]);
    }

    public static string Quote(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    private static Assembly Load(Compilation compilation)
    {
        using var image = new MemoryStream();
        Assert.Empty(compilation.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning));
        return Assembly.Load(image.ToArray());
    }
}
