namespace PolySolve.Algebra;

/// <summary>The arithmetic of numbers or of formulas, for code that the generator shares and that therefore has no generic math.</summary>
internal abstract class Field<T>
{
    public abstract T From(Rational value);

    public abstract T Add(T a, T b);

    public abstract T Subtract(T a, T b);

    public abstract T Multiply(T a, T b);

    public abstract T Divide(T a, T b);

    public abstract bool IsZero(T value);

    /// <summary>The whole number that a value is, or null.</summary>
    public abstract BigInteger? AsInteger(T value);

    /// <summary>All the roots of a polynomial, given by rising power.</summary>
    public abstract List<(T Value, int Multiplicity)> Roots(T[] coefficients);
}
