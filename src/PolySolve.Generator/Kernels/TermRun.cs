namespace PolySolve.Generator.Kernels;

/// <summary>
/// Consecutive terms of a two-term series, where term j is term j − 1 times rise(j)/fall(j). All are numerators over the product of
/// the run's falls, for a term 1 before the run. The length is a power of two, and halving it keeps the chains of products short.
/// </summary>
/// <param name="Rises">The last term.</param>
/// <param name="Odd">The sum of the first, third, … terms.</param>
/// <param name="Even">The sum of the others.</param>
/// <param name="Moment">The sum of each term times its place in the run, from 1.</param>
internal sealed record TermRun(Value Rises, Value Odd, Value Even, Value Moment)
{
    public static TermRun Of(int first, int count, Func<int, Value> rise, Func<int, Value> fall)
    {
        var (name, half) = (NameOf(first, count), count / 2);
        var lateFalls = FallsOf(first + half, half, fall);
        var graph = lateFalls.Graph;
        if (count == 2)
        {
            var (odd, even) = ((rise(first) * lateFalls).Named("odd" + name), (rise(first) * rise(first + 1)).Named("rises" + name));
            return new(even, odd, even, graph.MultiplyAdd(even, graph.Constant(2), odd));
        }

        var (early, late) = (Of(first, half, rise, fall), Of(first + half, half, rise, fall));
        Value Join(Value a, Value b) => graph.MultiplyAdd(a, lateFalls, early.Rises * b);
        return new(
            (early.Rises * late.Rises).Named("rises" + name),
            Join(early.Odd, late.Odd).Named("odd" + name),
            Join(early.Even, late.Even).Named("even" + name),
            Join(early.Moment, graph.MultiplyAdd(late.Odd + late.Even, graph.Constant(half), late.Moment)).Named("moment" + name));
    }

    /// <summary>The product of a run's falls.</summary>
    public static Value FallsOf(int first, int count, Func<int, Value> fall) => count == 1
        ? fall(first).Named($"fall{first}")
        : (FallsOf(first, count / 2, fall) * FallsOf(first + count / 2, count / 2, fall)).Named("falls" + NameOf(first, count));

    private static string NameOf(int first, int count) => $"{first}To{first + count - 1}";
}
