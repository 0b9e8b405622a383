using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Kernels;

/// <summary>The weights and minors of an operator in a graph, given a value for each of its terms.</summary>
internal sealed class BlockArithmetic(Graph graph, BlockOperator blocks, IReadOnlyList<Value> terms)
{
    private readonly Dictionary<(int Shift, int Order), Value> _terms =
        blocks.Terms.Select((term, i) => (term, i)).ToDictionary(pair => (pair.term.Shift, pair.term.Order), pair => terms[pair.i]);

    /// <summary>What the locals call a block: its place in the matrix.</summary>
    public static string NameOf(int shift) => shift switch
    {
        0 => "diagonal",
        1 => "lower",
        -1 => "upper",
        _ => (shift > 0 ? "lower" : "upper") + (char)('A' + (Math.Abs(shift) - 1) % 26),
    };

    public static string NameOf(Term term) => $"a{term.Order}x{term.Power}";

    /// <summary>The coefficients of a block's falling factorials, by rising order.</summary>
    public Value[] Coefficients(int shift) =>
    [
        .. Enumerable.Range(0, (blocks.Blocks.FirstOrDefault(block => block.Shift == shift)?.Order ?? 0) + 1)
            .Select(order => _terms.TryGetValue((shift, order), out var value) ? value : graph.Zero),
    ];

    /// <summary>A_shift(s). A lone term is multiplied by its whole falling factorial, which is one constant when s is.</summary>
    public Value Weight(int shift, Value s) => Coefficients(shift) is var c && c.Count(value => !value.IsZero) == 1
        ? c[c.Length - 1] * Enumerable.Range(0, c.Length - 1).Aggregate(graph.One, (product, r) => product * (s - r))
        : graph.FallingSum(c, r => s - r);

    /// <summary>The Taylor coefficients of A_shift at s: the weight, its s-derivative, half the second derivative, and so on.</summary>
    public Value[] WeightSeries(int shift, Value s)
    {
        var c = Coefficients(shift);
        var series = Enumerable.Repeat(graph.Zero, c.Length).ToArray();
        for (int r = c.Length - 1; r >= 0; r--)
        {
            // series · (s − r + ε) + c[r]
            for (int power = c.Length - 1; power > 0; power--)
                series[power] = graph.MultiplyAdd(series[power], s - r, series[power - 1]);
            series[0] = graph.FallingSum([.. c.Skip(r)], j => s - (r + j));
        }

        return series;
    }

    /// <summary>The shifts whose weights <see cref="PairedWeight"/> finds from an anchor.</summary>
    public IEnumerable<int> PairedShifts =>
        blocks.Blocks.Where(block => block.Order == 2 && block.Terms.Count > 1).Select(block => block.Shift);

    /// <summary>
    /// A quadratic weight in three operations for two columns, where Horner's rule takes four. With u = c1 + c2 s for an odd s,
    /// A(s) = A(1) + (s − 1) u and A(s + 1) = A(0) + (s + 1) u.
    /// </summary>
    public Value PairedWeight(int shift, int column, Value slope, Value even) => graph.MultiplyAdd(slope, even, Anchor(shift, column));

    /// <summary>The same at a whole number.</summary>
    public Value PairedWeight(int shift, int s) =>
        PairedWeight(shift, s, Slope(shift, graph.Constant((s - 1) | 1)), graph.Constant(s & ~1));

    /// <summary>That u, which serves a column and the next.</summary>
    public Value Slope(int shift, Value odd) => Coefficients(shift) is var c ? graph.MultiplyAdd(c[2], odd, c[1]) : default;

    /// <summary>A(0) for an even column, and A(1) for an odd one.</summary>
    private Value Anchor(int shift, int column) => Weight(shift, graph.Constant(column & 1));

    /// <summary>What every column reads: the coefficients and the anchors.</summary>
    public IEnumerable<Value> Invariants => blocks.Blocks.SelectMany(block => Coefficients(block.Shift))
        .Concat(PairedShifts.SelectMany(shift => new[] { Anchor(shift, 0), Anchor(shift, 1).Named(NameOf(shift) + "1") }))
        .Where(value => value.Constant is null)
        .Select(value => value.Unsigned)
        .Distinct();

    /// <summary>
    /// The minors after one more column. <paramref name="paired"/> gives the weights of <see cref="PairedShifts"/>, by shift and
    /// by how many columns back: 0 or 1.
    /// </summary>
    public Value[] NextMinors(MinorRecurrence recurrence, IReadOnlyList<Value> minors, Value s, Func<int, int, Value> paired, string suffix)
    {
        Value WeightAt(int shift, int back) => PairedShifts.Contains(shift) ? paired(shift, back) : Weight(shift, s - back);

        // Each weight is made when it is first needed, so that it holds a register no longer than it must.
        var weights = new Dictionary<int, Value>();
        Value? coupling = null;
        Value Own(int shift) =>
            weights.TryGetValue(shift, out var known) ? known : weights[shift] = WeightAt(shift, 0).Named(NameOf(shift) + suffix);
        Value Coupling() => coupling ??= (Own(recurrence.LowestShift) * WeightAt(recurrence.HighestShift, 1)).Named("coupling" + suffix);

        // The sums grow side by side, each part in a local. The JIT then adds into that local, where it would copy a factor first.
        Value[] next = [.. recurrence.Steps.Select((step, state) => recurrence.IsDeferred[state] ? minors[step[0].Source] : graph.Zero)];
        for (int part = 0; part < recurrence.Steps.Max(step => step.Length); part++)
        {
            for (int state = 0; state < next.Length; state++)
            {
                if (recurrence.IsDeferred[state] || part >= recurrence.Steps[state].Length)
                    continue;

                var (shift, source, isNegative) = recurrence.Steps[state][part];
                var weight = recurrence.IsDeferred[source] ? Coupling() : Own(shift);
                string name = $"minor{state}After{suffix}";
                var sum = graph.MultiplyAdd(isNegative ? -weight : weight, minors[source], next[state]);
                next[state] = sum.Named(part + 1 < recurrence.Steps[state].Length ? $"{name}Part{part + 1}" : name);
            }
        }

        return next;
    }
}
