namespace PolySolve.Numbers;

/// <summary>A complex number over any real type.</summary>
[method: MethodImpl(InlineOptimized)]
internal readonly struct ComplexOf<T, R>(T real, T imaginary) : IMeasured<ComplexOf<T, R>, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public readonly T Real = real;
    public readonly T Imaginary = imaginary;

    // A product errs by at most √5 units, and a quotient by twice that; few of a kernel's operations are quotients.
    public static R Roundoff
    {
        [MethodImpl(InlineOptimized)]
        get => T.Roundoff * R.Create(3);
    }

    public static int Bits => T.Bits;

    public static Precision Precision => T.Precision;

    public static bool IsComplex => true;

    public static ComplexOf<T, R> ImaginaryOne
    {
        [MethodImpl(InlineOptimized)]
        get => new(T.From(0), T.From(1));
    }

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> operator +(ComplexOf<T, R> left, ComplexOf<T, R> right) =>
        new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> operator -(ComplexOf<T, R> left, ComplexOf<T, R> right) =>
        new(left.Real - right.Real, left.Imaginary - right.Imaginary);

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> operator *(ComplexOf<T, R> left, ComplexOf<T, R> right) => new(
        T.MultiplySubtract(left.Real, right.Real, left.Imaginary * right.Imaginary),
        T.MultiplyAdd(left.Real, right.Imaginary, left.Imaginary * right.Real));

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> operator /(ComplexOf<T, R> left, ComplexOf<T, R> right) => Quotient(left, right);

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> operator -(ComplexOf<T, R> value) => new(-value.Real, -value.Imaginary);

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> From(long value) => new(T.From(value), T.From(0));

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> From(long numerator, long denominator) => new(T.From(numerator, denominator), T.From(0));

    public static ComplexOf<T, R> From(Rational value) => new(T.From(value), T.From(0));

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> MultiplyAdd(ComplexOf<T, R> left, ComplexOf<T, R> right, ComplexOf<T, R> addend) => left * right + addend;

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> Scale(ComplexOf<T, R> value, R factor) =>
        new(T.Scale(value.Real, factor), T.Scale(value.Imaginary, factor));

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> ScaleAdd(ComplexOf<T, R> value, R factor, ComplexOf<T, R> addend) =>
        new(T.ScaleAdd(value.Real, factor, addend.Real), T.ScaleAdd(value.Imaginary, factor, addend.Imaginary));

    // The chords of the unit circle at 0°, 22.5° and 45° bound the modulus with no square to overflow.
    [MethodImpl(InlineOptimized)]
    public static R Magnitude(ComplexOf<T, R> value)
    {
        var (x, y) = (T.Magnitude(value.Real), T.Magnitude(value.Imaginary));
        var (sum, small) = (x + y, R.Min(x, y));
        return R.Max(R.MultiplyAdd(small, R.Create(-0.8010), sum), R.MultiplyAdd(small, R.Create(-0.2813), sum * R.Create(0.8478)));
    }

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> Embed(R value) => new(T.Embed(value), T.From(0));

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> Embed(R high, R low) => new(T.Embed(high, low), T.From(0));

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> AddReal(ComplexOf<T, R> value, R addend) => new(T.AddReal(value.Real, addend), value.Imaginary);

    [MethodImpl(InlineOptimized)]
    public static R RealPart(ComplexOf<T, R> value) => T.RealPart(value.Real);

    [MethodImpl(InlineOptimized)]
    public static R ImaginaryPart(ComplexOf<T, R> value) => T.RealPart(value.Imaginary);

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> FromParts(R real, R imaginary) => new(T.Embed(real), T.Embed(imaginary));

    /// <summary>A quotient with no scaling, for a divisor whose square is in range.</summary>
    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> DivideInRange(ComplexOf<T, R> left, ComplexOf<T, R> right)
    {
        var (product, inverse) =
            (left * Conjugate(right), T.From(1) / T.MultiplyAdd(right.Real, right.Real, right.Imaginary * right.Imaginary));
        return new(product.Real * inverse, product.Imaginary * inverse);
    }

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> Conjugate(ComplexOf<T, R> value) => new(value.Real, -value.Imaginary);

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> Select(R mask, ComplexOf<T, R> whenSet, ComplexOf<T, R> whenClear) =>
        new(T.Select(mask, whenSet.Real, whenClear.Real), T.Select(mask, whenSet.Imaginary, whenClear.Imaginary));

    [MethodImpl(InlineOptimized)]
    public static ComplexOf<T, R> Where(R mask, ComplexOf<T, R> value) => new(T.Where(mask, value.Real), T.Where(mask, value.Imaginary));

    [MethodImpl(OptimizedCall)]
    private static ComplexOf<T, R> Quotient(in ComplexOf<T, R> left, in ComplexOf<T, R> right)
    {
        // Scaling by a power of two keeps the squared modulus in range.
        var scaled = Scale(Conjugate(right), R.From(1) / R.Binade(Magnitude(right)));
        var divisor = T.MultiplySubtract(right.Real, scaled.Real, right.Imaginary * scaled.Imaginary);
        var product = left * scaled;
        return new(product.Real / divisor, product.Imaginary / divisor);
    }
}
