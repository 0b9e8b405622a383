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

    public Value Weight(int shift, Value s) => graph.FallingSum(Coefficients(shift), r => s - r);

    /// <summary>The Taylor coefficients of A_shift at s: the weight, its s-derivative, half the second derivative, and so on.</summary>
    public Value[] WeightSeries(int shift, Value s)
    {
        var c = Coefficients(shift);
        var series = Enumerable.Repeat(graph.Zero, c.Length).ToArray();
        for (int r = c.Length - 1; r >= 0; r--)
        {
            // series · (s − r + ε) + c[r]
            for (int power = c.Length - 1; power >= 0; power--)
                series[power] = graph.MultiplyAdd(series[power], s - r, power > 0 ? series[power - 1] : c[r]);
        }

        return series;
    }

    /// <summary>The minors after one more column.</summary>
    public Value[] NextMinors(MinorRecurrence recurrence, IReadOnlyList<Value> minors, Value s, string suffix)
    {
        var weights = recurrence.Steps.SelectMany(step => step).Select(c => c.Shift).Distinct().OrderBy(shift => shift)
            .ToDictionary(shift => shift, shift => Weight(shift, s).Named(NameOf(shift) + suffix));
        return [.. recurrence.Steps.Select((step, state) => graph
            .Dot(step.Select(c => (c.Negative ? -weights[c.Shift] : weights[c.Shift], minors[c.Source])))
            .Named(suffix.Length == 0 ? $"next{state}" : $"minor{state}After{suffix}"))];
    }
}
