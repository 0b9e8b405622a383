using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace PolySolve.Generator.Diagnostics;

/// <summary>Finds the characters of the source that a problem is about, inside regular, verbatim and raw string literals.</summary>
internal static class ArgumentLocator
{
    /// <summary>The location, and the problem's replacements as they must be written there, if the location is exact.</summary>
    public static (Location Location, string[] Replacements) Locate(AttributeSyntax attribute, Problem problem)
    {
        var arguments = attribute.ArgumentList?.Arguments ?? default;
        var argument = arguments.FirstOrDefault(a => (a.NameEquals?.Name ?? a.NameColon?.Name)?.Identifier.ValueText == problem.Argument)
            ?? arguments.ElementAtOrDefault(problem.Argument == "behaviour" ? 1 : 0);
        if (argument is null)
            return (attribute.GetLocation(), []);

        var pieces = Literals(argument.Expression);
        if (problem.Extent is not { Length: > 0 } extent || pieces is null)
            return (argument.Expression.GetLocation(), []);

        var spans = pieces.SelectMany(token => Spans(token).Select(span => (Span: span, Token: token))).ToList();
        if (extent.End > spans.Count)
            return (argument.Expression.GetLocation(), []);

        var (first, last) = (spans[extent.Start], spans[extent.End - 1]);
        string?[] offered = first.Token == last.Token ? [problem.Replacement, problem.Alternative] : [];
        return (
            Location.Create(attribute.SyntaxTree, TextSpan.FromBounds(first.Span.Start, last.Span.End)),
            [.. offered.OfType<string>().Select(text => IsRegular(first.Token) ? text.Replace("\\", "\\\\") : text)]);
    }

    // The literals of "a" + "b", or null if anything else takes part.
    private static List<SyntaxToken>? Literals(ExpressionSyntax expression)
    {
        var tokens = expression.DescendantTokens().Where(token => !token.IsKind(SyntaxKind.PlusToken)).ToList();
        return tokens.All(token => token.Value is string && token.Parent is LiteralExpressionSyntax) ? tokens : null;
    }

    private static bool IsRegular(SyntaxToken token) => token.IsKind(SyntaxKind.StringLiteralToken) && token.Text[0] == '"';

    // Where each character of the literal's value is written.
    private static IEnumerable<TextSpan> Spans(SyntaxToken token)
    {
        var (text, value) = (token.Text, token.ValueText);
        bool isMultiLine = token.IsKind(SyntaxKind.MultiLineRawStringLiteralToken);
        int indent = isMultiLine ? text.TrimEnd('"').Length - text.LastIndexOfAny(['\n', '\r']) - 1 : 0;
        int position = isMultiLine ? SkipIndent(text, text.IndexOf('\n') + 1, indent)
            : token.IsKind(SyntaxKind.SingleLineRawStringLiteralToken) ? text.Length - text.TrimStart('"').Length
            : text.IndexOf('"') + 1;

        for (int i = 0; i < value.Length && position < text.Length; i++)
        {
            int length = IsRegular(token) && text[position] == '\\' ? EscapeLength(text, position)
                : text[0] == '@' && text[position] == '"' ? 2
                : 1;
            var span = new TextSpan(token.SpanStart + position, length);
            yield return span;
            if (length == 10 && char.IsHighSurrogate(value[i]))
            {
                yield return span;
                i++;
            }

            position = isMultiLine && text[position] == '\n' ? SkipIndent(text, position + 1, indent) : position + length;
        }
    }

    private static int SkipIndent(string text, int position, int indent) =>
        position + text.Skip(position).Take(indent).TakeWhile(c => c is ' ' or '\t').Count();

    private static int EscapeLength(string text, int position) => text.ElementAtOrDefault(position + 1) switch
    {
        'u' => 6,
        'U' => 10,
        'x' => 2 + text.Skip(position + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };
}
