namespace PolySolve.Generator.Analysis;

/// <summary>
/// Roots of polynomials whose coefficients hold parameters. A root that is not rational in them is written with a new symbol:
/// a square root for a quadratic, and otherwise a bare name for each root.
/// </summary>
internal sealed class SymbolicRoots(Symbols symbols)
{
    private readonly List<Adjoined> _adjoined = [];

    private int FirstSymbol => Symbols.FirstParameter + symbols.Parameters.Count;

    /// <summary>The new symbols in order. They follow the parameters.</summary>
    public IReadOnlyList<Adjoined> All => _adjoined;

    public Adjoined? Find(int symbol) => symbol >= FirstSymbol ? _adjoined[symbol - FirstSymbol] : null;

    public bool IsRational(RationalFunction value) =>
        value.Numerator.Variables.Concat(value.Denominator.Variables).All(v => v < FirstSymbol);

    public bool IsExplicit(RationalFunction value) => value.Numerator.Variables.All(v => Find(v) is null or { IsSquareRoot: true });

    /// <summary>All roots in one variable, each as often as its multiplicity.</summary>
    public List<RationalFunction> Of(int variable, RationalFunction polynomial) =>
    [
        .. PolynomialGcd.SquareFreeFactors(variable, polynomial.Numerator)
            .SelectMany(group => OfSquareFree(variable, group.Factor).SelectMany(root => Enumerable.Repeat(root, group.Multiplicity)))
            .OrderBy(root => root.Constant is null).ThenBy(root => root.Constant ?? root.Numerator.LeadingCoefficient),
    ];

    /// <summary>Replaces the squares of square roots in a numerator by their radicands.</summary>
    public RationalFunction Simplify(RationalFunction value)
    {
        foreach (int symbol in value.Numerator.Variables.Where(v => Find(v) is { IsSquareRoot: true }).Reverse().ToList())
            value = value.WithSquare(symbol, Find(symbol)!.Polynomial);
        return value;
    }

    /// <summary>Clears the denominator of square roots, by multiplying with its conjugates.</summary>
    public RationalFunction Rationalize(RationalFunction value)
    {
        RationalFunction top = value.Numerator, bottom = Simplify(value.Denominator);
        while (bottom.Numerator.Variables.Where(v => Find(v) is { IsSquareRoot: true }).DefaultIfEmpty(-1).Max() is >= 0 and var symbol)
        {
            var conjugate = bottom.Substitute(symbol, -RationalFunction.Variable(symbol));
            if (Simplify(bottom * conjugate) is not { IsZero: false } norm)
                break;
            (top, bottom) = (top * conjugate, norm);
        }

        return Simplify(top) / bottom;
    }

    private List<RationalFunction> OfSquareFree(int variable, Multivariate polynomial)
    {
        var roots = new List<RationalFunction>();
        foreach (var root in polynomial.DegreeIn(variable) > 1 ? AffineCandidates(variable, polynomial) : [])
        {
            if (polynomial.TryDivide(Multivariate.Variable(variable) - root) is { } quotient)
            {
                roots.Add(root);
                polynomial = quotient;
            }
        }

        var c = polynomial.CoefficientsIn(variable);
        switch (c.Length)
        {
            case 2:
                return [.. roots, -(RationalFunction)c[0] / c[1]];
            case 3:
                var radical = SquareRoot(c[1] * c[1] - c[0] * c[2] * 4);
                return [.. roots, (RationalFunction)(-c[1] - radical) / (c[2] * 2), (RationalFunction)(-c[1] + radical) / (c[2] * 2)];
            default:
                return [.. roots, .. Enumerable.Range(1, c.Length - 1)
                    .Select(i => (RationalFunction)Adjoin(new(polynomial.Primitive, variable, i)))];
        }
    }

    // A root that is affine in the parameters is fixed by its value and slopes at one point: ∂root/∂p = −P_p / P_s.
    private static List<Multivariate> AffineCandidates(int variable, Multivariate polynomial)
    {
        var point = polynomial.Variables.Where(v => v != variable).ToDictionary(v => v, v => (Rational)(v * v * v + 7 * v + 11));
        Multivariate Specialize(Multivariate p) => point.Aggregate(p, (rest, pair) => rest.Substitute(pair.Key, pair.Value));

        var slope = Specialize(polynomial.Derivative(variable));
        var partials = point.Keys.ToDictionary(v => v, v => Specialize(polynomial.Derivative(v)));
        return
        [
            .. from pair in RationalRoots.Of(variable, Specialize(polynomial))
               where pair.Multiplicity == 1
               let divisor = slope.Substitute(variable, pair.Root).Content
               select point.Keys.Aggregate(
                   (Multivariate)pair.Root,
                   (sum, v) =>
                       sum - (Multivariate.Variable(v) - point[v]) * (partials[v].Substitute(variable, pair.Root).Content / divisor)),
        ];
    }

    private Multivariate SquareRoot(Multivariate value)
    {
        Multivariate outside = Multivariate.One, inside = value;
        foreach (int variable in value.Variables)
        {
            foreach (var (factor, multiplicity) in PolynomialGcd.SquareFreeFactors(variable, inside).ToList())
            {
                outside *= factor.Pow(multiplicity / 2);
                inside = inside.Divide(factor.Pow(multiplicity / 2 * 2));
            }
        }

        // √(p/q) = √(pq)/q, with the small square factors taken out.
        var content = inside.Content;
        var rest = BigInteger.Abs(content.Numerator) * content.Denominator;
        var whole = Integers.Sqrt(rest) is var root && root * root == rest ? root : BigInteger.One;
        rest /= whole * whole;
        for (int factor = 2; factor < 100; factor++)
        {
            for (; (rest % (factor * factor)).IsZero; rest /= factor * factor)
                whole *= factor;
        }

        var radicand = inside.Primitive * (Rational)(rest * content.Sign);
        outside *= new Rational(whole, content.Denominator);
        return radicand.Equals(Multivariate.One) ? outside : outside * Adjoin(new(radicand, 0, 0));
    }

    private Multivariate Adjoin(Adjoined symbol)
    {
        if (!_adjoined.Contains(symbol))
            _adjoined.Add(symbol);
        return Multivariate.Variable(FirstSymbol + _adjoined.IndexOf(symbol));
    }

    /// <summary>
    /// The square root of a polynomial if <paramref name="Index"/> is 0, else that root of it in <paramref name="Variable"/>.
    /// </summary>
    internal sealed record Adjoined(Multivariate Polynomial, int Variable, int Index)
    {
        public bool IsSquareRoot => Index == 0;
    }
}
