namespace PolySolve.Numbers;

/// <summary>A number and a bound on its error, which every operation carries forward by bounds (1) and (2) in docs/methods.md.</summary>
[method: MethodImpl(InlineOptimized)]
internal readonly partial struct Ball<T, R>(T value, R radius) : IScalar<Ball<T, R>>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const double SmallestNormal = 2.2250738585072014e-308;

    // The magnitude of a complex number may be 2% above its modulus.
    private const double ModulusPerMagnitude = 0.98;

    // Within this range, a number's reciprocal and its products with the usual terms keep their low parts.
    private const double DivisorRange = 1e200;

    public readonly T Value = value;
    public readonly R Radius = radius;

    /// <summary>The mask of the lanes whose true value may be zero.</summary>
    public R MayVanish
    {
        [MethodImpl(InlineOptimized)]
        get => R.AtMost(T.IsComplex ? T.Magnitude(Value) * R.Create(ModulusPerMagnitude) : T.Magnitude(Value), Radius);
    }

    /// <summary>The mask of the lanes that are known to six bits, and are far from the ends of the type's range.</summary>
    public R IsSafeDivisor
    {
        [MethodImpl(InlineOptimized)]
        get => typeof(R) == typeof(Wide) ? R.AtMost(Radius * R.From(64), T.Magnitude(Value)) : R.And(
            R.AtMost(R.MultiplyAdd(Radius, R.From(64), R.Create(1 / DivisorRange)), T.Magnitude(Value)),
            R.AtMost(T.Magnitude(Value), R.Create(DivisorRange)));
    }

    /// <summary>The mask of the lanes that are exactly zero.</summary>
    public R IsZero
    {
        [MethodImpl(InlineOptimized)]
        get => R.AtMost(Ceiling, R.From(0));
    }

    /// <summary>The real part of the centre, rounded.</summary>
    public R Real
    {
        [MethodImpl(InlineOptimized)]
        get => T.RealPart(Value);
    }

    /// <summary>The most that the true value can be in size.</summary>
    public R Ceiling
    {
        [MethodImpl(InlineOptimized)]
        get => T.Magnitude(Value) + Radius;
    }

    public static Ball<T, R> ImaginaryOne => Exact(T.ImaginaryOne);

    /// <summary>The ball that says nothing.</summary>
    public static Ball<T, R> Unknown => new(T.From(0), Lanes.Infinity<R>());

    public bool IsFinite => R.Any(Lanes.IsFinite(Ceiling));

    /// <summary>The least that the true value can be in size.</summary>
    public R Floor
    {
        [MethodImpl(InlineOptimized)]
        get => R.Max(R.MultiplyAdd(T.Magnitude(Value), R.Create(T.IsComplex ? ModulusPerMagnitude : 1), -Radius), R.From(0));
    }

    /// <summary>A bound on the relative error. It is never subnormal, since such a quotient is slow.</summary>
    public R RelativeRadius
    {
        [MethodImpl(InlineOptimized)]
        get => R.MultiplyAdd(T.Magnitude(Value), R.Create(1 / DivisorRange), Radius) / Floor;
    }

    /// <summary>The first lane, rounded.</summary>
    public Complex Centre => Measured<T, R>.ToComplex(Value);

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> operator +(Ball<T, R> left, Ball<T, R> right) => Rounded(left.Value + right.Value, left.Radius + right.Radius);

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> operator -(Ball<T, R> left, Ball<T, R> right) => Rounded(left.Value - right.Value, left.Radius + right.Radius);

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> operator *(Ball<T, R> left, Ball<T, R> right) =>
        Rounded(left.Value * right.Value, ProductError(left, right, R.From(0)));

    [MethodImpl(Optimized)]
    public static Ball<T, R> operator /(Ball<T, R> left, Ball<T, R> right) => Quotient(left, right);

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> Quotient(Ball<T, R> left, Ball<T, R> right)
    {
        // A sliver is added to the divisor's radius, because the division is slow where its result is subnormal.
        var quotient = left.Value / right.Value;
        R floor = right.Floor, ofRight = R.MultiplyAdd(floor, T.Roundoff * R.Create(1.0 / (1 << 30)), right.Radius);
        var radius = R.MultiplyAdd(T.Magnitude(quotient), ofRight, left.Radius) / floor + Underflow(left.Ceiling);

        // A complex quotient is rounded twice as much as a product.
        return Rounded(quotient, T.IsComplex ? R.MultiplyAdd(T.Magnitude(quotient), T.Roundoff, radius) : radius);
    }

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> operator -(Ball<T, R> value) => new(-value.Value, value.Radius);

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> MultiplyAdd(Ball<T, R> left, Ball<T, R> right, Ball<T, R> addend) =>
        typeof(T) != typeof(R) || typeof(R) == typeof(Wide)
            ? left * right + addend
            : Rounded(T.MultiplyAdd(left.Value, right.Value, addend.Value), ProductError(left, right, addend.Radius));

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> Exact(T value) => new(value, R.From(0));

    /// <summary>A double, taken as exact.</summary>
    public static Ball<T, R> Of(Complex value) => Exact(Measured<T, R>.Of(value));

    /// <summary>A number that was rounded on its way to us, by a few operations in doubles.</summary>
    public static Ball<T, R> RoundedInput(T value) => new(value, T.Magnitude(value) * R.Create(ToRounding.InputError));

    public static Ball<T, R> RoundedInput(Complex value) => RoundedInput(Measured<T, R>.Of(value));

    /// <summary>The result of one operation, with the error that it inherited.</summary>
    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> Rounded(T value, R inherited) => new(value, R.MultiplyAdd(T.Magnitude(value), T.Roundoff, inherited));

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> From(long value) => Exact(T.From(value));

    public static Ball<T, R> From(Rational value) => Rounded(T.From(value), Underflow(R.From(Math.Abs(value.Sign))));

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> From(long numerator, long denominator) =>
        (denominator & (denominator - 1)) == 0
            ? Exact(T.Embed(R.Create((double)numerator / denominator)))
            : From(numerator) / From(denominator);

    /// <summary>The product, which in real doubles gains only the rounding that it really had.</summary>
    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> SharpProduct(Ball<T, R> left, Ball<T, R> right) =>
        typeof(T) == typeof(R) && left.Value * right.Value is var product
        ? new(product, ProductError(left, right, T.Magnitude(T.MultiplySubtract(left.Value, right.Value, product))))
        : left * right;

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> Select(R mask, Ball<T, R> whenSet, Ball<T, R> whenClear) =>
        new(T.Select(mask, whenSet.Value, whenClear.Value), R.Select(mask, whenSet.Radius, whenClear.Radius));

    /// <summary>
    /// The square root of a real ball whose true value is not negative. For any w, |w − √z| ≤ min(|w² − z|/w, √|w² − z|).
    /// </summary>
    public Ball<T, R> RealRoot()
    {
        var isPositive = R.Less(R.From(0), Real);
        var root = T.Embed(R.Sqrt(R.Select(isPositive, Real, R.From(1))));
        for (int bits = T.IsComplex ? 26 : 52; bits < T.Bits - 1; bits *= 2)
            root = T.Scale(root + Value / root, R.Create(0.5));
        root = T.Where(isPositive, root);
        var residual = (SharpProduct(Exact(root), Exact(root)) - this).Ceiling;
        return new(root, R.Select(isPositive, R.Min(residual / T.Magnitude(root), R.Sqrt(residual)), R.Sqrt(residual)));
    }

    /// <summary>One half of a real ball in a pair of vectors.</summary>
    [MethodImpl(Inline)]
    public static Ball<V, V> Half<V>(in Ball<T, R> ball, int half)
        where V : ILanes<V> =>
        new(Lanes.Part<T, V>(ref Unsafe.AsRef(in ball.Value), half), Lanes.Part<R, V>(ref Unsafe.AsRef(in ball.Radius), half));

    /// <summary>The same ball with more radius.</summary>
    [MethodImpl(InlineOptimized)]
    public Ball<T, R> Widened(R error) => new(Value, Radius + error);

    /// <summary>The same ball in the lanes of a mask, and one that says nothing in the others.</summary>
    [MethodImpl(InlineOptimized)]
    public Ball<T, R> Provided(R mask) => new(Value, R.Select(mask, Radius, Lanes.Infinity<R>()));

    /// <summary>The ball times a power of two, which may be beyond the type's range below.</summary>
    public Ball<T, R> Scaled(double exponent)
    {
        var factor = new Wide(1, (long)Math.Clamp(exponent, -1e15, 1e15)).To<R>();
        return new(T.Scale(Value, factor),
            R.MultiplyAdd(Radius, factor, exponent < 0 ? Underflow(Ceiling) * R.Max(Ceiling, R.From(1)) : R.From(0)));
    }

    /// <summary>A ball of another type that holds one lane of this one. It keeps the digits of double-double.</summary>
    [MethodImpl(Optimized)]
    public Ball<U, Q> To<U, Q>(int lane = 0)
        where U : IMeasured<U, Q>
        where Q : ILanes<Q>
    {
        var high = Measured<T, R>.InLane(Value, lane);
        var low = T.Precision != Precision.Double ? Measured<T, R>.InLane(Value - Measured<T, R>.Of(high), lane) : 0;
        double radius = Lanes.Get(Radius, lane) + 2 * Lane.Unit * Lanes.Modulus(low);

        // Below the range of doubles, the low part is lost.
        if (typeof(R) == typeof(Wide) && low == 0 && !R.Any(Measured<T, R>.IsZero(Value - Measured<T, R>.Of(high))))
            radius += 2 * double.Epsilon;
        return new(
            T.Precision != Precision.Double ? Measured<U, Q>.Of(high) + Measured<U, Q>.Of(low) : Measured<U, Q>.Of(high), Q.Create(radius));
    }

    [MethodImpl(InlineOptimized)]
    private static R ProductError(Ball<T, R> left, Ball<T, R> right, R more)
    {
        R size = T.Magnitude(right.Value), ceiling = left.Ceiling;
        var inherited = R.MultiplyAdd(ceiling, right.Radius, R.MultiplyAdd(size, left.Radius, more));
        return inherited + Underflow(R.Min(ceiling, size + right.Radius));
    }

    // What a product or quotient can lose below the range of doubles, which a huge factor may bring back. An exact 0 loses nothing.
    [MethodImpl(InlineOptimized)]
    public static R Underflow(R factor) => typeof(R) == typeof(Wide) ? R.From(0) : R.Min(factor, R.Create(SmallestNormal));
}
