namespace PolySolve.Generator.Syntax;

// Everything that starts with a backslash.
internal sealed partial class Lexer
{
    private static readonly HashSet<string> Layout =
    [
        .. "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr quad qquad enspace thinspace".Split(' '),
        .. "displaystyle textstyle nonumber notag rm it".Split(' '),
    ];

    private static readonly HashSet<string> LayoutWithArgument = ["begin", "end", "label", "tag", "hspace", "phantom"];
    private static readonly HashSet<string> Fonts =
        ["mbox", "mathrm", "mathit", "mathcal", "mathsf", "mathbf", "text", "textrm", "operatorname"];

    // Mathematica's \[Alpha] is no sign of LaTeX.
    private static bool HasLatexCommand(string text)
    {
        var reader = new SourceReader(text);
        while (!reader.AtEnd)
        {
            if (reader.Next() == '\\' && TryReadMathematicaLetter(reader) is null && !reader.Take("\n") && !reader.Take("\r"))
                return true;
        }

        return false;
    }

    private static string? TryReadMathematicaLetter(SourceReader reader)
    {
        int start = reader.Position;
        if (reader.Take("[") && reader.TakeWhile(Alphabet.IsLatin) is { Length: > 1 } word && reader.Take("]"))
        {
            string symbol = word.StartsWith("Capital", StringComparison.Ordinal) ? word.Substring("Capital".Length)
                : word == "ScriptL" ? "ell" : word.Replace("Curly", "var").ToLowerInvariant();
            if (Alphabet.IsSymbol(symbol))
                return symbol;
        }

        reader.Position = start;
        return null;
    }

    private void ReadCommand()
    {
        if (TryReadMathematicaLetter(_reader) is { } letter)
        {
            AddSymbol(letter);
            return;
        }

        string command = _reader.TakeWhile(Alphabet.IsLatin);
        switch (command)
        {
            case "": ReadEscape(_reader.Next()); break;
            case "frac" or "dfrac" or "tfrac" or "cfrac": Add(TokenKind.Fraction); break;
            case "cdot" or "times" or "ast": Add(TokenKind.Times); break;
            case "div": Add(TokenKind.Slash); break;
            case "prime": Add(TokenKind.Prime, count: 1); break;
            case "dot" or "ddot" or "dddot" or "ddddot": Add(TokenKind.Dots, count: command.Length - 2); break;
            case "partial" or "dd": AddDifferential(); break;
            case "lbrack" or "lbrace": Add(TokenKind.Open, "("); break;
            case "rbrack" or "rbrace": Add(TokenKind.Close, ")"); break;
            case var _ when Alphabet.IsSymbol(command): AddSymbol(command); break;
            case var _ when Alphabet.IsFunction(command): AddFunction("\\" + command); break;
            case var _ when Fonts.Contains(command): AddName(ReadFontArgument(), isWhole: true); break;
            case var _ when LayoutWithArgument.Contains(command): _reader.TakeWhile(c => c != '}'); _reader.Next(); break;
            case var _ when Layout.Contains(command): _reader.Take("."); break;
            default: throw Unreadable($"The command \\{command} is not known here. Write the symbol as a plain name.");
        }
    }

    private void ReadEscape(char c)
    {
        // Visible braces are brackets like any other; bare ones group.
        if (c is '{' or '}')
            Add(c == '{' ? TokenKind.Open : TokenKind.Close, "\\" + c);
        else if (c is not (',' or ';' or ':' or '!' or '\\' or '(' or ')' or '[' or ']') && !char.IsWhiteSpace(c))
            throw Unreadable("A backslash must start a LaTeX command. Remove it.");
    }

    private string ReadFontArgument()
    {
        _reader.SkipSpaces();
        string name = _reader.Peek() == '{' ? ReadBracedName() : _reader.Next().ToString();
        return name.Length > 0 && Alphabet.IsLatin(name[0])
            ? name
            : throw Unreadable("A font command must hold one name, as in \\mathrm{d}.");
    }

    private string ReadCommandInName()
    {
        string command = _reader.TakeWhile(Alphabet.IsLatin);
        return Alphabet.IsSymbol(command) ? Alphabet.WithoutVariant(command)
            : Fonts.Contains(command) && _reader.Peek() == '{' ? ReadBracedName()
            : throw Unreadable("A name may hold letters and digits only. Rename it.");
    }

    private string ReadBracedName()
    {
        string name = "";
        int depth = 0;
        do
        {
            char c = _reader.Next();
            if (c is '{' or '}')
                depth += c == '{' ? 1 : -1;
            else if (Alphabet.IsLatin(c) || Alphabet.IsDigit(c))
                name += c;
            else if (Alphabet.SymbolOf(c) is { } letter)
                name += Alphabet.WithoutVariant(letter);
            else if (c == '\\' && _reader.TakeWhile(Alphabet.IsLatin) is var command
                && (Alphabet.IsSymbol(command) || Fonts.Contains(command) || command == "rm"))
                name += Alphabet.IsSymbol(command) ? Alphabet.WithoutVariant(command) : "";
            else if (c is not (' ' or ','))
                throw Unreadable("A name may hold letters and digits only. Rename it.");
        }
        while (depth > 0);
        return name;
    }
}
