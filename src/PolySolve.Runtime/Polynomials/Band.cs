namespace PolySolve.Polynomials;

/// <summary>
/// An operator with numbers for its parameters. Values can remove whole blocks and even the highest derivative; this knows what is left.
/// </summary>
internal sealed class Band<S>
    where S : IScalar<S>
{
    private readonly int[] _present;
    private readonly S[]? _parameters;
    private readonly BandPart _weights;

    public Band(OperatorKernel kernel, ReadOnlySpan<S> parameters, ZeroTest<S> zeroTest)
        : this(kernel, zeroTest, kernel.Coefficients(parameters), parameters.ToArray())
    {
    }

    public Band(OperatorKernel kernel, ZeroTest<S> zeroTest, S[] terms, S[]? parameters = null)
    {
        (Kernel, ZeroTest, _parameters, _weights) = (kernel, zeroTest, parameters, new BandPart.Weights(kernel));
        terms = Read(new BandPart.Terms(kernel), terms, S.From(0));
        _present = [.. Enumerable.Range(0, terms.Length).Where(i => !zeroTest.IsZero(terms[i]))];
        Terms = [.. terms.Select(_ => S.From(0))];
        foreach (int i in _present)
            zeroTest.Watch(Terms[i] = terms[i]);
    }

    public OperatorKernel Kernel { get; }

    public ZeroTest<S> ZeroTest { get; }

    public S[] Terms { get; }

    /// <summary>Whether every term has vanished. The other members need this to be false.</summary>
    public bool IsEmpty => _present.Length == 0;

    public int Lowest => Kernel.ShiftOf(_present[0]);

    public int Top => Kernel.ShiftOf(_present[^1]);

    public int Order => _present.Max(i => Kernel.Terms[i].Order);

    public int[] Shifts => [.. _present.Select(Kernel.ShiftOf).Distinct()];

    public PointKind Origin => PointRule.Classify(Order, _present.Select(i => Kernel.Terms[i]));

    /// <summary>Throws if nothing is left of the equation.</summary>
    public Band<S> Checked() => IsEmpty
        ? throw new InvalidOperationException("These parameter values make every coefficient zero, so every function solves the equation.")
        : this;

    /// <summary>The weights at s, from <see cref="Lowest"/> to <see cref="Top"/>.</summary>
    public S[] Weights(S s)
    {
        var weights = Read(_weights, Terms, s);
        return Lowest == Kernel.LowestShift && Top == Kernel.TopShift
            ? weights
            : weights[(Lowest - Kernel.LowestShift)..(Top - Kernel.LowestShift + 1)];
    }

    /// <summary>The order + 1 Taylor coefficients at s of each weight, from <see cref="Lowest"/> to <see cref="Top"/>.</summary>
    public S[] WeightSeries(S s) => BandPart.WeightSeries.Between(Kernel, Terms, s, Lowest, Top);

    /// <summary>A_shift as a polynomial in s.</summary>
    public S[] WeightPolynomial(int shift) => Polynomial(new BandPart.WeightSeries(Kernel, shift));

    /// <summary>The polynomial in x that multiplies one derivative.</summary>
    public S[] CoefficientOf(int order) => Polynomial(new BandPart.Coefficient(Kernel, order));

    public List<(S Value, int Multiplicity)> RootsOfWeight(int shift, RootDomain<S> domain) =>
        Roots(new BandPart.WeightSeries(Kernel, shift), domain);

    /// <summary>The whole m, rising, at which the highest block vanishes on x^(exponent + m).</summary>
    public IEnumerable<BigInteger> PossibleDegrees(S exponent, RootDomain<S> domain) =>
        RootsOfWeight(Top, domain).Select(root => domain.AsInteger(root.Value - exponent)).OfType<BigInteger>();

    public List<(S Value, int Multiplicity)> RootsOfLeadingCoefficient(RootDomain<S> domain) =>
        Roots(new BandPart.Coefficient(Kernel, Order), domain);

    /// <summary>Brings a root of the lowest weight to the working precision.</summary>
    public S PolishExponent(Complex guess, int multiplicity, FloatingZeroTest<S> zeroTest)
    {
        if (guess == 0)
            return S.From(0);

        // Where rounding hides the slope, as between two tiny exponents, the polynomial's coefficients are not accurate enough.
        var (indicial, start) = (WeightPolynomial(Lowest), zeroTest.Constant(guess));
        return zeroTest.IsZero(Dense.Evaluate(Dense.Derivative(indicial, multiplicity), start))
            && SourceOf(new BandPart.Root(Kernel, Lowest, multiplicity), start) is { } source && zeroTest.Recompute(source) is [var root]
            ? root
            : Dense.Polish(indicial, start, multiplicity, zeroTest);
    }

    /// <summary>
    /// Whether a gap between exponents that is whole to the arithmetic's rounding is also whole to that of the parameters.
    /// </summary>
    public bool ConfirmsCollision((S Value, int Multiplicity) exponent, int gap, int multiplicityAbove) =>
        ZeroTest is not FloatingZeroTest<S> zeroTest
        || SourceOf(new BandPart.Collision(Kernel, Lowest, exponent.Multiplicity, gap, multiplicityAbove), zeroTest.Centre(exponent.Value))
            is not { } source
        || zeroTest.Recompute(source) is not [var condition]
        || zeroTest.IsZero(condition);

    /// <summary>The terms of A_shift(s), whose sum may cancel.</summary>
    public S[] WeightTerms(int shift, S s) =>
    [
        .. _present.Where(i => Kernel.ShiftOf(i) == shift)
            .Select(i => Enumerable.Range(0, Kernel.Terms[i].Order).Aggregate(Terms[i], (product, r) => product * (s - S.From(r)))),
    ];

    private S[] Read(BandPart part, S[] terms, S s)
    {
        var values = part.From(terms, s);
        if (Array.Exists(values, ZeroTest.IsDoubtful) && SourceOf(part, s) is { } source)
            ZeroTest.Review(values, source);
        return values;
    }

    private S[] Polynomial(BandPart part) => Dense.Trim(Read(part, Terms, S.From(0)), ZeroTest);

    private List<(S Value, int Multiplicity)> Roots(BandPart part, RootDomain<S> domain) =>
        domain.Roots(Polynomial(part), SourceOf(part, S.From(0)));

    private Source<S>? SourceOf(BandPart part, S s) => _parameters is null ? null : new(part, [.. _parameters, s]);
}
