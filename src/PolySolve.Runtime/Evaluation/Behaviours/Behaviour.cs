namespace PolySolve.Evaluation;

/// <summary>
/// Says which solution is meant, by how it behaves at one point. It holds no numbers: those are each point's <see cref="Inputs{T}"/>.
/// </summary>
internal abstract class Behaviour(EquationKernel kernel, int ownInputs)
{
    public EquationKernel Kernel { get; } = kernel;

    /// <summary>The place of x among the inputs, which is after the parameters.</summary>
    public int PlaceOfX { get; } = kernel.Parameters.Count;

    public int InputCount => PlaceOfX + 1 + ownInputs;

    /// <summary>The names of the inputs after x, for messages.</summary>
    public abstract IEnumerable<string> InputNames { get; }

    /// <summary>Whether exponents coincide or collide only if they do so for the exact parameters, and not already to rounding.</summary>
    public virtual bool TakesParametersAsExact => false;

    /// <summary>
    /// Whether a hypergeometric form describes the solution: that at the <see cref="FormPoint"/>, or else a confluent one at infinity.
    /// </summary>
    public bool HasForm { get; protected init; }

    /// <summary>Whether it is a series at the origin of an equation that has the two-term sum.</summary>
    public bool HasTwoTerms { get; protected init; }

    /// <summary>The regular point at which the solution is one series of that form.</summary>
    public ExpansionPoint? FormPoint { get; protected init; }

    /// <summary>Whether that form or the behaviour needs complex numbers even for real parameters.</summary>
    public bool HasComplexForm { get; protected init; }

    /// <summary>The point from which its steps along the real axis can be shared, or null if there is none.</summary>
    public virtual Complex? Origin(Inputs<Complex> inputs) => null;

    /// <summary>Starts some lanes on their way to an aim. A lane that needs more care is not valid afterwards.</summary>
    public virtual void Start<T, R>(PathIntegrator<T, R> integrator, Inputs<T> inputs, T aim, R lanes)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        if (HasForm && FormPoint is null && R.Any(lanes))
            AsymptoticStart<T, R>.Run(this, integrator, inputs, aim, lanes);
        else
            integrator.State.Reset(aim, R.From(1), R.From(0));
    }

    /// <summary>Finds out what the behaviour amounts to at one point's parameters.</summary>
    public abstract SolutionStart Analyse(PointProblem problem);
}

/// <summary>The numbers of one point, or of one point in each lane: the parameters, then x, then those of the behaviour.</summary>
internal readonly record struct Inputs<T>(T[] All, int PlaceOfX)
{
    public T[] Parameters => All[..PlaceOfX];

    public ReadOnlySpan<T> ParameterSpan => All.AsSpan(0, PlaceOfX);

    public T X => All[PlaceOfX];

    /// <summary>The exponent that a series solution is named by.</summary>
    public T Exponent => All[PlaceOfX + 1];

    /// <summary>The point of the initial values.</summary>
    public T InitialPoint => All[PlaceOfX + 1];

    /// <summary>The angle of the ray along which a solution is recessive.</summary>
    public T Angle => All[PlaceOfX + 1];

    public ReadOnlySpan<T> InitialValues => All.AsSpan(PlaceOfX + 2);

    public Inputs<U> Select<U>(Converter<T, U> convert) => new(Array.ConvertAll(All, convert), PlaceOfX);
}
