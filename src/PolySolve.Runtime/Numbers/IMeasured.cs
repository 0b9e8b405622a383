namespace PolySolve.CompilerServices;

/// <summary>
/// For generated code only: a real or complex number of any precision in each lane, whose size is an <typeparamref name="R"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IMeasured<T, R> : IScalar<T>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    /// <summary>A bound on the relative error of one operation.</summary>
    static abstract R Roundoff { get; }

    /// <summary>The bits of precision.</summary>
    internal static virtual int Bits => 53;

    internal static virtual Precision Precision => Precision.Double;

    internal static virtual bool IsComplex => false;

    /// <summary>The absolute value, or for a complex number up to 2% more.</summary>
    static abstract R Magnitude(T value);

    /// <summary>Converts exactly.</summary>
    static abstract T Embed(R value);

    /// <summary>Converts a double and a remainder below its last place. A type of doubles drops the remainder.</summary>
    [MethodImpl(InlineOptimized)]
    internal static virtual T Embed(R high, R low) => T.Embed(high);

    /// <summary>value + addend, which in double-double is half the work of a full sum.</summary>
    [MethodImpl(InlineOptimized)]
    internal static virtual T AddReal(T value, R addend) => value + T.Embed(addend);

    /// <summary>value · factor.</summary>
    static abstract T Scale(T value, R factor);

    /// <summary>value · factor + addend.</summary>
    static virtual T ScaleAdd(T value, R factor, T addend) => T.Scale(value, factor) + addend;

    /// <summary>Chooses lane by lane.</summary>
    static abstract T Select(R mask, T whenSet, T whenClear);

    /// <summary>The value in the lanes of a mask, and 0 in the others.</summary>
    [MethodImpl(InlineOptimized)]
    internal static virtual T Where(R mask, T value) => T.Select(mask, value, T.From(0));

    /// <summary>The real part, rounded.</summary>
    static abstract R RealPart(T value);

    /// <summary>The imaginary part, rounded.</summary>
    [MethodImpl(InlineOptimized)]
    internal static virtual R ImaginaryPart(T value) => R.From(0);

    /// <summary>Converts exactly. A real type drops the imaginary part.</summary>
    [MethodImpl(InlineOptimized)]
    internal static virtual T FromParts(R real, R imaginary) => T.Embed(real);

    /// <summary>A quotient, for a divisor whose square is in range. A complex one is rounded as three products are.</summary>
    [MethodImpl(InlineOptimized)]
    internal static virtual T DivideInRange(T left, T right) => left / right;

    /// <summary>1/value to an ulp or so, for a value well inside the range.</summary>
    [MethodImpl(InlineOptimized)]
    internal static virtual T Reciprocal(T value) => T.From(1) / value;

    [MethodImpl(InlineOptimized)]
    internal static virtual T Conjugate(T value) => value;
}
