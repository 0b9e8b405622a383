using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>Text in which every product has its star, as algebra systems write it. In such text a name is always one name.</summary>
internal static class StarredProducts
{
    /// <summary>Whether the text has a star, and no two factors side by side without one.</summary>
    public static bool AreAll(TokenList t, List<string> functions) =>
        t.Indices.Any(i => t[i].Is(Times, "*"))
        && !t.Indices.Any(i => EndsFactor(t[i]) && t[i + 1].StartsFactor && !IsCall(t, i, functions));

    /// <summary>Whether the function is another factor of the product in which a token stands, or of a product around that one.</summary>
    public static bool MultipliesFunction(TokenList t, int place, string function)
    {
        // Each round takes one product, and then moves out to the bracket that holds it.
        for (int first = place, last = place; first >= 0;)
        {
            int start = Edge(t, first, -1, stopsAtSigns: true), end = Edge(t, last, 1, stopsAtSigns: true);
            if (t.Range(start + 1, first).Concat(t.Range(last + 1, end)).Any(token => token.Is(Name, function)))
                return true;
            (first, last) = (Edge(t, first, -1, stopsAtSigns: false), Edge(t, last, 1, stopsAtSigns: false));
        }

        return false;
    }

    private static bool EndsFactor(Token token) => token.Kind is Name or Number or Close or Prime;

    // y(x), y'(x), y^(4)(x), Eq(…) and Rational(1, 2).
    private static bool IsCall(TokenList t, int i, List<string> functions) => t[i + 1].Kind == Open
        && (t[i].Kind == Prime || functions.Contains(t[i].Text) || t.HoldsComma(i + 1)
            || (t.Matches(i - 3, Caret, Open) && functions.Contains(t[i - 4].Text)));

    // The nearest token in one direction that ends the bracket, or also the term. Inner brackets are passed over.
    private static int Edge(TokenList t, int from, int direction, bool stopsAtSigns)
    {
        var (inward, outward) = direction > 0 ? (Open, Close) : (Close, Open);
        for (int i = from + direction; ; i += direction)
        {
            bool isSign = t[i].Kind is Comma or TokenKind.Equals || (t[i].Kind is Plus or Minus && EndsFactor(t[i - 1]));
            if (t[i].Kind == End || t[i].Kind == outward || (stopsAtSigns && isSign))
                return i;
            i = t[i].Kind == inward ? t.Closing(i) : i;
        }
    }
}
