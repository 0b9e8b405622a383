namespace PolySolve.Series;

/// <summary>
/// An operator that is only known at run time, so that its weights are loops over its terms. Its parameters are those terms.
/// </summary>
internal class ComputedOperator(IEnumerable<(int Order, int Power)> terms)
    : OperatorKernel([.. terms.Distinct().OrderBy(term => term.Power - term.Order).ThenBy(term => term.Order)])
{
    /// <summary>The operator that is left beside an exponential part, with its terms. Here θ^d = Σ S(d, k) τ^k D^k.</summary>
    public static (ComputedOperator Operator, S[] Terms) Of<S>(ExponentialPart<S> part)
        where S : IScalar<S>
    {
        var pieces =
            part.Operator.SelectMany(term => Enumerable.Range(0, term.Key.Degree + 1).Where(k => k > 0 || term.Key.Degree == 0).Select(k =>
            (Place: (k, term.Key.Power + k), Value: term.Value * S.From((long)Integers.StirlingSecond(term.Key.Degree, k)))))
            .ToLookup(piece => piece.Place, piece => piece.Value);
        var result = new ComputedOperator(pieces.Select(group => group.Key)) { IsComplex = true };
        return (result, Array.ConvertAll(result.Terms, place => pieces[place].Aggregate((sum, piece) => sum + piece)));
    }

    public override void Coefficients<T>(ReadOnlySpan<T> parameters, Span<T> terms) => parameters.CopyTo(terms);

    public override void Weights<T>(ReadOnlySpan<T> terms, T s, Span<T> weights) => Expand(terms, s, weights, 1);

    public override void WeightSeries<T>(ReadOnlySpan<T> terms, T s, Span<T> series) => Expand(terms, s, series, Order + 1);

    // Horner's rule in the falling factorials of s + ε, to some powers of ε.
    private void Expand<T>(ReadOnlySpan<T> terms, T s, Span<T> series, int length)
        where T : IScalar<T>
    {
        series[..(Width * length)].Fill(T.From(0));
        for (int i = Terms.Length - 1; i >= 0; i--)
        {
            var weight = series.Slice((ShiftOf(i) - LowestShift) * length, length);
            weight[0] += terms[i];
            for (int r = Terms[i].Order - 1, next = i > 0 && ShiftOf(i - 1) == ShiftOf(i) ? Terms[i - 1].Order : 0; r >= next; r--)
            {
                var factor = r == 0 ? s : s - T.From(r);
                for (int j = length - 1; j >= 0; j--)
                    weight[j] = j == 0 ? weight[j] * factor : T.MultiplyAdd(weight[j], factor, weight[j - 1]);
            }
        }
    }
}
