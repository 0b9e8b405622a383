namespace PolySolve.Numbers;

/// <summary>
/// A number with its derivative in one direction. Unlike a <see cref="Jet{S}"/> it allocates nothing, so it can fill vector lanes.
/// </summary>
internal readonly struct Dual<S>(S value, S slope) : IScalar<Dual<S>>
    where S : IScalar<S>
{
    public readonly S Value = value;
    public readonly S Slope = slope;

    [MethodImpl(Inline)]
    public static Dual<S> operator +(Dual<S> left, Dual<S> right) => new(left.Value + right.Value, left.Slope + right.Slope);

    [MethodImpl(Inline)]
    public static Dual<S> operator -(Dual<S> left, Dual<S> right) => new(left.Value - right.Value, left.Slope - right.Slope);

    [MethodImpl(Inline)]
    public static Dual<S> operator *(Dual<S> left, Dual<S> right) =>
        new(left.Value * right.Value, S.MultiplyAdd(left.Value, right.Slope, left.Slope * right.Value));

    public static Dual<S> operator /(Dual<S> left, Dual<S> right)
    {
        var reciprocal = S.From(1) / right.Value;
        var quotient = left.Value * reciprocal;
        return new(quotient, (left.Slope - quotient * right.Slope) * reciprocal);
    }

    [MethodImpl(Inline)]
    public static Dual<S> operator -(Dual<S> value) => new(-value.Value, -value.Slope);

    [MethodImpl(Inline)]
    public static Dual<S> From(long value) => Constant(S.From(value));

    public static Dual<S> From(Rational value) => Constant(S.From(value));

    [MethodImpl(Inline)]
    public static Dual<S> Constant(S value) => new(value, S.From(0));
}
