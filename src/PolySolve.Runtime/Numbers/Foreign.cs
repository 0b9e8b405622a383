namespace PolySolve.Numbers;

/// <summary>A user's number type, as the kernels see it.</summary>
internal readonly struct Foreign<T>(T value) : IScalar<Foreign<T>>
    where T : INumberBase<T>
{
    public readonly T Value = value;

    public static Foreign<T> operator +(Foreign<T> left, Foreign<T> right) => new(left.Value + right.Value);

    public static Foreign<T> operator -(Foreign<T> left, Foreign<T> right) => new(left.Value - right.Value);

    public static Foreign<T> operator *(Foreign<T> left, Foreign<T> right) => new(left.Value * right.Value);

    public static Foreign<T> operator /(Foreign<T> left, Foreign<T> right) => new(left.Value / right.Value);

    public static Foreign<T> operator -(Foreign<T> value) => new(-value.Value);

    public static Foreign<T> From(long value) => FromInteger(value);

    public static Foreign<T> From(Rational value) => FromInteger(value.Numerator) / FromInteger(value.Denominator);

    // Doubling needs only 0, 1 and addition, so the type's conversions may be unimplemented.
    private static Foreign<T> FromInteger(BigInteger value)
    {
        var (sum, power) = (T.Zero, T.One);
        for (var rest = BigInteger.Abs(value); !rest.IsZero; rest >>= 1, power = rest.IsZero ? power : power + power)
            sum = rest.IsEven ? sum : sum + power;
        return new(value.Sign < 0 ? -sum : sum);
    }
}
