namespace PolySolve.Series;

/// <summary>
/// The steps that the transformation formulas share. Real doubles stay in registers. Wider types make calls, to keep the JIT within
/// its budget for inlining.
/// </summary>
[SkipLocalsInit]
internal abstract class FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    protected static Ball<T, R> One
    {
        [MethodImpl(InlineOptimized)]
        get => Ball<T, R>.From(1);
    }

    /// <summary>1/√π.</summary>
    protected static Ball<T, R> PerRootOfPi
    {
        [MethodImpl(InlineOptimized)]
        get => Ball<T, R>.Rounded(TaylorTables.Constant<T, R>(0.5641895835477563, 7.66772980658294e-18), R.From(0));
    }

    [MethodImpl(InlineOptimized)]
    protected static Ball<T, R> Times(Ball<T, R> left, Ball<T, R> right) =>
        typeof(T) == typeof(R) ? Ball<T, R>.SharpProduct(left, right) : Product(left, right);

    [MethodImpl(InlineOptimized)]
    protected static Ball<T, R> Over(Ball<T, R> left, Ball<T, R> right) =>
        typeof(T) == typeof(R) ? Ball<T, R>.Quotient(left, right) : Quotient(left, right);

    /// <summary>A difference, which in doubles gains only the rounding that it really had, by Knuth's two-sum.</summary>
    [MethodImpl(InlineOptimized)]
    protected static Ball<T, R> Less(Ball<T, R> left, Ball<T, R> right) =>
        typeof(T) == typeof(R) ? SharpDifference(left, right) : Difference(left, right);

    [MethodImpl(InlineOptimized)]
    protected static Ball<T, R> PerGamma(in Ball<T, R> z) => LaneGamma<T, R>.Reciprocal(z);

    /// <summary>A whole power from 1 on.</summary>
    [MethodImpl(InlineOptimized)]
    protected static Ball<T, R> Power(Ball<T, R> basis, int exponent)
    {
        var power = basis;
        for (int k = 1; k < exponent; k++)
            power = Times(power, basis);
        return power;
    }

    /// <summary>A square root of t^stride, up to its sign. A real type takes that of the size.</summary>
    [MethodImpl(InlineOptimized)]
    protected static Ball<T, R> HalfPower(Ball<T, R> t, int stride) => stride == 2 ? t : OtherHalfPower(t, stride);

    /// <summary>A square root, up to its sign. A real type takes that of the size.</summary>
    [MethodImpl(InlineOptimized)]
    protected static Ball<T, R> AnyRoot(Ball<T, R> z)
    {
        var root = LaneElementary<T, R>.Sqrt(ToTheRight(z));
        return T.IsComplex ? new(T.Select(R.Less(z.Real, R.From(0)), root.Value * T.ImaginaryOne, root.Value), root.Radius) : root;
    }

    /// <summary>The number or its negative, whichever has no negative real part.</summary>
    [MethodImpl(InlineOptimized)]
    protected static Ball<T, R> ToTheRight(Ball<T, R> z) => new(T.Select(R.Less(z.Real, R.From(0)), -z.Value, z.Value), z.Radius);

    /// <summary>exponent + power · ln basis, with no logarithm where the power is exactly zero.</summary>
    [MethodImpl(InlineOptimized)]
    protected static Ball<T, R> WithPower(Ball<T, R> exponent, Ball<T, R> basis, Ball<T, R> power) => R.Any(Lanes.Not(power.IsZero))
        ? Ball<T, R>.Select(power.IsZero, exponent, Less(exponent, -Times(power, LaneElementary<T, R>.Log(basis))))
        : exponent;

    /// <summary>power · ln basis, likewise.</summary>
    [MethodImpl(InlineOptimized)]
    protected static Ball<T, R> LogOfPower(in Ball<T, R> basis, Ball<T, R> power) => R.Any(Lanes.Not(power.IsZero))
        ? Ball<T, R>.Select(power.IsZero, default, Times(power, LaneElementary<T, R>.Log(basis)))
        : default;

    /// <summary>left · first + right · second.</summary>
    [MethodImpl(InlineOptimized)]
    protected static Factored<T, R> Combine(Ball<T, R> left, Factored<T, R> first, Ball<T, R> right, Factored<T, R> second) =>
        new(Times(left, first.Sum) + Times(right, second.Sum), left.Value * first.Slope + right.Value * second.Slope);

    /// <summary>The slope of a function that has gained a factor, from that factor's logarithmic slope.</summary>
    [MethodImpl(InlineOptimized)]
    protected static Factored<T, R> WithSlope(Factored<T, R> f, T logarithmicSlope) =>
        f with { Slope = f.Slope + f.Sum.Value * logarithmicSlope };

    [MethodImpl(InlineOptimized)]
    private static Ball<T, R> SharpDifference(Ball<T, R> left, Ball<T, R> right)
    {
        T difference = left.Value - right.Value, fromRight = left.Value - difference;
        var rounding = left.Value - (difference + fromRight) + (fromRight - right.Value);
        return new(difference, T.Magnitude(rounding) + (left.Radius + right.Radius));
    }

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> OtherHalfPower(in Ball<T, R> t, int stride) =>
        stride % 2 == 0 ? Power(t, stride / 2) : stride == 1 ? AnyRoot(t) : Times(Power(t, stride / 2), AnyRoot(t));

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> Difference(in Ball<T, R> left, in Ball<T, R> right) =>
        T.Precision == Precision.Double ? SharpDifference(left, right) : left - right;

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> Product(in Ball<T, R> left, in Ball<T, R> right) => left * right;

    [MethodImpl(OptimizedCall)]
    private static Ball<T, R> Quotient(in Ball<T, R> left, in Ball<T, R> right) => Ball<T, R>.Quotient(left, right);
}
