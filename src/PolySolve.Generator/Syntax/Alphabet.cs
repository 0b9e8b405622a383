namespace PolySolve.Generator.Syntax;

/// <summary>The letters and words that have a meaning in equation text.</summary>
internal static class Alphabet
{
    private static readonly string[] GreekInOrder =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega".Split(' ');

    private static readonly HashSet<string> Symbols =
        [.. GreekInOrder, .. GreekInOrder.Select(Capitalize), "ell", "hbar", "varepsilon", "vartheta", "varphi", "varrho", "varkappa", "varpi"];

    private static readonly HashSet<string> Functions = new(
        ("sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan arcsin arccos arctan asinh acosh atanh arcsinh arccosh arctanh "
        + "exp log ln log10 log2 sqrt cbrt abs sgn erf erfc").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    /// <summary>The variables looked for when none is named, after x.</summary>
    public static readonly string[] OtherVariables = ["z", "t", "r"];

    /// <summary>Whether the word spells one symbol, as <c>alpha</c> and <c>hbar</c> do.</summary>
    public static bool IsSymbol(string word) => Symbols.Contains(word);

    public static bool IsFunction(string word) => Functions.Contains(word);

    public static bool IsLatin(char c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    public static bool IsDigit(char c) => c is >= '0' and <= '9';

    /// <summary>The name without its trailing digits.</summary>
    public static string Stem(string name) => name.TrimEnd('0', '1', '2', '3', '4', '5', '6', '7', '8', '9');

    /// <summary>The plain letter for a variant form: <c>phi</c> for <c>varphi</c>.</summary>
    public static string WithoutVariant(string symbol) => symbol.StartsWith("var", StringComparison.Ordinal) ? symbol.Substring(3) : symbol;

    /// <summary>The word for a Greek or letter-like character, else null.</summary>
    public static string? SymbolOf(char c) => c switch
    {
        'ε' => "varepsilon",
        'φ' => "varphi",
        >= 'α' and <= 'ω' => GreekInOrder[c - 'α'],
        >= 'Α' and <= 'Ω' and not '\u03A2' => Capitalize(GreekInOrder[c - 'Α']),
        'ϵ' => "epsilon",
        'ϕ' => "phi",
        'ϑ' => "vartheta",
        'ϱ' => "varrho",
        'ϰ' => "varkappa",
        'ϖ' => "varpi",
        '\u00B5' => "mu",
        '\u2126' => "Omega",
        '\u2206' => "Delta",
        'ℓ' => "ell",
        'ℏ' or 'ħ' => "hbar",
        _ => null,
    };

    /// <summary>The plain character for a styled one: the italic and bold letters of a PDF, or full-width forms.</summary>
    public static char Plain(int codePoint) => codePoint switch
    {
        >= 0x1D400 and <= 0x1D6A3 => (codePoint - 0x1D400) % 52 is var latin && latin < 26 ? (char)('A' + latin) : (char)('a' + latin - 26),
        >= 0x1D6A8 and <= 0x1D7C9 => "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ"[(codePoint - 0x1D6A8) % 58],
        >= 0x1D7CE and <= 0x1D7FF => (char)('0' + (codePoint - 0x1D7CE) % 10),
        >= 0xFF01 and <= 0xFF5E => (char)(codePoint - 0xFF01 + '!'),
        'ℎ' => 'h',
        'ⅆ' => 'd',
        > char.MaxValue => '\uFFFD',
        _ => (char)codePoint,
    };

    private static string Capitalize(string word) => char.ToUpperInvariant(word[0]) + word.Substring(1);
}
