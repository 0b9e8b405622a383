using Number = PolySolve.Numbers.Ball<PolySolve.Numbers.Lane, PolySolve.Numbers.Lane>;

namespace PolySolve.Spectra;

/// <summary>A problem with numbers for its given parameters: whether it is self-adjoint, and what its ends and its well are like.</summary>
internal sealed class SturmLiouville
{
    private const string Advice = "Levels is for real self-adjoint problems. Use LevelNear or LevelsIn";

    private readonly Rational[]? _exact;

    /// <summary>Takes the given parameters, and the fractions that they were rounded from if those are the ones that count.</summary>
    [MethodImpl(Optimized)]
    public SturmLiouville(EquationKernel kernel, ReadOnlySpan<double> given, Rational[]? exact = null)
    {
        (Kernel, Boundary, _exact, Parameters) = (kernel, kernel.Boundary!, exact, new Number[kernel.Parameters.Count]);
        for (int i = 0; i < given.Length; i++)
            Parameters[kernel.Given[i]] = exact is null ? Number.Exact(new(given[i])) : new ExactComplex(exact[i]).ToBall<Lane, Lane>();
        Numbers = NormalForm(Parameters);
        if (Array.Exists(Numbers, static number => EndAnalysis.IsNil(number) && !Lane.Any(number.IsZero)))
            Numbers = SharpNumbers();
        Fault = Analyse();
    }

    public EquationKernel Kernel { get; }

    public BoundaryKernel Boundary { get; }

    /// <summary>All the parameters in doubles, with 0 for the level.</summary>
    public Number[] Parameters { get; }

    /// <summary>The normal form in doubles.</summary>
    public Number[] Numbers { get; }

    /// <summary>Why these parameters have no levels that can be counted, or null. The members below need it to be null.</summary>
    public string? Fault { get; }

    /// <summary>Whether every level is in the continuum.</summary>
    public bool IsAllContinuum { get; private set; }

    public ProblemShape Shape { get; private set; }

    public Well Well { get; private set; }

    /// <summary>The ends, rounded.</summary>
    public (double Low, double High) Interval { get; private set; }

    /// <summary>The message for a problem that is not self-adjoint.</summary>
    public static string NotSelfAdjoint(string cause) => $"{Advice} for this one, since {cause}.";

    public static string SingularBetween(Complex point) =>
        $"For these parameters a singular point lies between the ends, at {Typesetter.Plain.Number(point)}.";

    public Ball<T, R>[] ParametersIn<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var parameters = Array.ConvertAll(Parameters, value => Ball<T, R>.Of(value.Value.Value));
        for (int i = 0; i < _exact?.Length; i++)
            parameters[Kernel.Given[i]] = new ExactComplex(_exact[i]).ToBall<T, R>();
        return parameters;
    }

    /// <summary>The normal form in a real scalar type. A number that is not real has an infinite radius.</summary>
    public Ball<T, R>[] NormalForm<T, R>(Ball<T, R>[] parameters)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var numbers = new Ball<T, R>[Boundary.Count];
        if (Boundary.IsRational)
        {
            Boundary.NormalForm<Ball<T, R>>(parameters, numbers);
            return numbers;
        }

        // The elementary functions lose some bits, which doubles cannot spare.
        if (T.Precision == Precision.Double)
            return Array.ConvertAll(NormalForm(Array.ConvertAll(parameters, c => c.To<DoubleDouble<Lane>, Lane>())), Round<T, R>);

        var complex = new Ball<ComplexOf<T, R>, R>[numbers.Length];
        Boundary.NormalForm<Ball<ComplexOf<T, R>, R>>(
            Array.ConvertAll(parameters, c => new Ball<ComplexOf<T, R>, R>(new(c.Value, T.From(0)), c.Radius)), complex);
        return Array.ConvertAll(complex, z => new Ball<T, R>(z.Value.Real, z.Radius).Provided(R.AtMost(T.Magnitude(z.Value.Imaginary), z.Radius)));
    }

    /// <summary>The same problem with one parameter changed by an exact amount.</summary>
    public SturmLiouville Shifted(int position, Rational change)
    {
        Rational[] exact = [.. _exact ?? Kernel.Given.Select(given => (Rational)Parameters[given].Real.Value)];
        exact[Array.IndexOf(Kernel.Given, position)] += change;
        return new(Kernel, Array.ConvertAll(exact, value => (double)value), exact);
    }

    // Where terms cancel to a double's rounding, more bits tell a zero from a small number.
    private Number[] SharpNumbers()
    {
        using var precision = BigFloat.Use(LevelSolver.DecidingBits);
        return Array.ConvertAll(NormalForm(ParametersIn<BigFloat, Wide>()), number =>
            number.IsFinite && Wide.Any(number.MayVanish) ? default : Round<Lane, Lane>(number.To<DoubleDouble<Lane>, Lane>()));
    }

    private static Ball<T, R> Round<T, R>(Ball<DoubleDouble<Lane>, Lane> value)
        where T : IMeasured<T, R>
        where R : ILanes<R> => new(T.Embed(R.Create(value.Real.Value)), R.Create(value.Radius.Value + Math.Abs(value.Value.Low.Value)));

    [MethodImpl(Optimized)]
    private string? Analyse()
    {
        if (Kernel.FindBrokenGuard(Parameters, static value => value, static guard => EndAnalysis.IsNil(guard)) is { } broken)
            return broken.Message;

        var ends = Boundary.Part<Number>(Numbers, NormalPart.Ends);
        double first = Place(0, ends[0]), second = Place(1, ends[1]);
        if (!IsReal(NormalPart.Ends, 0, NormalPart.Denominator) || !(first < second || second < first))
            return NotSelfAdjoint("its ends or its coefficients are not real and finite, or its ends coincide");

        var (low, high) = Interval = (Math.Min(first, second), Math.Max(first, second));
        if (InnerZeros.Find(Boundary.Part<Number>(Numbers, NormalPart.Singularities), low, high, oddOnly: false) is { } singular)
            return SingularBetween(singular);
        if (InnerZeros.Find(Boundary.Part<Number>(Numbers, NormalPart.WeightSign), low, high, oddOnly: true) is { } turn)
            return NotSelfAdjoint($"its weight changes sign at {Typesetter.Plain.Number(turn)}");

        (Well, int sign) = new WellFinder(Boundary, Numbers, low, high, lowerEnd: first < second ? 0 : 1).Find();
        if (sign == 0 || !double.IsNormal(Well.Quantum) || !double.IsFinite(Well.Ground))
            return "These parameters remove the level or the highest derivative from the equation, or are beyond the range of doubles.";

        var analysis = new EndAnalysis(Boundary, Numbers, sign);
        EndShape lower = Classify(analysis, first < second ? 0 : 1, isLower: true), upper = Classify(analysis, 1 - lower.Place, isLower: false);
        Shape = WithLowestThreshold(analysis, new(lower, upper, sign));
        string? fault = FaultOf(analysis, lower) ?? FaultOf(analysis, upper);
        if (fault is null && !IsAllContinuum)
            fault = ChooseSolutions(analysis);
        if (Boundary.IsSymmetric)
            Shape = Shape with { Lower = new(lower.Place, IsLower: true, IsInfinite: false, EndKind.Mirror) { AtThreshold = (EndKind.Mirror, 0) } };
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
        return EndAnalysis.IsNil(excess) ? shape
            : excess.Real.Value > 0 ? shape with { Lower = Confining(shape.Lower) }
            : shape with { Upper = Confining(shape.Upper) };
    }

    private string? FaultOf(EndAnalysis analysis, EndShape end)
    {
        if (end.Kind == EndKind.Relation)
        {
            var relation = Boundary.Part<Number>(Numbers, NormalPart.Condition, end.Place);
            return !IsReal(NormalPart.Condition, end.Place, NormalPart.Condition) ? NotSelfAdjoint($"its relation at {Name(end)} is not real")
                : EndAnalysis.IsNil(relation[0]) && EndAnalysis.IsNil(relation[1]) ? $"These parameters leave no condition at {Name(end)}."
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
        return EndAnalysis.IsNil(Dense.Evaluate<Number>(leading, place));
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
