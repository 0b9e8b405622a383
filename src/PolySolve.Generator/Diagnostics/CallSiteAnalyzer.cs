using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Diagnostics;

/// <summary>Reports constant arguments that make an equation ill-posed.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CallSiteAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.Of(ProblemKind.IllPosedCall)];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var equations = new ConcurrentDictionary<Declaration, CompiledEquation>();
            start.RegisterOperationAction(operation => Analyze(operation, equations), OperationKind.Invocation);
        });
    }

    private static void Analyze(OperationAnalysisContext context, ConcurrentDictionary<Declaration, CompiledEquation> equations)
    {
        var call = (IInvocationOperation)context.Operation;
        if (call.TargetMethod is not { Name: "With" or "Exact" or "In" or "Over" or "Grid", IsStatic: true, ContainingType: var owner })
            return;

        var type = owner is { Name: "Spectrum", ContainingType: { } outer } ? outer : owner;
        if (OdeAttributeReader.Find(type) is not { } attribute || OdeAttributeReader.Read(type, attribute) is not { } declaration)
            return;

        var equation = equations.GetOrAdd(declaration, key => new(key, context.CancellationToken));
        if (equation.Error is not null)
            return;

        var constants = call.Arguments
            .Where(argument => equation.Parameters.Contains(argument.Parameter?.Name) && ValueOf(argument.Value) is not null)
            .ToDictionary(argument => argument.Parameter!.Name, argument => ValueOf(argument.Value)!.Value);
        using var budget = new WorkBudget(long.MaxValue, int.MaxValue, context.CancellationToken);
        if (constants.Count > 0
            && WorkBudget.Try(Limits.Work / 10, Limits.Terms, () => Findings.OfArguments(equation.Model, constants)) is { } problem)
        {
            var location = call.Arguments.First(argument => argument.Parameter?.Name == problem.Argument).Syntax.GetLocation();
            context.ReportDiagnostic(Diagnostic.Create(Rules.Of(problem.Kind), location, problem.Message));
        }
    }

    // A literal keeps its decimal meaning, through any conversion to Rational, Complex or Column.
    private static Rational? ValueOf(IOperation value)
    {
        while (value is IConversionOperation conversion && !value.ConstantValue.HasValue)
            value = conversion.Operand;
        if (value is IMemberReferenceOperation { Member: { Name: "Zero", IsStatic: true, ContainingType.Name: "Rational" or "Complex" } })
            return Rational.Zero;
        if (value.ConstantValue is not { HasValue: true, Value: IFormattable number })
            return null;

        string text = number.ToString(number is double ? "R" : null, CultureInfo.InvariantCulture);
        return Rational.TryReadDecimal(text.TrimStart('-'), Limits.Digits, out var size) ? (text[0] == '-' ? -size : size) : null;
    }
}
