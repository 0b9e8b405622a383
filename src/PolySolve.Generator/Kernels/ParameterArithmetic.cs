using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Kernels;

/// <summary>Puts rational functions of the parameters into a graph, by Horner's rule on the most frequent parameter.</summary>
internal sealed class ParameterArithmetic(Graph graph, IReadOnlyList<Value> parameters)
{
    private const int MaxHornerDepth = 32;

    public Value Evaluate(RationalFunction value) => Evaluate(value.Numerator) / Evaluate(value.Denominator);

    public Value Evaluate(Multivariate polynomial) => Horner([.. polynomial.Terms], 0);

    /// <summary>The same steps on absolute values. It equals the polynomial's absolute value exactly when no terms cancel.</summary>
    public Value Majorant(Multivariate polynomial) => new ParameterArithmetic(graph, [.. parameters.Select(graph.Magnitude)])
        .Horner([.. polynomial.Terms.Select(term => (term.Monomial, Rational.Abs(term.Coefficient)))], 0);

    private Value Horner(List<(Monomial Monomial, Rational Coefficient)> terms, int depth)
    {
        var sum = graph.Constant(terms.Find(term => term.Monomial.Degree == 0).Coefficient);
        terms.RemoveAll(term => term.Monomial.Degree == 0);
        if (depth == MaxHornerDepth)
            return terms.Aggregate(sum, (total, term) =>
                graph.MultiplyAdd(Product(term.Monomial), graph.Constant(term.Coefficient), total));

        while (terms.Count > 0)
        {
            var counts = new int[Symbols.FirstParameter + parameters.Count];
            foreach (var (monomial, _) in terms)
            {
                for (int v = Symbols.FirstParameter; v < monomial.Length; v++)
                    counts[v] += Math.Sign(monomial[v]);
            }

            int symbol = Array.IndexOf(counts, counts.Max());
            var holders = terms.FindAll(term => term.Monomial[symbol] > 0);
            terms.RemoveAll(term => term.Monomial[symbol] > 0);
            var common = Monomial.Of(symbol, holders.Min(term => term.Monomial[symbol]));
            sum = graph.MultiplyAdd(
                Product(common), Horner([.. holders.Select(term => (term.Monomial / common, term.Coefficient))], depth + 1), sum);
        }

        return sum;
    }

    private Value Product(Monomial monomial) => Enumerable.Range(0, monomial.Length)
        .Where(symbol => monomial[symbol] > 0)
        .Aggregate(graph.One, (product, symbol) => product * Power(parameters[symbol - Symbols.FirstParameter], monomial[symbol]));

    private Value Power(Value value, int exponent) =>
        exponent == 0 ? graph.One : exponent % 2 == 1 ? Power(value, exponent - 1) * value : Power(value * value, exponent / 2);
}
