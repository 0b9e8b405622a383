using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>Recursive descent from normalised tokens to an expression tree.</summary>
internal sealed partial class Parser(TokenList tokens, Roles roles, bool isLatex)
{
    private readonly HashSet<string> _parameters = [];
    private readonly List<OpenDivisor> _openDivisors = [];
    private int _position;
    private int _depth;

    // How often the variable has been read. It ends a divisor in a behaviour, and an argument that has no brackets.
    private int _variables;

    public IReadOnlyCollection<string> Parameters => _parameters;

    public IReadOnlyList<OpenDivisor> OpenDivisors => _openDivisors;

    private Token Current => tokens[_position];

    /// <summary>The two sides. The right one is null if the text has no equals sign.</summary>
    public Equality ReadEquation()
    {
        bool isCall = Statements.IsEquationCall(tokens);
        _position = isCall ? 2 : 0;
        var left = ReadSum();
        var right = Take(isCall ? Comma : TokenKind.Equals) ? ReadSum() : null;
        if (isCall)
            Expect(Close);
        Expect(End);
        return new(left, right);
    }

    public Expression ReadExpression()
    {
        var expression = ReadSum();
        Expect(End);
        return expression;
    }

    private Expression ReadSum()
    {
        var start = Current.Extent;
        var terms = new List<(bool Subtract, Expression Term)>();
        do
            terms.Add((ReadSigns(), ReadProduct()));
        while (Current.Kind is Plus or Minus);
        return terms is [(false, var only)] ? only : new Expression.Sum(Since(start), terms);
    }

    private bool ReadSigns()
    {
        bool negative = false;
        while (Current.Kind is Plus or Minus)
            negative ^= tokens[_position++].Kind == Minus;
        return negative;
    }

    private Expression ReadProduct()
    {
        var start = Current.Extent;
        List<(bool Divide, Expression Factor)> factors = [(false, ReadPower())];
        while (true)
        {
            if (Current.Kind is Times or Slash)
            {
                var sign = tokens[_position++];
                factors.Add((sign.Kind == Slash, ReadSigned()));
                if (sign.Kind == Slash)
                    ReadAfterDivisor(sign, factors);
            }
            else if (Current.StartsFactor)
            {
                ReadJuxtaposed(factors);
            }
            else
            {
                return factors.Count == 1 ? factors[0].Factor : new Expression.Product(Since(start), factors);
            }
        }
    }

    private Expression ReadJuxtaposed(List<(bool Divide, Expression Factor)> factors)
    {
        RefuseStrayNumber(factors[factors.Count - 1].Factor);
        var factor = ReadPower();
        factors.Add((false, factor));
        return factor;
    }

    // Reads the factors that a paper would count as part of the divisor: all up to the next sign, the function or a derivative.
    private void ReadAfterDivisor(Token slash, List<(bool Divide, Expression Factor)> factors)
    {
        // A fraction of two numbers with a space after it, as in 1/2 x, is a coefficient to every reader.
        var divisor = tokens[_position - 1];
        if (factors is [.., (_, Expression.Number), (_, Expression.Number)] && !divisor.Touches(Current))
            return;

        int end = divisor.Extent.End;
        for (int variables = _variables; Current.StartsFactor && ReadJuxtaposed(factors).IsScalar
            && (!IsBehaviour || variables == _variables);)
            end = tokens[_position - 1].Extent.End;
        if (end > divisor.Extent.End && divisor.Extent.End >= slash.Extent.End)
            _openDivisors.Add(new(slash.Extent, divisor.Extent.End, end));
    }

    private Expression ReadSigned()
    {
        var start = Current.Extent;
        bool negative = ReadSigns();
        var operand = ReadPower();
        return negative ? new Expression.Sum(Since(start), [(true, operand)]) : operand;
    }

    private Expression ReadPower()
    {
        int depth = _depth;
        Descend();
        var start = Current.Extent;
        var operand = TryReadExponential() ?? ReadPrimary();
        while (ReadPostfixOrder() is { } order)
        {
            Descend();
            operand = new Expression.Derivative(Since(start), operand, order);
        }

        if (Take(Caret))
        {
            if (isLatex && Current is { Integer: > 9 } digits && digits.Text.All(Alphabet.IsDigit))
                throw Ambiguous(
                    digits.Extent,
                    $"LaTeX raises only the first digit of {digits.Text}. Put the exponent in braces.",
                    $"{{{digits.Text}}}");

            // An exponent is one number, name or bracket: x^n(x + 1) is x^n times (x + 1).
            var exponent = ReadSigned();
            operand = new Expression.Power(Since(start), operand, exponent);
        }

        _depth = depth;
        return operand;
    }

    private Expression ReadPrimary()
    {
        var token = tokens[_position++];
        switch (token.Kind)
        {
            case Number:
                return new Expression.Number(token.Extent, token.Value);
            case Name when Formals.Contains(token.Text):
                _variables++;
                return new Expression.Name(token.Extent, token.Text);
            case Name when roles.Functions.Contains(token.Text):
                return IsBehaviour ? ReadValue(token) : ReadFunction(token);
            case Name when Definitions.Find(token.Text) is { } definition:
                return ReadDefined(token, definition);
            case Call:
                return ReadCall(token);
            case Name when token.Text == "Rational" && Current.Kind == Open && tokens.HoldsComma(_position):
                _position++;
                return ReadQuotient(token, ReadSum, Comma, Close);
            case Name:
                RefuseCall(token);
                if (token.Text != roles.Variable)
                    _parameters.Add(token.Text);
                else
                    _variables++;
                return new Expression.Name(token.Extent, token.Text);
            case Open:
                var inner = ReadSum();
                Expect(Close);
                return new Expression.Bracket(Since(token.Extent), inner);
            case Fraction:
                return ReadQuotient(token, ReadFractionPart, null, null);
            case Operator:
                return new Expression.Operator(token.Extent, token.Count);
            case Diff:
                Expect(Open);
                var operand = ReadSum();
                Expect(Comma);
                int order = ReadOrderArguments();
                return new Expression.Derivative(Since(token.Extent), operand, order);
            default:
                throw Unreadable(token.Extent, token.Kind == End
                    ? "The text ends where a term is expected. Finish it, or remove the last sign."
                    : $"A term is expected before '{token.Text}'. Add it, or remove the '{token.Text}'.");
        }
    }

    private Expression ReadFractionPart()
    {
        Descend();
        var part = ReadPrimary();
        _depth--;
        return part;
    }

    private Expression.Product ReadQuotient(Token first, Func<Expression> readPart, TokenKind? between, TokenKind? after)
    {
        var numerator = readPart();
        if (between is { } separator)
            Expect(separator);
        var denominator = readPart();
        if (after is { } closer)
            Expect(closer);
        return new(Since(first.Extent), [(false, numerator), (true, denominator)]);
    }

    // x 2 is what a pasted x² becomes, and a closing (3) is an equation's number.
    private void RefuseStrayNumber(Expression previous)
    {
        if (Current.Kind == Number && !(isLatex && previous is Expression.Operator))
            throw Ambiguous(
                Current.Extent,
                $"A number follows a factor with no sign between. Write ^{Current.Text} for a power or *{Current.Text} for a product.");

        bool isLabel = tokens.Matches(_position, Open, Number, Close, End) && !tokens[_position - 1].Touches(Current);
        if (isLabel && previous is not Expression.Number { Value.Sign: 0 })
            throw Ambiguous(
                Current.Extent.Through(tokens[_position + 2].Extent),
                "This may be the equation's number. Remove it, or write * before it.",
                "");
    }

    private void RefuseCall(Token name)
    {
        if (Current.Kind != Open || Current.Text == "{" || !name.Touches(Current) || name.Text == roles.Variable)
            return;

        var call = name.Extent.Through(tokens[tokens.Closing(_position)].Extent);
        bool takesVariable = tokens[_position + 1].Is(Name, roles.Variable) && tokens[_position + 2].Kind == Close;
        if (takesVariable || tokens.HoldsComma(_position))
            throw new ProblemException(
                ProblemKind.NotRational,
                call,
                $"'{name.Text}' is used as a function. Define it in a where clause, or put * for a product.");

        bool isWord = Alphabet.Stem(name.Text).Length > 2 && !name.IsWhole && !Alphabet.IsSymbol(Alphabet.Stem(name.Text));
        if (isWord && tokens.Indices.All(i => !tokens[i].Is(Name, name.Text) || tokens[i + 1].Kind == Open))
            throw Ambiguous(
                name.Extent,
                $"'{name.Text}' may be a function or a parameter. Put a space after it if it is a parameter.",
                name.Text + " ");
    }

    private void Descend()
    {
        // Each bracket costs one level, and its exponent or prime may cost another.
        if (++_depth > 2 * Limits.Nesting + 2)
            throw new ProblemException(
                ProblemKind.PastLimit, Current.Extent, $"The expression nests more than {Limits.Nesting} deep. Multiply some of it out.");
    }

    private bool Take(TokenKind kind)
    {
        bool found = Current.Kind == kind;
        _position += found ? 1 : 0;
        return found;
    }

    private void Expect(TokenKind kind)
    {
        if (Take(kind))
            return;

        throw Unreadable(Current.Extent, Current.Kind switch
        {
            TokenKind.Equals => "An equation has one equals sign, outside all brackets. Remove this one.",
            Comma =>
                "A comma cannot stand here. Write decimals with a point, start definitions with 'where', and leave out conditions.",
            _ => $"'{Current.Text}' is not expected here. Remove it, or add what is missing before it.",
        });
    }

    private Extent Since(Extent start) => start.Through(tokens[_position - 1].Extent);

    private static ProblemException Unreadable(Extent extent, string message) => new(ProblemKind.Unreadable, extent, message);

    private static ProblemException Ambiguous(Extent extent, string message, string? replacement = null) =>
        new(ProblemKind.Ambiguous, extent, message, replacement);
}
