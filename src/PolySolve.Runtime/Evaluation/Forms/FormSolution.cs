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
