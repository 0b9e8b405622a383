namespace PolySolve.Spectra;

/// <summary>
/// An equation with exact numbers for the given parameters, and a variable for each unknown. If a number is complex,
/// one more variable stands for i. A double that is a short fraction to rounding, such as 0.4 or 1.0/3, is taken as that fraction.
/// </summary>
internal sealed class Problem
{
    // A random double is this near to a fraction with a smaller product of numerator and denominator once in about 10,000 times.
    private static readonly BigInteger ShortFraction = BigInteger.One << 36;

    private readonly ExactComplex[] _given;
    private readonly bool[] _isRounded;

    private Problem(EquationKernel kernel, ExactComplex[] given, bool[] isRounded)
    {
        (Kernel, _given, _isRounded) = (kernel, given, isRounded);
        IsComplex = Array.Exists(given, value => value.Imaginary != 0);

        var i = RationalFunction.Variable(UnknownCount);
        var parameters = kernel.Merge(
            given.Select(value => value.Real + i * value.Imaginary),
            Enumerable.Range(0, UnknownCount).Select(RationalFunction.Variable));
        var guards = new RationalFunction[kernel.GuardMessages.Count];
        kernel.Guards<RationalFunction>(parameters, guards);
        Multivariate[] unit = IsComplex ? [Multivariate.Variable(UnknownCount, 2) + Multivariate.One] : [];
        Axioms = [.. unit, .. kernel.Relations(parameters).Select(relation => relation.Numerator)];
        var axioms = new GroebnerBasis(Axioms);
        if (Array.FindIndex(guards, guard => axioms.Reduce(guard.Numerator).IsZero) is >= 0 and var broken)
            throw new ArgumentException(kernel.GuardMessages[broken].Message, kernel.GuardMessages[broken].Parameter);

        Guards = [.. guards.Select(guard => guard.Numerator).Where(guard => !guard.IsConstant)];
        Terms = kernel.Coefficients<RationalFunction>(parameters);
    }

    public EquationKernel Kernel { get; }

    public IReadOnlyList<ExactComplex> ExactGiven => _given;

    public int UnknownCount => Kernel.Unknowns.Count;

    public string[] UnknownNames => [.. Kernel.Unknowns.Select(position => Kernel.Parameters[position])];

    public bool IsComplex { get; }

    public int VariableCount => UnknownCount + (IsComplex ? 1 : 0);

    /// <summary>Whether some parameter stands for a number that it only approximates, so that conditions hold to rounding.</summary>
    public bool IsRounded => _isRounded.Contains(true);

    /// <summary>What is zero whatever the unknowns: i² + 1 and the relations of square roots, or nothing.</summary>
    public Multivariate[] Axioms { get; }

    /// <summary>What must not be zero.</summary>
    public Multivariate[] Guards { get; }

    public RationalFunction[] Terms { get; }

    /// <summary>Whether the unknowns enter only the coefficient of y, and linearly.</summary>
    public bool IsLinear => !Guards.Any(HasUnknowns)
        && Terms.Select((term, i) => DegreeInUnknowns(term.Numerator) <= (Kernel.Terms[i].Order == 0 ? 1 : 0)).All(isLow => isLow);

    public static Problem Exact(EquationKernel kernel, Rational[] given) =>
        new(kernel, Array.ConvertAll(given, value => new ExactComplex(value)), new bool[given.Length]);

    public static Problem Rounded(EquationKernel kernel, Complex[] given)
    {
        if (Array.FindIndex(given, value => !Complex.IsFinite(value)) is >= 0 and var bad)
            throw new ArgumentOutOfRangeException(kernel.Parameters[kernel.Given[bad]], given[bad], "A parameter must be finite.");

        var fractions = Array.ConvertAll(given, value => (Real: AsShortFraction(value.Real), Imaginary: AsShortFraction(value.Imaginary)));
        return new(
            kernel,
            [.. fractions.Zip(given, (fraction, value) =>
                new ExactComplex(fraction.Real ?? (Rational)value.Real, fraction.Imaginary ?? (Rational)value.Imaginary))],
            Array.ConvertAll(fractions, fraction => fraction.Real is null || fraction.Imaginary is null));
    }

    /// <summary>The same problem with each rounded parameter moved by a few units in this binary place.</summary>
    public Problem Perturbed(int place = 53)
    {
        Rational Factor(int i) => _isRounded[i] ? 1 + new Rational((i % 2 == 0 ? 1 : -1) * (i + 3), 1L << place) : 1;
        return new(
            Kernel, [.. _given.Select((value, i) => new ExactComplex(value.Real * Factor(i), value.Imaginary * Factor(i)))], _isRounded);
    }

    /// <summary>The problem of an equation that has the same parameters, and after them some that are rounded.</summary>
    public Problem Extended(EquationKernel kernel, ExactComplex[] added) =>
        new(kernel, [.. _given, .. added], [.. _isRounded, .. added.Select(_ => true)]);

    /// <summary>Whether the given parameter at a position among all of them is rounded.</summary>
    public bool IsRoundedAt(int position) => _isRounded[Array.IndexOf(Kernel.Given, position)];

    public bool HasUnknowns(Multivariate polynomial) => DegreeInUnknowns(polynomial) > 0;

    public int DegreeInUnknowns(Multivariate polynomial) =>
        polynomial.Monomials.Select(monomial => monomial.Degree - monomial[UnknownCount]).DefaultIfEmpty().Max();

    /// <summary>The given parameters in a complex type.</summary>
    public Ball<T, R>[] Given<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R> => Array.ConvertAll(_given, value => value.ToBall<T, R>());

    /// <summary>
    /// The weight of the highest block on x^k, if no unknown is in it, with the uncertainty that rounded parameters give it.
    /// </summary>
    private QuadBall? TopWeight(int k)
    {
        var weights = new RationalFunction[Kernel.Width];
        Kernel.Weights(Terms, k, weights);
        if (HasUnknowns(weights[^1].Numerator) || Guards.Any(HasUnknowns))
            return null;
        if (!IsRounded)
            return QuadBall.From(new GroebnerBasis(Axioms).Reduce(weights[^1].Numerator).IsZero ? 0 : 1);

        var balls = new QuadBall[Kernel.Width];
        var given = Given<QuadComplex, Lane>().Select(value => QuadBall.RoundedInput(value.Value));
        Kernel.Weights(
            Kernel.Coefficients<QuadBall>(Kernel.Merge(given, Kernel.Unknowns.Select(_ => QuadBall.From(0)))), QuadBall.From(k), balls);
        return balls[^1];
    }

    /// <summary>Whether that weight is certainly zero, certainly not, or (null) depends on the unknowns.</summary>
    public bool? TopVanishes(int k) => TopWeight(k) is { } weight ? Lane.Any(weight.MayVanish) : null;

    public Complex[] Parameters(Complex[] unknowns) => Kernel.Merge(_given.Select(value => value.Rounded), unknowns);

    /// <summary>
    /// The largest row of the operator applied to the state, each over the size of what it is made of. So it has no units.
    /// </summary>
    public double Residual(FoundState state)
    {
        var terms = Kernel.Coefficients<WideBall>(Array.ConvertAll(Parameters(state.Unknowns), WideBall.RoundedInput));
        var rows = new WideBall[state.Polynomial.Length + Kernel.Width];
        for (int k = 0; k < state.Polynomial.Length; k++)
        {
            for (int i = 0; i < terms.Length; i++)
            {
                var weight = terms[i] * WideBall.From((Rational)Integers.Falling(k, Kernel.Terms[i].Order));
                rows[k + Kernel.ShiftOf(i) - Kernel.LowestShift] += weight * WideBall.RoundedInput(state.Polynomial[k]);
            }
        }

        return rows.Select(row => row.Radius.IsZero ? 0 : (double)(WideComplex.Magnitude(row.Value) / row.Radius))
            .Aggregate(Math.Max) * ToRounding.InputError;
    }

    // The first convergent of the continued fraction that is within rounding, if it is short.
    private static Rational? AsShortFraction(double value)
    {
        var exact = (Rational)value;
        (BigInteger Numerator, BigInteger Denominator) previous = (0, 1), current = (1, 0);
        for (var rest = exact; ; rest = 1 / (rest % 1))
        {
            var whole = rest.Numerator / rest.Denominator;
            (previous, current) =
                (current, (whole * current.Numerator + previous.Numerator, whole * current.Denominator + previous.Denominator));
            var convergent = new Rational(current.Numerator, current.Denominator);
            if (BigInteger.Abs(current.Numerator * current.Denominator) > ShortFraction)
                return null;
            if (Rational.Abs(convergent - exact) <= Rational.Abs(exact) * (Rational)ToRounding.InputError)
                return convergent;
        }
    }
}
