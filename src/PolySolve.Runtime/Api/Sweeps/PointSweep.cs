namespace PolySolve;

/// <summary>Many points in parameter space. Slices of a sweep give the same bits as the whole, on any number of threads.</summary>
/// <typeparam name="TSelf">The kind of sweep.</typeparam>
public abstract class PointSweep<TSelf>
    where TSelf : PointSweep<TSelf>
{
    private protected PointSweep(ExpansionPoint about, PointSet points) => (ExpansionPoint, Points) = (about, points);

    /// <summary>The number of points.</summary>
    public long Count => Points.Count;

    /// <summary>The place of the first point in the sweep that <c>Over</c> or <c>Grid</c> gave.</summary>
    public long Start => Points.Start;

    internal ExpansionPoint ExpansionPoint { get; }

    internal EquationKernel Kernel => ExpansionPoint.Equation;

    internal PointSet Points { get; }

    /// <summary>Some consecutive points.</summary>
    public TSelf Slice(long start, long count) => WithPoints(Points.Slice(start, count));

    /// <summary>One of <paramref name="count"/> consecutive slices of nearly equal size, numbered from 0.</summary>
    public TSelf Shard(int index, int count) => WithPoints(Points.Shard(index, count));

    /// <summary>
    /// Consecutive slices of at most <paramref name="size"/> points, so that a huge sweep can stream through one small buffer.
    /// </summary>
    public IEnumerable<TSelf> Chunks(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        return Iterate();

        IEnumerable<TSelf> Iterate()
        {
            for (long start = 0; start < Count; start += size)
                yield return Slice(start, Math.Min(size, Count - start));
        }
    }

    private protected abstract TSelf WithPoints(PointSet points);

    /// <summary>Computes an object from each point's parameters.</summary>
    private protected TResult?[] AtEachPoint<TResult>(
        int parameters, Func<Complex[], CancellationToken, TResult?> compute, SweepOptions? options)
    {
        var results = Count <= Array.MaxLength
            ? new TResult?[Count]
            : throw new InvalidOperationException("There are too many points to hold. Work through the sweep in Chunks.");
        var job = new PointJob(
            parameters, Points.Axes.Length > parameters, (point, inputs, cancellation) => results[point] = compute(inputs, cancellation));
        SweepRunner.Run(Points, job, options);
        return results;
    }

    /// <summary>The same for a question to the bound equation. A point at which that is ill-posed, or has no answer, gives null.</summary>
    private protected TResult?[] AskEachEquation<TResult>(Func<ComplexEquation, TResult> ask, SweepOptions? options)
        where TResult : class => AtEachPoint(Kernel.Parameters.Count, (parameters, _) =>
        {
            try
            {
                return Kernel.IsWellPosed(parameters)
                    ? ask(new(ExpansionPoint.Resolve(Array.ConvertAll(parameters, QuadBall.RoundedInput)), parameters))
                    : null;
            }
            catch (Exception failure) when (failure is InvalidOperationException or ArithmeticException)
            {
                return null;
            }
        }, options);

    /// <summary>The first axis of a parameter, after checking the point.</summary>
    private protected int AxisOf(string parameter, long point)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(point);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(point, Count);
        return Array.FindIndex(Points.Axes, axis => axis.Name == parameter) is >= 0 and var found
            ? found
            : throw new ArgumentException(
                $"'{parameter}' is not one of {string.Join(", ", Points.Axes.Select(axis => axis.Name).Distinct())}.",
                nameof(parameter));
    }
}
