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
