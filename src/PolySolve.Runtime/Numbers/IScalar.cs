namespace PolySolve.CompilerServices;

/// <summary>For generated code only: the arithmetic that generic kernels use.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IScalar<T>
    where T : IScalar<T>
{
    /// <summary>Adds.</summary>
    static abstract T operator +(T left, T right);

    /// <summary>Subtracts.</summary>
    static abstract T operator -(T left, T right);

    /// <summary>Multiplies.</summary>
    static abstract T operator *(T left, T right);

    /// <summary>Divides.</summary>
    static abstract T operator /(T left, T right);

    /// <summary>Negates.</summary>
    static abstract T operator -(T value);

    /// <summary>Converts an integer below 2^53.</summary>
    static abstract T From(long value);

    /// <summary>Converts a fraction.</summary>
    static abstract T From(Rational value);

    /// <summary>The imaginary unit, in a type that has it.</summary>
    internal static virtual T ImaginaryOne => throw new NotSupportedException("A complex point needs complex parameters.");

    /// <summary>Converts a fraction of integers below 2^53.</summary>
    static virtual T From(long numerator, long denominator) => T.From(numerator) / T.From(denominator);

    /// <summary>left · right + addend, rounded once where the type can.</summary>
    static virtual T MultiplyAdd(T left, T right, T addend) => left * right + addend;

    /// <summary>left · right − subtrahend, rounded once where the type can.</summary>
    static virtual T MultiplySubtract(T left, T right, T subtrahend) => T.MultiplyAdd(left, right, -subtrahend);
}
