namespace PolySolve.CompilerServices;

/// <summary>For generated code only: the arithmetic of the formulas in a behaviour. Every branch is the principal one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IElementary<T> : IScalar<T>
    where T : IElementary<T>
{
    /// <summary>π.</summary>
    static abstract T Pi { get; }

    /// <summary>The imaginary unit.</summary>
    static abstract T I { get; }

    /// <summary>The exponential.</summary>
    static abstract T Exp(T value);

    /// <summary>The natural logarithm.</summary>
    static abstract T Log(T value);

    /// <summary>The square root.</summary>
    static abstract T Sqrt(T value);

    /// <summary>A power.</summary>
    static abstract T Pow(T basis, T exponent);

    /// <summary>The sine.</summary>
    static abstract T Sin(T value);

    /// <summary>The cosine.</summary>
    static abstract T Cos(T value);

    /// <summary>The number itself, or no number if its real part is negative.</summary>
    static abstract T RightHalf(T value);

    /// <summary>One over the gamma function, which has no poles.</summary>
    static abstract T ReciprocalGamma(T value);
}
