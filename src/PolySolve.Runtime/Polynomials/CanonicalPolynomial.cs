namespace PolySolve;

/// <summary>
/// El-Daou's canonical polynomial Q of a power: L Q = x^power − Σ Residuals[i] x^i, where i runs below the highest shift.
/// </summary>
public sealed class CanonicalPolynomial<T>
    where T : INumberBase<T>
{
    internal CanonicalPolynomial(Polynomial<T> polynomial, T[] residuals) => (Polynomial, Residuals) = (polynomial, residuals);

    /// <summary>Q.</summary>
    public Polynomial<T> Polynomial { get; }

    /// <summary>The weights of the powers that no polynomial's image can reach.</summary>
    public IReadOnlyList<T> Residuals { get; }
}
