namespace PolySolve.Spectra;

/// <summary>An eigenfunction's value and derivative at one point, and the length over which it changes there.</summary>
internal readonly record struct ProfilePoint(Wide Value, Wide Derivative, Wide Length)
{
    public Wide Amplitude => Wide.Magnitude(Value) + Wide.Magnitude(Derivative) * Length;
}

/// <summary>
/// The two shots at one end of a level's enclosure, kept step by step and scaled to the same length where they meet. Any point is then
/// one step inwards from a kept one, which is the direction in which a tail is stable.
/// </summary>
internal sealed class Profile<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The kept tails are accurate until the function has fallen by about exp(−40).
    private const double ExtraAction = 30;

    private readonly Mismatch<T, R> _mismatch;
    private readonly Ball<T, R> _level;
    private readonly Rounding _rounding;
    private readonly List<Shot<T, R>>[] _steps = [[], []];
    private readonly (R Wave, R Drift) _frame;

    public Profile(Mismatch<T, R> mismatch, T level, Rounding rounding)
    {
        (_mismatch, _level, _rounding) = (mismatch, Ball<T, R>.Exact(level), rounding);
        Shooter.ExtraAction = ExtraAction;
        Miss = mismatch.At(_level, rounding, Accuracy, Lanes.All<R>());
        (IsValid, _frame) = (R.Any(mismatch.Valid), mismatch.Frame);
        for (int side = 0; side < 2 && IsValid; side++)
        {
            var shot = Start(side, mismatch.Centre);
            _steps[side].Add(shot);
            Shooter.Observer = _steps[side].Add;
            Shooter.Advance(ref shot, End(side), T.Embed(mismatch.Centre));
            Shooter.Observer = null;
        }

        Shooter.ExtraAction = 0;
    }

    public static R Accuracy => T.Roundoff * R.From(16);

    public bool IsValid { get; }

    public T Miss { get; }

    /// <summary>The wave number k. At the meeting point, the vector (y, (y′ + g y)/k) has the length 1.</summary>
    public R Wave => _frame.Wave;

    private Shooter<T, R> Shooter => _mismatch.Shooter;

    /// <summary>The function at a point from the kept steps, or null if none lies outside it.</summary>
    public ProfilePoint? FromKept(int side, double x)
    {
        var (steps, point) = (_steps[side], T.Embed(R.Create(x)));
        int place = steps.FindLastIndex(shot => Lanes.AtMost(R.From(0), T.RealPart(point - shot.Position) * R.From(End(side).Inward)));
        if (place < 0)
            return null;

        var here = steps[place];
        Prepare();
        Shooter.Advance(ref here, End(side), point);
        return Scaled(side, here, steps[^1]);
    }

    /// <summary>The function at a point from a shot of its own, or null if that fails.</summary>
    public ProfilePoint? FromEnd(int side, double x, Weight weight)
    {
        if (End(side).Kind == EndKind.Series)
            return FromKept(side, x) ?? FromSeries(side, x, weight);

        var shot = Start(side, R.Create(x));
        Shooter.Advance(ref shot, End(side), T.Embed(R.Create(x)));
        var here = shot;
        Shooter.Advance(ref shot, End(side), T.Embed(_mismatch.Centre));
        return Scaled(side, here, shot);
    }

    // Steps lose their accuracy beside a singular point, so before the first kept one y is taken as z/√p.
    private ProfilePoint? FromSeries(int side, double x, Weight weight)
    {
        static QuadBall Quad(Ball<T, R> value) => QuadBall.Exact(value.To<QuadComplex, Lane>().Value);
        (QuadBall Log, double Rate) At(T position)
        {
            var (outward, power, sum, rate) = Shooter.SeriesAt(End(side), position);
            var (log, slope) = weight.Log(Quad(Ball<T, R>.Exact(position)));
            var own = Quad(power) * QuadBall.Log(Quad(outward)) + QuadBall.Log(Quad(sum));
            return (own - log.Scaled(-1), (Quad(rate) * QuadBall.From(End(side).Inward) - slope.Scaled(-1)).Real.Value);
        }

        Prepare();
        var first = _steps[side][0];
        var (here, start) = (At(T.Embed(R.Create(x))), At(first.Position));
        var value = Scaled(side, first, _steps[side][^1])!.Value.Value * Weight.Exp(here.Log - start.Log);
        R distance = Scale(T.Embed(R.Create(x))), near = Scale(first.Position) * R.Create(1e-12);

        // With the exponent 0 the two parts of the rate cancel, and its limit is better read a little further in.
        if (Math.Abs(here.Rate) * Lanes.Get(distance, 0) < 1e-20 && R.Any(R.Less(distance, near)))
            here.Rate = At(T.AddReal(Shooter.Place(End(side)).Value, near * R.From(End(side).Inward))).Rate;
        return new(value, value * here.Rate, Wide.Of(distance));
    }

    private EndShape End(int side) => side == 0 ? Shooter.Shape.Lower : Shooter.Shape.Upper;

    private void Prepare()
    {
        (Shooter.Rounding, Shooter.Accuracy, Shooter.StepsLeft) = (_rounding, Accuracy, LevelSolver.MaxSteps<T, R>() / 4);
        Shooter.SetLevel(_level);
    }

    private Shot<T, R> Start(int side, R point)
    {
        Shot<T, R> shot = default;
        Prepare();
        Shooter.Start(ref shot, End(side), point, Lanes.All<R>());
        return shot;
    }

    // The function is positive beside the lower end, so beside the upper one it has the sign (−1)^nodes.
    private ProfilePoint? Scaled(int side, Shot<T, R> here, Shot<T, R> centre)
    {
        if (!R.Any(R.And(here.Valid, centre.Valid)))
            return null;

        var inward = R.From(End(side).Inward);
        var across = T.Scale(T.ScaleAdd(centre.Value, _frame.Drift * inward, centre.Slope), R.From(1) / Wave);
        var length = Wide.Sqrt(Wide.Of(T.RealPart(across * across + centre.Value * centre.Value)));
        double nodes = Math.Floor(Lanes.Get(_mismatch.Nodes, 0) / (Shooter.Shape.IsSymmetric ? 2 : 1));
        double flips = Lanes.Get(here.Zeros, 0) + side * nodes;
        var factor = new Wide(flips % 2 == 0 ? 1 : -1, (long)Lanes.Get(here.Exponent - centre.Exponent, 0)) / length;
        return new(
            Wide.Of(T.RealPart(here.Value)) * factor, Wide.Of(T.RealPart(here.Slope) * inward) * factor, Wide.Of(Scale(here.Position)));
    }

    // A step that ends at a point may be of any length, so the scale there is taken from the well and from the nearest end.
    private R Scale(T position)
    {
        var scale = R.From(1) / Wave;
        foreach (var end in (ReadOnlySpan<EndShape>)[End(0), End(1)])
        {
            if (end is { IsInfinite: false, Kind: EndKind.Series or EndKind.Tail })
                scale = R.Min(scale, T.Magnitude(position - Shooter.Place(end).Value));
        }

        return scale;
    }
}
