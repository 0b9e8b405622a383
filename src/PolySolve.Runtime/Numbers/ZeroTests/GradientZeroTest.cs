namespace PolySolve.Numbers;

/// <summary>
/// Accepts a condition if a relative change of the inputs within their rounding meets it, together with all conditions accepted before.
/// The inputs are then moved onto those conditions by Newton's method, since an unstable recurrence is wrong even an ulp away from them.
/// </summary>
internal sealed class GradientZeroTest(int inputs) : FloatingZeroTest<Jet<BigBall>>
{
    private const int MaxBits = 1 << 14;
    private const int MaxMoves = 8;

    private static readonly BallZeroTest<BigComplex, Wide> Balls = new();

    // The gradients of the accepted conditions, made orthogonal, and the least relative change that meets them.
    private readonly List<BigComplex[]> _normals = [];
    private readonly BigComplex[] _change = new BigComplex[inputs];
    private bool _lacksPrecision;
    private Wide _smallest = new(1);

    public override int NewtonSteps => Balls.NewtonSteps;

    public static Approximation[][] Run(IBranching work, Complex[] rounded)
    {
        var (inputs, moves, negligible) = (Array.ConvertAll(rounded, Measured<BigComplex, Wide>.Of), 0, new Wide(1, -64));
        foreach (int _ in RisingPrecision.Between(RisingPrecision.FirstBits, MaxBits))
        {
            for (; ; moves++)
            {
                var test = new GradientZeroTest(inputs.Length);
                var results = work.Run(
                    [.. inputs.Select(BigBall.Exact).Select((input, i) => Jet<BigBall>.Variable(input, i, inputs.Length, input))], test);
                Wide Worst(Func<Jet<BigBall>, Wide> error) =>
                    results.Aggregate(default(Wide), (worst, result) => Wide.Max(worst, Largest(result, error) / Largest(result, Size)));

                if (test._lacksPrecision || (work.NeedsAccuracy && !(Worst(entry => entry.Value.Radius) <= negligible)))
                    break;
                if (!work.NeedsAccuracy || moves == MaxMoves || Worst(Sensitivity) * Norm(test._change) <= negligible)
                    return Array.ConvertAll(results, result => Array.ConvertAll(result, entry => ToApproximation(entry, test._normals)));
                inputs = [.. inputs.Zip(test._change, (input, change) => input + input * change)];
            }
        }

        throw new ArithmeticException($"The recurrence loses more than {MaxBits} bits to cancellation. Use Exact.");
    }

    public override bool IsZero(Jet<BigBall> value) => Accepts(value, new(double.PositiveInfinity));

    public override bool TrySum(ReadOnlySpan<Jet<BigBall>> terms, out Jet<BigBall> sum)
    {
        Wide size = default;
        foreach (var term in terms)
            size += Size(term);
        return !Accepts(sum = Add(terms), size + Sensitivity(sum));
    }

    public override void Watch(Jet<BigBall> value) => _smallest = Balls.IsZero(value.Value) ? _smallest : Wide.Min(_smallest, Size(value));

    public override bool IsLarger(Jet<BigBall> a, Jet<BigBall> b) => Balls.IsLarger(a.Value, b.Value);

    public override Jet<BigBall> Constant(Complex value) => new(Balls.Constant(value));

    public override Jet<BigBall> Centre(Jet<BigBall> value) => new(Balls.Centre(value.Value));

    private bool Accepts(Jet<BigBall> condition, Wide size)
    {
        var gradient = GradientOf(condition, inputs);
        var left = condition.Value.Value + Dot(gradient, _change);
        var free = Orthogonal(gradient, _normals);

        // The linear model misses the square of the change so far.
        var noise = condition.Value.Radius + Norm(_change) * Norm(_change) * Norm(gradient) * 1024;
        if (!(BigComplex.Magnitude(left) <= noise + Norm(free) * ToRounding.InputError))
            return false;

        // Where every term is itself a cancelled zero, the smallest true coefficient gives the scale.
        _lacksPrecision |= !(condition.Value.Radius <= (size + _smallest) * new Wide(1, -120));
        bool isMet = BigComplex.Magnitude(left) <= noise;
        var gradientNoise = (condition.Gradient ?? []).Aggregate(Norm(gradient) * new Wide(1, -40), (sum, slope) => sum + slope.Radius);
        if (isMet && Norm(free) <= gradientNoise)
            return true;

        var direction = Array.ConvertAll(free, BigComplex.Conjugate);
        var step = isMet ? default : -left / Dot(free, direction);
        for (int i = 0; i < inputs; i++)
            _change[i] += step * direction[i];
        _normals.Add(free);
        return true;
    }

    private static BigComplex[] Orthogonal(BigComplex[] vector, List<BigComplex[]> normals)
    {
        foreach (var normal in normals)
        {
            var conjugate = Array.ConvertAll(normal, BigComplex.Conjugate);
            var share = Dot(vector, conjugate) / Dot(normal, conjugate);
            vector = [.. vector.Zip(normal, (entry, along) => entry - share * along)];
        }

        return vector;
    }

    private static Approximation ToApproximation(Jet<BigBall> entry, List<BigComplex[]> normals)
    {
        var free = entry.Gradient is { } slopes ? Norm(Orthogonal(GradientOf(entry, slopes.Length), normals)) : default;
        return new(Measured<BigComplex, Wide>.ToComplex(entry.Value.Value), (double)(entry.Value.Radius + free * ToRounding.InputError));
    }

    private static BigComplex[] GradientOf(Jet<BigBall> value, int length) =>
        value.Gradient is { } slopes ? Array.ConvertAll(slopes, slope => slope.Value) : new BigComplex[length];

    private static BigComplex Dot(BigComplex[] a, BigComplex[] b) =>
        a.Zip(b, (x, y) => x * y).Aggregate(default(BigComplex), (sum, term) => sum + term);

    private static Wide Norm(BigComplex[] vector) => vector.Aggregate(default(Wide), (sum, entry) => sum + BigComplex.Magnitude(entry));

    private static Wide Size(Jet<BigBall> value) => BigComplex.Magnitude(value.Value.Value);

    private static Wide Sensitivity(Jet<BigBall> value) => Norm(GradientOf(value, 0));

    private static Wide Largest(Jet<BigBall>[] result, Func<Jet<BigBall>, Wide> measure) => result.Select(measure).Aggregate(Wide.Max);
}
