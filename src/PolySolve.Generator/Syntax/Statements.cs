using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>Cuts a text into its equations and the definitions of its where clause.</summary>
internal static class Statements
{
    private static readonly string[] LineBreaks = ["\n", "\\\\", "\\quad", "\\qquad"];

    /// <summary>Whether the tokens start with SymPy's Eq(…, …) or Mathematica's Equal[…, …].</summary>
    public static bool IsEquationCall(TokenList t) => t[0].Text is "Eq" or "Equal" && t[1].Kind == Open && t.HoldsComma(1);

    /// <summary>The text before the where clause, and each definition in that.</summary>
    public static (TokenList Equations, List<TokenList> Definitions) SplitAtWhere(TokenList t, string text)
    {
        int where = t.Outermost.Where(i => StartsClause(t, i)).DefaultIfEmpty(-1).First();
        if (where < 0)
            return (t, []);

        int end = where;
        while (end > 0 && t[end - 1].Kind is Comma or Mark)
            end--;
        var definitions = Split(t.Slice(t[where + 1].Is(Mark, ":") ? where + 2 : where + 1, t.Count), text);
        return end == 0 ? throw new ProblemException(ProblemKind.Unreadable, t[where].Extent, "The equation must stand before this word.")
            : definitions.Count == 0 ? throw new ProblemException(
                ProblemKind.BadDefinition, t[where].Extent, "No definition follows. Write one, as in 'where V = x^2', or remove the word.")
            : (t.Slice(0, end), definitions);
    }

    /// <summary>The statements of a list, which may stand in the brackets of an algebra system.</summary>
    public static List<TokenList> Split(TokenList t, string text)
    {
        bool isList = t[0].Kind == Open && t.Closing(0) == t.Count - 1 && t.Range(1, t.Count - 1).Any(token => token.Kind is Comma or Mark);
        var inner = isList ? t.Slice(1, t.Count - 1) : t;
        bool hasSeveral = inner.All.Count(token => token.Kind == TokenKind.Equals) > 1;
        var parts = inner.Split(token => token.Kind == Comma || token.Is(Mark, ";") || (hasSeveral && token.Is(Name, "and")));
        return [.. parts.SelectMany(part => SplitAtLineBreaks(part, text))];
    }

    // A parameter may be called where, as in y'' + where y = 0. The word starts a clause if the equation can end before it.
    private static bool StartsClause(TokenList t, int i)
    {
        if (t[i] is not { Kind: Name, Text: "where" or "with" })
            return false;
        if (t[i - 1].Kind == Comma || t[i - 1].Is(Mark, ";"))
            return true;

        bool IsEquals(Token token) => token.Kind == TokenKind.Equals || token.Is(Name, "Eq") || token.Is(Mark, ":");
        bool namesFunction = t.Indices.Any(k => k < i && t[k].Is(Name, t[i + 1].Text) && Roles.IsDifferentiated(t, k));
        return t.Range(i, t.Count).Any(IsEquals) && (t.Range(0, i).Any(IsEquals)
            || (t[i].Text == "where" && t[i - 1].Kind is Name or Number or Close or Prime && t[i + 1].Kind == Name && !namesFunction));
    }

    // A new line starts a statement only where two equals signs need one between them. A line that starts with a sign continues one.
    private static IEnumerable<TokenList> SplitAtLineBreaks(TokenList t, string text)
    {
        bool FollowsBreak(int i) => t[i - 1].Extent.End < t[i].Extent.Start
            && LineBreaks.Any(text.Substring(t[i - 1].Extent.End, t[i].Extent.Start - t[i - 1].Extent.End).Contains);
        var (start, breaks, hasEquals) = (0, new List<int>(), false);
        foreach (int i in t.Outermost)
        {
            if (t[i].Kind != TokenKind.Equals)
            {
                breaks.AddRange(hasEquals && t[i - 1].Kind != TokenKind.Equals && FollowsBreak(i) ? [i] : []);
                continue;
            }

            if ((breaks.Count > 1 ? breaks.FindAll(k => t[k].Kind is not (Plus or Minus)) : breaks) is [var cut])
            {
                yield return t.Slice(start, cut);
                start = cut;
            }

            (breaks, hasEquals) = ([], true);
        }

        yield return t.Slice(start, t.Count);
    }
}
