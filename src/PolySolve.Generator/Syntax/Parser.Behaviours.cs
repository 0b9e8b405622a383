using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

// The grammar of behaviours.
internal sealed partial class Parser
{
    // A factor with the variable in it ends a divisor, as the function does in an equation.
    private int _variablesInBehaviour;

    public bool IsBehaviour { get; init; }

    public BehaviourText ReadBehaviour()
    {
        int tilde = tokens.Matches(1, Open, Name, Close) && tokens[2].Text == roles.Variable ? 4 : 1;
        if (Current.Is(Name, roles.Function) && tokens[tilde].Is(Mark, "~"))
        {
            _position = tilde + 1;
            var formula = ReadSum();
            if (!Current.Is(Mark, "at"))
                throw Unreadable(
                    Current.Extent, "The point is missing here. End the text with 'at' and the point, as in 'at 0' or 'at inf'.");

            _position++;
            return new BehaviourText.Like(formula, ReadExpression());
        }

        if (tokens.Indices.Select(i => tokens[i]).FirstOrDefault(token => token.Is(Mark, "~")) is { } stray)
            throw Unreadable(stray.Extent, $"The equation's function must stand alone before this sign, as in '{roles.Function} ~ …'.");

        var relations = new List<Expression>();
        do
        {
            var left = ReadSum();
            if (relations.Count == 0 && left is Expression.ValueAt { Order: 0 } value && Current.Is(Mark, "finite"))
            {
                _position++;
                Expect(End);
                return new BehaviourText.Finite(value.Point);
            }

            if (!Take(TokenKind.Equals))
            {
                string y = roles.Function;
                throw Unreadable(
                    Current.Kind == End ? left.Extent : Current.Extent,
                    $"This is no behaviour. Write one such as '{y}(0) = 1, {y}'(0) = 0', '{y}(0) finite' or '{y} ~ exp(-{roles.Variable}) at inf'.");
            }

            var right = ReadSum();
            relations.Add(new Expression.Sum(left.Extent.Through(right.Extent), [(false, left), (true, right)]));
        }
        while (Take(Comma));
        Expect(End);
        return new BehaviourText.Relations(relations);
    }

    private Expression.ValueAt ReadValue(Token name)
    {
        int order = ReadPrimes() ?? ReadBracketedOrder() ?? 0;
        if (!Take(Open))
            throw Unreadable(Since(name.Extent), $"The point is missing. Write it in brackets, as in {name.Text}(0).");

        var point = ReadSum();
        Expect(Close);
        return new(Since(name.Extent), order, point);
    }

    // ln(x), ln x, ln^2 x, and \sqrt{x}, whose braces may already be gone.
    private Expression ReadCall(Token name)
    {
        var exponent = Take(Caret) ? ReadFractionPart() : null;
        bool isEnclosed = Current.Kind == Open || name.Text == "sqrt";
        var argument = isEnclosed ? ReadFractionPart() : ReadPower();
        if ((!isEnclosed || (argument is not Expression.Bracket && !isLatex)) && Current.StartsFactor && Current.Kind != Call)
            throw Ambiguous(Since(name.Extent), $"It is not clear how far {name.Text} reaches. Put its argument in brackets.");
        if (exponent is not (null or Expression.Number or Expression.Bracket { Inner: Expression.Number }))
            throw Ambiguous(exponent.Extent, $"This may mean a power or an inverse. Write {name.Text}(…)^n for a power.");

        var call = new Expression.Call(Since(name.Extent), name.Text, argument);
        return exponent is null ? call : new Expression.Power(call.Extent, call, exponent);
    }
}
