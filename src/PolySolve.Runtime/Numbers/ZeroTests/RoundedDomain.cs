namespace PolySolve.Numbers;

/// <summary>Complex balls. Roots coincide, or are real or whole, when the rounding of the inputs can make them so.</summary>
internal sealed class RoundedDomain : RootDomain<QuadBall>
{
    public static readonly RoundedDomain Instance = new();

    private readonly BallZeroTest<QuadComplex, Lane> _zeroTest = new();

    public override ZeroTest<QuadBall> ZeroTest => _zeroTest;

    /// <summary>Makes each part whole if it is whole to rounding.</summary>
    public static QuadBall Tidy(QuadBall value)
    {
        DoubleDouble<Lane> Part(DoubleDouble<Lane> part)
        {
            var nearest = DoubleDouble<Lane>.Embed(new(Math.Round(part.High.Value) + 0.0));
            bool isSharp = value.Radius.Value < 1e-6 * (nearest.High.Value == 0 ? Math.Max(1, value.Centre.Magnitude) : 1);
            return isSharp && Math.Abs((part - nearest).High.Value) <= value.Radius.Value ? nearest : part;
        }

        return new(new(Part(value.Value.Real), Part(value.Value.Imaginary)), value.Radius);
    }

    public override List<(QuadBall Value, int Multiplicity)> Roots(QuadBall[] coefficients, Source<QuadBall>? source = null)
    {
        coefficients = Dense.Trim(coefficients, _zeroTest);
        int zeros = coefficients.TakeWhile(_zeroTest.IsZero).Count();
        var roots = NonZeroRoots(coefficients[zeros..], _zeroTest, value => value, value => value);

        // Near a multiple root, balls lose half the digits or more.
        static bool IsVague((QuadBall Value, int Multiplicity) root) =>
            root.Multiplicity > 1 || !(root.Value.Radius.Value <= 4096 * ToRounding.InputError * root.Value.Centre.Magnitude);
        if (source is not null && roots.Exists(IsVague))
            roots = ToFirstOrder(coefficients[zeros..], FirstOrderZeroTest<QuadComplex, Lane>.Run(source)[zeros..coefficients.Length]);

        return
        [
            .. roots.Select(root => (Value: Tidy(root.Value), root.Multiplicity))
                .Concat(zeros > 0 ? [(QuadBall.From(0), zeros)] : [])
                .OrderBy(root => root.Value.Centre.Real)
                .ThenBy(root => root.Value.Centre.Imaginary),
        ];
    }

    public override BigInteger? AsInteger(QuadBall value)
    {
        double nearest = Math.Round(value.Value.Real.High.Value);
        return double.IsFinite(nearest) && _zeroTest.IsZero(value - _zeroTest.Constant(nearest)) ? new BigInteger(nearest) : null;
    }

    // The rounding of ordinary inputs leaves 2⁻⁵⁰ of a value, and that of double-double 2⁻¹⁰⁰.
    public override bool IsLimitedByArithmetic(QuadBall value) => value.Radius.Value <= Math.ScaleB(value.Centre.Magnitude, -75);

    // A root of multiplicity μ is a simple root of derivative μ − 1, where the lower derivatives vanish.
    private static List<(S Value, int Multiplicity)> NonZeroRoots<S>(
        S[] whole, FloatingZeroTest<S> zeroTest, Func<QuadBall, S> from, Func<S, QuadBall> to)
        where S : IScalar<S>
    {
        var (roots, rest) = (new List<(S, int)>(), whole);
        for (int multiplicity = rest.Length - 1; multiplicity > 0; multiplicity = Math.Min(multiplicity - 1, rest.Length - 1))
        {
            var derivative = Array.ConvertAll(Dense.Derivative(rest, multiplicity - 1), c => to(c).Value);
            foreach (var guess in Aberth<QuadComplex, Lane>.Roots(derivative).Select(value => from(QuadBall.Exact(value))))
            {
                bool Vanishes(int order) => zeroTest.IsZero(Dense.Evaluate(Dense.Derivative(rest, order), guess));
                if (multiplicity > 1 && (rest.Length <= multiplicity || !Enumerable.Range(0, multiplicity - 1).All(Vanishes)))
                    continue;

                var root = Dense.Polish(whole, guess, multiplicity, zeroTest);
                roots.Add((root, multiplicity));
                rest = Enumerable.Range(0, multiplicity).Aggregate(rest, (quotient, _) => Dense.Deflate(quotient, root));
            }
        }

        return roots;
    }

    private List<(QuadBall Value, int Multiplicity)> ToFirstOrder(QuadBall[] coarse, Jet<QuadBall>[] fine) =>
        NonZeroRoots(fine, FirstOrderZeroTest<QuadComplex, Lane>.Instance, ball => new(ball), jet => jet.Value).ConvertAll(root => (
            FirstOrderZeroTest<QuadComplex, Lane>.Narrowed(
                new(root.Value.Value.Value, Dense.Polish(coarse, root.Value.Value, root.Multiplicity, _zeroTest).Radius), root.Value),
            root.Multiplicity));
}
