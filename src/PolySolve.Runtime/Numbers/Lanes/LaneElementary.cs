using static PolySolve.Numbers.TaylorTables;

namespace PolySolve.Numbers;

/// <summary>
/// The elementary functions of a ball in each lane, in doubles or double-double, by fixed polynomials and with no branch on the data.
/// A lane that is out of range, or too near a cut, gets an infinite radius. Bounds (29) in docs/methods.md.
/// </summary>
[SkipLocalsInit]
internal static class LaneElementary<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const double Ln2 = 0.6931471805599453, Ln2Low = 2.3190468138462996e-17, HalfPi = Math.PI / 2, HalfPiLow = 6.123233995736766e-17;

    // Up to this size, two doubles of ln 2 or π reduce an argument to within the unit.
    private const double MaxArgument = 1e9;

    // A first-order bound holds, with the margin of all radii, up to this relative error.
    private const double MaxRelativeError = 1.0 / 4096;

    // Powers of two within this range keep the low part of a double-double.
    private const int MaxExponent = 900;

    /// <summary>The unit of the errors here. Double-double is summed to 72 bits only, which is all that its callers need.</summary>
    public static R Unit
    {
        [MethodImpl(InlineOptimized)]
        get => T.Precision == Precision.Double ? T.Roundoff : R.Create(Lane.Unit / (1 << 19));
    }

    public static Ball<T, R> Pi
    {
        [MethodImpl(InlineOptimized)]
        get => Ball<T, R>.Rounded(Constant<T, R>(Math.PI, 2 * HalfPiLow), R.From(0));
    }

    /// <summary>π/2.</summary>
    public static Ball<T, R> QuarterTurn
    {
        [MethodImpl(InlineOptimized)]
        get => Ball<T, R>.Rounded(Constant<T, R>(HalfPi, HalfPiLow), R.From(0));
    }

    private static bool IsDouble => T.Precision == Precision.Double;

    /// <summary>The exponential, as a significand and a power of two.</summary>
    [MethodImpl(OptimizedCall)]
    public static (Ball<T, R> Significand, R Exponent) ScaledExp(in Ball<T, R> z)
    {
        var twos = Lanes.Round(z.Real * R.Create(1 / Ln2));
        var rest = Reduce(z.Value, twos, T.Embed(R.Create(Ln2)), T.Embed(R.Create(Ln2Low)));
        var quarters = Lanes.Round(T.ImaginaryPart(z.Value) * R.Create(1 / HalfPi));
        if (T.IsComplex)
            rest = Reduce(rest, quarters, T.FromParts(R.From(0), R.Create(HalfPi)), T.FromParts(R.From(0), R.Create(HalfPiLow)));

        var value = Sum<T, R>(TaylorTables.Exp, rest, T.IsComplex ? (IsDouble ? 19 : 24) : IsDouble ? 14 : 18, head: T.IsComplex ? 11 : 7);
        if (T.IsComplex && Turn(quarters) is var (cos, sin))
            value *= T.FromParts(cos, sin);
        var relative = R.MultiplyAdd(Unit, R.From(T.IsComplex ? 16 : 4), z.Radius);
        return (new Ball<T, R>(value, T.Magnitude(value) * relative).Provided(IsReducible(z)), twos);
    }

    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> Exp(in Ball<T, R> z)
    {
        var (significand, twos) = ScaledExp(z);
        return Unscale(significand, twos);
    }

    /// <summary>A ball times a power of two. One that would underflow becomes a radius.</summary>
    [MethodImpl(InlineOptimized)]
    public static Ball<T, R> Unscale(Ball<T, R> ball, R twos)
    {
        var factor = R.PowerOfTwo(R.Min(R.Max(twos, R.From(-MaxExponent)), R.From(MaxExponent)));
        var scaled = new Ball<T, R>(T.Scale(ball.Value, factor), ball.Radius * factor).Provided(R.AtMost(twos, R.From(MaxExponent)));
        return Ball<T, R>.Select(R.AtMost(R.From(-MaxExponent), twos), scaled, new(T.From(0), scaled.Ceiling));
    }

    /// <summary>The principal logarithm.</summary>
    [MethodImpl(OptimizedCall)]
    public static Ball<T, R> Log(in Ball<T, R> z)
    {
        R size = T.Magnitude(z.Value), twos = R.BinaryExponent(size * R.Create(Math.Sqrt(2))), quarters = R.From(0);
        var near = T.Scale(z.Value, R.PowerOfTwo(-twos));
        if (T.IsComplex)
        {
            R imaginary = T.ImaginaryPart(z.Value), side = R.Select(R.AtMost(R.From(0), imaginary), R.From(1), R.From(-1));
            quarters = R.Select(R.Less(R.Magnitude(z.Real), R.Magnitude(imaginary)), side, R.Where(R.Less(z.Real, R.From(0)), side + side));
            var (cos, sin) = Turn(-quarters);
            near *= T.FromParts(cos, sin);
        }

        var s = T.AddReal(near, R.From(-1)) / T.AddReal(near, R.From(1));
        var small = (s + s) * Sum<T, R>(Atanh, s * s, T.IsComplex ? (IsDouble ? 24 : 34) : IsDouble ? 11 : 15, head: T.IsComplex ? 10 : 5);
        var value = T.ScaleAdd(Constant<T, R>(Ln2, Ln2Low), twos, small);
        if (T.IsComplex)
            value += T.Scale(Constant<T, R>(HalfPi, HalfPiLow), quarters) * T.ImaginaryOne;
        var roundings =
            R.MultiplyAdd(T.Magnitude(small), R.Create(T.IsComplex ? 4.5 : 6), T.Magnitude(value) * R.Create(T.IsComplex ? 0.5 : 1.5));
        var isInRange = R.And(R.AtMost(R.Magnitude(twos), R.From(MaxExponent)), IsOffCut(z));
        return new Ball<T, R>(value, R.MultiplyAdd(roundings, Unit, z.RelativeRadius)).Provided(isInRange);
    }

    /// <summary>The principal square root. Its error follows from what its square misses.</summary>
    [MethodImpl(OptimizedCall)]
    public static Ball<T, R> Sqrt(in Ball<T, R> z)
    {
        var root = T.Embed(R.Sqrt(z.Real));
        if (T.IsComplex)
        {
            R x = z.Real, y = T.ImaginaryPart(z.Value);
            var larger = R.Sqrt((R.Sqrt(R.MultiplyAdd(x, x, y * y)) + R.Magnitude(x)) * R.Create(0.5));
            var smaller = y / (larger + larger);
            var left = T.FromParts(R.Magnitude(smaller), R.Select(R.AtMost(R.From(0), y), larger, -larger));
            root = T.Select(R.AtMost(R.From(0), x), T.FromParts(larger, smaller), left);
        }

        if (!IsDouble)
            root += (z.Value - root * root) / (root + root);
        var miss = Ball<T, R>.SharpProduct(Ball<T, R>.Exact(root), Ball<T, R>.Exact(root)) - z;
        var isSharp = R.AtMost(miss.Ceiling, T.Magnitude(z.Value) * R.Create(MaxRelativeError));
        return new Ball<T, R>(root, miss.Ceiling * R.Create(0.52) / T.Magnitude(root)).Provided(R.And(isSharp, IsOffCut(z)));
    }

    /// <summary>The cosine and the sine of an angle less a smaller one, which is taken off after the large one has been reduced.</summary>
    [MethodImpl(InlineOptimized)]
    public static (Ball<T, R> Cos, Ball<T, R> Sin) CosSin(in Ball<T, R> angle, in Ball<T, R> less) =>
        T.IsComplex ? ComplexCosSin(angle, less) : RealCosSin(angle, less);

    [MethodImpl(OptimizedCall)]
    private static (Ball<T, R> Cos, Ball<T, R> Sin) ComplexCosSin(in Ball<T, R> angle, in Ball<T, R> less)
    {
        Ball<T, R> i = Ball<T, R>.ImaginaryOne, half = Ball<T, R>.From(1, 2);
        Ball<T, R> forward = Exp(i * (angle - less)), backward = Exp(i * (less - angle));
        return ((forward + backward) * half, (backward - forward) * i * half);
    }

    [MethodImpl(OptimizedCall)]
    private static (Ball<T, R> Cos, Ball<T, R> Sin) RealCosSin(in Ball<T, R> angle, in Ball<T, R> less)
    {
        var quarters = Lanes.Round((angle.Real - less.Real) * R.Create(1 / HalfPi));
        var reduced = Reduce(angle.Value, quarters, T.Embed(R.Create(HalfPi)), T.Embed(R.Create(HalfPiLow)));
        T rest = reduced - less.Value, square = -rest * rest;
        int count = IsDouble ? 9 : 11;
        T even = Sum<T, R>(TaylorTables.Exp, square, count, head: 5, stride: 2),
            odd = rest * Sum<T, R>(TaylorTables.Exp[2..], square, count, head: 5, stride: 2);
        var (cos, sin) = Turn(quarters);
        var error = R.MultiplyAdd(R.MultiplyAdd(T.Magnitude(reduced), R.From(2), R.From(4)), Unit, angle.Radius + less.Radius);
        var isSound = R.And(IsReducible(angle), IsReducible(less));
        return (new Ball<T, R>(T.Scale(even, cos) - T.Scale(odd, sin), error).Provided(isSound),
            new Ball<T, R>(T.Scale(odd, cos) + T.Scale(even, sin), error).Provided(isSound));
    }

    [MethodImpl(InlineOptimized)]
    private static T Reduce(T value, R multiple, T high, T low) => T.ScaleAdd(low, -multiple, T.ScaleAdd(high, -multiple, value));

    [MethodImpl(InlineOptimized)]
    private static R IsReducible(Ball<T, R> z) =>
        R.And(R.AtMost(T.Magnitude(z.Value), R.Create(MaxArgument)), R.AtMost(z.Radius, R.Create(MaxRelativeError)));

    // An exact point on the negative axis belongs to the upper half-plane.
    [MethodImpl(InlineOptimized)]
    private static R IsOffCut(Ball<T, R> z) => T.IsComplex
        ? R.Or(R.Less(z.Radius, R.Max(z.Real, R.Magnitude(T.ImaginaryPart(z.Value)))), R.AtMost(z.Radius, R.From(0)))
        : R.Less(z.Radius, z.Real);

    // The cosine and the sine of a whole number of quarter turns.
    [MethodImpl(InlineOptimized)]
    private static (R Cos, R Sin) Turn(R quarters)
    {
        var within = R.MultiplyAdd(Lanes.Round(quarters * R.Create(0.25)), R.From(-4), quarters);
        return (R.From(1) - R.Magnitude(within), within * (R.From(2) - R.Magnitude(within)));
    }
}
