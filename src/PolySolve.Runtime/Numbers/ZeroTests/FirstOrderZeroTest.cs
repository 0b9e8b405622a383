namespace PolySolve.Numbers;

/// <summary>A short computation from some inputs, which can be done again in another number type.</summary>
internal interface IFormula
{
    S[] Of<S>(S[] inputs)
        where S : IScalar<S>;
}

/// <summary>Where some numbers came from.</summary>
internal sealed record Source<S>(IFormula Formula, S[] Inputs);

/// <summary>
/// Judges by how far the inputs' uncertainty moves a number, to first order. Balls let each use of an input err by itself,
/// so to them a² − 2ab + b² may vanish when a and b agree to only half their digits.
/// </summary>
internal sealed class FirstOrderZeroTest<T, R> : FloatingZeroTest<Jet<Ball<T, R>>>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public static readonly FirstOrderZeroTest<T, R> Instance = new();

    // Enough to hold 1 + a with all the digits of double-double in a, for the least double a.
    private const int BitsAcrossRange = 1280;

    // The roundings that a short formula may cost when nothing cancels in it.
    private const int Roundings = 1024;

    private readonly BallZeroTest<T, R> _balls = new();

    public override int NewtonSteps => _balls.NewtonSteps;

    /// <summary>The formula's values, with their changes as each input moves by its radius.</summary>
    public static Jet<Ball<T, R>>[] Run(Source<Ball<T, R>> source)
    {
        var jets = Differentiate(source);
        if (T.Precision == Precision.Arbitrary || Array.TrueForAll(jets, IsResolved))
            return jets;

        // The arithmetic has lost what the inputs still tell, as (1 + a) − 1 does for a tiny a.
        using var precision = BigFloat.Use(BitsAcrossRange);
        var fine = FirstOrderZeroTest<BigComplex, Wide>.Differentiate(
            new(source.Formula, Array.ConvertAll(source.Inputs, input => input.To<BigComplex, Wide>())));
        return Array.ConvertAll(
            fine, jet => new Jet<Ball<T, R>>(jet.Value.To<T, R>(), jet.Gradient?.Select(change => change.To<T, R>()).ToArray()));
    }

    /// <summary>The narrower of two balls round one number. The first stays unless it is far too wide.</summary>
    public static Ball<T, R> Narrowed(Ball<T, R> coarse, Jet<Ball<T, R>> fine) =>
        Enclosure(fine, ToRounding.Overstatement) is var ball && R.Any(R.AtMost(coarse.Radius, ball.Radius)) ? coarse : ball;

    /// <summary>The ball that holds a number when each input moves by its radius times the slack.</summary>
    public static Ball<T, R> Enclosure(Jet<Ball<T, R>> jet, double slack) => new(
        jet.Value.Value,
        (jet.Gradient ?? []).Aggregate(jet.Value.Radius, (sum, change) => R.MultiplyAdd(change.Ceiling, R.Create(slack), sum)));

    public override bool IsZero(Jet<Ball<T, R>> value) => _balls.IsZero(Enclosure(value, 1));

    public override Jet<Ball<T, R>> Constant(Complex value) => new(_balls.Constant(value));

    public override Jet<Ball<T, R>> Centre(Jet<Ball<T, R>> value) => new(_balls.Centre(value.Value));

    private static Jet<Ball<T, R>>[] Differentiate(Source<Ball<T, R>> source) => source.Formula.Of<Jet<Ball<T, R>>>(
        [.. source.Inputs.Select((input, i) =>
            Jet<Ball<T, R>>.Variable(Ball<T, R>.Exact(input.Value), i, source.Inputs.Length, Ball<T, R>.Exact(T.Embed(input.Radius))))]);

    // Whether the rounding error is as small as it should be beside the value, or beside the inputs' share in it.
    private static bool IsResolved(Jet<Ball<T, R>> jet)
    {
        var change = (jet.Gradient ?? []).Aggregate(R.From(0), (sum, slope) => sum + T.Magnitude(slope.Value));
        var scale = T.Magnitude(jet.Value.Value) + change / R.Create(ToRounding.InputError);
        return R.Any(Lanes.IsFinite(scale)) && Lanes.AtMost(jet.Value.Radius, scale * T.Roundoff * R.From(Roundings));
    }
}
