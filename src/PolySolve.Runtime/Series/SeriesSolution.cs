namespace PolySolve;

/// <summary>
/// The first terms of a solution Σ c[k, j] t^(Exponent + k) ln^j t. The variable t is x less the expansion point,
/// or 1/x about infinity.
/// </summary>
public sealed class SeriesSolution<T>
    where T : INumberBase<T>
{
    // By log power, then term. They reach the last collision even if fewer terms were asked for.
    private readonly T[][] _coefficients;
    private readonly double[][]? _errors;
    private readonly LocalVariable _variable;

    internal SeriesSolution(
        T exponent, int leadingLogPower, int terms, bool isFormal, LocalVariable variable, T[][] coefficients, double[][]? errors)
    {
        (Exponent, LeadingLogPower, Terms, IsFormal) = (exponent, leadingLogPower, terms, isFormal);
        (_variable, _coefficients, _errors) = (variable, coefficients, errors);
    }

    /// <summary>The power of the leading monomial.</summary>
    public T Exponent { get; }

    /// <summary>The power of the logarithm in the leading monomial.</summary>
    public int LeadingLogPower { get; }

    /// <summary>
    /// The highest power of the logarithm in the whole solution, even if it first appears after these terms. It is 0 when there is none.
    /// </summary>
    public int HighestLogPower => _coefficients.Length - 1;

    /// <summary>
    /// The first term k that has the highest power of the logarithm, with its coefficient; null if there is no logarithm.
    /// </summary>
    public (int Term, T Coefficient)? Logarithm => HighestLogPower == 0 ? null : (FirstLogTerm, _coefficients[^1][FirstLogTerm]);

    /// <summary>The number of terms.</summary>
    public int Terms { get; }

    /// <summary>Whether the point is irregular, so that the series may converge nowhere.</summary>
    public bool IsFormal { get; }

    internal int FirstLogTerm { get; init; }

    /// <summary>Gives the coefficients of the Laplace transform, where these rounded ones may have left the range too soon.</summary>
    internal Func<(T[] Values, double[]? Errors)>? Transform { get; init; }

    /// <summary>The coefficient of t^(Exponent + k) ln^logPower t.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// <paramref name="k"/> is not below <see cref="Terms"/>, or an argument is negative.
    /// </exception>
    public T Coefficient(int k, int logPower = 0) => IsPresent(k, logPower) ? _coefficients[logPower][k] : T.Zero;

    /// <summary>
    /// A bound on how far rounding, the parameters' own included, can have moved a coefficient. It is 0 in exact arithmetic.
    /// </summary>
    public double Error(int k, int logPower = 0) => IsPresent(k, logPower) ? _errors?[logPower][k] ?? 0 : 0;

    /// <summary>The termwise AC-Laplace transform.</summary>
    /// <exception cref="InvalidOperationException">The series has a logarithm, a negative whole exponent, or is not about 0.</exception>
    public LaplaceSeries<T> Laplace()
    {
        if (HighestLogPower > 0 || _variable.Centre != "0")
            throw new InvalidOperationException("The AC-Laplace transform takes a series about 0 with no logarithm.");
        if (LaplaceSeries<T>.IsPole(Exponent))
            throw new InvalidOperationException("A negative whole power has no AC-Laplace transform.");

        var rising = SeriesTable.Rising<UserNumber<T>>(new(Exponent));
        var coefficients = Transform?.Invoke() ?? ([.. _coefficients[0].Take(Terms).Zip(rising, (c, factor) => c * factor.Value)], null);
        return new(Exponent, coefficients, IsFormal, _variable);
    }

    /// <summary>Writes it as people do: <c>1 - 1/4 x^2 + O(x^4)</c>.</summary>
    public override string ToString() => Write(Typesetter.Plain);

    /// <summary>Writes it for LaTeX's math mode.</summary>
    public string ToLatex() => Write(Typesetter.Latex);

    internal string Write(Typesetter style) => Write(style, k => _variable.Power(style, Exponent + UserNumber<T>.From(k).Value));

    internal string Write(Typesetter style, Func<int, string> power)
    {
        var parts = _coefficients
            .Select((row, j) => (Sum: style.Sum(row.Take(Terms).Select((c, k) => (c, power(k)))), Logarithm: _variable.Logarithm(style, j)))
            .Where(part => part.Sum != "0")
            .Select(part => style.Times(part.Sum, part.Logarithm));
        string next = Typesetter.Product(power(Terms), _variable.Logarithm(style, HighestLogPower));
        return Typesetter.Join([.. parts.Reverse(), "O" + style.Bracket(next.Length > 0 ? next : "1")]);
    }

    private bool IsPresent(int k, int logPower)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(k);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(k, Terms);
        ArgumentOutOfRangeException.ThrowIfNegative(logPower);
        return logPower <= HighestLogPower;
    }
}
