namespace PolySolve.Numbers;

/// <summary>A user's number type, as the kernels see it.</summary>
internal readonly struct UserNumber<T>(T value) : IScalar<UserNumber<T>>
    where T : INumberBase<T>
{
    public readonly T Value = value;

    public static UserNumber<T> operator +(UserNumber<T> left, UserNumber<T> right) => new(left.Value + right.Value);

    public static UserNumber<T> operator -(UserNumber<T> left, UserNumber<T> right) => new(left.Value - right.Value);

    public static UserNumber<T> operator *(UserNumber<T> left, UserNumber<T> right) => new(left.Value * right.Value);

    public static UserNumber<T> operator /(UserNumber<T> left, UserNumber<T> right) => new(left.Value / right.Value);

    public static UserNumber<T> operator -(UserNumber<T> value) => new(-value.Value);

    public static UserNumber<T> From(long value) => FromInteger(value);

    public static UserNumber<T> From(Rational value) => FromInteger(value.Numerator) / FromInteger(value.Denominator);

    // Doubling needs only 0, 1 and addition, so the type's conversions may be unimplemented.
    private static UserNumber<T> FromInteger(BigInteger value)
    {
        var (sum, power) = (T.Zero, T.One);
        for (var rest = BigInteger.Abs(value); !rest.IsZero; rest >>= 1, power = rest.IsZero ? power : power + power)
            sum = rest.IsEven ? sum : sum + power;
        return new(value.Sign < 0 ? -sum : sum);
    }
}
