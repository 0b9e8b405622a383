namespace PolySolve.Spectra;

// How a shot leaves each kind of end.
internal sealed partial class Shooter<T, R>
{
    // The rounding of a start from a series or a relation is held to this share of the solution.
    // That of a step is too, by guard (18) in docs/methods.md.
    private const double MaxStartError = 1.0 / (1 << 16);

    /// <summary>Starts at an end, or between it and a point, from where the solution is accurate at that point.</summary>
    [MethodImpl(Optimized)]
    public void Start(ref Shot<T, R> shot, in EndShape end, R point, R lanes)
    {
        (shot.Zeros, shot.Exponent, shot.Valid, shot.Length) = (R.From(0), R.From(0), lanes, Width);
        switch (IsAtThreshold ? end.AtThreshold.Kind : end.Kind)
        {
            case EndKind.Mirror:
                shot.Position = T.From(0);
                (shot.Value, shot.Slope) = (T.Select(IsOdd, T.From(0), T.From(1)), T.Select(IsOdd, T.From(1), T.From(0)));
                break;
            case EndKind.Relation:
                StartFromRelation(ref shot, end);
                break;
            case EndKind.Series:
                StartFromSeries(ref shot, end, point);
                break;
            default:
                StartFromTail(ref shot, end, point);
                break;
        }
    }

    /// <summary>
    /// Between a regular singular end and its start, the normal form is z = v^Power · Sum, and Rate is z′/z inwards. This is for one lane.
    /// </summary>
    public (Ball<T, R> Outward, Ball<T, R> Power, Ball<T, R> Sum, Ball<T, R> Rate) SeriesAt(in EndShape end, T position)
    {
        var form = Form(end);
        var outward = OutwardBall(end, position, Place(end));
        _series.Bind(form, end, Level, form.OrderSquared(Level), outward.Real);
        var (sum, decay) = _series.Sum(outward, T.Roundoff, Lanes.All<R>());
        return (outward, _series.Power - Ball<T, R>.From(end.IsInfinite ? 0 : 1), sum, NormalRate(end, outward, decay));
    }

    private static R Outward(in EndShape end, R point, in Ball<T, R> place) =>
        end.IsInfinite ? point * R.From(-end.Inward) : R.From(1) / T.Magnitude(T.Embed(point) - place.Value);

    private static T Position(in EndShape end, R outward, in Ball<T, R> place) =>
        end.IsInfinite ? T.Embed(outward * R.From(-end.Inward)) : T.AddReal(place.Value, R.From(end.Inward) / outward);

    // An end that no binary number can hold is off by its radius, which moves y by y′ and y′ by y″ times that.
    // This is bound (22) in docs/methods.md.
    [MethodImpl(Optimized)]
    private void StartFromRelation(ref Shot<T, R> shot, in EndShape end)
    {
        var relation = _kernel.Boundary!.Part(Numbers.Span, NormalPart.Condition, end.Place);
        Ball<T, R> place = Place(end), value = relation[1], slope = end.IsLower ? -relation[0] : relation[0];
        var isDirichlet = value.IsZero;
        slope = Ball<T, R>.Select(isDirichlet, Ball<T, R>.From(1), slope / value);
        value = Ball<T, R>.Select(isDirichlet, Ball<T, R>.From(0), Ball<T, R>.From(1));
        if (R.Any(R.Less(R.From(0), place.Radius)))
        {
            _stepper.Operator.MoveTo(place.Value, place.Radius);
            var curvature = (Coefficient(1).Ceiling * slope.Ceiling + Coefficient(0).Ceiling * value.Ceiling) / Coefficient(2).Floor;
            (value, slope) = (value.Widened(slope.Ceiling * place.Radius * R.From(2)), slope.Widened(curvature * place.Radius * R.From(2)));
        }

        Launch(ref shot, place.Value, value, slope);
    }

    [MethodImpl(Optimized)]
    private void StartFromSeries(ref Shot<T, R> shot, in EndShape end, R point)
    {
        var place = Place(end);
        var form = Form(end);
        var orderSquared = IsAtThreshold && end is { HasThreshold: true, Kind: EndKind.Series }
            ? Ball<T, R>.From(0)
            : form.OrderSquared(Level);
        if (T.IsComplex)
            shot.Valid = R.And(shot.Valid, R.Or(R.Less(R.From(0), orderSquared.Real), Measured<T, R>.IsZero(orderSquared.Value)));
        var nearest = R.Max(R.Magnitude(Outward(end, point, place)) * R.Create(1.25), end.IsInfinite ? Width : R.From(0));
        var outward = _series.Bind(form, end, Level, orderSquared, nearest);
        var position = Position(end, outward, place);
        var exact = OutwardBall(end, position, place);
        shot.Valid = R.And(shot.Valid, R.AtMost(outward * R.Create(0.99), exact.Real - exact.Radius));
        shot.Length = end.IsInfinite ? outward * R.Create(0.5) : R.From(2) / outward;
        var decay = _series.Sum(exact, R.Max(Accuracy, T.Roundoff) * R.Create(TruncationFactor), shot.Valid).Decay;
        Launch(ref shot, position, Ball<T, R>.From(1), InwardSlope(end, position, exact, decay));
    }

    // Where the solution is forbidden all the way out, −Z′/Z lies between 0 and ∞. The steps inwards damp that range away.
    [MethodImpl(Optimized)]
    private void StartFromTail(ref Shot<T, R> shot, in EndShape end, R point)
    {
        var form = Form(end);
        var (place, top) = (Place(end), IsAtThreshold ? end.AtThreshold.Top : end.Top);
        for (int k = 0; k <= Math.Max(top, end.Degree); k++)
            (_tail.Numerator[k], _tail.Denominator[k]) = (form.Numerator(k, Level), form.Denominator(k));

        var origin = Outward(end, point, place);
        _tail.Slack = Math.ScaleB(1, end.IsInfinite ? -50 : -24);
        var bits = R.BinaryExponent(R.Max(Accuracy, T.Roundoff * R.Create(0.25)));
        var action = R.MultiplyAdd(bits, R.Create(-Math.Log(2) / 2), R.Create(0.5 + ExtraAction));
        (var outward, var rate, shot.Valid) =
            _tail.Find(top, end.Degree, origin, end.IsInfinite ? Width : origin * R.Create(0.25), action, shot.Valid);
        var position = Position(end, outward, place);
        var exact = OutwardBall(end, position, place);
        shot.Valid = R.And(shot.Valid, R.AtMost(outward - R.Magnitude(outward) * R.Create(_tail.Slack), exact.Real - exact.Radius));
        var length = R.From(3) / (rate * R.Sqrt(StiffnessWeight));
        shot.Length = end.IsInfinite ? length : R.Min(length / outward, R.From(1)) / outward;
        var decay = Ball<T, R>.Exact(T.Embed(Rounding == Rounding.Up ? R.From(0) : rate));
        if (Rounding == Rounding.Down)
            (shot.Position, shot.Value, shot.Slope) = (position, T.From(0), T.From(1));
        else
            Launch(ref shot, position, Ball<T, R>.From(1), InwardSlope(end, position, exact, decay));
    }

    private static Ball<T, R> OutwardBall(in EndShape end, T position, in Ball<T, R> place)
    {
        var offset = Ball<T, R>.Exact(position) - place;
        offset = end.IsInfinite ? Ball<T, R>.Exact(position) : Ball<T, R>.From(1) / offset;
        return end.IsInfinite == end.IsLower ? -offset : offset;
    }

    // z′/z inwards, from −Z′/Z. At a finite end z = Z/v, which makes it v + v² (−Z′/Z).
    private static Ball<T, R> NormalRate(in EndShape end, in Ball<T, R> outward, in Ball<T, R> decay) =>
        end.IsInfinite ? decay : Ball<T, R>.MultiplyAdd(outward * decay, outward, outward);

    private Ball<T, R> InwardSlope(in EndShape end, T position, in Ball<T, R> outward, in Ball<T, R> decay) =>
        NormalRate(end, outward, decay) - (end.IsLower ? Drift(position) : -Drift(position));

    [MethodImpl(Optimized)]
    private void Launch(ref Shot<T, R> shot, T position, in Ball<T, R> value, in Ball<T, R> slope)
    {
        (shot.Position, shot.Value, shot.Slope) = (position, value.Value, slope.Value);
        var size = R.MultiplyAdd(T.Magnitude(slope.Value), shot.Length, T.Magnitude(value.Value));
        var isSharp = R.AtMost(R.MultiplyAdd(slope.Radius, shot.Length, value.Radius), size * R.Create(MaxStartError));
        shot.Valid = R.And(shot.Valid, Rounding == Rounding.Nearest ? Lanes.IsFinite(size) : isSharp);
        shot.Turn(Rounding, value.Radius, slope.Radius, shot.Valid);
    }
}
