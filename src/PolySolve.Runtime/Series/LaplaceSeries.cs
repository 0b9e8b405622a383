namespace PolySolve;

/// <summary>
/// The termwise AC-Laplace transform of a series: Γ(Exponent + 1) Σ Coefficients[k] p^(−Exponent − 1 − k).
/// The factor Γ is kept apart, so that exact coefficients stay exact.
/// </summary>
public sealed class LaplaceSeries<T>
    where T : INumberBase<T>
{
    private readonly T[] _coefficients;
    private readonly bool _isFormal;
    private readonly LocalVariable _variable;

    /// <summary>Takes a series in 1/p, for instance one found from the transformed equation, so that it can be inverted.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The exponent is a negative whole number, where Γ has a pole.</exception>
    public LaplaceSeries(T exponent, IEnumerable<T> coefficients)
        : this(exponent, [.. coefficients], false, new("x", "0"))
    {
        if (IsPole(exponent))
            throw new ArgumentOutOfRangeException(nameof(exponent), exponent, "A negative whole power has no AC-Laplace transform.");
    }

    private LaplaceSeries(T exponent, T[] coefficients, bool isFormal, LocalVariable variable) =>
        (Exponent, _coefficients, _isFormal, _variable) = (exponent, coefficients, isFormal, variable);

    /// <summary>The exponent of the series in x.</summary>
    public T Exponent { get; }

    /// <summary>The coefficients c[k] (Exponent + 1)_k, where c are those of the series in x.</summary>
    public IReadOnlyList<T> Coefficients => _coefficients.AsReadOnly();

    /// <summary>The series in x.</summary>
    public SeriesSolution<T> Inverse() =>
        new(
            Exponent,
            0,
            _coefficients.Length,
            _isFormal,
            _variable,
            [[.. _coefficients.Zip(Rising(Exponent), (c, rising) => c / rising)]],
            null);

    /// <summary>Writes it as people do.</summary>
    public override string ToString()
    {
        var style = Typesetter.Plain;
        var terms = _coefficients.Select((c, k) => (c, style.Power("p", -Exponent - Foreign<T>.From(k + 1).Value)));
        return $"Gamma({style.Number(Exponent + T.One)}) ({style.Sum(terms)} + ...)";
    }

    internal static LaplaceSeries<T> Of(T exponent, T[] coefficients, bool isFormal, LocalVariable variable) => IsPole(exponent)
        ? throw new InvalidOperationException("A negative whole power has no AC-Laplace transform.")
        : new(exponent, [.. coefficients.Zip(Rising(exponent), (c, rising) => c * rising)], isFormal, variable);

    private static bool IsPole(T exponent) => T.IsInteger(exponent) && T.IsNegative(exponent) && !T.IsZero(exponent);

    // (exponent + 1)_k for k = 0, 1, …
    private static IEnumerable<T> Rising(T exponent)
    {
        for (var product = T.One; ; product *= exponent += T.One)
            yield return product;
    }
}
