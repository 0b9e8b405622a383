using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PolySolve.Generator.Diagnostics;

namespace PolySolve.CodeFixes;

/// <summary>Applies the mechanical fixes that the analyzer attaches to its diagnostics.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class DeclarationFixes : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ["POLY001", "POLY002", "POLY003", "POLY004", "POLY006", "POLY007", "POLY009", "POLY013", "POLY016", "POLY020", "POLY021"];

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (var diagnostic in context.Diagnostics)
        {
            var span = diagnostic.Location.SourceSpan;
            foreach (string key in FixProperties.Replacements)
            {
                if (diagnostic.Properties.TryGetValue(key, out string? text) && text is not null)
                    Offer(context, diagnostic, text.Length == 0 ? "Remove it" : $"Write '{text}'", [new(span, text)]);
            }

            if (diagnostic.Properties.ContainsKey(FixProperties.Partial)
                && root?.FindToken(span.Start).Parent is TypeDeclarationSyntax type)
                Offer(context, diagnostic, "Add 'partial'", AddPartial(type));

            if (diagnostic.Properties.TryGetValue(FixProperties.Substitute, out string? substitute) && substitute is not null
                && root?.FindToken(span.Start).Parent?.FirstAncestorOrSelf<AttributeArgumentListSyntax>() is { } list)
                Offer(context, diagnostic, $"Substitute {substitute}", [SetSubstitute(list, substitute)]);
        }
    }

    private static TextChange SetSubstitute(AttributeArgumentListSyntax list, string value)
    {
        string literal = SymbolDisplay.FormatLiteral(value, quote: true);
        return list.Arguments
            .FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == FixProperties.Substitute) is { } old
            ? new(old.Expression.Span, literal)
            : new(new(list.Arguments.Last().Span.End, 0), $", {FixProperties.Substitute} = {literal}");
    }

    private static IEnumerable<TextChange> AddPartial(TypeDeclarationSyntax innermost) => innermost.AncestorsAndSelf()
        .OfType<TypeDeclarationSyntax>()
        .Reverse()
        .Where(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword))
        .Select(type => new TextChange(new(type.Keyword.SpanStart, 0), "partial "));

    private static void Offer(
        CodeFixContext context, Diagnostic diagnostic, string title, IEnumerable<TextChange> changes) => context.RegisterCodeFix(
        CodeAction.Create(
            title,
            async cancellation =>
                context.Document.WithText((await context.Document.GetTextAsync(cancellation).ConfigureAwait(false)).WithChanges(changes)),
            title),
        diagnostic);
}
