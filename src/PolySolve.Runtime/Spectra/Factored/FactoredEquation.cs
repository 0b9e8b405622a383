namespace PolySolve.Spectra;

/// <summary>
/// The equation for the polynomial p, where y = F p and F is the product of the ends' factors. It depends on the values of the
/// parameters, since those decide the factors. Its parameters are the variables of a <see cref="RootField"/> after x.
/// </summary>
internal sealed class FactoredEquation : EquationKernel
{
    private readonly ComputedOperator _operator;
    private readonly RationalFunction[] _terms, _guards, _relations;

    private FactoredEquation(
        EquationKernel source,
        RootField field,
        Dictionary<(int Order, int Power), RationalFunction> terms,
        ComputedOperator blocks,
        RationalFunction[] guards)
        : base(blocks.Terms)
    {
        (_operator, _terms, _guards) = (blocks, Array.ConvertAll(blocks.Terms, place => terms[place]), guards);
        _relations = [.. field.Radicals.Where(radical => field.Values[radical.Symbol] is null)
            .Select(radical => (RationalFunction)(Multivariate.Variable(radical.Symbol, 2) - radical.Square))];
        int[] added = [.. Enumerable.Range(source.Parameters.Count, field.Values.Count - 1 - source.Parameters.Count)];
        (Variable, HighestShift) = (source.Variable, TopShift);
        Parameters = [.. source.Parameters, .. added.Select((_, k) => $"root{k + 1}")];
        Unknowns = [.. source.Unknowns, .. added.Where(position => field.Values[position + 1] is null)];
        foreach (var _ in guards)
            AddGuard(source.Parameters[source.Unknowns[0]], "These parameters change the behaviour of the solutions at an end.");
    }

    public override ReadOnlySpan<byte> Report => [];

    /// <summary>Takes the factors out: P p″ + (2 P g + Q) p′ + (P (g′ + g²) + Q g + R) p = 0, where g = F′/F.</summary>
    public static FactoredEquation Of(EquationKernel source, RootField field, IReadOnlyList<EndFactor> factors)
    {
        var (x, own) = (RationalFunction.Variable(0), source.Coefficients<RationalFunction>(field.Parameters));
        RationalFunction Coefficient(int order) =>
            Dense.Evaluate<RationalFunction>(new BandPart.Coefficient(source, order).From(own, 0), x);
        var (p, q, g) = (Coefficient(2), Coefficient(1), factors.Aggregate(RationalFunction.Zero, (sum, factor) => sum + factor.Rate));
        RationalFunction[] gauged = [p * (g.Derivative(0) + g * g) + q * g + Coefficient(0), 2 * p * g + q, p];

        // Only once the squares of the roots are replaced do the terms cancel that the factors were chosen to remove.
        var common = gauged.Select(c => c.Denominator).Aggregate(PolynomialGcd.Lcm);
        var polynomials = Array.ConvertAll(gauged, c => field.Simplify(c * common).Numerator);
        foreach (var line in factors.Where(factor => factor.Centre is not null).Select(factor => (x - factor.Centre!).Numerator))
        {
            while (Array.ConvertAll(polynomials, c => c.IsZero ? c : c.TryDivide(line)) is var quotients
                && Array.TrueForAll(quotients, c => c is not null))
                polynomials = quotients!;
        }

        var terms = polynomials.SelectMany(
            (c, order) => c.CoefficientsIn(0).Select((entry, power) => (Place: (order, power), Entry: entry)))
            .Where(term => !term.Entry.IsZero)
            .ToDictionary(term => term.Place, term => (RationalFunction)term.Entry);
        var inherited = new RationalFunction[source.GuardMessages.Count];
        source.Guards<RationalFunction>(field.Parameters, inherited);
        var guards = inherited.Append(PolynomialGcd.ContentIn(0, common)).Append(PolynomialGcd.ContentIn(0, polynomials[2]));
        return new(source, field, terms, new(terms.Keys), [.. guards.Where(field.HasUnknowns)]);
    }

    public override void Coefficients<T>(ReadOnlySpan<T> parameters, Span<T> terms) => Evaluate(_terms, parameters, terms);

    public override void Guards<T>(ReadOnlySpan<T> parameters, Span<T> guards) => Evaluate(_guards, parameters, guards);

    public override void Weights<T>(ReadOnlySpan<T> terms, T s, Span<T> weights) => _operator.Weights(terms, s, weights);

    public override void WeightSeries<T>(ReadOnlySpan<T> terms, T s, Span<T> series) => _operator.WeightSeries(terms, s, series);

    public override void Residuals<T>(ReadOnlySpan<T> terms, int degree, Span<T> coefficients, Span<T> residuals) =>
        throw new InvalidOperationException("The states of a factored equation come from elimination.");

    internal override RationalFunction[] Relations(RationalFunction[] parameters) =>
        Array.ConvertAll(_relations, relation => relation.At<RationalFunction>([0, .. parameters]));

    private static void Evaluate<T>(RationalFunction[] formulas, ReadOnlySpan<T> parameters, Span<T> values)
        where T : IScalar<T>
    {
        T[] variables = [T.From(0), .. parameters];
        for (int i = 0; i < formulas.Length; i++)
            values[i] = formulas[i].At<T>(variables);
    }
}
