namespace PolySolve.Generator.Syntax;

// What only the text of a behaviour may hold.
internal sealed partial class Lexer
{
    private static readonly (string Written, TokenKind Kind, string Plain)[] BehaviourSigns =
    [
        ("\\simeq", TokenKind.Mark, "~"), ("\\sim", TokenKind.Mark, "~"), ("\\approx", TokenKind.Mark, "~"),
        ("∼", TokenKind.Mark, "~"), ("≃", TokenKind.Mark, "~"), ("≈", TokenKind.Mark, "~"),
        ("\\rightarrow", TokenKind.Mark, "->"), ("\\to", TokenKind.Mark, "->"), ("->", TokenKind.Mark, "->"), ("→", TokenKind.Mark, "->"),
        ("\\infty", TokenKind.Name, "∞"), ("∞", TokenKind.Name, "∞"), ("√", TokenKind.Call, "sqrt"),
    ];

    private bool TryReadBehaviourSign()
    {
        // In LaTeX a tilde is a space, unless it stands where the sign of the behaviour belongs.
        if (_reader.Peek() == '~' && IsAfterFunction() && _reader.Take("~"))
        {
            Add(TokenKind.Mark, "~");
            return true;
        }

        var sign = Array.Find(BehaviourSigns, sign => _reader.Take(sign.Written));
        if (sign.Written is not null)
            Add(sign.Kind, sign.Plain);
        return sign.Written is not null;
    }

    // The behaviour so far is y or y(x). It starts the text, or follows a comma, a semicolon or "and".
    private bool IsAfterFunction()
    {
        var own = _tokens.Skip(_tokens.FindLastIndex(token => token.Text is "," or ";" or "and") + 1).ToList();
        return own is [{ Kind: TokenKind.Name, Text: not ("at" or "as") }] or [_, { Kind: TokenKind.Open }, { Kind: TokenKind.Name }, _]
            && !own.Exists(token => token.Kind == TokenKind.Mark || token.Text == "∞");
    }

    private bool IsBehaviourWord(string word) => IsBehaviour && word is "at" or "as" or "and" or "is" or "inf" or "finite" or "pi";
}
