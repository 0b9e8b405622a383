using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>
/// Splits names that run together where the reading is certain, refuses them where it is not, and warns of those that are read as
/// one name although they look like a product.
/// </summary>
internal sealed class RunTogetherNames(Roles roles, ICollection<string> declared)
{
    // Short words that are names, whatever letters they hold.
    private static readonly HashSet<string> Keywords = ["as", "do", "if", "in", "is", "for", "int", "new", "out", "ref", "try", "var"];

    /// <summary>Whether every product has its star, so that no name runs together with another.</summary>
    public bool AreProductsStarred { get; private set; }

    /// <summary>The names that a where clause defines.</summary>
    public IReadOnlyCollection<string> Defined { get; init; } = [];

    public List<Problem> Doubts { get; } = [];

    public TokenList Resolve(TokenList tokens, bool isLatex)
    {
        // Splitting the function off a name leaves a product with no star, so the question is asked again afterwards.
        List<string> called = [.. roles.Functions, .. Defined];
        AreProductsStarred = StarredProducts.AreAll(tokens, called);
        foreach (string function in roles.Functions)
            tokens = tokens.Rewrite((t, i) => SplitOffFunction(t, i, function));
        AreProductsStarred = StarredProducts.AreAll(tokens, called);
        HashSet<string> known = [roles.Variable, .. tokens.Indices.Where(i => tokens[i].Kind == Name).Select(i => tokens[i].Text)];
        if (known.Count > 4 * Limits.Parameters + Defined.Count)
            throw TooManyParameters();

        var checkedNames = new HashSet<string>();
        foreach (int i in tokens.Indices)
        {
            var token = tokens[i];
            if (token.Kind == Number)
                RefuseScientificBesideE(token, known);
            if (token.Kind == Name && isLatex)
                RefuseGreekWithoutBackslash(token, tokens[i + 1], tokens[i - 1]);
            if (token.Kind != Name || IsOneName(token))
                continue;

            if (checkedNames.Add(token.Text))
                RefuseProduct(token, known);
            if (!AreProductsStarred && FindDoubt(token, tokens[i - 1], known) is { } doubt)
                Doubts.Add(doubt);
        }

        return tokens;
    }

    public static ProblemException TooManyParameters() =>
        new(
            ProblemKind.PastLimit,
            null,
            $"The equation has more than {Limits.Parameters} parameters. Combine some, or give them values in the text.");

    private bool IsOneName(Token token) =>
        token.IsWhole || token.Text.Length == 1 || roles.Functions.Contains(token.Text) || token.Text == roles.Variable
        || Alphabet.IsSymbol(Alphabet.Stem(token.Text)) || Keywords.Contains(token.Text) || declared.Contains(token.Text)
        || Defined.Contains(token.Text);

    // Every term holds the function once, so xy' and 2ny certainly end in it. A long word, such as energy, does not.
    private (int, Token[])? SplitOffFunction(TokenList t, int i, string function)
    {
        var token = t[i];
        if (token.Kind != Name || IsOneName(token) || !token.Text.EndsWith(function, StringComparison.Ordinal))
            return null;
        if (AreProductsStarred && StarredProducts.MultipliesFunction(t, i, function))
            return null;

        string prefix = token.Text.Substring(0, token.Text.Length - function.Length);
        if (t[i + 1].Kind != Prime && IsWord(prefix + function) && !Alphabet.IsSymbol(Alphabet.Stem(prefix)) && prefix.Length > 2)
            return null;

        int cut = Math.Max(token.Extent.Start, token.Extent.End - function.Length);
        return (i + 1, [new(Name, new(token.Extent.Start, cut), prefix), new(Name, new(cut, token.Extent.End), function)]);
    }

    private void RefuseProduct(Token token, HashSet<string> known)
    {
        string[] variables = roles.IsVariableStated ? [roles.Variable] : [roles.Variable, "x"];
        bool holdsVariable = variables.Any(v => v.Length == 1 && token.Text.Contains(v) && Alphabet.Stem(token.Text) != v);
        var pieces = Pieces(token.Text, known);
        if (variables.FirstOrDefault(v => token.Text.EndsWith(v, StringComparison.Ordinal)
            && Alphabet.IsFunction(token.Text.Remove(token.Text.Length - v.Length))) is { } argument)
        {
            throw new ProblemException(
                ProblemKind.NotRational,
                token.Extent,
                $"'{token.Text}' looks like a function of {argument}, which is not rational. "
                + $"Put {argument} in brackets, or rename it if it is a parameter.");
        }

        int strangers = pieces.Count(piece => !known.Contains(piece) && !Alphabet.IsSymbol(Alphabet.Stem(piece)));
        bool isProduct = pieces.Count > 1
            && (strangers == 0 || (strangers == 1 && pieces.Any(variables.Contains)) || (holdsVariable && !IsWord(token.Text)));
        if (!isProduct || AreProductsStarred)
            return;

        string product = string.Join(" ", pieces);
        throw new ProblemException(
            ProblemKind.Ambiguous,
            token.Extent,
            $"'{token.Text}' may be one name or a product. Write '{product}' for the product, or '{token.Text.Insert(pieces[0].Length, "_")}' for one name.",
            product);
    }

    // Physicists write 2mE, eB and momega for products. Words, and names with a subscript letter such as omegaR, pass.
    private static Problem? FindDoubt(Token token, Token before, HashSet<string> known)
    {
        string stem = Alphabet.Stem(token.Text);
        if (stem.Length is < 2 or > 16)
            return null;

        var pieces = Pieces(token.Text, known);
        bool followsNumber = before.Kind == Number && before.Touches(token);
        bool hasInnerCapital = stem.Zip(stem.Skip(1), (first, second) => char.IsLower(first) && char.IsUpper(second)).Contains(true);
        bool looksLikeProduct = IsWord(token.Text)
            ? pieces is [{ Length: 1 }, { Length: > 3 } last] && Alphabet.IsSymbol(Alphabet.Stem(last))
            : followsNumber || hasInnerCapital || (pieces.Count == 2 && pieces.Exists(known.Contains));
        if (!looksLikeProduct)
            return null;

        string product = string.Join(" ", pieces), name = token.Text.Insert(pieces[0].Length, "_");
        return new(
            ProblemKind.DoubtfulReading,
            $"'{token.Text}' is read as one parameter. Write '{product}' for the product, or '{name}' to keep the name.",
            token.Extent,
            product)
        {
            Alternative = name,
        };
    }

    // Greedy: the longest known name or Greek word at each place, else one letter with its digits.
    private static List<string> Pieces(string name, HashSet<string> known)
    {
        const int LongestPiece = 16;
        var pieces = new List<string>();
        for (int start = 0; start < name.Length;)
        {
            int length = Math.Min(LongestPiece, Math.Min(name.Length - start, name.Length - 1));
            while (length > 1 && !known.Contains(name.Substring(start, length)) && !Alphabet.IsSymbol(name.Substring(start, length)))
                length--;
            while (start + length < name.Length && Alphabet.IsDigit(name[start + length]))
                length++;
            pieces.Add(name.Substring(start, length));
            start += length;
        }

        return pieces;
    }

    // Four letters or more, with a vowel after the first: index, but not abcx.
    private static bool IsWord(string name) => Alphabet.Stem(name).Length > 3 && name.Skip(1).Any(c => "aeiouAEIOU".Contains(c));

    private static void RefuseScientificBesideE(Token number, HashSet<string> known)
    {
        int at = number.Text.IndexOfAny(['e', 'E']);
        if (at < 0 || Alphabet.IsDigit(number.Text[at + 1]))
            return;

        // In 2E-1 the E is an energy more often than not, even if it stands nowhere else. In 1E-3, 2.5E-1 and 2E-05 it is not.
        bool mayBeEnergy = number.Text[at] == 'E' && !number.Text.Contains('.') && number.Text.Substring(0, at) != "1"
            && number.Text[at + 2] != '0';
        if (mayBeEnergy || known.Contains(number.Text.Substring(at, 1)))
        {
            throw new ProblemException(
                ProblemKind.Ambiguous,
                number.Extent,
                $"'{number.Text}' may be one number, or use the parameter {number.Text[at]}. Put spaces round the sign, or write the number as a fraction.");
        }
    }

    private void RefuseGreekWithoutBackslash(Token first, Token second, Token before)
    {
        string word = first.Text + second.Text;
        bool standsAlone = second.Kind == Name && first.Touches(second) && !(before.Kind == Name && before.Touches(first));
        if (standsAlone && word.Length == 2 && Alphabet.IsSymbol(word) && second.Text != roles.Function && first.Text != roles.Variable)
        {
            throw new ProblemException(
                ProblemKind.Ambiguous,
                first.Extent.Through(second.Extent),
                $"In LaTeX '{word}' is a product of two letters. Write '\\{word}' for the Greek letter, or '{first.Text} {second.Text}'.");
        }
    }
}
