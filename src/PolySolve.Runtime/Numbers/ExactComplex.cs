namespace PolySolve.Numbers;

/// <summary>A complex number with rational parts, which can be rounded to any precision.</summary>
internal readonly record struct ExactComplex(Rational Real, Rational Imaginary = default)
{
    public static ExactComplex Of(Complex value) => new((Rational)value.Real, (Rational)value.Imaginary);

    public Complex Rounded => new((double)Real, (double)Imaginary);

    /// <summary>The number in a complex type, or its real part in a real one. A number that doubles can hold stays exact.</summary>
    public Ball<T, R> ToBall<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R> => Rounded is var rounded && Complex.IsFinite(rounded) && Of(rounded) == this
        ? Ball<T, R>.Of(rounded)
        : Ball<T, R>.From(Real) + Ball<T, R>.From(Imaginary) * Ball<T, R>.Of(Complex.ImaginaryOne);
}
