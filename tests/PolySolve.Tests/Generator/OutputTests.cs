using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using PolySolve.Generator;

namespace PolySolve.Tests.Generator;

public class OutputTests
{
    private const string Bessel = """[Ode("x^2 y'' + x y' + (x^2 - nu^2) y = 0", Degrees = [])] public partial class Bessel;""";
    private const string Cubic = """[Ode(n: 3, alpha0: false, Degrees = [2])] public partial class Cubic;""";

    [Theory]
    [InlineData(nameof(Bessel), Bessel)]
    [InlineData(nameof(Cubic), Cubic)]
    public Task Code(string name, string source) =>
        Verify(Compiler.Generate(source).SyntaxTrees.Last().ToString()).UseTextForParameters(name);

    /// <summary>Users' programs are written against these members, so a line of this snapshot may be added but never changed.</summary>
    [Fact]
    public Task PublicMembers()
    {
        var types = Compiler.Load("""[Ode("y'' - 2 x y' + (b x + a + E) y = 0", SolveFor = "E, b")] public partial class Model;""")
            .GetExportedTypes();
        var members = types.SelectMany(
            type => type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly));

        return Verify(string.Join("\n", members.Select(method =>
            $"{method.DeclaringType}.{method.Name}({string.Join(", ", method.GetParameters().Select(p => $"{p.ParameterType.Name} {p.Name}"))}): {method.ReturnType}")));
    }

    [Fact]
    public Task TheOutputCompilesWithDocumentationAndNoWarning()
    {
        var test = new CSharpSourceGeneratorTest<OdeGenerator, DefaultVerifier>
        {
            TestCode = $"using PolySolve;\n{Bessel}\n{Cubic}",
            ReferenceAssemblies = new("net10.0"),
            CompilerDiagnostics = CompilerDiagnostics.Warnings,
            TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck,
        };
        test.TestState.AdditionalReferences.AddRange(Compiler.References);
        return test.RunAsync();
    }

    [Theory]
    [InlineData("class Other { int _field; }", 0)]
    [InlineData("// A comment moves the attribute.\n", 0)]
    [InlineData("[Ode(n: 2)] partial class Third;", 1)]
    public void AnEditRegeneratesOnlyWhatItChanged(string addition, int expected)
    {
        var compilation = Compiler.Create(Bessel, Cubic);
        var driver = Compiler.Driver().RunGenerators(compilation);
        var edited = CSharpSyntaxTree.ParseText(expected == 0 ? addition + Cubic : Cubic + addition, Compiler.Parsing, "File2.cs");

        var result = driver.RunGenerators(compilation.ReplaceSyntaxTree(compilation.SyntaxTrees[^1], edited)).GetRunResult().Results[0];

        var reasons = result.TrackedOutputSteps.SelectMany(steps => steps.Value)
            .SelectMany(step => step.Outputs)
            .Select(output => output.Reason)
            .ToList();
        Assert.Equal(
            (2, expected),
            (reasons.Count(reason => reason == IncrementalStepRunReason.Cached), reasons.Count(
                reason => reason != IncrementalStepRunReason.Cached)));
    }
}
