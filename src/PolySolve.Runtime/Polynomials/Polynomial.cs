namespace PolySolve;

/// <summary>A polynomial in one variable.</summary>
public sealed class Polynomial<T> : IEquatable<Polynomial<T>>
    where T : INumberBase<T>
{
    private readonly T[] _coefficients;
    private readonly string _variable;

    internal Polynomial(IEnumerable<T> coefficients, string variable)
    {
        T[] all = [.. coefficients];
        _coefficients = all[..(Array.FindLastIndex(all, c => !T.IsZero(c)) + 1)];
        _variable = variable;
    }

    /// <summary>The degree, or −1 for the zero polynomial.</summary>
    public int Degree => _coefficients.Length - 1;

    /// <summary>The coefficients by rising power.</summary>
    public IReadOnlyList<T> Coefficients => _coefficients.AsReadOnly();

    /// <summary>The coefficient of a power. It is zero beyond the degree.</summary>
    public T this[int power] => power >= 0 && power <= Degree ? _coefficients[power] : T.Zero;

    /// <summary>
    /// The value by Horner's rule, with no error bound. At a high degree in doubles, prefer the equation's <c>Local(…).At(x)</c>.
    /// </summary>
    public T At(T x) => Dense.Evaluate<UserNumber<T>>(Wrapped(), new(x)).Value;

    /// <summary>The derivative.</summary>
    public Polynomial<T> Derivative() => new(Dense.Derivative(Wrapped()).Select(c => c.Value), _variable);

    /// <summary>Whether the coefficients are exactly the same, whatever the variable's name.</summary>
    public bool Equals(Polynomial<T>? other) => other is not null && _coefficients.AsSpan().SequenceEqual(other._coefficients);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Polynomial<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => _coefficients.Aggregate(0, HashCode.Combine);

    /// <summary>Writes it as people do: <c>x^2 - 1/3</c>.</summary>
    public override string ToString() => Write(Typesetter.Plain);

    /// <summary>Writes it for LaTeX's math mode.</summary>
    public string ToLatex() => Write(Typesetter.Latex);

    internal string Write(Typesetter style) =>
        style.Sum(_coefficients.Select((c, k) => (c, style.Power(style.Name(_variable), k))).Reverse());

    private UserNumber<T>[] Wrapped() => Array.ConvertAll(_coefficients, c => new UserNumber<T>(c));
}
