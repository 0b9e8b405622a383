using Number = PolySolve.Numbers.Ball<PolySolve.Numbers.Lane, PolySolve.Numbers.Lane>;

namespace PolySolve.Spectra;

/// <summary>A problem with numbers for its given parameters: whether it is self-adjoint, and what its ends and its well are like.</summary>
internal sealed partial class SturmLiouville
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
        if (Array.Exists(Numbers, static number => EndAnalysis.MayVanish(number) && !Lane.Any(number.IsZero)))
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
        return Array.ConvertAll(
            complex, z => new Ball<T, R>(z.Value.Real, z.Radius).Provided(R.AtMost(T.Magnitude(z.Value.Imaginary), z.Radius)));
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
        using var precision = BigFloat.Use(DeepZero.Bits);
        return Array.ConvertAll(NormalForm(ParametersIn<BigFloat, Wide>()), number =>
            number.IsFinite && Wide.Any(number.MayVanish) ? default : Round<Lane, Lane>(number.To<DoubleDouble<Lane>, Lane>()));
    }

    private static Ball<T, R> Round<T, R>(Ball<DoubleDouble<Lane>, Lane> value)
        where T : IMeasured<T, R>
        where R : ILanes<R> => new(T.Embed(R.Create(value.Real.Value)), R.Create(value.Radius.Value + Math.Abs(value.Value.Low.Value)));
}
