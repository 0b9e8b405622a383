using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace PolySolve.Generator.Diagnostics;

/// <summary>The descriptors of the diagnostics. Each message is written where its cause is known.</summary>
internal static class Rules
{
    private const string Category = "PolySolve";
    private const string Help = "docs/diagnostics.md#";

    private static readonly DiagnosticDescriptor Unreadable =
        new("POLY001", "The equation cannot be read", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly001");

    private static readonly DiagnosticDescriptor NotLinear =
        new("POLY002", "The equation is not linear", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly002");

    private static readonly DiagnosticDescriptor NotRational =
        new("POLY003", "A coefficient is not rational", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly003");

    private static readonly DiagnosticDescriptor NotHomogeneous =
        new("POLY004", "The equation is not homogeneous", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly004");

    private static readonly DiagnosticDescriptor Degenerate =
        new("POLY005", "The equation is degenerate", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly005");

    private static readonly DiagnosticDescriptor BadOption =
        new(
            "POLY006",
            "An option contradicts itself or names nothing",
            "{0}",
            Category,
            DiagnosticSeverity.Error,
            true,
            helpLinkUri: Help + "poly006");

    private static readonly DiagnosticDescriptor BadTarget =
        new(
            "POLY007",
            "The type cannot take generated members",
            "{0}",
            Category,
            DiagnosticSeverity.Error,
            true,
            helpLinkUri: Help + "poly007");

    private static readonly DiagnosticDescriptor PastLimit =
        new("POLY008", "The declaration is past a limit", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly008");

    private static readonly DiagnosticDescriptor BadUnknowns =
        new("POLY009", "The unknowns cannot be solved for", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly009");

    private static readonly DiagnosticDescriptor IrregularPoint =
        new(
            "POLY010",
            "The expansion point is irregular",
            "{0}",
            Category,
            DiagnosticSeverity.Warning,
            true,
            helpLinkUri: Help + "poly010");

    private static readonly DiagnosticDescriptor NeverPolynomial =
        new(
            "POLY011",
            "No polynomial of a listed degree exists",
            "{0}",
            Category,
            DiagnosticSeverity.Warning,
            true,
            helpLinkUri: Help + "poly011");

    private static readonly DiagnosticDescriptor IllPosedCall =
        new(
            "POLY012",
            "An argument makes the equation ill-posed",
            "{0}",
            Category,
            DiagnosticSeverity.Warning,
            true,
            helpLinkUri: Help + "poly012");

    private static readonly DiagnosticDescriptor Ambiguous =
        new("POLY013", "The text can be read two ways", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly013");

    private static readonly DiagnosticDescriptor Logarithm =
        new("POLY014", "A solution has a logarithm", "{0}", Category, DiagnosticSeverity.Info, true, helpLinkUri: Help + "poly014");

    private static readonly DiagnosticDescriptor ClosedForm =
        new("POLY015", "The solutions have closed forms", "{0}", Category, DiagnosticSeverity.Info, true, helpLinkUri: Help + "poly015");

    private static readonly DiagnosticDescriptor DoubtfulReading =
        new(
            "POLY016",
            "The text may not mean what was intended",
            "{0}",
            Category,
            DiagnosticSeverity.Warning,
            true,
            helpLinkUri: Help + "poly016");

    private static readonly DiagnosticDescriptor BadBehaviour =
        new(
            "POLY018",
            "The behaviour names no one solution",
            "{0}",
            Category,
            DiagnosticSeverity.Error,
            true,
            helpLinkUri: Help + "poly018");

    private static readonly DiagnosticDescriptor BadBoundary =
        new("POLY019", "The boundary problem is ill-posed", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly019");

    private static readonly DiagnosticDescriptor BadDefinition =
        new("POLY020", "A definition is faulty", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly020");

    private static readonly DiagnosticDescriptor BadSubstitution =
        new("POLY021", "The substitution is faulty", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly021");

    private static readonly DiagnosticDescriptor BadSystem =
        new("POLY022", "The system is ill-posed", "{0}", Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "poly022");

    public static ImmutableArray<DiagnosticDescriptor> All { get; } =
    [
        Unreadable, NotLinear, NotRational, NotHomogeneous, Degenerate, BadOption, BadTarget, PastLimit,
        BadUnknowns, IrregularPoint, NeverPolynomial, IllPosedCall, Ambiguous, Logarithm, ClosedForm, DoubtfulReading, BadBehaviour,
        BadBoundary, BadDefinition, BadSubstitution, BadSystem,
    ];

    public static DiagnosticDescriptor Of(ProblemKind kind) => All.First(rule => rule.Id == $"POLY{(int)kind:000}");
}
