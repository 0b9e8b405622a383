namespace PolySolve;

/// <summary>
/// The termwise AC-Laplace transform of a series: Γ(Exponent + 1) Σ Coefficients[k] p^(−Exponent − 1 − k).
/// The factor Γ is kept apart, so that exact coefficients stay exact.
/// </summary>
public sealed class LaplaceSeries<T>
    where T : INumberBase<T>
{
    private readonly T[] _coefficients;
    private readonly double[] _errors;
    private readonly bool _isFormal;
    private readonly LocalVariable _variable;

    /// <summary>Takes a series in 1/p, for instance one found from the transformed equation, so that it can be inverted.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The exponent is a negative whole number, where Γ has a pole.</exception>
    public LaplaceSeries(T exponent, IEnumerable<T> coefficients)
        : this(exponent, ([.. coefficients], null), false, new("x", "0"))
    {
        if (IsPole(exponent))
            throw new ArgumentOutOfRangeException(nameof(exponent), exponent, "A negative whole power has no AC-Laplace transform.");
    }

    internal LaplaceSeries(T exponent, (T[] Values, double[]? Errors) coefficients, bool isFormal, LocalVariable variable)
    {
        (Exponent, _coefficients, _isFormal, _variable) = (exponent, coefficients.Values, isFormal, variable);
        _errors = coefficients.Errors ?? new double[_coefficients.Length];
    }

    /// <summary>The exponent of the series in x.</summary>
    public T Exponent { get; }

    /// <summary>The coefficients c[k] (Exponent + 1)_k, where c are those of the series in x.</summary>
    public IReadOnlyList<T> Coefficients => _coefficients.AsReadOnly();

    /// <summary>The series in x.</summary>
    public SeriesSolution<T> Inverse()
    {
        var (values, errors) = typeof(T) == typeof(double) || typeof(T) == typeof(Complex)
            ? InverseInWideRange()
            : ([.. _coefficients.Zip(SeriesTable.Rising<UserNumber<T>>(new(Exponent)), (c, rising) => c / rising.Value)], null);
        return new(Exponent, 0, values.Length, _isFormal, _variable, [values], errors is null ? null : [errors])
        {
            Transform = () => (_coefficients, _errors),
        };
    }

    /// <summary>Writes it as people do.</summary>
    public override string ToString()
    {
        var style = Typesetter.Plain;
        var terms = _coefficients.Select((c, k) => (c, style.Power("p", -Exponent - UserNumber<T>.From(k + 1).Value)));
        return $"Gamma({style.Number(Exponent + T.One)}) ({style.Sum(terms)} + ...)";
    }

    internal static bool IsPole(T exponent) => T.IsInteger(exponent) && T.IsNegative(exponent) && !T.IsZero(exponent);

    // The factorials leave the range of doubles long before the quotients do.
    private (T[], double[]?) InverseInWideRange()
    {
        static Ball<WideComplex, Wide> Ball(T value, double error) =>
            new(Measured<WideComplex, Wide>.Of(Complex.CreateChecked(value)), new(error));
        var quotients = _coefficients.Zip(_errors, Ball).Zip(SeriesTable.Rising(Ball(Exponent, 0)), (c, rising) => c / rising).ToList();
        return (
            [.. quotients.Select(quotient => T.CreateChecked(Measured<WideComplex, Wide>.ToComplex(quotient.Value)))],
            [.. quotients.Select(quotient => (double)quotient.Radius)]);
    }
}
