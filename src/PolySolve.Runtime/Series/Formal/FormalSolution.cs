namespace PolySolve;

/// <summary>
/// The first terms of a formal solution exp(Q) t^Exponent Σ c[k, j] t^(k/r) ln^j t, where r is the ramification. The variable t is x less
/// the point, or 1/x at infinity. At an irregular point the series usually diverges, and describes a solution only asymptotically.
/// </summary>
public sealed class FormalSolution<T>
    where T : INumberBase<T>
{
    private readonly SeriesSolution<T> _series;
    private readonly LocalVariable _variable;

    /// <summary>Takes the series in τ = t^(1/r), with its logarithms already those of t.</summary>
    internal FormalSolution(int ramification, IEnumerable<T> exponential, SeriesSolution<T> series, LocalVariable variable)
    {
        (Ramification, _series, _variable) = (ramification, series, variable);
        Exponential = new(exponential, "z");
        Exponent = series.Exponent / T.CreateChecked(ramification);
    }

    /// <summary>The r of the fractional powers t^(k/r). All r conjugate solutions are listed.</summary>
    public int Ramification { get; }

    /// <summary>Q as a polynomial in z = t^(−1/r), with no constant term.</summary>
    public Polynomial<T> Exponential { get; }

    /// <summary>The power of t in front of the series.</summary>
    public T Exponent { get; }

    /// <inheritdoc cref="SeriesSolution{T}.LeadingLogPower"/>
    public int LeadingLogPower => _series.LeadingLogPower;

    /// <inheritdoc cref="SeriesSolution{T}.HighestLogPower"/>
    public int HighestLogPower => _series.HighestLogPower;

    /// <inheritdoc cref="SeriesSolution{T}.Terms"/>
    public int Terms => _series.Terms;

    /// <summary>The coefficient of t^(k/r) ln^logPower t in the series.</summary>
    /// <inheritdoc cref="SeriesSolution{T}.Coefficient" path="/exception"/>
    public T Coefficient(int k, int logPower = 0) => _series.Coefficient(k, logPower);

    /// <summary>A bound on a coefficient's error, the parameters being taken as exact. It is 0 in exact arithmetic.</summary>
    public double Error(int k, int logPower = 0) => _series.Error(k, logPower);

    /// <summary>Writes it as people do: <c>exp(-x) x^(-1/2) (1 - 1/8 x^(-1) + O(x^(-2)))</c>.</summary>
    public override string ToString() => Write(Typesetter.Plain);

    /// <summary>Writes it for LaTeX's math mode.</summary>
    public string ToLatex() => Write(Typesetter.Latex);

    internal string Write(Typesetter style)
    {
        string Power(int k) => _variable.Power(style, new Rational(k, Ramification));
        string exponential = Exponential.Degree < 0 ? ""
            : (style.IsLatex ? "\\exp" : "exp")
            + style.Bracket(style.Sum(Exponential.Coefficients.Select((c, k) => (c, Power(-k))).Reverse()));
        string front = Typesetter.Product(exponential, _variable.Power(style, Exponent)), series = _series.Write(style, Power);
        return front.Length == 0 ? series : $"{front} {style.Bracket(series)}";
    }
}
