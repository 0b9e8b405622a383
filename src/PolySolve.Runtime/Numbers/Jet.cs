namespace PolySolve.Numbers;

/// <summary>A number with its gradient. A kernel run on jets gives its Jacobian. A constant has no gradient.</summary>
internal readonly struct Jet<S>(S value, S[]? gradient = null) : IScalar<Jet<S>>
    where S : IScalar<S>
{
    public readonly S Value = value;
    public readonly S[]? Gradient = gradient;

    public static Jet<S> ImaginaryOne => new(S.ImaginaryOne);

    public static Jet<S> operator +(Jet<S> left, Jet<S> right) => new(left.Value + right.Value, Add(left.Gradient, right.Gradient));

    public static Jet<S> operator -(Jet<S> left, Jet<S> right) => left + -right;

    public static Jet<S> operator *(Jet<S> left, Jet<S> right) =>
        new(left.Value * right.Value, Add(Times(left.Gradient, right.Value), Times(right.Gradient, left.Value)));

    public static Jet<S> operator /(Jet<S> left, Jet<S> right)
    {
        var quotient = left.Value / right.Value;
        var gradient = Add(left.Gradient, Times(right.Gradient, -quotient));
        return new(quotient, gradient is null ? null : Times(gradient, S.From(1) / right.Value));
    }

    public static Jet<S> operator -(Jet<S> value) =>
        new(-value.Value, value.Gradient is { } gradient ? Array.ConvertAll(gradient, slope => -slope) : null);

    public static Jet<S> From(long value) => new(S.From(value));

    public static Jet<S> From(Rational value) => new(S.From(value));

    /// <summary>One of several variables, changing at the given rate.</summary>
    public static Jet<S> Variable(S value, int index, int count, S rate) =>
        new(value, [.. Enumerable.Range(0, count).Select(i => i == index ? rate : S.From(0))]);

    private static S[]? Times(S[]? gradient, S factor) => gradient is null ? null : Array.ConvertAll(gradient, slope => slope * factor);

    private static S[]? Add(S[]? left, S[]? right)
    {
        if (left is null || right is null)
            return left ?? right;

        var sum = new S[left.Length];
        for (int i = 0; i < sum.Length; i++)
            sum[i] = left[i] + right[i];
        return sum;
    }
}
