namespace PolySolve.Numbers;

/// <summary>A number type in which short polynomials can be solved and integers recognised.</summary>
internal abstract class RootDomain<S>
    where S : IScalar<S>
{
    public abstract Judge<S> Judge { get; }

    /// <summary>The roots that the type holds, by rising real and then imaginary part.</summary>
    public abstract List<(S Value, int Multiplicity)> Roots(S[] coefficients);

    /// <summary>The integer that the value is, if it is one.</summary>
    public abstract BigInteger? AsInteger(S value);
}

/// <summary>The rational numbers.</summary>
internal sealed class ExactDomain : RootDomain<Rational>
{
    public static readonly ExactDomain Instance = new();

    public override Judge<Rational> Judge => ExactJudge.Instance;

    public override List<(Rational Value, int Multiplicity)> Roots(Rational[] coefficients) =>
        RationalRoots.Of(0, Dense.ToMultivariate(coefficients));

    public override BigInteger? AsInteger(Rational value) => value.IsWhole ? value.Numerator : null;
}

/// <summary>Complex balls. Roots coincide, or are real or whole, when the rounding of the coefficients can make them so.</summary>
internal sealed class RoundedDomain : RootDomain<QuadBall>
{
    public static readonly RoundedDomain Instance = new();

    private readonly BallJudge<QuadComplex, Lane> _judge = new();

    public override Judge<QuadBall> Judge => _judge;

    public static Complex ToComplex(QuadBall value) => Measured<QuadComplex, Lane>.ToComplex(value.Value);

    public override List<(QuadBall Value, int Multiplicity)> Roots(QuadBall[] coefficients)
    {
        coefficients = Dense.Trim(coefficients, _judge);
        int zeros = coefficients.TakeWhile(_judge.IsZero).Count();
        List<(QuadBall Value, int Multiplicity)> roots = zeros > 0 ? [(QuadBall.From(0), zeros)] : [];
        var whole = coefficients[zeros..];

        // A root of multiplicity μ is a simple root of derivative μ − 1, where the lower derivatives vanish.
        var rest = whole;
        for (int multiplicity = rest.Length - 1; multiplicity > 0; multiplicity = Math.Min(multiplicity - 1, rest.Length - 1))
        {
            foreach (var guess in Aberth<QuadComplex, Lane>.Roots(Array.ConvertAll(Dense.Derivative(rest, multiplicity - 1), c => c.Value)))
            {
                bool Vanishes(int order) => _judge.IsZero(Dense.Evaluate(Dense.Derivative(rest, order), QuadBall.Exact(guess)));
                if (multiplicity > 1 && (rest.Length <= multiplicity || !Enumerable.Range(0, multiplicity - 1).All(Vanishes)))
                    continue;

                var root = Tidy(Dense.Polish(whole, QuadBall.Exact(guess), multiplicity, _judge));
                roots.Add((root, multiplicity));
                rest = Enumerable.Range(0, multiplicity).Aggregate(rest, (quotient, _) => Dense.Deflate(quotient, root));
            }
        }

        return [.. roots.OrderBy(root => ToComplex(root.Value).Real).ThenBy(root => ToComplex(root.Value).Imaginary)];
    }

    public override BigInteger? AsInteger(QuadBall value)
    {
        double nearest = Math.Round(value.Value.Real.High.Value);
        return double.IsFinite(nearest) && _judge.IsZero(value - _judge.Constant(nearest)) ? new BigInteger(nearest) : null;
    }

    /// <summary>Makes each part whole if it is whole to rounding.</summary>
    public static QuadBall Tidy(QuadBall value)
    {
        DoubleDouble<Lane> Part(DoubleDouble<Lane> part)
        {
            var nearest = DoubleDouble<Lane>.Embed(new(Math.Round(part.High.Value) + 0.0));
            return Math.Abs((part - nearest).High.Value) <= value.Radius.Value && value.Radius.Value < 1e-6 ? nearest : part;
        }

        return new(new(Part(value.Value.Real), Part(value.Value.Imaginary)), value.Radius);
    }
}
