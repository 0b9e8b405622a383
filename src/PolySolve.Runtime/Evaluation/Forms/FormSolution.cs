namespace PolySolve.Evaluation;

/// <summary>A value in each lane, over a power of two, with its derivative.</summary>
internal readonly record struct FormValue<T, R>(Ball<T, R> Value, Ball<T, R> Derivative, R Exponent)
    where T : IMeasured<T, R>
    where R : ILanes<R>;

/// <summary>One solution in each lane, of an equation that has a hypergeometric form. An instance serves one thread.</summary>
[SkipLocalsInit]
internal abstract class FormSolution<T, R> : FormArithmetic<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    /// <summary>The lanes whose solution the form describes at this x.</summary>
    public R Valid { get; protected set; } = R.From(0);

    /// <summary>Takes all the inputs but x. What follows from them alone is kept for any number of x.</summary>
    public abstract void Bind(Behaviour behaviour, Inputs<T> inputs);

    public abstract void MoveTo(in T x);

    public abstract Routes<R> Choose(bool isRealRequest);

    /// <summary>Whether a route is one sum, which nothing cancels against.</summary>
    public abstract bool IsOneSum(Route route);

    /// <summary>The value. The derivative's radius means nothing.</summary>
    public abstract FormValue<T, R> Sum(Route route, in SumRequest<R> request);

    /// <summary>The lanes in which a real t has a real power: a power of a negative number must be a whole one.</summary>
    [MethodImpl(InlineOptimized)]
    protected static R HasRealPower(Ball<T, R> t, Ball<T, R> power) =>
        R.Or(R.Less(R.From(0), t.Real), R.AtMost(HypergeometricSums<T, R>.GapOf(power.Value) + power.Radius, R.From(0)));

    /// <summary>A function of t times a power of t.</summary>
    [MethodImpl(InlineOptimized)]
    protected static Factored<T, R> TimesPower(Factored<T, R> f, Ball<T, R> t, Ball<T, R> power)
    {
        f = WithSlope(f, power.Value) with { Exponent = WithPower(f.Exponent, T.IsComplex ? t : ToTheRight(t), power) };
        if (T.IsComplex || Lanes.AllAtMost(R.From(0), t.Real))
            return f;

        var isOdd = R.Less(R.Create(0.25), HypergeometricSums<T, R>.GapOf(T.Scale(power.Value, R.Create(0.5))));
        var sign = R.Select(R.And(isOdd, R.Less(t.Real, R.From(0))), R.From(-1), R.From(1));
        return new(new(T.Scale(f.Sum.Value, sign), f.Sum.Radius), T.Scale(f.Slope, sign), f.Exponent);
    }

    [MethodImpl(InlineOptimized)]
    protected static Factored<T, R> TimesConstant(Factored<T, R> f, Ball<T, R> constant) =>
        new(Times(f.Sum, constant), f.Slope * constant.Value, f.Exponent);

    /// <summary>Multiplies a sum by its exponential. The slope is divided by a number that makes it the derivative.</summary>
    [MethodImpl(InlineOptimized)]
    protected static FormValue<T, R> Expand(Factored<T, R> sum, T divisor)
    {
        var isPlain = sum.Exponent.IsZero;
        if (!R.Any(Lanes.Not(isPlain)))
            return new(sum.Sum, Ball<T, R>.Exact(sum.Slope / divisor), R.From(0));

        var (factor, twos) = LaneElementary<T, R>.ScaledExp(sum.Exponent);
        return new(Ball<T, R>.Select(isPlain, sum.Sum, Times(sum.Sum, factor)), Ball<T, R>.Exact(sum.Slope * factor.Value / divisor), twos);
    }
}
