using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Behaviours;

/// <summary>
/// Formulas at one choice of the parameters that is special in no way. Two samples tell whether a formula depends on the parameters.
/// They lie close together, so that a square root is on the same branch at both.
/// </summary>
/// <param name="symbols">The parameters.</param>
/// <param name="index">Which of the two samples it is.</param>
/// <param name="later">The value of a symbol after the parameters.</param>
internal sealed class Sample(Symbols symbols, int index, Func<Sample, int, Complex> later)
{
    private readonly Dictionary<int, Complex> _values = [];

    /// <summary>Whether the parameters are positive, with π for one that is called pi.</summary>
    public bool IsReal { get; init; }

    /// <summary>The value of the variable, if it is to have one.</summary>
    public double? X { get; init; }

    public Complex Of(RationalFunction value) => Of(value.Numerator) / Of(value.Denominator);

    // Adding zero turns an imaginary part of −0 into +0, which is the principal side of a cut.
    private Complex Of(Multivariate polynomial) => Complex.Zero + polynomial.Terms.Aggregate(Complex.Zero, (sum, term) =>
        sum + Enumerable.Range(0, term.Monomial.Length)
            .SelectMany(symbol => Enumerable.Repeat(symbol, term.Monomial[symbol]))
            .Aggregate((Complex)(double)term.Coefficient, (product, symbol) => product * Symbol(symbol)));

    private Complex Symbol(int symbol)
    {
        WorkBudget.Charge(1);
        if (!_values.TryGetValue(symbol, out var value))
            _values[symbol] = value = symbol >= Symbols.FirstParameter + symbols.Parameters.Count ? later(this, symbol) : Choose(symbol);
        return value;
    }

    private Complex Choose(int symbol)
    {
        bool Is(string? name) => name is not null && symbols[name] == symbol;
        double real = 1.5 + Math.Sin(symbol * symbol) + index * Math.Sqrt(symbol + 0.5) / 256;
        return symbol == Symbols.X && X is { } x ? x
            : Is(symbols.ImaginaryUnit) ? Complex.ImaginaryOne
            : !IsReal ? new Complex(real, Math.Cos(symbol * symbol * symbol) / 8)
            : Is(symbols.Pi) ? Math.PI
            : real;
    }
}
