namespace PolySolve.Generator.Analysis;

/// <summary>Σ c_k(x) D^k, with rational functions of the variable and the parameters as coefficients.</summary>
internal sealed class DifferentialOperator
{
    public static readonly DifferentialOperator Zero = new([]);
    public static readonly DifferentialOperator Identity = new([RationalFunction.One]);

    public DifferentialOperator(IEnumerable<RationalFunction> coefficients) =>
        Coefficients = [.. coefficients.Reverse().SkipWhile(c => c.IsZero).Reverse()];

    /// <summary>By rising order; the last is not zero.</summary>
    public IReadOnlyList<RationalFunction> Coefficients { get; }

    /// <summary>The order, or −1 for the zero operator.</summary>
    public int Order => Coefficients.Count - 1;

    public RationalFunction this[int order] => order >= 0 && order <= Order ? Coefficients[order] : RationalFunction.Zero;

    public static DifferentialOperator operator +(DifferentialOperator a, DifferentialOperator b) =>
        new(Enumerable.Range(0, Math.Max(a.Order, b.Order) + 1).Select(k => a[k] + b[k]));

    /// <summary>Multiplies on the left.</summary>
    public static DifferentialOperator operator *(RationalFunction factor, DifferentialOperator a) => a.Map(c => factor * c);

    public static DifferentialOperator Term(int order, RationalFunction coefficient) =>
        new([.. Enumerable.Repeat(RationalFunction.Zero, order), coefficient]);

    public DifferentialOperator Map(Func<RationalFunction, RationalFunction> map) => new(Coefficients.Select(map));

    /// <summary>D ∘ this.</summary>
    public DifferentialOperator Differentiate() => Differentiate(c => c.Derivative(Symbols.X));

    /// <summary>D ∘ this, for coefficients that have a derivative of their own.</summary>
    public DifferentialOperator Differentiate(Func<RationalFunction, RationalFunction> derive) =>
        new(Enumerable.Range(0, Order + 2).Select(k => derive(this[k]) + this[k - 1]));

    /// <summary>this ∘ inner.</summary>
    public DifferentialOperator After(DifferentialOperator inner, Func<RationalFunction, RationalFunction> derive) =>
        Combine(inner, derivative => derivative.Differentiate(derive));

    /// <summary>The operator on z, where y = g z and g′/g is <paramref name="logarithmicDerivative"/>.</summary>
    public DifferentialOperator Gauge(RationalFunction logarithmicDerivative) =>
        Combine(Identity, power => power.Differentiate() + logarithmicDerivative * power);

    /// <summary>This operator times the monic least common denominator in the variable.</summary>
    public DifferentialOperator ClearDenominators()
    {
        var common = Coefficients.Select(c => c.Denominator).Where(d => d.Contains(Symbols.X))
            .Select(d => d.Divide(PolynomialGcd.ContentIn(Symbols.X, d)))
            .Aggregate(Multivariate.One, PolynomialGcd.Lcm);
        return (RationalFunction)common / common.CoefficientsIn(Symbols.X).Last() * this;
    }

    // Σ c_k · next^k(first)
    private DifferentialOperator Combine(DifferentialOperator first, Func<DifferentialOperator, DifferentialOperator> next)
    {
        var sum = this[0] * first;
        for (int k = 1; k <= Order; k++)
        {
            first = next(first);
            sum += this[k] * first;
        }

        return sum;
    }
}
