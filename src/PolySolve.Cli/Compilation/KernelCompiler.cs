using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PolySolve.CompilerServices;
using PolySolve.Generator;
using PolySolve.Generator.Emit;

namespace PolySolve.Cli.Compilation;

/// <summary>Compiles an equation's generated code in memory, as a user's build would on disk.</summary>
internal static class KernelCompiler
{
    private static readonly string[] Framework =
    [
        "System.Private.CoreLib", "System.Runtime", "System.Runtime.Numerics", "System.Runtime.Intrinsics",
        "System.Numerics.Vectors", "System.Collections", "System.Memory",
    ];

    // Starting the C# compiler takes longer than the work itself, and needs nothing from the equation.
    private static readonly Lazy<Task<CSharpCompilation>> Empty = new(() => Task.Run(() =>
    {
        string folder = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var paths = Framework.Select(name => Path.Combine(folder, name + ".dll")).Append(typeof(EquationKernel).Assembly.Location);
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, warningLevel: 0);
        var compilation = CSharpCompilation.Create("Equation", null, paths.Select(path => MetadataReference.CreateFromFile(path)), options);
        _ = Task.Run(
            () => compilation.AddSyntaxTrees(
                CSharpSyntaxTree.ParseText("class C { double F(double[] x) { var y = x[0]; return System.Math.Abs(y) + 1; } }"))
                .Emit(Stream.Null));
        return compilation;
    }));

    /// <summary>Starts the C# compiler on another thread.</summary>
    public static void WarmUp() => _ = Empty.Value;

    /// <summary>The image of an assembly that holds the equation's kernel.</summary>
    public static byte[] Compile(CompiledEquation equation, CancellationToken cancellation)
    {
        var tree = CSharpSyntaxTree.ParseText(
            equation.Source(Target.ForClass("Equation"), cancellation),
            new(documentationMode: DocumentationMode.None),
            cancellationToken: cancellation);
        using var image = new MemoryStream();
        var result = Empty.Value.Result.AddSyntaxTrees(tree).Emit(image, cancellationToken: cancellation);
        return result.Success
            ? image.ToArray()
            : throw new InvalidProgramException($"The generated code does not compile: {result.Diagnostics[0]}");
    }
}
