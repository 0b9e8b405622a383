using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Reduction;

internal enum GeneratorKind
{
    /// <summary>exp(Argument).</summary>
    Exponential,

    /// <summary>tan(Argument/2), in which the sine and cosine of every multiple of the argument are rational.</summary>
    HalfTangent,

    /// <summary>Argument^Exponent, where the exponent is 1/n or holds a parameter.</summary>
    Power,

    /// <summary>ln(Argument).</summary>
    Logarithm,
}

/// <summary>A function that is not rational, as one more symbol. Its argument holds only earlier symbols.</summary>
internal sealed record FieldGenerator(int Symbol, GeneratorKind Kind, RationalFunction Argument, RationalFunction Exponent)
{
    public required RationalFunction Derivative { get; init; }

    /// <summary>n for an nth root, and otherwise null.</summary>
    public int? RootIndex => Kind == GeneratorKind.Power && Exponent.Constant is { } share ? (int)share.Denominator : null;
}

/// <summary>
/// The differential field of an equation's coefficients: rational functions of the variable, the parameters, and a generator for each
/// family of elementary functions. Powers of roots and of i are kept reduced, so that a formula that is zero is seen to be.
/// </summary>
internal sealed class FunctionField(Symbols symbols)
{
    private readonly List<FieldGenerator> _generators = [];

    public Symbols Symbols => symbols;

    public IReadOnlyList<FieldGenerator> Generators => _generators;

    public int FirstSymbol => Symbols.FirstParameter + symbols.Parameters.Count;

    /// <summary>The variable and the generators that depend on it.</summary>
    public IEnumerable<int> VaryingSymbols =>
        _generators.Where(generator => !generator.Derivative.IsZero).Select(generator => generator.Symbol).Prepend(Symbols.X);

    /// <summary>Replaces the nth power of a symbol in the numerator and the denominator.</summary>
    public static RationalFunction WithPower(RationalFunction value, int symbol, int n, RationalFunction power)
    {
        RationalFunction Reduced(Multivariate polynomial) => polynomial.CoefficientsIn(symbol)
            .Select((c, k) => c.IsZero ? c : power.Pow(k / n) * (c * Multivariate.Variable(symbol, k % n)))
            .Aggregate(RationalFunction.Zero, (sum, term) => sum + term);
        return Math.Max(value.Numerator.DegreeIn(symbol), value.Denominator.DegreeIn(symbol)) < n
            ? value
            : Reduced(value.Numerator) / Reduced(value.Denominator);
    }

    /// <summary>Takes a square root out of a reduced denominator, by its conjugate.</summary>
    public static RationalFunction Rationalize(RationalFunction value, int symbol, RationalFunction square)
    {
        if (!value.Denominator.Contains(symbol))
            return value;

        var conjugate = value.Denominator.Substitute(symbol, -Multivariate.Variable(symbol));
        return WithPower(value.Numerator * conjugate, symbol, 2, square) / WithPower(value.Denominator * conjugate, symbol, 2, square);
    }

    /// <summary>A polynomial with a value in place of each of its symbols.</summary>
    public static RationalFunction Replace(Multivariate polynomial, Func<int, RationalFunction> image) =>
        polynomial.Terms.Aggregate(RationalFunction.Zero, (sum, term) => sum + Enumerable.Range(0, term.Monomial.Length)
            .Where(symbol => term.Monomial[symbol] > 0)
            .Aggregate((RationalFunction)term.Coefficient, (product, symbol) => product * image(symbol).Pow(term.Monomial[symbol])));

    public bool IsConstant(RationalFunction value) => !VaryingSymbols.Any(value.Contains);

    /// <summary>Whether a value holds the variable and the parameters only.</summary>
    public bool IsRational(RationalFunction value) => !_generators.Exists(generator => value.Contains(generator.Symbol));

    /// <summary>The derivative by the variable.</summary>
    public RationalFunction Derive(RationalFunction value) => _generators.Count == 0 ? value.Derivative(Symbols.X) : Simplify(_generators
        .Where(generator => !generator.Derivative.IsZero && value.Contains(generator.Symbol))
        .Aggregate(value.Derivative(Symbols.X), (sum, generator) => sum + value.Derivative(generator.Symbol) * generator.Derivative));

    public RationalFunction Simplify(RationalFunction value)
    {
        for (int i = _generators.Count - 1; i >= 0; i--)
            value = _generators[i].RootIndex is { } n ? WithPower(value, _generators[i].Symbol, n, _generators[i].Argument) : value;
        return symbols.ImaginaryUnit is { } unit ? WithPower(value, symbols[unit], 2, -1) : value;
    }

    public FieldGenerator Add(GeneratorKind kind, RationalFunction argument, RationalFunction exponent)
    {
        var (symbol, inner) = (FirstSymbol + _generators.Count, Derive(argument));
        var own = RationalFunction.Variable(symbol);
        _generators.Add(new(symbol, kind, argument, exponent)
        {
            Derivative = inner * kind switch
            {
                GeneratorKind.Exponential => own,
                GeneratorKind.HalfTangent => (1 + own * own) / 2,
                GeneratorKind.Power => exponent * own / argument,
                _ => 1 / argument,
            },
        });
        return _generators[_generators.Count - 1];
    }

    /// <summary>The largest factor of a polynomial that holds parameters only.</summary>
    public Multivariate ParameterContent(Multivariate polynomial) => _generators.Select(generator => generator.Symbol).Prepend(Symbols.X)
        .Aggregate(polynomial, (rest, symbol) => rest.Contains(symbol) ? PolynomialGcd.ContentIn(symbol, rest) : rest);
}
