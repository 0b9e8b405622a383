namespace PolySolve.Evaluation;

/// <summary>One multiple in a connection, in the range of no number type: a ball times a factor.</summary>
/// <param name="Value">The multiple for the solutions without their factors.</param>
/// <param name="Factor">The factor of the solution over that of the basis solution.</param>
/// <param name="IsZero">Whether it cannot be told from zero, far below the other multiples.</param>
internal readonly record struct Multiple(WideBall Value, Power Factor, bool IsZero)
{
    public bool MayVanish => Wide.Any(Value.MayVanish);

    /// <summary>The binary logarithm of the least size that it can have.</summary>
    public double Log2Size => Value.Floor.Log2() + Log2Factor;

    public double Log2Error =>
        (Value.Radius * Lanes.RadiusMargin + Value.Ceiling * (Factor.RelativeError + 3 * Lane.Unit)).Log2() + Log2Factor;

    private double Log2Factor => Math.Log2(Factor.Significand.Magnitude) + Factor.Exponent;

    public Estimate<Complex> ToEstimate()
    {
        long twos = Value.Ceiling.Exponent;
        var scaled = Value.Scaled(-twos);
        return Value.IsFinite ? (Factor with { Exponent = Factor.Exponent + twos }).Times(scaled.Centre, (double)scaled.Radius)
            : new(Complex.NaN, double.PositiveInfinity, default);
    }
}

/// <summary>
/// Writes solutions in a basis of others, by comparing their values and derivatives at one x. See "Connections" in docs/methods.md.
/// </summary>
internal static class Connection
{
    /// <summary>The multiples of each solution, with errors that are within the tolerance of that solution's largest.</summary>
    public static Estimate<Complex>[][] Of(IReadOnlyList<PointProblem> solutions, IReadOnlyList<PointProblem> basis, double tolerance)
    {
        var (rows, status) = Of(solutions, basis, row => row.Max(c => c.Log2Error) <= row.Max(c => c.Log2Size) + Math.Log2(tolerance));
        return [.. solutions.Select((_, i) => rows is null
            ? [.. basis.Select(_ => new Estimate<Complex>(Complex.NaN, double.PositiveInfinity, status))]
            : Array.ConvertAll(
                rows[i], c => c.ToEstimate() is var entry && status == Status.Success ? entry : entry with { Status = status }))];
    }

    /// <summary>
    /// The multiples in the least precision at which every row passes a test, or else the best that were found and why they fail.
    /// </summary>
    public static (Multiple[][]? Rows, Status Status) Of(
        IReadOnlyList<PointProblem> solutions, IReadOnlyList<PointProblem> basis, Predicate<Multiple[]> isEnough)
    {
        List<PointProblem> all = [.. basis, .. solutions];
        if (all.Select(problem => problem.Status != Status.Success ? problem.Status
            : problem.Start is LocalSolution { IsAtCentre: true, Band.Origin: not PointKind.Ordinary } ? Status.SingularPoint
            : problem.Way.Status).FirstOrDefault(status => status != Status.Success) is not Status.Success and var obstacle)
            return (null, obstacle);

        var computations = all.ConvertAll(problem => AsymptoticConnection.For(problem) ?? new PreciseContinuation.Steps(problem));
        var best = Try<QuadComplex, Lane>(all, computations, basis.Count).Rows;
        bool IsDone() => best is not null && Array.TrueForAll(best, isEnough);
        foreach (int _ in IsDone() ? [] : RisingPrecision.Between(RisingPrecision.FirstBits, WorkLimits.MaxBits))
        {
            var (rows, status) = Try<BigComplex, Wide>(all, computations, basis.Count);
            best = rows ?? best;
            if (status == Status.WorkLimit || IsDone())
                return (best, status);
        }

        return (best, IsDone() ? Status.Success : Status.PrecisionLimit);
    }

    private static (Multiple[][]? Rows, Status Status) Try<T, R>(
        List<PointProblem> problems, List<IValueComputation> computations, int order)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var states = new List<(Ball<T, R>[] Coefficients, Power Factor)>();
        foreach (var (problem, computation) in problems.Zip(computations))
        {
            var (state, status) = problem.Reach<T, R>(computation, needsDerivatives: true);
            if (status != Status.Success)
                return (null, status);
            states.Add((state.ToBalls(), state.Factors[0] with { Exponent = state.Factors[0].Exponent + Lanes.Get(state.Exponent, 0) }));
        }

        var rows = states.Skip(order).Select(y =>
        {
            var multiples = LinearSystem.Solve([.. states.Take(order).Select(member => member.Coefficients)], y.Coefficients).Solution;
            var size = multiples.Select(c => c.Floor).Aggregate(R.Max);
            return multiples.Select((c, j) => new Multiple(Round(c), y.Factor / states[j].Factor, DeepZero.Holds(c, size))).ToArray();
        });
        return ([.. rows], Status.Success);
    }

    /// <summary>A ball to a double's accuracy, with no limit on its range.</summary>
    public static WideBall Round<T, R>(Ball<T, R> ball)
        where T : IMeasured<T, R>
        where R : ILanes<R> => new(
        new(Wide.Of(T.RealPart(ball.Value)), Wide.Of(T.ImaginaryPart(ball.Value))),
        ball.IsFinite ? Wide.Of(ball.Radius + ball.Ceiling * R.Roundoff) : new(double.PositiveInfinity));
}
