namespace PolySolve;

/// <summary>An equation whose unknowns are still to be found, with doubles for its other parameters.</summary>
public sealed class SpectrumProblem<TUnknowns> : BoundaryProblem
{
    private readonly Lazy<Problem> _problem;
    private readonly Func<UnknownValues, TUnknowns> _name;

    // The exact algebra takes longer to set up than levels take to find, so it waits until it is needed. But it is also what reports
    // bad parameters, so it is set up at once if there may be any.
    internal SpectrumProblem(EquationKernel kernel, Complex[] given, Func<UnknownValues, TUnknowns> name)
        : base(kernel, given, exact: null)
    {
        (_problem, _name) = (new(() => Problem.Rounded(kernel, given)), name);
        if (kernel.Boundary is null || !Array.TrueForAll(given, Complex.IsFinite)
            || (kernel.GuardMessages.Count > 0 && !kernel.IsWellPosed(WithGenericUnknowns(kernel, given))))
            _ = _problem.Value;
    }

    /// <summary>Every isolated value of the unknowns, real or complex, that has a monic solution of exactly this degree.</summary>
    /// <remarks>With a boundary, the solution is such a polynomial times the behaviours at the ends.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The degree is negative, or gives more states than the limit that the message names.
    /// </exception>
    public States<TUnknowns> Solve(int degree, CancellationToken cancellation = default) =>
        new(Solver.Solve(_problem.Value, degree, cancellation), _problem.Value, _name);

    /// <summary>
    /// The conditions at trial values of the unknowns, with their derivatives: first the necessary one, then El-Daou's p residuals,
    /// whatever the degree. They are not finite where his recursion divides by zero.
    /// </summary>
    /// <returns>The conditions, and the derivative of condition i by unknown j at [i, j].</returns>
    public (IReadOnlyList<Complex> Values, Complex[,] Jacobian) Conditions(int degree, params Complex[] unknowns)
    {
        var (kernel, problem) = (Kernel, _problem.Value);
        if (unknowns?.Length != problem.UnknownCount)
            throw new ArgumentException($"Pass one value for each of {string.Join(", ", problem.UnknownNames)}.", nameof(unknowns));

        var (weights, residuals) = (new Jet<QuadComplex>[kernel.Width], new Jet<QuadComplex>[Math.Max(0, kernel.TopShift)]);
        var terms = kernel.Coefficients<Jet<QuadComplex>>(kernel.Merge(
            problem.Given<QuadComplex, Lane>().Select(value => new Jet<QuadComplex>(value.Value)),
            unknowns.Select(
                (value, j) => Jet<QuadComplex>.Variable(Measured<QuadComplex, Lane>.Of(value), j, unknowns.Length, QuadComplex.From(1)))));
        kernel.Weights(terms, Jet<QuadComplex>.From(Degrees.Check(degree)), weights);
        kernel.Residuals<Jet<QuadComplex>>(terms, degree, new Jet<QuadComplex>[degree + 1], residuals);

        Jet<QuadComplex>[] conditions = [weights[^1], .. residuals];
        var jacobian = new Complex[conditions.Length, unknowns.Length];
        for (int i = 0; i < jacobian.Length; i++)
            jacobian[i / unknowns.Length, i % unknowns.Length] = Measured<QuadComplex, Lane>.ToComplex(
                conditions[i / unknowns.Length].Gradient?[i % unknowns.Length] ?? default);
        return (Array.ConvertAll(conditions, condition => Measured<QuadComplex, Lane>.ToComplex(condition.Value)), jacobian);
    }
}

/// <summary>An equation whose unknowns are still to be found, with rationals for its other parameters.</summary>
public sealed class ExactSpectrumProblem<TUnknowns> : BoundaryProblem
{
    private readonly Lazy<Problem> _problem;
    private readonly Func<UnknownValues, TUnknowns> _name;

    internal ExactSpectrumProblem(EquationKernel kernel, Rational[] given, Func<UnknownValues, TUnknowns> name)
        : base(kernel, Array.ConvertAll(given, value => (Complex)(double)value), given)
    {
        (_problem, _name) = (new(() => Problem.Exact(kernel, given)), name);
        if (kernel.Boundary is null || kernel.GuardMessages.Count > 0)
            _ = _problem.Value;
    }

    /// <inheritdoc cref="SpectrumProblem{TUnknowns}.Solve"/>
    public ExactStates<TUnknowns> Solve(int degree, CancellationToken cancellation = default) =>
        new(Solver.Solve(_problem.Value, degree, cancellation), _problem.Value, _name);

    /// <summary>One level of a real self-adjoint problem to any number of digits, with a rigorous radius.</summary>
    /// <param name="nodes">The number of nodes of its eigenfunction.</param>
    /// <param name="digits">The significant digits, up to 2,000. A level that is zero has that many after the point.</param>
    /// <param name="progress">Is told the fraction of the work that is done.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InvalidOperationException">The problem is not self-adjoint, or has no such level.</exception>
    /// <exception cref="ArithmeticException">The level could not be enclosed.</exception>
    public PreciseNumber Level(int nodes, int digits, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodes);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(digits, PreciseLevel.MaxDigits);
        var level = Levels(1, nodes, cancellation: cancellation) is [var found] ? found
            : throw new InvalidOperationException($"No level below the continuum has {nodes} nodes.");
        if (!double.IsFinite(level.Error))
            throw new ArithmeticException($"The level with {nodes} nodes was not found: {level.Status}.");

        using var budget = WorkBudget.Watch(cancellation);
        return PreciseNumber.Of(level.To((int)(digits * Math.Log2(10)) + 8, progress)).WrittenTo(digits);
    }
}
