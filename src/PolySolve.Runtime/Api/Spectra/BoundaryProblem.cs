namespace PolySolve;

/// <summary>The levels of an equation with a <see cref="OdeAttribute.Boundary"/>, for one set of its other parameters.</summary>
public abstract class BoundaryProblem
{
    // Levels are found this many at a time, so that asking for all of a few costs little.
    private const int Block = 32;

    // The paths for a rectangle are laid out for the level at this share of its diagonal, which is on no line of symmetry.
    private const double TypicalShare = 0.618;

    private readonly Complex[] _given;

    private protected BoundaryProblem(EquationKernel kernel, Complex[] given, Rational[]? exact)
    {
        (Kernel, _given, Fractions) = (kernel, given, exact);
        if (kernel.Boundary?.Assumption is not { } assumption || !Array.TrueForAll(given, Complex.IsFinite))
            return;

        var parameters = Array.ConvertAll(WithGenericUnknowns(kernel, given), QuadBall.Of);
        if (Array.Exists(kernel.Boundary.Ends, end => !NamedBehaviour.Formulas(end, parameters)[0].IsFinite))
            throw new ArgumentException($"The substitution carries the boundary over only where {assumption}. Pass other values.");
    }

    private protected EquationKernel Kernel { get; }

    private protected Rational[]? Fractions { get; }

    /// <summary>
    /// The levels of a real self-adjoint problem, by rising number of nodes. There are fewer if the continuum starts sooner.
    /// </summary>
    /// <param name="count">The number of levels.</param>
    /// <param name="first">The number of nodes of the first one.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InvalidOperationException">
    /// There is no boundary, or the problem is not self-adjoint. The message says why.
    /// </exception>
    public IReadOnlyList<SpectralLevel> Levels(
        int count, int first = 0, double tolerance = ValueRequest.DefaultTolerance, CancellationToken cancellation = default)
    {
        LevelRequest.CheckRange(Kernel, count, first, tolerance);
        using var budget = WorkBudget.Watch(cancellation);
        var (problem, levels) = (SelfAdjoint(), new List<SpectralLevel>(Math.Min(count, Block)));
        Span<Estimate<double>> found = stackalloc Estimate<double>[Block];
        while (levels.Count < count && !problem.IsAllContinuum)
        {
            var tasks = new LevelTask[Math.Min(Block, count - levels.Count)];
            for (int i = 0; i < tasks.Length; i++)
                tasks[i] = new(problem, first + levels.Count + i);
            LevelSolver.Solve(tasks, tolerance, found);
            for (int i = 0; i < tasks.Length; i++)
            {
                if (found[i].Status == Status.NoSuchSolution)
                    return levels;
                levels.Add(new(tasks[i], found[i]));
            }
        }

        return levels;
    }

    /// <summary>The level, real or complex, that is nearest to a guess. The unknown may enter the equation in any way.</summary>
    /// <param name="guess">A value that is clearly nearer to the wanted level than to any other.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <returns>The level. If the search leads to none, the status is <see cref="Status.NoSuchSolution"/>.</returns>
    /// <exception cref="InvalidOperationException">There is no boundary, or a singular point lies between the ends.</exception>
    public Estimate<Complex> LevelNear(
        Complex guess, double tolerance = ValueRequest.DefaultTolerance, CancellationToken cancellation = default)
    {
        LevelRequest.Check(Kernel, tolerance);
        LevelRequest.CheckFinite(guess);
        using var budget = WorkBudget.Watch(cancellation);
        return new RootFinder(WronskianNear(guess), tolerance).Near(guess).Level;
    }

    /// <summary>All levels in a rectangle of the complex plane, its edges included. It may be a stretch of a line.</summary>
    /// <param name="corner">One corner.</param>
    /// <param name="oppositeCorner">The corner across from it.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <inheritdoc cref="LevelNear" path="/exception"/>
    public ComplexLevels LevelsIn(
        Complex corner, Complex oppositeCorner, double tolerance = ValueRequest.DefaultTolerance, CancellationToken cancellation = default)
    {
        LevelRequest.Check(Kernel, tolerance);
        LevelRequest.CheckFinite(corner);
        LevelRequest.CheckFinite(oppositeCorner);
        if (corner == oppositeCorner)
            throw new ArgumentException("The two corners are the same point. Use LevelNear for a single guess.", nameof(oppositeCorner));

        using var budget = WorkBudget.Watch(cancellation);
        Complex low = new(Math.Min(corner.Real, oppositeCorner.Real), Math.Min(corner.Imaginary, oppositeCorner.Imaginary));
        Complex high = new(Math.Max(corner.Real, oppositeCorner.Real), Math.Max(corner.Imaginary, oppositeCorner.Imaginary));
        var (levels, isComplete) = new RootCounter(WronskianNear(low + TypicalShare * (high - low)), tolerance).In(low, high);
        return new(levels, isComplete);
    }

    /// <summary>All the parameters, with a value for each unknown at which no formula is likely to be special.</summary>
    private protected static Complex[] WithGenericUnknowns(EquationKernel kernel, Complex[] given) =>
        kernel.Merge(given, kernel.Unknowns.Select(_ => (Complex)Math.E));

    private protected SturmLiouville SelfAdjoint()
    {
        if (Array.FindIndex(_given, value => value.Imaginary != 0) is >= 0 and var complex)
            throw new InvalidOperationException(SturmLiouville.NotSelfAdjoint($"{Kernel.Parameters[Kernel.Given[complex]]} is complex"));

        var problem = new SturmLiouville(Kernel, Array.ConvertAll(_given, value => value.Real), Fractions);
        return problem.Fault is null ? problem : throw new InvalidOperationException(problem.Fault);
    }

    private Wronskian WronskianNear(Complex level) => new(
        Kernel,
        Fractions is null ? Array.ConvertAll(_given, ExactComplex.Of) : Array.ConvertAll(Fractions, value => new ExactComplex(value)),
        level);
}
