using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>The falling factorials in the weight of each earlier term of a series, and the window of locals that holds those terms.</summary>
internal sealed class RecurrenceShape
{
    private readonly ILookup<int, int> _orders;

    // An equation of one block gets a second, whose weight the runtime leaves at zero.
    private RecurrenceShape(int order, int stride, IEnumerable<(int Back, int Order)> weights)
    {
        (Order, Stride) = (order, stride);
        _orders = (weights.Any(weight => weight.Back > 0) ? weights : weights.Append((Back: 1, Order: 0)))
            .ToLookup(weight => weight.Back, weight => weight.Order);
    }

    public int Order { get; }

    /// <summary>The distance between the indices of two terms.</summary>
    public int Stride { get; }

    /// <summary>How many terms back each local of the window is.</summary>
    public IEnumerable<int> Window => Enumerable.Range(1, _orders.Max(weight => weight.Key));

    /// <summary>The places back that have a weight, oldest first, so that the newest term is needed last.</summary>
    public List<int> Present => [.. Window.Where(_orders.Contains).Reverse()];

    /// <summary>At an ordinary point. Moving the centre spreads each coefficient over all the lower powers.</summary>
    public static RecurrenceShape OfTaylorSeries(BlockOperator blocks) => new(
        blocks.Order,
        1,
        from term in blocks.Terms
        from power in Enumerable.Range(0, term.Power + 1)
        select (blocks.Order - term.Order + power, term.Order));

    /// <summary>At the expansion point. Taking out x^s spreads each block over all the lower falling factorials.</summary>
    public static RecurrenceShape OfFrobeniusSeries(BlockOperator local)
    {
        int stride = Math.Max(1, local.Stride);
        var weights =
            from block in local.Blocks
            from r in Enumerable.Range(0, block.Order + 1)
            select ((block.Shift - local.Lowest.Shift) / stride, r);
        return new(local.Order, stride, weights.Where(weight => weight != (0, 0)));
    }

    /// <summary>Reads the current index, less some distance, from the runtime's table: once for each distance.</summary>
    public static Func<int, Value> IndexReader(Graph graph)
    {
        var known = new Dictionary<int, Value>();
        Value Read(int j) =>
            graph.Input($"sum.Whole(index, {CodeWriter.Integer(-j)})", j == 0 ? "kNow" : $"kMinus{j}", isBound: true);
        return j => known.TryGetValue(j, out var value) ? value : known[j] = Read(j);
    }

    /// <summary>The coefficients of a weight, or of the bound that goes with it. Those that are hoisted are read into locals.</summary>
    public Value[] Coefficients(Graph graph, int back, bool isBound, bool hoists = false)
    {
        Value Read(int r) => graph.Input(
            $"sum.{(isBound ? "Bound" : "Weight")}({back * Stride * (Order + 1) + r})", hoists ? $"back{back}Order{r}" : null, isBound);
        return [.. Enumerable.Range(0, _orders[back].Max() + 1).Select(r => _orders[back].Contains(r) ? Read(r) : graph.Zero)];
    }

    /// <summary>A weight, or the bound that goes with it, at the index whose distances below are given.</summary>
    public Value Weight(Graph graph, int back, bool isBound, Func<int, Value> indexMinus) =>
        graph.FallingSum(Coefficients(graph, back, isBound), r => indexMinus(back * Stride + r));

    /// <summary>The assignments that move a window on.</summary>
    public IEnumerable<(string, Value)> Shift(string stem, Value newest) =>
        Window.Reverse().Select(i => (stem + i, i == 1 ? newest : newest.Graph.Input(stem + (i - 1), isBound: newest.Node.IsBound)));
}
