namespace PolySolve.Continuation;

/// <summary>One Taylor step in each lane: chooses a length, sums a basis of solutions, and carries the state across.</summary>
internal abstract class Stepper<T, R>(EquationKernel kernel)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    /// <summary>
    /// Each higher power in the leading coefficient counts this much more. Otherwise a step could come so near a zero of 1 − x^64,
    /// say, that its series would hardly converge.
    /// </summary>
    public const double Margin = 1.2;

    // Beyond this the squares of the derivatives' errors would underflow in doubles.
    private readonly double _longestStep = Math.Pow(1e100, 1.0 / Math.Max(1, kernel.Order - 1));

    public RecentredOperator<T, R> Operator { get; } = new(kernel);

    public static Stepper<T, R> For(EquationKernel kernel) =>
        kernel.Order == 2 ? new CentredStepper<T, R>(kernel) : new ForwardStepper<T, R>(kernel);

    /// <summary>
    /// Steps the moving lanes towards a target, and returns the number of terms summed. A lane that cannot move is no longer valid.
    /// </summary>
    public abstract int Step(SolutionState<T, R> state, in T target, R moving, R truncation, long maxTerms);

    [MethodImpl(Inline)]
    protected static int MaxIndex(long maxTerms) =>
        (int)Math.Min(maxTerms, T.Precision == Precision.Arbitrary ? int.MaxValue : IndexTable.Highest);

    /// <summary>
    /// A basis solution's weight in the error. Each gets at least 1/64, so that guard (18) in docs/methods.md holds for both.
    /// </summary>
    [MethodImpl(Inline)]
    protected static R ShareOf(R size, R norm) => R.Max(size, norm * R.Create(1.0 / 64));

    /// <summary>The lanes whose step is in range, and either arrives or is well above the rounding of the position.</summary>
    [MethodImpl(Inline)]
    protected R MakesProgress(R length, T position, R arrives)
    {
        var shortest =
            R.MultiplyAdd(T.Magnitude(position), T.Roundoff * R.From(256), R.Create(T.Precision == Precision.Arbitrary ? 0 : 1e-100));
        var isLongEnough = R.Or(arrives, R.AtMost(shortest, length));
        return T.Precision == Precision.Arbitrary
            ? R.AndNot(isLongEnough, R.AtMost(length, R.From(0)))
            : R.And(isLongEnough, R.AtMost(length, R.Create(_longestStep)));
    }
}
