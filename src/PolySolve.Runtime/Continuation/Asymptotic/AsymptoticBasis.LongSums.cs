namespace PolySolve.Continuation;

// What these short sums say about a much longer one, which is summed elsewhere. Bound (55) in docs/methods.md. A point is given by ln t.
internal sealed partial class AsymptoticBasis<T, R>
{
    /// <summary>The fewest terms that a longer sum may have.</summary>
    public int TermsOf(int solution) => _solutions[solution].Count;

    /// <summary>
    /// What <see cref="IsSmallest"/> and <see cref="IsSeparated"/> need, or null if the sums have no bound at this point.
    /// </summary>
    public AsymptoticValues<T, R>? BoundAt(Ball<T, R> log) =>
        Bound(_solutions.ConvertAll(y => y.At(log)), log.Centre) is var (error, decay) && R.Any(Lanes.IsFinite(error))
            ? new(log, [], error, decay, R.From(0))
            : null;

    /// <summary>
    /// The share of each short sum by which a true solution may differ from the longer one, from this point of the ray on.
    /// </summary>
    /// <param name="solution">The place of the solution.</param>
    /// <param name="log">The point, which must have a bound.</param>
    /// <param name="count">The number of terms.</param>
    /// <param name="size">The size of each of the last terms, with its power of τ and its logarithms.</param>
    public Wide ShareOfError(int solution, Ball<T, R> log, int count, Func<int, Wide> size) =>
        Gain(_solutions.ConvertAll(y => y.At(log)), log.Centre) * _solutions[solution].Residual(log.Centre, count, size) * 2;

    /// <summary>A bound on the sum of the sizes of θ^m of the short sums.</summary>
    public Wide RowSize(int m, Complex log) => Total(y => y.Majorant(m, log));
}
