namespace PolySolve.Generator.Analysis;

/// <summary>Numbers the variables of the polynomials: the equation's variable, the exponent s, an index k, then the parameters.</summary>
internal sealed class Symbols
{
    public const int X = 0;
    public const int S = 1;
    public const int K = 2;
    public const int FirstParameter = 3;

    public Symbols(string function, string variable, IEnumerable<string> parameters)
    {
        (Function, Variable) = (function, variable);
        Parameters = InOrder(parameters);
    }

    public string Function { get; }

    public string Variable { get; }

    public List<string> Parameters { get; }

    /// <summary>The parameter that always has the value √−1, and that users do not pass. Null if there is none.</summary>
    public string? ImaginaryUnit { get; init; }

    /// <summary>The parameters that users pass.</summary>
    public List<string> Visible => Parameters.FindAll(name => name != ImaginaryUnit);

    /// <summary>The parameter that is taken for π inside a circular function.</summary>
    public string? Pi => Parameters.Find(name => name is "pi" or "Pi");

    /// <summary>Two formulas that are positive only if that parameter is π to 14 digits, or none if there is no such parameter.</summary>
    public RationalFunction[] PiLimits => Pi is { } pi
        ? [ValueOf(pi) - new Rational(314159265358979, 100000000000000), new Rational(31415926535898, 10000000000000) - ValueOf(pi)]
        : [];

    /// <summary>The number of the variable or of a parameter.</summary>
    public int this[string name] => name == Variable ? X : FirstParameter + Parameters.IndexOf(name);

    public IReadOnlyList<(string Name, BigInteger Numerator, BigInteger Denominator)> Constants { get; init; } = [];

    /// <summary>Sorts parameters, so that every spelling of an equation has the same signature: a, alpha2, alpha10, B.</summary>
    public static List<string> InOrder(IEnumerable<string> parameters) =>
    [
        .. parameters.Distinct()
            .OrderBy(Syntax.Alphabet.Stem, StringComparer.OrdinalIgnoreCase)
            .ThenBy(name => name.Length)
            .ThenBy(name => name, StringComparer.Ordinal),
    ];

    public Symbols WithVariable(string variable) =>
        new(Function, variable, Parameters) { Constants = Constants, ImaginaryUnit = ImaginaryUnit };

    /// <summary>What a name stands for in the equation.</summary>
    public Multivariate ValueOf(string name) => Constants.FirstOrDefault(constant => constant.Name == name) is { Name: not null } found
        ? new Rational(found.Numerator, found.Denominator)
        : Multivariate.Variable(this[name]);

    public string ParameterAt(int symbol) => Parameters[symbol - FirstParameter];

    /// <summary>The first of the choices that the equation does not use.</summary>
    public string Unused(params string[] choices) => choices.Concat(Enumerable.Range(1, Limits.Parameters + 3).Select(i => choices[0] + i))
        .First(name => name != Function && name != Variable && !Parameters.Contains(name));
}
