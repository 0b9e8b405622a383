using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>Rewrites the forms of LaTeX and the algebra systems into the few that the parser knows.</summary>
internal static class Spellings
{
    public static TokenList Normalize(List<Token> tokens)
    {
        // A label in front (ode := …), and punctuation behind, belong to the surrounding text.
        if (tokens is [{ Kind: Name }, { Kind: Mark, Text: ":" }, var third, ..])
            tokens.RemoveRange(0, third.Kind == TokenKind.Equals ? 3 : 2);
        while (tokens is [.., { Kind: Comma or Mark }])
            tokens.RemoveAt(tokens.Count - 1);

        return new TokenList(tokens).Rewrite(Simple).Rewrite(Ungroup).Rewrite(Calls).Rewrite(Leibniz.Rewrite);
    }

    private static (int, Token[])? Simple(TokenList t, int i)
    {
        var token = t[i];

        // y^\prime, y^{\prime\prime}
        if (t.Matches(i, Caret, Prime))
            return (i + 1, []);
        if (t.Matches(i, Caret, Open, Prime) && t.Range(i + 2, t.Closing(i + 1)).ToArray() is var primes
            && primes.All(p => p.Kind == Prime))
            return (t.Closing(i + 1) + 1, primes);

        // \dot{y}, \ddot y
        if (t.Matches(i, Dots, Open, Name, Close) || t.Matches(i, Dots, Name))
            return t[i + 1].Kind == Open
                ? (i + 4, Primed(t[i + 2], token.Count, token, t[i + 3], "dots"))
                : (i + 2, Primed(t[i + 1], token.Count, token, t[i + 1], "dots"));

        // {\rm sech}
        if (token.Is(Open, "{") && t.Matches(i + 1, Call, Close))
            return (i + 3, [t[i + 1]]);

        // \frac12
        if (t.Matches(i, Fraction, Number) && t[i + 1] is { Text.Length: 2, Integer: { } pair } digits)
            return (i + 2, [token, digits with { Value = pair / 10 }, digits with { Value = pair % 10 }]);

        // Mathematica's Subscript[a, 1], and Maple's and Maxima's a[1]
        if (token.Is(Name, "Subscript") && t.Matches(i + 1, Open, Name, Comma) && t[i + 4].Kind is Name or Number && t[i + 5].Kind == Close)
            return (i + 6, [new(Name, token.Extent.Through(t[i + 5].Extent), t[i + 2].Text + t[i + 4].Text) { IsWhole = true }]);
        if (t.Matches(i, Name, Open, Number, Close) && t[i + 1].Text == "[" && token.Touches(t[i + 1]) && token.Text != "Derivative"
            && t[i + 2].Text.All(Alphabet.IsDigit))
            return (i + 4, [new(Name, token.Extent.Through(t[i + 3].Extent), token.Text + t[i + 2].Text) { IsWhole = true }]);

        // Maxima's quote in 'diff(y, x)
        return token.Kind == Prime && t[i + 1].Is(Name, "diff") && token.Touches(t[i + 1]) ? (i + 1, []) : null;
    }

    // {\rm d}, d{x} and {dx}^2: these braces print as nothing, and would hide a derivative.
    private static (int, Token[])? Ungroup(TokenList t, int i)
    {
        if (!t[i].Is(Open, "{") || t.StartsFractionPart(i))
            return null;

        int start = i, end = t.Closing(i);
        while (t[start].Is(Open, "{") && t.Closing(start) == end - (start - i))
            start++;
        int count = end - (start - i) + 1 - start;
        bool isPlain = t[start].Kind == Name && (count == 1 || (count == 2 && t[start].Text == "d" && t[start + 1].Kind == Name));
        return isPlain ? (end + 1, [.. t.Range(start, start + count)]) : null;
    }

    private static (int, Token[])? Calls(TokenList t, int i)
    {
        var token = t[i];

        // Mathematica's Derivative[2][y]
        if (token.Is(Name, "Derivative") && t.Matches(i + 1, Open, Number, Close, Open, Name, Close) && t[i + 2].Integer is { } order)
            return (i + 7, Primed(t[i + 5], order, token, t[i + 6]));

        // Maple's D(y)(x) and (D@@2)(y)(x)
        if (token.Is(Name, "D") && t.Matches(i + 1, Open, Name, Close, Open, Name, Close))
            return (i + 4, Primed(t[i + 2], 1, token, t[i + 3]));
        if (t.Matches(i, Open, Name, Mark, Mark, Number, Close, Open, Name, Close) && t[i + 1].Text == "D" && t[i + 2].Text == "@"
            && t[i + 4].Integer is { } times)
            return (i + 9, Primed(t[i + 7], times, token, t[i + 8]));

        if (!t.Matches(i, Name, Open))
            return null;

        // SymPy's S(1)/2
        if (token.Text == "S" && token.Touches(t[i + 1]) && t.Matches(i + 2, Number, Close))
            return (i + 1, []);

        bool isMethod = token.Text == "diff" && t[i - 1].Is(Mark, ".");
        bool isCall = token.Text is "diff" or "Diff" or "Derivative" or "D" && t.HoldsComma(i + 1);
        return isMethod || isCall ? (i + 1, [token with { Kind = Diff }]) : null;
    }

    private static Token[] Primed(Token name, int count, Token first, Token last, string style = "'")
    {
        var extent = first.Extent.Through(last.Extent);
        return [name with { Extent = extent, IsWhole = true }, new(Prime, extent, style) { Count = count }];
    }
}
