namespace PolySolve.Spectra;

/// <summary>The normalised eigenfunction of one level at any point of its interval. It is worked out when it is first asked for.</summary>
internal sealed class Eigenfunction(LevelTask task, Estimate<double> level)
{
    // The roundings of the scale, the length at the centre and the mean.
    private const int Roundings = 16;

    // A far point is approached in steps of this ratio, in case the function underflows on the way.
    private const double Stride = 1.125;

    // The limit at a singular end is extrapolated from this share of the way to the centre.
    private const double NearEnd = 1.0 / (1L << 34);

    // An exponent that is extrapolated to within this of 0 or 1 is taken to be that number.
    private const double ExponentRounding = 1e-13;

    // An amplitude below this power of two is safely below the least double, which is 2^−1074.
    private const int Log2Underflow = -1100;

    private readonly Lock _lock = new();
    private readonly Lazy<NormalisedProfiles?> _profiles = new(
        () => level.Status == Status.Success ? NormalisedProfiles.Of(task, level) : null, LazyThreadSafetyMode.PublicationOnly);

    // For each side: the outward distance up to which the function is known not to underflow, and whether it does just beyond.
    private readonly (double Distance, bool Underflows)[] _reach = new (double, bool)[2];

    private ProblemShape Shape => task.Problem.Shape;

    public Evaluation<double> At(double x, CancellationToken cancellation)
    {
        var (low, high) = task.Problem.Interval;
        if (!double.IsFinite(x) || x < Math.BitDecrement(low) || x > Math.BitIncrement(high))
            return Without(Status.InvalidInput);
        if (Profiles(cancellation) is not { } profiles)
            return Without(level.Status == Status.Success ? Status.PrecisionLimit : level.Status);

        // A symmetric problem is solved for x ≥ 0, with a function that is positive just beyond 0.
        double point = Shape.IsSymmetric ? Math.Abs(x) : x, parity = Shape.IsSymmetric && x < 0 ? -1 : 1;
        int side = point <= profiles.Centre ? 0 : 1;
        var end = side == 0 ? Shape.Lower : Shape.Upper;
        double place = side == 0 ? low : high;
        Evaluation<double> result;
        lock (_lock)
        {
            result = end.Kind == EndKind.Mirror || (point - place) * end.Inward > 0 ? Inside(profiles, side, point)
                : AtEnd(profiles, side, place, end);
        }

        double sign = !Shape.IsSymmetric ? 1 : ((task.Nodes + 1) / 2 % 2 == 0 ? 1 : -1) * (task.Nodes % 2 == 0 ? 1 : parity);
        return result with { Value = sign * result.Value + 0.0, Derivative = sign * parity * result.Derivative + 0.0 };
    }

    private static Evaluation<double> Without(Status status) => new(double.NaN, double.NaN, double.PositiveInfinity, status);

    private static Evaluation<double> Round((ProfilePoint Point, Wide Error)? found)
    {
        if (found is not var (point, difference))
            return Without(Status.WorkLimit);

        var error = difference * 2 + Wide.Magnitude(point.Value) * (Roundings * Lane.Unit);
        double value = (double)point.Value, amplitude = (double)point.Amplitude;
        var status = !(error <= point.Amplitude * ValueRequest.DefaultTolerance) ? Status.PrecisionLimit
            : double.IsInfinity(value) ? Status.Overflow
            : amplitude < 1e-308 ? Status.Underflow
            : Status.Success;
        return new(value, (double)point.Derivative, (double)error + (point.Value.IsZero ? 0 : double.Epsilon), status);
    }

    // A cancelled call leaves nothing behind, so the next one starts again.
    private NormalisedProfiles? Profiles(CancellationToken cancellation)
    {
        using var budget = WorkBudget.Watch(cancellation);
        return _profiles.Value;
    }

    private Evaluation<double> Inside(NormalisedProfiles profiles, int side, double x) =>
        profiles.At(side, x, mayStartAnew: false) is { } kept ? Round(kept)
        : UnderflowsBefore(profiles, side, x) ? new(0, 0, double.Epsilon, Status.Underflow)
        : Round(profiles.At(side, x, mayStartAnew: true));

    // Distances are measured outwards from the centre: in x towards infinity, and in 1/|x − end| towards a finite end.
    private bool UnderflowsBefore(NormalisedProfiles profiles, int side, double x)
    {
        var (end, edge) = side == 0 ? (Shape.Lower, task.Problem.Interval.Low) : (Shape.Upper, task.Problem.Interval.High);
        double wanted = end.IsInfinite ? Math.Abs(x - profiles.Centre) : 1 / Math.Abs(x - edge);
        ref var reach = ref _reach[side];
        if (reach.Distance == 0)
            reach.Distance = end.IsInfinite ? task.Problem.Well.Width : 1 / Math.Abs(profiles.Centre - edge);

        while (end.Kind == EndKind.Tail && !reach.Underflows && reach.Distance * Stride < wanted)
        {
            double next = reach.Distance *= Stride;
            double place = end.IsInfinite ? profiles.Centre - end.Inward * next : edge + end.Inward / next;
            if (profiles.At(side, place, mayStartAnew: true) is not var (point, _))
                return false;
            reach.Underflows = point.Amplitude.Log2() < Log2Underflow && (point.Value * point.Derivative).Significand * end.Inward > 0;
        }

        return reach.Underflows && wanted >= reach.Distance;
    }

    // Near a regular singular end y is t^s (1 + c t), so that t y′/y gives s, and y − t y′ the limit if s is 0.
    private Evaluation<double> AtEnd(NormalisedProfiles profiles, int side, double place, EndShape end)
    {
        if (end.Kind == EndKind.Relation)
        {
            // The end may lie between two doubles, and then the next one inside stands for it.
            var found = profiles.At(side, place, mayStartAnew: false)
                ?? profiles.At(side, end.IsLower ? Math.BitIncrement(place) : Math.BitDecrement(place), mayStartAnew: false);
            bool isZero = Lane.Any(task.Problem.Boundary.Part(task.Problem.Numbers.AsSpan(), NormalPart.Condition, end.Place)[1].IsZero);
            return isZero && found is not null ? Round(found) with { Value = 0, Error = 0 } : Round(found);
        }

        double far = place + (profiles.Centre - place) * NearEnd, near = place + (far - place) / 4;
        Evaluation<double> outer = Inside(profiles, side, far), inner = Inside(profiles, side, near);
        double Exponent(Evaluation<double> y, double x) => (x - place) * y.Derivative / y.Value;
        double ratio = (far - place) / (near - place), exponent = (ratio * Exponent(inner, near) - Exponent(outer, far)) / (ratio - 1);
        return inner.Status == Status.Underflow ? new(0, 0, 0, Status.Success)
            : inner.Status != Status.Success ? Without(inner.Status)
            : Math.Abs(exponent) <= ExponentRounding
                ? inner with { Value = inner.Value - (near - place) * inner.Derivative, Error = 2 * inner.Error }
            : Math.Abs(exponent - 1) <= ExponentRounding
                ? new(0, inner.Derivative * (1 - 2 * (Exponent(inner, near) - 1)), 0, Status.Success)
            : exponent > 0 ? new(0, exponent > 1 ? 0 : inner.Derivative / 0, 0, Status.Success)
            : Without(Status.SingularPoint);
    }
}
