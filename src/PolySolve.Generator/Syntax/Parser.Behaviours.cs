using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

// The grammar of behaviours.
internal sealed partial class Parser
{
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
            if (relations.Count == 0 && left is Expression.ValueAt { Order: 0, Place: 0 } value && Current.Is(Mark, "finite"))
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
        return new(Since(name.Extent), order, point, roles.Functions.IndexOf(name.Text));
    }
}
