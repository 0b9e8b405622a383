namespace PolySolve.Series;

/// <summary>The steps that the transformation formulas share. Those that are calls keep the JIT within its budget for inlining.</summary>
internal abstract class FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    protected static Ball<T, R> One
    {
        [MethodImpl(Inline)]
        get => Ball<T, R>.From(1);
    }

    /// <summary>1/√π.</summary>
    protected static Ball<T, R> PerRootOfPi
    {
        [MethodImpl(Inline)]
        get => Ball<T, R>.Rounded(TaylorTables.Constant<T, R>(0.5641895835477563, 7.66772980658294e-18), R.From(0));
    }

    [MethodImpl(OptimizedCall)]
    protected static Ball<T, R> Times(in Ball<T, R> left, in Ball<T, R> right) => Ball<T, R>.SharpProduct(left, right);

    [MethodImpl(OptimizedCall)]
    protected static Ball<T, R> Over(in Ball<T, R> left, in Ball<T, R> right) => left / right;

    /// <summary>A difference, which in real doubles gains only the rounding that it really had, by Knuth's two-sum.</summary>
    [MethodImpl(OptimizedCall)]
    protected static Ball<T, R> Less(in Ball<T, R> left, in Ball<T, R> right)
    {
        if (T.Precision != Precision.Double)
            return left - right;

        T difference = left.Value - right.Value, fromRight = left.Value - difference;
        return new(difference, T.Magnitude(left.Value - (difference + fromRight) + (fromRight - right.Value)) + left.Radius + right.Radius);
    }

    [MethodImpl(Inline)]
    protected static Ball<T, R> PerGamma(in Ball<T, R> z) => LaneGamma<T, R>.Reciprocal(z);

    /// <summary>A whole power from 1 on.</summary>
    [MethodImpl(Inline)]
    protected static Ball<T, R> Power(in Ball<T, R> basis, int exponent)
    {
        var power = basis;
        for (int k = 1; k < exponent; k++)
            power = Times(power, basis);
        return power;
    }

    /// <summary>A square root of scale · t^stride, up to its sign. A real type takes both factors by their sizes.</summary>
    [MethodImpl(OptimizedCall)]
    protected static Ball<T, R> Root(in Ball<T, R> scale, in Ball<T, R> t, int stride)
    {
        var root = stride % 2 == 0 ? AnyRoot(scale) : Times(AnyRoot(scale), AnyRoot(t));
        return stride > 1 ? Times(root, Power(t, stride / 2)) : root;
    }

    /// <summary>A square root, up to its sign. A real type takes that of the size.</summary>
    [MethodImpl(Optimized)]
    protected static Ball<T, R> AnyRoot(in Ball<T, R> z)
    {
        var root = LaneElementary<T, R>.Sqrt(ToTheRight(z));
        return T.IsComplex ? new(T.Select(R.Less(z.Real, R.From(0)), root.Value * T.ImaginaryOne, root.Value), root.Radius) : root;
    }

    /// <summary>The number or its negative, whichever has no negative real part.</summary>
    [MethodImpl(Inline)]
    protected static Ball<T, R> ToTheRight(Ball<T, R> z) => new(T.Select(R.Less(z.Real, R.From(0)), -z.Value, z.Value), z.Radius);

    /// <summary>exponent + power · ln basis, with no logarithm where the power is exactly zero.</summary>
    [MethodImpl(OptimizedCall)]
    protected static Ball<T, R> WithPower(in Ball<T, R> exponent, in Ball<T, R> basis, in Ball<T, R> power) => R.Any(Lanes.Not(power.IsZero))
        ? Ball<T, R>.Select(power.IsZero, exponent, Less(exponent, -Times(power, LaneElementary<T, R>.Log(basis))))
        : exponent;

    /// <summary>left · first + right · second.</summary>
    [MethodImpl(OptimizedCall)]
    protected static Factored<T, R> Combine(in Ball<T, R> left, in Factored<T, R> first, in Ball<T, R> right, in Factored<T, R> second) =>
        new(Times(left, first.Sum) + Times(right, second.Sum), left.Value * first.Slope + right.Value * second.Slope);

    /// <summary>The slope of a function that has gained a factor, from that factor's logarithmic slope.</summary>
    [MethodImpl(Inline)]
    protected static Factored<T, R> WithSlope(Factored<T, R> f, T logarithmicSlope) => f with { Slope = f.Slope + f.Sum.Value * logarithmicSlope };
}
