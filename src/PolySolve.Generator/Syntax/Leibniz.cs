using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>Recognises d^n y/dx^n, with a slash or <c>\frac</c>, and rewrites it as diff(y, x, n) or as a bare operator.</summary>
internal static class Leibniz
{
    public static (int End, Token[] Tokens)? Rewrite(TokenList t, int start)
    {
        bool isFraction = t.Matches(start, Fraction, Open);
        bool isBracketed = isFraction || (t[start].Kind == Open && t[t.Closing(start) + 1].Kind == Slash);
        int i = start + (isFraction ? 2 : isBracketed ? 1 : 0);
        if (!ReadNumerator(t, ref i, out int order, out var operand))
            return null;
        if (isBracketed && t[i++].Kind != Close)
            return null;
        if (t[i++].Kind != (isFraction ? Open : Slash))
            return null;

        bool isClosed = isFraction || t[i].Kind == Open;
        i += isClosed && !isFraction ? 1 : 0;
        if (!ReadDenominator(t, ref i, out string variable, out int power) || (isClosed && t[i++].Kind != Close))
            return null;

        var extent = t[start].Extent.Through(t[i - 1].Extent);
        if (order != power)
            throw new ProblemException(
                ProblemKind.Unreadable, extent, $"This derivative has order {order} above and {power} below. Make them equal.");
        if (operand.Count == 0)
            return (i, [new(Operator, extent, variable) { Count = order }]);

        Token Make(TokenKind kind, string text) => new(kind, extent, text) { IsWhole = true, Value = order };
        Token[] rest = [Make(Comma, ","), Make(Name, variable), Make(Comma, ","), Make(Number, "n"), Make(Close, ")")];
        return (i, [Make(Diff, "diff"), Make(Open, "("), .. operand, .. rest]);
    }

    /// <summary>Refuses a dx that is left in a denominator, which would otherwise be read as d times x.</summary>
    public static void RefuseLeftovers(TokenList t, string variable)
    {
        foreach (int i in t.Indices.Where(i => t[i].Is(Name, "d") && t[i + 1].Is(Name, variable)))
        {
            int outer = i;
            while (t[outer - 1].Kind == Open)
                outer--;
            bool isBelow = t[outer - 1].Kind is Slash or Close && outer < i && (t[i].Touches(t[i + 1]) || t.StartsFractionPart(outer));
            if (t[i - 1].Kind == Slash || isBelow)
            {
                throw new ProblemException(
                    ProblemKind.Ambiguous,
                    t[i].Extent.Through(t[i + 1].Extent),
                    $"This may be part of a derivative, or d times {variable}. Write the derivative alone, as dy/d{variable}, or the product as d*{variable}.");
            }
        }
    }

    /// <summary>Refuses u_xx in text with no other derivative, where it would be read as a name.</summary>
    public static void RefuseSubscripts(TokenList t)
    {
        var tokens = t.Range(0, t.Count).ToList();
        bool IsDerivative(Token name) =>
            name.Text.Substring(name.Text.Length - name.Count).Distinct().ToArray() is ['x' or 'z' or 't' or 'r']
            && tokens.Exists(other => other.Is(Name, name.Text.Substring(0, name.Text.Length - name.Count)));
        if (!t.Indices.Any(i => t[i].Kind is Prime or Diff or Operator || t.Matches(i, Caret, Open))
            && tokens.Find(token => token is { Kind: Name, Count: > 0 } && IsDerivative(token)) is { } found)
        {
            throw new ProblemException(
                ProblemKind.Unreadable, found.Extent, "A subscript is part of a name. Write a derivative with primes, or as du/dx.");
        }
    }

    // d, dy, d2y, d^2 y, d^2 y(x), d(x y')
    private static bool ReadNumerator(TokenList t, ref int i, out int order, out List<Token> operand)
    {
        (order, operand) = (1, []);
        if (!StartsWithD(t[i]))
            return false;

        var first = t[i++];
        string digits = new([.. first.Text.Skip(1).TakeWhile(Alphabet.IsDigit)]);
        string rest = first.Text.Substring(1 + digits.Length);
        if (digits.Length > 0 && !int.TryParse(digits, out order))
            return false;

        if (rest.Length > 0)
            operand.Add(first with { Text = rest, IsWhole = true });
        else if (digits.Length == 0)
            order = ReadPower(t, ref i);

        if (rest.Length == 0 && t[i].Kind == Name)
            operand.Add(t[i++]);
        while (operand.Count > 0 && t[i].Kind == Prime)
            operand.Add(t[i++]);
        if (t[i].Kind == Open)
        {
            var inner = new TokenList([.. t.Range(i, t.Closing(i) + 1)]);
            i = t.Closing(i) + 1;

            // The operand is rewritten only once the whole derivative is certain, or nested brackets would cost 2^depth.
            if (t[i].Kind is Slash or Close && inner.Indices.Any(k => StartsWithD(inner[k])) && HasDenominator(t, i))
                inner = inner.Rewrite(Rewrite);
            operand.AddRange(inner.Range(0, inner.Count));
        }

        return true;
    }

    private static bool HasDenominator(TokenList t, int i)
    {
        int limit = i + 3;
        while (i < limit && t[i].Kind is Slash or Close or Open)
            i++;
        if (!ReadDenominator(t, ref i, out _, out _))
            return false;

        WorkBudget.Charge(t.Count / 4);
        return true;
    }

    // dx, dx2, d x^2, d\theta
    private static bool ReadDenominator(TokenList t, ref int i, out string variable, out int power)
    {
        (variable, power) = ("", 1);
        if (!StartsWithD(t[i]))
            return false;

        string name = t[i].Text == "d" && t[i + 1].Kind == Name ? t[++i].Text : t[i].Text.Substring(1);
        i++;
        variable = Alphabet.Stem(name);
        if (variable.Length != 1 && !Alphabet.IsSymbol(variable))
            return false;
        if (variable != name)
            return int.TryParse(name.Substring(variable.Length), out power);

        power = ReadPower(t, ref i);
        return true;
    }

    private static int ReadPower(TokenList t, ref int i)
    {
        bool isBracketed = t.Matches(i, Caret, Open, Number, Close);
        if (t[i].Kind != Caret || t[i + (isBracketed ? 2 : 1)].Integer is not { } power)
            return 1;

        i += isBracketed ? 4 : 2;
        return power;
    }

    private static bool StartsWithD(Token token) =>
        token.Kind == Name && token.Text[0] == 'd' && !Alphabet.IsSymbol(Alphabet.Stem(token.Text));
}
