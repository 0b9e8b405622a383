namespace PolySolve.Generator.Syntax;

/// <summary>Tokens whose brackets are known to match. Reading outside the list gives an end token.</summary>
internal sealed class TokenList
{
    public const string Joint = "joint";

    private readonly List<Token> _tokens;
    private readonly int[] _partners;
    private readonly Token _end;

    public TokenList(List<Token> tokens)
    {
        _tokens = tokens;
        _partners = new int[tokens.Count];
        _end = new(TokenKind.End, tokens.Count > 0 ? tokens[tokens.Count - 1].Extent : default, "");

        var open = new Stack<int>();
        for (int i = 0; i < tokens.Count; i++)
        {
            if (tokens[i].Kind == TokenKind.Open)
                open.Push(i);
            else if (tokens[i].Kind == TokenKind.Close)
                _partners[_partners[i] = Match(open, tokens[i])] = i;

            if (open.Count > Limits.Nesting)
                throw new ProblemException(
                    ProblemKind.PastLimit, tokens[i].Extent, $"Brackets nest more than {Limits.Nesting} deep. Multiply some out.");
        }

        if (open.Count > 0)
            throw new ProblemException(
                ProblemKind.Unreadable, tokens[open.Peek()].Extent, "This bracket is never closed. Add the closing bracket.");
    }

    /// <summary>Puts lists one after another, with a sign between them that <see cref="Split"/> can find again.</summary>
    public static TokenList Join(IEnumerable<TokenList> parts) =>
        new([.. parts.SelectMany(part => part.All.Append(new(TokenKind.Comma, part._end.Extent, Joint)))]);

    public IReadOnlyList<Token> All => _tokens;

    /// <summary>The places of the tokens outside all brackets, with each opening bracket.</summary>
    public IEnumerable<int> Outermost
    {
        get
        {
            for (int i = 0; i < Count; i = this[i].Kind == TokenKind.Open ? Closing(i) + 1 : i + 1)
                yield return i;
        }
    }

    public int Count => _tokens.Count;

    public IEnumerable<int> Indices => Enumerable.Range(0, Count);

    public Extent Extent => this[0].Extent.Through(_end.Extent);

    public Token this[int index] => index >= 0 && index < Count ? _tokens[index] : _end;

    /// <summary>The index of the bracket that closes the one at <paramref name="open"/>, or opens it if that is a closing one.</summary>
    public int Closing(int open) => _partners[open];

    /// <summary>Whether the token at <paramref name="index"/> starts the numerator or the denominator of a <c>\frac</c>.</summary>
    public bool StartsFractionPart(int index)
    {
        int previous = this[index - 1].Kind == TokenKind.Close ? _partners[index - 1] : index - 1;
        return this[index - 1].Kind == TokenKind.Fraction
            || (this[index - 1].Kind != TokenKind.Open && this[previous - 1].Kind == TokenKind.Fraction);
    }

    public IEnumerable<Token> Range(int start, int end) => _tokens.GetRange(start, end - start);

    public TokenList Slice(int start, int end) => new([.. Range(start, end)]);

    public bool Matches(int index, params TokenKind[] kinds) => kinds.Select((kind, i) => this[index + i].Kind == kind).All(same => same);

    /// <summary>Whether the bracket at <paramref name="open"/> holds a comma outside any inner bracket.</summary>
    public bool HoldsComma(int open)
    {
        for (int i = open + 1; i < Closing(open); i = this[i].Kind == TokenKind.Open ? Closing(i) + 1 : i + 1)
        {
            if (this[i].Kind == TokenKind.Comma)
                return true;
        }

        return false;
    }

    /// <summary>The parts between the separators that stand outside all brackets. Empty parts are left out.</summary>
    public List<TokenList> Split(Predicate<Token> isSeparator)
    {
        var parts = new List<TokenList>();
        for (int start = 0, i = 0; i <= Count; i = this[i].Kind == TokenKind.Open ? Closing(i) + 1 : i + 1)
        {
            if (i < Count && !isSeparator(this[i]))
                continue;
            if (i > start)
                parts.Add(new([.. Range(start, i)]));
            start = i + 1;
        }

        return parts;
    }

    /// <summary>Copies the list, letting a rule replace the tokens from any index on.</summary>
    public TokenList Rewrite(Func<TokenList, int, (int End, Token[] Tokens)?> rule)
    {
        var result = new List<Token>(Count);
        for (int i = 0; i < Count;)
        {
            (i, var tokens) = rule(this, i) ?? (i + 1, [this[i]]);
            result.AddRange(tokens);
        }

        return new(result);
    }

    private int Match(Stack<int> open, Token close)
    {
        if (open.Count == 0)
            throw new ProblemException(
                ProblemKind.Unreadable, close.Extent, "This bracket closes nothing. Remove it, or add the opening bracket.");

        string expected = _tokens[open.Peek()].Text.Replace('(', ')').Replace('[', ']').Replace('{', '}');
        return close.Text == expected
            ? open.Pop()
            : throw new ProblemException(
                ProblemKind.Unreadable, close.Extent, $"The open bracket needs '{expected}' here, not '{close.Text}'.", expected);
    }
}
