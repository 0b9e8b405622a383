using System.Runtime.CompilerServices;
using System.Xml.Linq;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PolySolve.Tests;

/// <summary>Each folder of the runtime may use only itself and those before it in this list.</summary>
public class LayerTests
{
    private static readonly string[] Layers =
        ["Shared", "Numbers", "Kernels", "Polynomials", "Series", "Batches", "Continuation", "Evaluation", "Spectra", "Api"];

    [Fact]
    public void NoLayerUsesALaterOne()
    {
        string source = SourceFolder(), runtime = Path.Combine(source, "PolySolve.Runtime");
        var files = Directory.GetFiles(runtime, "*.cs", SearchOption.AllDirectories).Select(file => (Root: runtime, File: file))
            .Concat(Directory.GetFiles(Path.Combine(source, "Shared")).Select(file => (Root: source, File: file)))
            .Select(entry => (Name: Path.GetRelativePath(entry.Root, entry.File).Replace('\\', '/'), Text: File.ReadAllText(entry.File)))
            .Where(file => file.Name.Split('/')[0] is not ("obj" or "bin"))
            .ToList();
        var usings = XDocument.Load(Path.Combine(runtime, "PolySolve.Runtime.csproj")).Descendants("Using").SelectMany(item =>
            item.Attribute("Include").Value.Split(';').Select(name => (item.Attribute("Static") is null ? "" : "static ") + name));
        string[] implicitUsings = ["System", "System.Collections.Generic", "System.Linq", "System.Numerics", "System.Threading"];

        Assert.Equal(Layers.Order(), files.Select(file => file.Name.Split('/')[0]).Distinct().Order());
        Assert.Empty(UpwardUses(
            [("Api/Usings.cs", string.Concat(usings.Concat(implicitUsings).Select(name => $"global using {name};"))), .. files]));
    }

    [Fact]
    public void AnUpwardUseIsFoundEvenInAPartOfTheSameClass() => Assert.Equal(
        ["Kernels/Low.cs uses High from Api", "Kernels/Low.cs uses Bind from Api"],
        UpwardUses([
            ("Kernels/Low.cs", "partial class Low { High Field; Low Self; void Run() => Bind(); }"),
            ("Api/High.cs", "class High : Low; partial class Low { void Bind() => Run(); }")]));

    private static string SourceFolder([CallerFilePath] string path = "") => Path.GetFullPath(Path.Combine(path, "../../../src"));

    private static int LayerOf(SyntaxTree tree) => Array.IndexOf(Layers, tree.FilePath.Split('/')[0]);

    private static List<string> UpwardUses(List<(string Name, string Text)> files)
    {
        var options = new CSharpParseOptions(LanguageVersion.CSharp14, preprocessorSymbols: ["NET"]);
        var trees = files.ConvertAll(file => CSharpSyntaxTree.ParseText(file.Text, options, file.Name));
        var compilation =
            CSharpCompilation.Create("Layers", trees, Net100.References.All, new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        return
        [
            .. (from tree in trees.AsParallel().AsOrdered()
                let model = compilation.GetSemanticModel(tree)
                from name in tree.GetRoot().DescendantNodes()
                    .Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax)
                let symbol = model.GetSymbolInfo(name).Symbol
                where symbol is not (null or INamespaceSymbol) && symbol.DeclaringSyntaxReferences.Length > 0
                let layer = symbol.DeclaringSyntaxReferences.Min(declaration => LayerOf(declaration.SyntaxTree))
                where layer > LayerOf(tree)
                select $"{tree.FilePath} uses {symbol.Name} from {Layers[layer]}").AsSequential().Distinct(),
        ];
    }
}
