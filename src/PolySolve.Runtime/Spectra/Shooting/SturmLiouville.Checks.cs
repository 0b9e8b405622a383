using Number = PolySolve.Numbers.Ball<PolySolve.Numbers.Lane, PolySolve.Numbers.Lane>;

namespace PolySolve.Spectra;

// Whether the problem is self-adjoint, and what its shape is.
internal sealed partial class SturmLiouville
{
    [MethodImpl(Optimized)]
    private string? Analyse()
    {
        if (Kernel.FindBrokenGuard(Parameters, static value => value, static guard => EndAnalysis.MayVanish(guard)) is { } broken)
            return broken.Message;

        var ends = Boundary.Part<Number>(Numbers, NormalPart.Ends);
        double first = Place(0, ends[0]), second = Place(1, ends[1]);
        if (!IsReal(NormalPart.Ends, 0, NormalPart.Denominator) || !(first < second || second < first))
            return NotSelfAdjoint("its ends or its coefficients are not real and finite, or its ends coincide");

        var (low, high) = Interval = (Math.Min(first, second), Math.Max(first, second));
        if (InnerZeros.Find(this, NormalPart.Singularities, oddOnly: false) is { } singular)
        {
            return Kernel.Boundary!.IsApparent(ParametersIn<QuadComplex, Lane>(), singular)
                ? NotSelfAdjoint("the elimination gives its weight a zero or a pole between the ends")
                : SingularBetween(singular);
        }

        if (InnerZeros.Find(this, NormalPart.WeightSign, oddOnly: true) is { } turn)
            return NotSelfAdjoint($"its weight changes sign at {Typesetter.Plain.Number(turn)}");

        (Well, int sign) = new WellFinder(Boundary, Numbers, low, high, lowerEnd: first < second ? 0 : 1).Find();
        if (sign == 0 || !double.IsNormal(Well.Quantum) || !double.IsFinite(Well.Ground))
            return "These parameters remove the level or the highest derivative from the equation, or are beyond the range of doubles.";

        var analysis = new EndAnalysis(Boundary, Numbers, sign);
        EndShape lower = Classify(analysis, first < second ? 0 : 1, isLower: true);
        EndShape upper = Classify(analysis, 1 - lower.Place, isLower: false);
        Shape = WithLowestThreshold(analysis, new(lower, upper, sign));
        string? fault = FaultOf(analysis, lower) ?? FaultOf(analysis, upper);
        if (fault is null && !IsAllContinuum)
            fault = ChooseSolutions(analysis);
        if (Boundary.IsSymmetric)
        {
            var mirror = new EndShape(lower.Place, IsLower: true, IsInfinite: false, EndKind.Mirror) { AtThreshold = (EndKind.Mirror, 0) };
            Shape = Shape with { Lower = mirror };
        }

        return fault;
    }

    private double Place(int end, Number centre) => Boundary.InfinitySign(end) is not 0 and var sign ? sign / 0.0 : centre.Real.Value;

    private bool IsReal(NormalPart first, int end, NormalPart last)
    {
        for (var part = first; part <= last; part++)
        {
            foreach (var number in Boundary.Part<Number>(Numbers, part, end))
            {
                if (!number.IsFinite)
                    return false;
            }
        }

        return true;
    }

    private EndShape Classify(EndAnalysis analysis, int place, bool isLower)
    {
        var end = new EndShape(place, isLower, Boundary.InfinitySign(place) != 0, EndKind.Relation);
        return Boundary.Ends[place].Terms is null ? end : analysis.Classify(end);
    }

    // An end whose continuum starts higher than that of the other is as it is for any level below.
    private static ProblemShape WithLowestThreshold(EndAnalysis analysis, ProblemShape shape)
    {
        static EndShape Confining(EndShape end) => end with { HasThreshold = false, AtThreshold = (end.Kind, end.Top) };
        if (!shape.Lower.HasThreshold || !shape.Upper.HasThreshold)
            return shape;

        var excess = analysis.Form(shape.Lower).Threshold - analysis.Form(shape.Upper).Threshold;
        return EndAnalysis.MayVanish(excess) ? shape
            : excess.Real.Value > 0 ? shape with { Lower = Confining(shape.Lower) }
            : shape with { Upper = Confining(shape.Upper) };
    }

    private string? FaultOf(EndAnalysis analysis, EndShape end)
    {
        if (end.Kind == EndKind.Relation)
        {
            var relation = Boundary.Part<Number>(Numbers, NormalPart.Condition, end.Place);
            return !IsReal(NormalPart.Condition, end.Place, NormalPart.Condition)
                ? NotSelfAdjoint($"its relation at {Name(end)} is not real")
                : EndAnalysis.MayVanish(relation[0]) && EndAnalysis.MayVanish(relation[1])
                    ? $"These parameters leave no condition at {Name(end)}."
                : IsSingular(end) ? $"These parameters make the end at {Name(end)} a singular point, where a relation picks no solution."
                : null;
        }

        IsAllContinuum |= end.Kind == EndKind.Oscillating;
        return end.Kind == EndKind.Oscillating && !analysis.IsLimitPoint(end)
            ? NotSelfAdjoint($"every solution oscillates towards {Name(end)} and has a finite norm, so that the condition there picks none")
            : null;
    }

    private bool IsSingular(EndShape end)
    {
        var place = Boundary.Part<Number>(Numbers, NormalPart.Ends)[end.Place];
        var leading = new BandPart.Coefficient(Kernel, 2).From(Kernel.Coefficients<Number>(Parameters), default);
        return EndAnalysis.MayVanish(Dense.Evaluate<Number>(leading, place));
    }

    // A behaviour may depend on the level, and is read at one that is far below the others.
    private string? ChooseSolutions(EndAnalysis analysis)
    {
        if (Boundary.Ends[0].Terms is not { Count: > 0 } && Boundary.Ends[1].Terms is not { Count: > 0 })
            return null;

        double level = Shape.HasThreshold ? analysis.Form(Shape.Lower.HasThreshold ? Shape.Lower : Shape.Upper).Threshold.Real.Value : 0;
        Number[] parameters = [.. Parameters];
        parameters[Kernel.Unknowns[0]] = Number.Of(Shape.Sign * (level - Math.Abs(level) - Well.Quantum));
        var below = new EndAnalysis(Boundary, NormalForm(parameters), Shape.Sign);
        foreach (var end in (ReadOnlySpan<EndShape>)[Shape.Lower, Shape.Upper])
        {
            var preference = end.Kind == EndKind.Relation ? Number.From(1) : below.Form(end).Preference;
            if (!preference.IsFinite || (EndAnalysis.IsNegative(preference) && !analysis.AllowsLarger(end)))
                return NotSelfAdjoint($"its behaviour at {Name(end)} is not real, has no finite norm, or is shared by several solutions");

            var chosen = end with { IsLarger = EndAnalysis.IsNegative(preference) };
            Shape = end.IsLower ? Shape with { Lower = chosen } : Shape with { Upper = chosen };
        }

        return null;
    }

    private string Name(EndShape end) =>
        end.IsInfinite ? (end.IsLower ? "-inf" : "inf") : Typesetter.Plain.Number(end.IsLower ? Interval.Low : Interval.High);
}
