using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace PolySolve.Generator.Diagnostics;

/// <summary>Reports what is wrong or special about each <c>[Ode]</c> declaration.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DeclarationAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = Rules.All.Remove(
        Rules.Of(ProblemKind.IllPosedCall));

    public override void Initialize(AnalysisContext context)
    {
        // A declaration in another tool's output needs its errors too.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var (type, cancellation) = ((INamedTypeSymbol)context.Symbol, context.CancellationToken);
        AttributeSyntax? SyntaxOf(AttributeData data) => data.ApplicationSyntaxReference?.GetSyntax(cancellation) as AttributeSyntax;
        var (attribute, solutions) = (OdeAttributeReader.Find(type), OdeAttributeReader.FindSolutions(type).ConvertAll(SyntaxOf));
        if (attribute is null && solutions is [{ } orphan, ..])
            Report(context, ProblemKind.BadTarget, orphan.GetLocation(), $"'{type.Name}' has no equation. Add an [Ode] attribute.", [], []);
        if (attribute is null || OdeAttributeReader.Read(type, attribute) is not { } declaration || SyntaxOf(attribute) is not { } syntax)
            return;

        if (TargetReader.FindFault(type, declaration, cancellation) is var (place, message, lacksPartial))
        {
            Report(context, ProblemKind.BadTarget, place, message, [FixProperties.Partial], lacksPartial ? [""] : []);
            return;
        }

        var equation = new CompiledEquation(declaration, cancellation);
        foreach (var problem in equation.Error is { } error ? [error] : equation.Doubts.Concat(equation.Findings(cancellation)))
        {
            var (location, replacements) = ArgumentLocator.Locate(problem.Solution is { } own ? solutions[own] ?? syntax : syntax, problem);
            if (problem.Substitute is { } substitute)
                Report(context, problem.Kind, location, problem.Message, [FixProperties.Substitute], [substitute]);
            else
                Report(context, problem.Kind, location, problem.Message, FixProperties.Replacements, replacements);
        }
    }

    private static void Report(
        SymbolAnalysisContext context, ProblemKind kind, Location location, string message, string[] keys, string[] values)
    {
        var properties = keys.Zip(values, (key, value) => new KeyValuePair<string, string?>(key, value)).ToImmutableDictionary();
        context.ReportDiagnostic(Diagnostic.Create(Rules.Of(kind), location, properties, message));
    }
}
