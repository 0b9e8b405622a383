namespace PolySolve.CompilerServices;

/// <summary>For generated code only: what the compiler emitted for one equation.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class EquationKernel : OperatorKernel
{
    private readonly Lazy<MinorRecurrence?> _minors;

    /// <inheritdoc/>
    protected EquationKernel((int Order, int Power)[] terms)
        : base(terms)
    {
        DeclaredPoint = new(this, this, "0");
        _minors = new(() => MinorRecurrence.For(LowestShift, HighestShift));
    }

    /// <summary>The name of the variable.</summary>
    public string Variable { get; protected init; } = "x";

    /// <summary>The names of the parameters.</summary>
    public IReadOnlyList<string> Parameters { get; protected init; } = [];

    /// <summary>The positions of the parameters that are solved for.</summary>
    public IReadOnlyList<int> Unknowns { get; protected init; } = [];

    /// <summary>p: the matrix for degree m has the rows 0 to m + p.</summary>
    public int HighestShift { get; protected init; }

    /// <summary>For a system: the functions that follow from the first one, starting with that one.</summary>
    public IReadOnlyList<string> Components { get; protected init; } = [];

    /// <summary>The lines of the analysis, in UTF-8.</summary>
    public abstract ReadOnlySpan<byte> Report { get; }

    /// <summary>The conditions at the ends, if the equation has them.</summary>
    public virtual BoundaryKernel? Boundary => null;

    /// <summary>The point that the attribute's <c>About</c> names.</summary>
    internal ExpansionPoint DeclaredPoint { get; private set; }

    /// <summary>The point at infinity, once it has been asked for.</summary>
    internal ExpansionPoint? PointAtInfinity { get; set; }

    internal List<(string Parameter, string Message)> GuardMessages { get; } = [];

    internal MinorRecurrence? MinorRecurrence => _minors.Value;

    /// <summary>The positions of the parameters that are not solved for.</summary>
    internal int[] Given => field ??= [.. Enumerable.Range(0, Parameters.Count).Except(Unknowns)];

    internal TwoTermSeries? TwoTerms { get; private set; }

    internal int DeterminantCount => Math.Max(0, HighestShift);

    /// <summary>The solution that an <c>[OdeSolution]</c> gives this name, or null.</summary>
    public virtual SolutionKernel? FindSolution(string name) => null;

    /// <summary>The functions of the parameters that must not be zero.</summary>
    public virtual void Guards<T>(ReadOnlySpan<T> parameters, Span<T> guards)
        where T : IScalar<T>
    {
    }

    /// <summary>Writes the expansion point, if it is finite.</summary>
    public virtual void Centre<T>(ReadOnlySpan<T> parameters, Span<T> centre)
        where T : IScalar<T> => centre[0] = T.From(0);

    /// <summary>For each of the <see cref="Components"/>: the factors of y, y′, … in it, and then those in its derivative.</summary>
    public virtual void ComponentFactors<T>(ReadOnlySpan<T> parameters, T x, Span<T> factors)
        where T : IScalar<T> => throw new InvalidOperationException("The equation does not come from a system.");

    /// <summary>
    /// Two polynomials at x: the factor of the Wronskian that only the elimination from a system has brought in, and one whose zeros are
    /// the singular points of the system itself.
    /// </summary>
    public virtual void SingularFactors<T>(ReadOnlySpan<T> parameters, T x, Span<T> factors)
        where T : IScalar<T> => factors[..2].Fill(T.From(1));

    /// <summary>
    /// Back substitution from x^degree: the monic polynomial, and what its image leaves on the powers below the top shift.
    /// </summary>
    public abstract void Residuals<T>(ReadOnlySpan<T> terms, int degree, Span<T> coefficients, Span<T> residuals)
        where T : IScalar<T>;

    /// <summary>Carries the minors over more columns, starting with that of x^s.</summary>
    public virtual void Minors<T>(ReadOnlySpan<T> terms, T s, int columns, Span<T> minors)
        where T : IScalar<T> => throw new InvalidOperationException("This equation's determinants come from elimination.");

    /// <summary>The determinants of a batch in 512-bit vectors. False if there is no such kernel.</summary>
    public virtual bool Determinants512(int degree, in Batch batch) => false;

    /// <summary>The determinants of a batch in the platform's vectors. False if there is no such kernel.</summary>
    public virtual bool DeterminantsVector(int degree, in Batch batch) => false;

    /// <summary>Sums a Taylor series at an ordinary point, if the order is not 2, and returns the number of terms.</summary>
    public virtual int SumTaylor<T, R>(ref Summation<T, R> sum)
        where T : IMeasured<T, R>
        where R : ILanes<R> => throw new InvalidOperationException("The equation is of the second order.");

    /// <summary>Makes a stretch of both Taylor series at an ordinary point, if the order is 2, and returns the next index.</summary>
    public virtual nint TaylorPairs<T, R>(ref TermPairs<T, R> sum)
        where T : IMeasured<T, R>
        where R : ILanes<R> => throw new InvalidOperationException("The equation is not of the second order.");

    /// <summary>Starts the two-term sums of some points, whose columns are the parameters, x and the exponent.</summary>
    public virtual void StartTwoTerms<R>(in Batch batch, nint first, nint count, TwoTermRows<R> rows)
        where R : ILanes<R> => throw new InvalidOperationException("The equation has no two-term sum.");

    /// <summary>Adds a pass's terms to each open two-term sum.</summary>
    public virtual void AddTwoTerms<R>(ref TwoTermPass<R> pass)
        where R : ILanes<R> => throw new InvalidOperationException("The equation has no two-term sum.");

    /// <summary>What must vanish among the parameters whatever the solution, as for an unknown that is a square root.</summary>
    internal virtual RationalFunction[] Relations(RationalFunction[] parameters) => [];

    /// <summary>
    /// The error to throw if the parameters break a promise of the pattern or make a denominator zero, and otherwise null.
    /// </summary>
    internal ArgumentException? FindBrokenGuard<T, S>(T[] parameters, Converter<T, S> convert, Predicate<S> isZero)
        where S : IScalar<S>
    {
        if (GuardMessages.Count == 0)
            return null;

        var guards = new S[GuardMessages.Count];
        Guards<S>(Array.ConvertAll(parameters, convert), guards);
        return Array.FindIndex(guards, isZero) is >= 0 and var i ? new(GuardMessages[i].Message, GuardMessages[i].Parameter) : null;
    }

    /// <summary>Whether a singular point comes from the elimination alone, so that every solution is regular there.</summary>
    internal bool IsApparent(QuadBall[] parameters, QuadBall point)
    {
        var factors = new QuadBall[2];
        SingularFactors<QuadBall>(parameters, point, factors);
        return Lane.Any(factors[0].MayVanish) && !Lane.Any(factors[1].MayVanish);
    }

    /// <summary>Whether the parameters are finite and break no guard.</summary>
    internal bool IsWellPosed(Complex[] parameters) => Array.TrueForAll(parameters, Complex.IsFinite)
        && FindBrokenGuard(
            parameters, Measured<LaneComplex, Lane>.Of, guard => Lane.Any(Measured<LaneComplex, Lane>.IsZero(guard))) is null;

    /// <summary>All the parameters in order, from the given ones and the unknowns.</summary>
    internal S[] Merge<S>(IEnumerable<S> given, IEnumerable<S> unknowns)
    {
        var all = new S[Parameters.Count];
        foreach (var (position, value) in Given.Zip(given).Concat(Unknowns.Zip(unknowns)))
            all[position] = value;
        return all;
    }

    /// <summary>Describes the next of the <see cref="Guards"/>.</summary>
    protected void AddGuard(string parameter, string message) => GuardMessages.Add((parameter, message));

    /// <summary>Says that the two-term kernels are there, with their rows of weights and the roundings in a ratio of terms.</summary>
    protected void UseTwoTerms(int stride, int weights, int roundings) => TwoTerms = new(Order, stride, weights, roundings);

    /// <summary>Sets an expansion point other than 0; null is infinity.</summary>
    protected void ExpandAbout(OperatorKernel local, string? centre) => DeclaredPoint = new(this, local, centre);
}
