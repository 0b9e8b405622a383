namespace PolySolve.Numbers;

/// <summary>A complex number with rational parts, which can be rounded to any precision.</summary>
internal readonly partial record struct ExactComplex(Rational Real, Rational Imaginary = default)
{
    public static ExactComplex Of(Complex value) => new((Rational)value.Real, (Rational)value.Imaginary);

    public Complex Rounded => new((double)Real, (double)Imaginary);

    /// <summary>The number in a type that is complex if it has to be.</summary>
    public S To<S>()
        where S : IScalar<S> => Imaginary.Sign == 0 ? Part<S>(Real) : Part<S>(Real) + Part<S>(Imaginary) * S.ImaginaryOne;

    /// <summary>The number in a complex type, or its real part in a real one. A number that doubles can hold stays exact.</summary>
    public Ball<T, R> ToBall<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R> => Rounded is var rounded && Complex.IsFinite(rounded) && Of(rounded) == this
        ? Ball<T, R>.Of(rounded)
        : Ball<T, R>.From(Real) + Ball<T, R>.From(Imaginary) * Ball<T, R>.Of(Complex.ImaginaryOne);

    private static S Part<S>(Rational value)
        where S : IScalar<S> => value.IsWhole && value.Numerator.GetBitLength() < 53 ? S.From((long)value.Numerator) : S.From(value);
}
