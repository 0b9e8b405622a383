using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PolySolve.Generator;

namespace PolySolve.Benchmarks.Races;

/// <summary>What the generator costs an editor and a build. Each is set beside the compiler's own work, and has a limit in time.</summary>
internal static class GeneratorRaces
{
    public static IEnumerable<Race> All =>
    [
        new("generator: Heun's equation, warm (limit 20 ms)", "parsing its output", null, Typical),
        new("generator: an unrelated edit beside 1 model (limit 1 ms)", "finding the attribute", null, () => Edit(1)),
        new("generator: an unrelated edit beside 30 models (limit 1 ms)", "finding the attributes", null, () => Edit(30)),
        new("generator: building 300 models (limit 90 s)", "ten builds of 30", 1, Build) { IsSlow = true },
    ];

    private static Heat Typical()
    {
        var compilation = Compile($"[PolySolve.Ode(\"{Heun.Text}\", SolveFor = \"q\")] partial class Heun;");
        string output = Driver().RunGenerators(compilation).GetRunResult().GeneratedTrees.Single().ToString();
        return new(() => Driver().RunGenerators(compilation), () => CSharpSyntaxTree.ParseText(output), 1, () => 0);
    }

    private static Heat Edit(int models)
    {
        Action Typing(GeneratorDriver driver)
        {
            var (compilation, edits) = (Compile([.. Enumerable.Range(0, models).Select(Model), "class Other { }"]), 0);
            driver = driver.RunGenerators(compilation);
            return () =>
            {
                compilation = compilation.ReplaceSyntaxTree(
                    compilation.SyntaxTrees[^1],
                    CSharpSyntaxTree.ParseText($"class Other {{ int field{edits++}; }}"));
                driver = driver.RunGenerators(compilation);
            };
        }

        return new(Typing(Driver()), Typing(CSharpGeneratorDriver.Create(new EmptyGenerator())), 1, () => 0);
    }

    private static Heat Build()
    {
        static void Run(int models)
        {
            var folder = Directory.CreateTempSubdirectory("polysolve-");
            File.WriteAllText(Path.Combine(folder.FullName, "Models.cs"), string.Join('\n', Enumerable.Range(0, models).Select(Model)));
            File.WriteAllText(Path.Combine(folder.FullName, "Models.csproj"), $"""
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
                  <ItemGroup>
                    <Reference Include="{typeof(OdeAttribute).Assembly.Location}" />
                    <Analyzer Include="{typeof(OdeGenerator).Assembly.Location}" />
                  </ItemGroup>
                </Project>
                """);
            Peer.Execute("dotnet", "build -c Release", folder.FullName);
            folder.Delete(recursive: true);
        }

        // The compiler server takes a whole large build to reach its speed, and the side that ran first would pay for that alone.
        Run(300);
        return new(() => Run(300), () => Enumerable.Repeat(30, 10).ToList().ForEach(Run), 1, () => 0);
    }

    // A third each of Heun's equation, Bessel's and the pattern n = 4, all different.
    private static string Model(int i) => (i % 3) switch
    {
        0 => $"[PolySolve.Ode(\"{Heun.Text.Replace("- q", $"- q + {i}", StringComparison.Ordinal)}\", SolveFor = \"q\")] partial class Model{i};",
        1 => $"[PolySolve.Ode(\"x^2 y'' + x y' + ({i} x^2 - nu^2) y = 0\")] partial class Model{i};",
        _ => $"[PolySolve.Ode(n: 4, Variable = \"x{i}\")] partial class Model{i};",
    };

    private static CSharpGeneratorDriver Driver() => CSharpGeneratorDriver.Create(new OdeGenerator());

    private static CSharpCompilation Compile(params string[] sources) => CSharpCompilation.Create(
        "Models",
        sources.Select(source => CSharpSyntaxTree.ParseText(source)),
        [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(OdeAttribute).Assembly.Location)]);

    /// <summary>What the compiler spends on any generator that looks for the attribute.</summary>
    private sealed class EmptyGenerator : IIncrementalGenerator
    {
        public void Initialize(IncrementalGeneratorInitializationContext context) => context.RegisterSourceOutput(
            context.SyntaxProvider.ForAttributeWithMetadataName(typeof(OdeAttribute).FullName!, (_, _) => true, (found, _) =>
                found.Attributes.Length),
            (_, _) => { });
    }
}
