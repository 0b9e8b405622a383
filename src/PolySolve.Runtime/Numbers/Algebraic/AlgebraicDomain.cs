namespace PolySolve.Numbers;

/// <summary>Exact roots of polynomials, each in the field that it generates. See "Algebraic numbers" in docs/methods.md.</summary>
internal sealed class AlgebraicDomain : RootDomain<AlgebraicNumber>
{
    public static readonly AlgebraicDomain Instance = new();

    public override ZeroTest<AlgebraicNumber> ZeroTest { get; } = new CoordinateZeroTest();

    /// <summary>The distinct zeros of a rational polynomial. Their generators' polynomials may be reducible.</summary>
    public static List<(AlgebraicNumber Value, int Multiplicity)> Zeros(Rational[] coefficients) => Zeros(coefficients, roots => roots);

    /// <summary>The roots by rising real and then imaginary part. Those that differ by a rational number share their generator.</summary>
    public override List<(AlgebraicNumber Value, int Multiplicity)> Roots(
        AlgebraicNumber[] coefficients, Source<AlgebraicNumber>? source = null)
    {
        coefficients = Dense.Trim(coefficients, ZeroTest);
        var monic = Array.ConvertAll(coefficients, c => c / coefficients[^1]);
        if (monic.Length == 1)
            return [];
        if (Array.Exists(monic, c => c.Generator is not null))
            return [SingleRoot(monic)];

        var roots = Zeros(Array.ConvertAll(monic, c => c[0]), WithMinimalPolynomials);
        if (roots.TrueForAll(root => root.Value.Generator is null))
            return roots;

        for (int i = 0; i < roots.Count; i++)
        {
            for (int j = 0; j < i; j++)
                roots[i] = (Shifted(roots[j].Value, roots[i].Value) ?? roots[i].Value, roots[i].Multiplicity);
        }

        return [.. roots.OrderBy(root => root.Value.Rounded.Real).ThenBy(root => root.Value.Rounded.Imaginary)];
    }

    public override BigInteger? AsInteger(AlgebraicNumber value) => value.AsRational is { IsWhole: true } whole ? whole.Numerator : null;

    public override BigInteger? WholeGap(AlgebraicNumber upper, AlgebraicNumber lower) =>
        upper.Generator == lower.Generator ? AsInteger(upper - lower) : null;

    private static List<(AlgebraicNumber Value, int Multiplicity)> Zeros(
        Rational[] coefficients, Func<AlgebraicInteger[], IEnumerable<AlgebraicInteger>> reduce)
    {
        var rational = ExactDomain.Instance.Roots(coefficients);
        var zeros = rational.ConvertAll(root => (Value: AlgebraicNumber.From(root.Value), root.Multiplicity));
        var rest = rational.SelectMany(root => Enumerable.Repeat(root.Value, root.Multiplicity)).Aggregate(coefficients, Dense.Deflate);
        foreach (var (factor, multiplicity) in rest.Length > 1 ? PolynomialGcd.SquareFreeFactors(0, Dense.ToMultivariate(rest)) : [])
        {
            // The leading coefficient times a root is an algebraic integer.
            var f = factor.DenseIntegers();
            BigInteger[] monic = [.. f.Select((c, k) => k == f.Length - 1 ? 1 : c * BigInteger.Pow(f[^1], f.Length - 2 - k))];
            zeros.AddRange(reduce(AlgebraicInteger.RootsOf(monic))
                .Select(root => (new AlgebraicNumber(root, [0, new Rational(1, f[^1])]), multiplicity)));
        }

        return zeros;
    }

    // With irrational coefficients, only (x − root)^n is solved.
    private static (AlgebraicNumber Value, int Multiplicity) SingleRoot(AlgebraicNumber[] monic)
    {
        var root = monic[^2] / AlgebraicNumber.From(1 - monic.Length);
        Dense.Shift<AlgebraicNumber>(monic, root);
        return monic.SkipLast(1).All(c => c.IsZero) ? (root, monic.Length - 1) : throw AlgebraicNumber.NeedsSecondGenerator();
    }

    // A factor is the product over some of the roots, so the smallest set whose product divides the polynomial is irreducible.
    private static IEnumerable<AlgebraicInteger> WithMinimalPolynomials(AlgebraicInteger[] roots)
    {
        for (int size = 2; 2 * size <= roots.Length; size++)
        {
            foreach (int[] places in Integers.Subsets(roots.Length, size))
            {
                AlgebraicInteger[] chosen = Array.ConvertAll(places, i => roots[i]), others = [.. roots.Except(chosen)];
                if (WholeProduct(chosen) is { } factor && WholeProduct(others) is { } cofactor && IsProduct(roots[0], factor, cofactor))
                {
                    var rest = WithMinimalPolynomials(Array.ConvertAll(others, root => root.OfFactor(cofactor)));
                    return chosen.Select(root => root.OfFactor(factor)).Concat(rest);
                }
            }
        }

        return roots;
    }

    private static bool IsProduct(AlgebraicInteger root, BigInteger[] factor, BigInteger[] cofactor)
    {
        static Multivariate Polynomial(BigInteger[] f) => Dense.ToMultivariate(f.Select(c => (Rational)c));
        return (Polynomial(factor) * Polynomial(cofactor)).Equals(Polynomial(root.Polynomial));
    }

    // Π (x − root), if each coefficient may be a whole number.
    private static BigInteger[]? WholeProduct(AlgebraicInteger[] roots)
    {
        WorkBudget.Charge(roots.Length);
        using var precision = BigFloat.Use(RisingPrecision.FirstBits + roots.Length * (int)(2 * roots[0].RootBound).GetBitLength());
        BigBall[] product = [BigBall.From(1)];
        foreach (var root in roots)
            product = [.. product.Prepend(default).Zip(product.Append(default), (lower, own) => lower - own * root.Ball)];
        var whole = Array.ConvertAll(product, c => (c.Value.Real.ToFixedPoint(1) + 1) >> 1);
        return product.Zip(whole).All(pair => Wide.Any((pair.First - BigBall.From(pair.Second)).MayVanish)) ? whole : null;
    }

    // The second root as the first plus a rational number, if it is. That number is the difference of the means of their conjugates.
    private static AlgebraicNumber? Shifted(AlgebraicNumber first, AlgebraicNumber second)
    {
        if (first.Generator is not { } own || second.Generator is not { } other || own == other || own.Degree != other.Degree)
            return null;

        static Rational Mean(AlgebraicNumber root) => root[0] - root[1] * root.Generator!.Polynomial[^2] / root.Generator.Degree;
        var candidate = first + AlgebraicNumber.From(Mean(second) - Mean(first));
        var scaled = (candidate - AlgebraicNumber.From(second[0])) / AlgebraicNumber.From(second[1]);
        return Dense.Evaluate<AlgebraicNumber>(Array.ConvertAll(other.Polynomial, c => AlgebraicNumber.From(c)), scaled).IsZero
            && other.IsAt(() => scaled.Ball) ? candidate : null;
    }

    private sealed class CoordinateZeroTest : ZeroTest<AlgebraicNumber>
    {
        public override bool IsZero(AlgebraicNumber value) => value.IsZero;
    }
}
