namespace PolySolve.Spectra;

/// <summary>
/// Rational functions of x, of a problem's parameters and of the square roots that its ends need. Variable 0 is x, and the parameters
/// and then the new symbols follow. A given parameter that is an exact fraction is that number from the start.
/// </summary>
internal sealed class RootField : Field<RationalFunction>
{
    // A value with no special meaning, at which formulas are compared that do not depend on the unknowns.
    private static readonly Complex Probe = new(-0.7312, 0.1357);

    private readonly Problem _problem;

    public RootField(Problem problem)
    {
        var kernel = (_problem = problem).Kernel;
        Values = [null, .. kernel.Merge(problem.ExactGiven.Cast<ExactComplex?>(), kernel.Unknowns.Select(_ => (ExactComplex?)null))];
        Parameters = [.. Values.Skip(1).Select((value, i) => value is { Imaginary.Sign: 0, Real: var exact } && !problem.IsRoundedAt(i)
            ? (RationalFunction)exact
            : RationalFunction.Variable(i + 1))];
    }

    public RationalFunction[] Parameters { get; }

    /// <summary>The number that each variable stands for, or null for x and the unknowns.</summary>
    public List<ExactComplex?> Values { get; }

    /// <summary>Each square root with its square.</summary>
    public List<(int Symbol, Multivariate Square)> Radicals { get; } = [];

    /// <summary>The symbol of an unknown root that both ends need, if there is one.</summary>
    public int? SharedRoot { get; private set; }

    /// <summary>The variables with a probe for each unknown.</summary>
    public QuadBall[] Probes => [.. Values.Select(value => (value ?? ExactComplex.Of(Probe)).ToBall<QuadComplex, Lane>())];

    public bool HasUnknowns(RationalFunction value) =>
        Enumerable.Range(1, Values.Count - 1).Any(v => Values[v] is null && value.Contains(v));

    /// <summary>A new symbol for a number that is known to a double's accuracy.</summary>
    public RationalFunction Rounded(Complex value)
    {
        Values.Add(ExactComplex.Of(value));
        return RationalFunction.Variable(Values.Count - 1);
    }

    public RationalFunction Simplify(RationalFunction value) =>
        Radicals.Aggregate(value, (rest, radical) => rest.WithSquare(radical.Symbol, radical.Square));

    public override RationalFunction From(Rational value) => value;

    public override RationalFunction Add(RationalFunction a, RationalFunction b) => Simplify(a + b);

    public override RationalFunction Subtract(RationalFunction a, RationalFunction b) => Simplify(a - b);

    public override RationalFunction Multiply(RationalFunction a, RationalFunction b) => Simplify(a * b);

    public override RationalFunction Divide(RationalFunction a, RationalFunction b) => Simplify(a / b);

    public override bool IsZero(RationalFunction value) => Simplify(value).IsZero;

    public override BigInteger? AsInteger(RationalFunction value) => value.Constant is { IsWhole: true } whole ? whole.Numerator : null;

    /// <summary>The roots of a polynomial of degree 1 or 2.</summary>
    public override List<(RationalFunction Value, int Multiplicity)> Roots(RationalFunction[] coefficients)
    {
        if (coefficients.Length == 2)
            return [(Divide(-coefficients[0], coefficients[1]), 1)];

        var mean = Divide(-coefficients[1], 2 * coefficients[2]);
        var square = Simplify(mean * mean - coefficients[0] / coefficients[2]);
        if (square.IsZero)
            return [(mean, 2)];

        var root = SquareRoot(square.Numerator * square.Denominator) / square.Denominator;
        return [(Add(mean, root), 1), (Subtract(mean, root), 1)];
    }

    private static Rational? ExactRoot(Rational square) =>
        square.Numerator * square.Denominator is { Sign: > 0 } product && Integers.Sqrt(product) is var whole && whole * whole == product
            ? new Rational(whole, square.Denominator)
            : null;

    // Beside rounded parameters a root is one more of them. Otherwise it is an unknown, with its square as a condition.
    private RationalFunction SquareRoot(Multivariate square)
    {
        if (square.IsConstant && ExactRoot(square.Content) is { } exact)
            return exact;

        foreach (var (symbol, earlier) in Radicals)
        {
            if (earlier.Primitive.Equals(square.Primitive) && ExactRoot(square.Content / earlier.Content) is { } ratio)
            {
                SharedRoot = Values[symbol] is null ? symbol : SharedRoot;
                return RationalFunction.Variable(symbol) * ratio;
            }
        }

        bool isGiven = _problem.IsRounded && !HasUnknowns(square);
        Radicals.Add((Values.Count, square));
        Values.Add(isGiven ? ExactComplex.Of(QuadBall.Sqrt(((RationalFunction)square).At<QuadBall>(Probes)).Centre) : null);
        return RationalFunction.Variable(Values.Count - 1);
    }
}
