using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

// Elementary functions, and the names of a where clause.
internal sealed partial class Parser
{
    public Definitions Definitions { get; init; } = Definitions.None;

    /// <summary>In the body of a defined function: the names of its arguments.</summary>
    public IReadOnlyList<string> Formals { get; init; } = [];

    // ln(x), ln x, ln^2 x, cos 2x, and \sqrt{x}, whose braces may already be gone.
    private Expression ReadCall(Token name)
    {
        var exponent = Take(Caret) ? ReadFractionPart() : null;
        bool isRoot = name.Text == "sqrt";
        var argument = Current.Kind == Open || (isRoot && isLatex) ? ReadFractionPart()
            : isRoot && tokens.Matches(_position, Minus, Number) ? ReadSigned()
            : ReadOpenArgument(name);
        if (exponent is not (null or Expression.Number or Expression.Bracket { Inner: Expression.Number }))
            throw Ambiguous(exponent.Extent, $"This may mean a power or an inverse. Write {name.Text}(…)^n for a power.");

        var extent = Since(name.Extent);
        Expression call = name.Count > 0
            ? new Expression.Power(extent, argument, new Expression.Number(name.Extent, new(1, name.Count)))
            : new Expression.Call(extent, name.Text, argument) { NameExtent = name.Extent };
        return exponent is null ? call : new Expression.Power(extent, call, exponent);
    }

    // An argument with no brackets runs up to the variable, as in cosh 2 a x. What follows must clearly be no part of it.
    private Expression ReadOpenArgument(Token name)
    {
        var (start, variables, isRoot) = (Current.Extent, _variables, name.Text == "sqrt");
        List<(bool Divide, Expression Factor)> factors = [(false, isRoot ? ReadFractionPart() : ReadPower())];
        bool IsPlainFactor() => Current.Kind == Number || (Current.Kind == Name && !roles.Functions.Contains(Current.Text));
        while (!IsBehaviour && !isRoot && _variables == variables && IsPlainFactor())
            ReadJuxtaposed(factors);

        bool hasEnded = !IsBehaviour && _variables > variables && !IsPlainFactor();
        bool isDivided = !IsBehaviour && !isRoot && Current.Kind == Slash && tokens[_position + 1].Kind != Call;
        if (isDivided || (Current.StartsFactor && Current.Kind != Call && !hasEnded))
            throw Ambiguous(Since(name.Extent), $"It is not clear how far {name.Text} reaches. Put its argument in brackets.");
        return factors.Count == 1 ? factors[0].Factor : new Expression.Product(Since(start), factors);
    }

    // A power of e, or of Mathematica's E, whose exponent holds a name. With a number for an exponent, the letter is a parameter.
    private Expression.Call? TryReadExponential()
    {
        var name = Current;
        if (IsBehaviour || name is not { Kind: Name, Text: "e" or "E" } || tokens[_position + 1].Kind != Caret
            || name.Text == roles.Variable || roles.Functions.Contains(name.Text) || Formals.Contains(name.Text)
            || Definitions.Find(name.Text) is not null)
            return null;

        int first = _position + 2;
        while (tokens[first].Kind is Plus or Minus)
            first++;
        int last = tokens[first].Kind == Open ? tokens.Closing(first) : Math.Min(first, tokens.Count - 1);
        if (first > last || !tokens.Range(first, last + 1).Any(token => token.Kind is Name or Call))
            return null;

        _position += 2;
        var exponent = ReadSigned();

        // In e^-r/a and e^-ar, the writer most likely means all of it for the exponent.
        var next = tokens[Current.Kind == Slash ? _position + 1 : _position];
        if (tokens[first].Kind == Name && tokens[_position - 1].Touches(Current) && next.Kind is Name or Number)
            throw Ambiguous(name.Extent.Through(next.Extent), "It is unclear where this exponent ends. Write it as exp(…).");
        return new(Since(name.Extent), "exp", exponent) { NameExtent = Since(name.Extent) };
    }

    private Expression.Defined ReadDefined(Token name, Definition definition)
    {
        int order = ReadPrimes() ?? 0;
        var arguments = new List<Expression>();
        if (IsArgumentList(name, definition))
        {
            do
            {
                _position++;
                arguments.Add(ReadSum());
            }
            while (Current.Kind == Comma);
            Expect(Close);
        }

        // A quantity may be written with its variable, as in V(x).
        int expected = definition.Formals.Count;
        if (expected > 0 && arguments.Count != expected && !(arguments.Count == 0 && expected == 1))
            throw new ProblemException(
                ProblemKind.BadDefinition,
                Since(name.Extent),
                $"{name.Text} is defined with {expected} argument{(expected == 1 ? "" : "s")}, and has {arguments.Count} here.");
        _variables += arguments.Count == 0 && definition.HoldsVariable ? 1 : 0;
        return new(Since(name.Extent), name.Text, order, expected == 0 ? [] : arguments, definition.IsOperator);
    }

    private bool IsArgumentList(Token name, Definition definition)
    {
        if (Current.Kind != Open || Current.Text == "{" || (definition.IsOperator && definition.Formals.Count == 0))
            return false;

        bool touches = tokens[_position - 1].Touches(Current);
        bool holdsVariable = tokens[_position + 1].Is(Name, roles.Variable) && tokens[_position + 2].Kind == Close;
        if (definition.Formals.Count == 0)
            return holdsVariable && definition.HoldsVariable;
        if (touches || holdsVariable || tokens.HoldsComma(_position) || !isLatex)
            return touches || holdsVariable || tokens.HoldsComma(_position);

        // \left leaves a gap before an argument too.
        throw Ambiguous(
            Current.Extent.Through(tokens[tokens.Closing(_position)].Extent),
            $"This bracket may be the argument of {name.Text} or a factor. Write {name.Text}(…) with no gap, or \\cdot before a factor.");
    }
}
