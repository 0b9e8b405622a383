using System.Reflection;
using System.Text;
using PolySolve.CompilerServices;
using PolySolve.Generator;

namespace PolySolve.Cli.Compilation;

/// <summary>
/// What the commands need of one declaration. Each part comes from the user's cache if it is there, so that a repeated command starts
/// neither the generator nor the C# compiler. A declaration with an error is never cached.
/// </summary>
internal sealed class CachedEquation
{
    private readonly Shell _shell;
    private readonly bool _needsKernel;
    private string[]? _summary;

    /// <summary><paramref name="needsKernel"/> lets the C# compiler start early if the equation turns out to be new.</summary>
    public CachedEquation(Declaration declaration, Shell shell, bool needsKernel) =>
        (Declaration, _shell, _needsKernel, Key) = (declaration, shell, needsKernel, KeyOf(declaration));

    public Declaration Declaration { get; }

    /// <summary>Text that differs for any two declarations.</summary>
    public string Key { get; }

    public string Function => Summary[0];

    public string Variable => Summary[1];

    /// <summary>The parameters of the kernel, with the imaginary unit if the equation has it.</summary>
    public string[] Parameters => Summary[2].Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public IReadOnlyList<string> Unknowns => Summary[3].Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public string? ImaginaryUnit => Summary[4] is { Length: > 0 } unit ? unit : null;

    /// <summary>The warnings about how the text was read.</summary>
    public string[] Doubts => Summary[5..];

    public CompiledEquation Compiled => field ??= Compile();

    private string[] Summary => _summary ??= Texts("summary", () =>
    [
        Compiled.Function, Compiled.Variable, string.Join(' ', Compiled.KernelParameters), string.Join(' ', Compiled.Unknowns),
        Compiled.ImaginaryUnit ?? "", .. Compiled.Doubts.Select(Describe),
    ]);

    /// <summary>The equation with exact values in place of some parameters.</summary>
    public CachedEquation WithValues(Values values, List<string> names)
    {
        return names.Count == 0 ? this : new(Declaration with { Constants = new(names.ConvertAll(Constant)) }, _shell, _needsKernel);

        (string, BigInteger, BigInteger) Constant(string name) =>
            (name, values[name].Exact!.Value.Numerator, values[name].Exact!.Value.Denominator);
    }

    /// <summary>Reads the number or the formula after an option, where every name has one number.</summary>
    public ParameterFormula.Constant ReadConstant(string option, string text, Values values) =>
        ReadFormula(option, text, values).For(values.Typed) is var constant && Complex.IsFinite(constant.Value)
            ? constant
            : throw new InputException($"{option} is not a finite number for these values.", text, 0, text.Length);

    /// <summary>Reads the number or the formula after an option.</summary>
    public ParameterFormula ReadFormula(string option, string text, Values values)
    {
        // A parameter may be called i.
        if (Parameters.Contains(text.Trim()))
            return ParameterFormula.Of([text.Trim()], values);
        if (Value.TryReadNumber(text) is not null && Value.Read(text) is var number)
            return number.Exact is { } exact ? new ParameterFormula.Constant(exact) : ParameterFormula.Of(number.First);

        string[] Postfix()
        {
            var (postfix, error) = Compiled.ReadFormula(text);
            var extent = error?.Extent ?? new(0, text.Length);
            return error is null
                ? [.. postfix]
                : throw new InputException(
                    $"{option} takes a number or a formula in the parameters. {InputException.Printable(error.Message)}",
                    text,
                    extent.Start,
                    extent.Length);
        }

        return ParameterFormula.Of(Texts($"formula {text.Length}:{text}", Postfix), values);
    }

    public EquationKernel LoadKernel()
    {
        string key = "kernel " + Key;
        if (_shell.Cache?.Read(key) is not { } image)
        {
            image = KernelCompiler.Compile(Compiled, _shell.Cancellation);
            _shell.Cache?.Write(key, image);
        }

        var kernel = Array.Find(Assembly.Load(image).GetTypes(), type => type.IsSubclassOf(typeof(EquationKernel)))!;
        return (EquationKernel)kernel.GetField("Instance")!.GetValue(null)!;
    }

    /// <summary>The message for a problem, with carets under the text at fault.</summary>
    public string Describe(Problem problem)
    {
        string? text = problem.Argument switch
        {
            nameof(Declaration.Zero) => Declaration.Zero,
            nameof(Declaration.Variable) => Declaration.Variable,
            nameof(Declaration.About) => Declaration.About,
            nameof(Declaration.SolveFor) => Declaration.SolveFor,
            nameof(Declaration.Boundary) => Declaration.Boundary,
            nameof(Declaration.Substitute) => Declaration.Substitute,
            "equation" => Declaration.Equation,
            "behaviour" => Declaration.Solutions![problem.Solution!.Value].Behaviour,
            _ => null,
        };
        string message = InputException.Printable(problem.Message)
            .Replace("SolveFor", "--for", StringComparison.Ordinal)
            .Replace("Asymptotics, Recessive or an [OdeSolution]", "series or eval --solution", StringComparison.Ordinal)
            .Replace("Substitute = ", "--substitute ", StringComparison.Ordinal)
            .Replace(" Substitute.", " --substitute.", StringComparison.Ordinal)
            .Replace("with About", "with --about", StringComparison.Ordinal);
        string caret = text is not null && problem.Extent is { } extent ? InputException.Caret(text, extent.Start, extent.Length) : "";
        return $"{problem.Id}: {message}{caret}";
    }

    private static string KeyOf(Declaration declaration)
    {
        string?[] parts =
        [
            declaration.Equation, declaration.Zero, declaration.Variable, declaration.About, declaration.SolveFor, declaration.Boundary,
            declaration.Substitute,
            $"{declaration.N} {declaration.Alpha0} {declaration.Alpha1}",
            declaration.Degrees is null ? null : string.Join(' ', declaration.Degrees),
            declaration.Constants is null ? null : string.Join(' ', declaration.Constants),
            .. declaration.Solutions?.SelectMany(solution => new[] { solution.Name, solution.Behaviour }) ?? [],
        ];
        return string.Concat(Array.ConvertAll(parts, part => part is null ? "-" : $"{part.Length}:{part}"));
    }

    private CompiledEquation Compile()
    {
        if (_needsKernel)
            KernelCompiler.WarmUp();
        var equation = new CompiledEquation(Declaration, _shell.Cancellation);
        return equation.Error is { } error ? throw new InputException(Describe(error)) : equation;
    }

    private string[] Texts(string part, Func<string[]> compute)
    {
        string key = $"{part} {Key}";
        if (_shell.Cache?.Read(key) is { } stored)
            return Encoding.UTF8.GetString(stored).Split('\0');

        string[] texts = compute();
        _shell.Cache?.Write(key, Encoding.UTF8.GetBytes(string.Join('\0', texts)));
        return texts;
    }
}
