namespace PolySolve.Numbers;

/// <summary>Zeros in a user's number type: exact if the type is, and otherwise to the rounding of the terms that cancel.</summary>
internal sealed class UserNumberZeroTest<T> : ZeroTest<UserNumber<T>>
    where T : INumberBase<T>
{
    private const int MaxBits = 4096;

    // 32 units in the last place, or zero for a type that does not round.
    private static T[]? _tolerance;

    private static T Tolerance => (_tolerance ??= [FindTolerance()])[0];

    public override bool NeedsTerms => !T.IsZero(Tolerance);

    public override bool IsZero(UserNumber<T> value) => T.IsZero(value.Value);

    public override bool TrySum(ReadOnlySpan<UserNumber<T>> terms, out UserNumber<T> sum)
    {
        sum = Add(terms);
        if (IsZero(sum) || T.IsZero(Tolerance))
            return !IsZero(sum);

        var size = T.Zero;
        foreach (var term in terms)
            size += T.Abs(term.Value);
        return IsLarger(sum, new(size * Tolerance));
    }

    public override bool IsLarger(UserNumber<T> a, UserNumber<T> b) =>
        !T.IsZero(Tolerance) && T.MaxMagnitude(T.Abs(a.Value), T.Abs(b.Value)) != T.Abs(b.Value);

    private static T FindTolerance()
    {
        var two = T.One + T.One;
        if (T.IsZero(two))
            return T.Zero;
        if (T.IsZero(T.One / two))
            throw new NotSupportedException($"{typeof(T).Name} is not a field: it gives 1/2 = 0. Use Exact.");

        var unit = T.One;
        for (int bits = 0; bits < MaxBits; bits++, unit /= two)
        {
            if (T.One + unit / two == T.One)
                return unit * UserNumber<T>.From(32).Value;
        }

        return T.Zero;
    }
}
