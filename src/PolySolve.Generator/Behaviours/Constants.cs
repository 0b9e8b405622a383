using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Behaviours;

internal enum ConstantKind
{
    Pi,
    I,
    Exp,
    Log,
    Sqrt,
    Pow,
    Sin,
    Cos,
    ReciprocalGamma,

    /// <summary>Its argument, which must not have a negative real part.</summary>
    RightHalf,
}

/// <summary>
/// The constants of one behaviour that are not rational in the parameters, such as π or Γ(ν + 1). Each is a new symbol after the
/// parameters, so that every formula is a rational function. A constant's arguments hold only earlier symbols.
/// </summary>
internal sealed class Constants(Symbols symbols)
{
    private readonly List<(ConstantKind Kind, ValueList<RationalFunction> Arguments)> _all = [];

    public IReadOnlyList<(ConstantKind Kind, ValueList<RationalFunction> Arguments)> All => _all;

    public int FirstSymbol => Symbols.FirstParameter + symbols.Parameters.Count;

    public RationalFunction I => Of(ConstantKind.I);

    public RationalFunction Of(ConstantKind kind, params RationalFunction[] arguments)
    {
        var constant = (kind, new ValueList<RationalFunction>(arguments));
        if (!_all.Contains(constant))
            _all.Add(constant);
        return _all.Count <= Limits.Constants
            ? RationalFunction.Variable(FirstSymbol + _all.IndexOf(constant))
            : throw new ProblemException(ProblemKind.PastLimit, null, $"The text holds more than {Limits.Constants} functions and powers.");
    }

    public RationalFunction Exp(RationalFunction value) => value.IsZero ? 1 : Of(ConstantKind.Exp, value);

    public RationalFunction Log(RationalFunction value) => value.Constant == Rational.One ? 0 : Of(ConstantKind.Log, value);

    public RationalFunction Pow(RationalFunction basis, RationalFunction exponent) =>
        basis.Constant == Rational.One ? 1
        : exponent.Constant == new Rational(1, 2) ? Of(ConstantKind.Sqrt, basis)
        : Of(ConstantKind.Pow, basis, exponent);

    /// <summary>Replaces the squares of i and of square roots in a numerator.</summary>
    public RationalFunction Simplify(RationalFunction value) => Enumerable.Range(0, _all.Count).Reverse()
        .Where(k => _all[k].Kind is ConstantKind.I or ConstantKind.Sqrt)
        .Aggregate(value, (rest, k) => rest.WithSquare(FirstSymbol + k, _all[k].Arguments is [var radicand] ? radicand : -1));

    public bool IsRational(RationalFunction value) => Enumerable.Range(FirstSymbol, _all.Count).All(symbol => !value.Contains(symbol));

    /// <summary>A formula with the same sign, without factors that are numbers, even powers or sums of exponentials.</summary>
    public RationalFunction WithoutPositiveFactors(RationalFunction value)
    {
        var exponentials = Enumerable.Range(FirstSymbol, _all.Count)
            .Where(symbol => _all[symbol - FirstSymbol].Kind == ConstantKind.Exp).ToList();
        Multivariate Stripped(Multivariate polynomial)
        {
            var rest = exponentials.Aggregate(polynomial.Primitive, (part, symbol) => PolynomialGcd.ContentIn(symbol, part));
            var factor = polynomial.Divide(rest);
            bool hasOneSign = factor.Variables.All(exponentials.Contains) && factor.Primitive.Terms.All(term => term.Coefficient.Sign > 0);
            return (hasOneSign ? rest : polynomial.Primitive) * (Rational)polynomial.Content.Sign;
        }

        var product = Stripped(value.Numerator) * Stripped(value.Denominator);
        var powers = product.LeadingMonomial;
        return product.Count > 1 ? product : Enumerable.Range(0, powers.Length)
            .Aggregate((Multivariate)product.Content, (odd, symbol) => odd * Multivariate.Variable(symbol, powers[symbol] % 2));
    }

    /// <summary>Whether a formula holds a symbol, itself or in one of its constants.</summary>
    public bool DependsOn(RationalFunction value, int symbol) => value.Contains(symbol)
        || Needed([value]).Where((isNeeded, k) => isNeeded && _all[k].Arguments.Any(argument => argument.Contains(symbol))).Any();

    /// <summary>For each constant, whether some formula holds it, or a later constant that is needed.</summary>
    public bool[] Needed(IEnumerable<RationalFunction> formulas)
    {
        var (needed, isNeeded) = (formulas.ToList(), new bool[_all.Count]);
        for (int k = isNeeded.Length - 1; k >= 0; k--)
            needed.AddRange((isNeeded[k] = needed.Exists(formula => formula.Contains(FirstSymbol + k))) ? _all[k].Arguments : []);
        return isNeeded;
    }

    /// <summary>The value of one of the symbols at a sample. It is NaN for Γ, which no decision needs.</summary>
    public Complex At(Sample sample, int symbol)
    {
        var (kind, arguments) = _all[symbol - FirstSymbol];
        var z = arguments.Select(sample.Of).ToList();
        return kind switch
        {
            ConstantKind.Pi => Math.PI,
            ConstantKind.I => Complex.ImaginaryOne,
            ConstantKind.Exp => Complex.Exp(z[0]),
            ConstantKind.Log => Complex.Log(z[0]),
            ConstantKind.Sqrt => Complex.Sqrt(z[0]),
            ConstantKind.Pow => Complex.Pow(z[0], z[1]),
            ConstantKind.Sin => Complex.Sin(z[0]),
            ConstantKind.Cos => Complex.Cos(z[0]),
            ConstantKind.RightHalf => z[0],
            _ => double.NaN,
        };
    }
}
