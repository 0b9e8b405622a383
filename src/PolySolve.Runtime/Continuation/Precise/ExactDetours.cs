namespace PolySolve.Continuation;

/// <summary>
/// Decides exactly which singular points lie on a straight line, and goes round those. See "Exact paths" in docs/methods.md.
/// </summary>
internal static class ExactDetours
{
    // Each zero is located this many bits more closely than the way to the next one, or to an end.
    private const int SharpnessBits = 16;

    // A zero that is beside the line by less than this share of that way is passed at a distance, which takes fewer steps.
    private const double CloseShare = 1.0 / 32;

    /// <summary>The corners after one ordinary point on the way to another, which is the last of them.</summary>
    /// <param name="equation">The equation.</param>
    /// <param name="from">The start.</param>
    /// <param name="to">The end.</param>
    /// <param name="side">1 or −1 to pass singular points on the real axis above or below; 0 to keep them on the left.</param>
    public static List<ExactComplex> Between(ExactOperator equation, ExactComplex from, ExactComplex to, int side = 0)
    {
        var way = to - from;
        if (way.IsZero || way.Modulus.Log2() < equation.DiscAt(from).Log2Radius(0.99))
            return [to];

        bool isAlongAxis = from.Imaginary.Sign == 0 && way.Imaginary.Sign == 0;
        int usualTurn = isAlongAxis && side != 0 ? side * way.Real.Sign : -1;
        var obstacles = RisingPrecision.From(RisingPrecision.FirstBits, plus: 0)
            .Select(_ => Obstacles(equation.Zeros, from, way))
            .First(found => found is not null)!;
        var places = obstacles.OrderBy(obstacle => obstacle.Place).SelectMany(obstacle => new ExactComplex[]
        {
            new(obstacle.Place - obstacle.Room),
            new(obstacle.Place, obstacle.Room * (obstacle.Side == 0 ? usualTurn : -obstacle.Side)),
            new(obstacle.Place + obstacle.Room),
        });
        return [.. places.Select(place => from + way * place), to];
    }

    // The zeros on the line or close beside it, or null if the precision is too low.
    private static List<Obstacle>? Obstacles(List<AlgebraicNumber> zeros, ExactComplex from, ExactComplex way)
    {
        WorkBudget.Charge(1);
        var places = zeros.ConvertAll(zero => (zero.Ball - from.ToBigBall()) / way.ToBigBall());
        var obstacles = new List<Obstacle>();
        foreach (var (i, place) in places.Index())
        {
            var others = places.Where((_, j) => j != i).Concat([default, BigBall.From(1)]);
            Wide room = others.Select(other => (other - place).Floor).Aggregate(Wide.Min), height = BigComplex.ImaginaryPart(place.Value);
            if (!(place.Radius * new Wide(1, SharpnessBits) <= room) || room.IsZero)
                return null;

            bool isBetween = place.Real.Significand > 0 && (place - BigBall.From(1)).Real.Significand < 0;
            if (!isBetween || Wide.Magnitude(height) >= room * CloseShare)
                continue;

            bool mayBeOnLine = Wide.Magnitude(height) <= place.Radius * 2;
            if (mayBeOnLine && place.Radius.Log2() + 2 > Log2LeastHeight(zeros[i], from, way))
                return null;

            var centre = new ExactComplex((Rational)place.Value.Real).RoundedTo(room.Exponent - SharpnessBits);
            obstacles.Add(new(centre.Real, Rational.Pow(2, (int)room.Exponent - 2), mayBeOnLine ? 0 : Math.Sign(height.Significand)));
        }

        return obstacles;
    }

    // Liouville's bound (57) in docs/methods.md: the least imaginary part of a place that is not real.
    private static double Log2LeastHeight(AlgebraicNumber zero, ExactComplex from, ExactComplex way)
    {
        int degree = zero.Generator?.Degree ?? 1;
        double denominator = BigInteger.Log(zero[0].Denominator * zero[1].Denominator * from.Denominator * way.Denominator, 2);
        var size =
            new ExactComplex(Rational.Abs(zero[0]) + Rational.Abs(zero[1]) * (zero.Generator?.RootBound ?? 0)).Modulus + from.Modulus;
        double conjugate = Math.Max(0, denominator + (size * way.Modulus * 2).Log2());
        return -(2 * degree * degree - 1) * conjugate - denominator - 2 * way.Modulus.Log2() - 2;
    }

    /// <summary>
    /// A zero at some fraction of the way, with the radius of a disc that holds no other. Its side is 1 to the left of the line, and 0
    /// on it.
    /// </summary>
    private readonly record struct Obstacle(Rational Place, Rational Room, int Side);
}
