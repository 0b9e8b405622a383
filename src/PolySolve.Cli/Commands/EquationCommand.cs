using System.CommandLine;
using System.Text.RegularExpressions;
using PolySolve.Cli.Compilation;
using PolySolve.Generator;

namespace PolySolve.Cli.Commands;

/// <summary>One run of a command: its command line, its equation, and the arguments after that.</summary>
internal sealed record Request(ParseResult Line, Shell Shell, CachedEquation Equation, string[] Arguments);

/// <summary>What all commands share: an equation with the attribute's options, and a destination.</summary>
internal abstract partial class EquationCommand : Command
{
    private readonly Argument<string[]> _arguments = new("EQ") { Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> _pattern;
    private readonly Option<string> _zero;
    private readonly Option<string> _variable;
    private readonly Option<string> _about;
    private readonly Option<string> _substitute;
    private readonly Dictionary<Format, Option<bool>> _formats = [];
    private readonly Format[] _allowed;

    /// <summary><paramref name="values"/> is the help for the values after the equation, or null if the command takes none.</summary>
    protected EquationCommand(string name, string description, string? values, params Format[] formats)
        : base(name, description)
    {
        (_allowed, TakesValues) = (formats, values is not null);
        _arguments.Description = $"The equation in quotes, a file that holds it, or - for standard input. {values}".TrimEnd();
        Add(_arguments);
        _pattern = Option<string>("--pattern", "Use Bryenton's pattern of this size in place of EQ.", "n");
        _zero = Option<string>("--zero", "The pattern's coefficients that vanish, as in alpha0,beta2.", "names");
        _variable = Option<string>("--variable", "The variable, if the text does not tell.", "name");
        _about = Option<string>("--about", "The expansion point: a number, an expression in the parameters, or infinity.", "point");
        _substitute = Option<string>(
            "--substitute", "A new variable in which the coefficients are rational, as in \"t = tanh(x)\".", "text");
        Encoding = Option<string>("--encoding", "The code page of input files that are not Unicode, as in windows-1252.", "name");
        Out = Option<string>("--out", formats.Length == 0 ? "Write to this file." : $"Write to this file: {Extensions}.", "file");
        foreach (var format in formats.Intersect([Format.Latex, Format.Json, Format.Csv]))
            _formats[format] = Option<bool>(
                "--" + format.ToString().ToLowerInvariant(),
                $"Print {(format == Format.Latex ? "LaTeX" : format.ToString().ToUpperInvariant())}.");
    }

    /// <summary>Command lines for the help, each as it is typed after the command's name.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    protected Option<string> Encoding { get; }

    protected Option<string> Out { get; }

    /// <summary>Whether the command runs the equation's compiled code.</summary>
    protected virtual bool NeedsKernel => true;

    private bool TakesValues { get; }

    private string Extensions => string.Join(", ", _allowed.Select(Extension));

    public void Run(ParseResult line, Shell shell)
    {
        string[] arguments = line.GetValue(_arguments) ?? [];
        if (Array.Find(arguments, OptionLike().IsMatch) is { } unknown)
        {
            string advice = CompiledEquation.Suggest(unknown, Options.Select(option => option.Name)) is { } near
                ? $"Did you mean {near}?"
                : $"See polysolve {Name} --help.";
            throw new InputException($"There is no option {unknown}. {advice}");
        }

        string? text = line.GetValue(_pattern) is null ? ReadEquation(ref arguments, line, shell) : null;
        if (!TakesValues && arguments is [var extra, ..])
            throw new InputException($"{Name} takes one equation, in quotes, and no values.", extra, 0, extra.Length);

        var declaration = Declare(line, WithZeros(line.GetValue(_zero), new()
        {
            Equation = text,
            N = WholeNumber(line, _pattern, least: 2) ?? 0,
            Variable = line.GetValue(_variable),
            About = line.GetValue(_about),
            Substitute = line.GetValue(_substitute),
            Degrees = new([]),
        }));
        var equation = new CachedEquation(declaration, shell, NeedsKernel);
        foreach (string doubt in equation.Doubts)
            shell.Warn(doubt);
        Run(new(line, shell, equation, WithImaginaryUnit(arguments, equation)));
    }

    protected abstract void Run(Request request);

    /// <summary>Adds the command's own part of the declaration.</summary>
    protected virtual Declaration Declare(ParseResult line, Declaration declaration) => declaration;

    protected Option<T> Option<T>(string name, string description, string? placeholder = null)
    {
        var option = new Option<T>(name) { Description = description, HelpName = placeholder };
        Add(option);
        return option;
    }

    /// <summary>The whole number after an option. The parser's own message for anything else would name a .NET type.</summary>
    protected static int? WholeNumber(ParseResult line, Option<string> option, int least) =>
        line.GetValue(option) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= least ? number
        : throw new InputException($"{option.Name} takes a whole number from {least} up, of at most nine digits.", text, 0, text.Length);

    /// <summary>The destination that the options ask for. <paramref name="path"/> takes the place of the one after --out.</summary>
    protected Destination Open(Request request, string? path = null)
    {
        path ??= request.Line.GetValue(Out);
        var asked = _formats.Where(pair => request.Line.GetValue(pair.Value)).Select(pair => pair.Key).ToList();
        if (path is not null && _allowed.Length > 0)
        {
            int place = Array.FindIndex(_allowed, format => path.EndsWith(Extension(format), StringComparison.OrdinalIgnoreCase));
            asked.Add(place >= 0 ? _allowed[place] : throw new InputException($"The name after --out must end in one of {Extensions}."));
        }

        return asked.Distinct().Count() <= 1
            ? new(asked.FirstOrDefault(), path, request.Shell)
            : throw new InputException($"The options ask for both {asked[0]} and {asked[^1]}. Choose one format.");
    }

    private static string Extension(Format format) => format switch
    {
        Format.Text => ".txt",
        Format.Latex => ".tex",
        _ => "." + format.ToString().ToLowerInvariant(),
    };

    // The attribute has arguments of its own for the two coefficients that choose the theorem.
    private static Declaration WithZeros(string? zero, Declaration declaration)
    {
        var names = zero?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(name => CompiledEquation.ReadName(name) ?? name)
            .ToList();
        if (names is null || declaration.Equation is not null)
            return declaration with { Zero = zero };

        var (hasAlpha0, hasAlpha1) = (!names.Remove("alpha0"), !names.Remove("alpha1"));
        if (!hasAlpha0 && !hasAlpha1)
            names.Remove("beta0");
        return declaration with { Alpha0 = hasAlpha0, Alpha1 = hasAlpha1, Zero = names.Count == 0 ? null : string.Join(", ", names) };
    }

    // The kernel takes the imaginary unit as one more parameter.
    private string[] WithImaginaryUnit(string[] arguments, CachedEquation equation)
    {
        if (equation.ImaginaryUnit is not { } unit)
            return arguments;
        if (Array.Find(arguments, argument => argument.StartsWith(unit + "=", StringComparison.Ordinal)) is { } given)
            throw new InputException($"{unit} is the imaginary unit, and takes no value.", given, 0, unit.Length);
        return NeedsKernel ? [.. arguments, unit + "=1i"] : arguments;
    }

    private string ReadEquation(ref string[] arguments, ParseResult line, Shell shell)
    {
        string source = arguments is [var first, ..] && !Assignment().IsMatch(first) ? first : "-";
        arguments = arguments.FirstOrDefault() == source ? arguments[1..] : arguments;
        if (source == "-")
        {
            return shell.Input is not null
                && TextFile.ReadEquation(shell.Input, "Standard input", line.GetValue(Encoding)) is { Length: > 0 } piped
                ? piped
                : throw new InputException($"Give an equation, as in: polysolve {Name} \"x y'' + (b - x) y' - a y = 0\"");
        }

        if (!File.Exists(source))
            return FileName().IsMatch(source) ? throw new InputException($"There is no file {source}.") : source;
        if (line.GetValue(Out) is { } output && Path.GetFullPath(output) == Path.GetFullPath(source))
            throw new InputException("--out names the equation's own file. Choose another.");

        using var file = File.OpenRead(source);
        return TextFile.ReadEquation(file, source, line.GetValue(Encoding));
    }

    [GeneratedRegex("^--[a-z][-a-z]+(=.*)?$")]
    private static partial Regex OptionLike();

    [GeneratedRegex(@"^\w+=[-+.0-9][-+.,:/\w]*$")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^[^='^(]*\.[a-z]{2,4}$")]
    private static partial Regex FileName();
}
