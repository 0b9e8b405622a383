using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PolySolve.Generator.Diagnostics;
using PolySolve.Generator.Emit;

namespace PolySolve.Generator;

/// <summary>Generates the members of each type marked <c>[Ode]</c>. Faults are left to the analyzers, and generate nothing.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class OdeGenerator : IIncrementalGenerator
{
    /// <summary>The name under which the pipeline tracks what it read from each attribute.</summary>
    public const string RequestsStep = "Requests";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var requests = context.SyntaxProvider
            .ForAttributeWithMetadataName(OdeAttributeReader.MetadataName, static (node, _) => node is TypeDeclarationSyntax, Read)
            .WithTrackingName(RequestsStep);

        context.RegisterSourceOutput(requests, static (output, request) =>
        {
            if (request is not null && new CompiledEquation(request.Declaration, output.CancellationToken) is { Error: null } equation)
                output.AddSource(request.HintName, equation.Source(request.Target, output.CancellationToken));
        });
    }

    private static Request? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        // With the attribute on two parts of a type, only the first part generates.
        if (context.TargetSymbol is not INamedTypeSymbol type || OdeAttributeReader.Find(type) is not { } attribute
            || !context.Attributes.Contains(attribute))
            return null;

        return OdeAttributeReader.Read(type, attribute) is { } declaration && TargetReader.FindFault(type, declaration, cancellation) is null
            ? new(TargetReader.HintName(type), TargetReader.Read(type, cancellation), declaration)
            : null;
    }

    // Values only, with no symbol or location, so that an edit elsewhere reruns nothing.
    private sealed record Request(string HintName, Target Target, Declaration Declaration);
}
