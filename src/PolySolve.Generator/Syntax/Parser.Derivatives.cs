using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

// The unknown function, and the ways to state the order of a derivative.
internal sealed partial class Parser
{
    private static readonly string[] RomanOrders = ["i", "ii", "iii", "iv", "v", "vi"];

    private Expression ReadFunction(Token name)
    {
        int order = ReadPrimes() ?? ReadBracketedOrder() ?? 0;
        if (Current.Kind == Open && Current.Text != "{")
        {
            if (tokens[_position + 1].Is(Name, roles.Variable) && tokens[_position + 2].Kind == Close)
            {
                _position += 3;
            }
            else if (tokens[_position - 1].Touches(Current))
            {
                throw Ambiguous(
                    Current.Extent.Through(tokens[tokens.Closing(_position)].Extent),
                    $"This bracket may be the argument of {name.Text} or a factor. The argument must be {roles.Variable} alone; write * before a factor.");
            }
        }

        var function = new Expression.Function(Since(name.Extent), roles.Functions.IndexOf(name.Text));
        return order == 0 ? function : new Expression.Derivative(function.Extent, function, order);
    }

    private int? ReadPrimes()
    {
        if (Current.Kind != Prime)
            return null;

        long order = 0;
        while (Current.Kind == Prime)
            order += tokens[_position++].Count;
        return Clamp(order);
    }

    // y^(4), y^{(4)}, y^(iv)
    private int? ReadBracketedOrder()
    {
        int open = _position + (tokens[_position + 1].Is(Open, "{") ? 2 : 1);
        if (!Current.Is(Caret, "^") || !tokens[open].Is(Open, "(")
            || tokens.Closing(_position + 1) != tokens.Closing(open) + open - _position - 1)
            return null;

        var inside = tokens.Range(open + 1, tokens.Closing(open)).ToList();
        int roman = Array.IndexOf(RomanOrders, string.Concat(inside.Select(token => token.Text)).ToLowerInvariant());
        int? order = inside is [{ Integer: { } number }] ? number : roman >= 0 ? roman + 1 : null;
        if (order is not null)
            _position = tokens.Closing(_position + 1) + 1;
        return order;
    }

    // (…)' and SymPy's (…).diff(x, 2)
    private int? ReadPostfixOrder()
    {
        if (!Current.Is(Mark, ".") || tokens[_position + 1].Kind != Diff)
            return ReadPrimes();

        _position += 3;
        return Take(Close) ? 1 : ReadOrderArguments();
    }

    // x)   x, x)   x, 2)   x$2)   (x, 2))   {x, 2}]
    private int ReadOrderArguments()
    {
        long order = 0;
        do
        {
            bool isBracketed = Take(Open);
            if (!Current.Is(Name, roles.Variable))
                throw Unreadable(
                    Current.Extent,
                    $"The variable {roles.Variable} is expected here, with the order as a whole number after it.");

            _position++;
            bool hasOrder = (Current.Kind == Comma || Current.Is(Mark, "$")) && tokens[_position + 1].Integer is not null;
            order += hasOrder ? tokens[_position + 1].Integer!.Value : 1;
            _position += hasOrder ? 2 : 0;
            if (isBracketed)
                Expect(Close);
        }
        while (Take(Comma));
        Expect(Close);
        return Clamp(order);
    }

    private static int Clamp(long order) => (int)Math.Min(order, int.MaxValue);
}
