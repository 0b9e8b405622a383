namespace PolySolve;

/// <summary>A problem in the unknowns at each of many real parameter sets, solved on all cores.</summary>
public sealed unsafe class SpectrumSweep<TUnknowns> : PointSweep<SpectrumSweep<TUnknowns>>
{
    private const int MaxLevels = 4096;

    private readonly Func<UnknownValues, TUnknowns> _name;

    internal SpectrumSweep(EquationKernel kernel, PointSet points, Func<UnknownValues, TUnknowns> name)
        : base(kernel.DeclaredPoint, points) => _name = name;

    /// <summary>The value of a given parameter at a point.</summary>
    public double Parameter(string parameter, long point) => Points.Value(AxisOf(parameter, point), point);

    /// <summary>
    /// The number of <see cref="Eigenvalues"/> at each point: degree + 1, or degree / h + 1 if the polynomials hold every hth power only.
    /// </summary>
    /// <exception cref="NotSupportedException">The problem is no eigenproblem.</exception>
    public int LevelCount(int degree) => ShapeFor(degree).Size;

    /// <summary>
    /// Writes the values of the unknown in the constant term that give a polynomial of at most this degree, with their multiplicities,
    /// to <c>levels[point * LevelCount + i]</c> by rising real part. They are within 1e-10 of the spectrum's width.
    /// A point that is ill-posed, or fails the necessary condition, gives NaN.
    /// </summary>
    /// <exception cref="NotSupportedException">The problem is no eigenproblem. <see cref="Solve"/> takes any problem.</exception>
    public void Eigenvalues(int degree, Span<Complex> levels, SweepOptions? options = null)
    {
        var shape = ShapeFor(degree);
        fixed (Complex* output = Points.Claim(levels, shape.Size, nameof(levels)))
            SweepRunner.Run(Points, new EigenvalueJob(shape, output), options);
    }

    /// <summary>
    /// Reorders what <see cref="Eigenvalues"/> wrote, so that each place follows one level through crossings. In a grid it follows them
    /// along the fastest column. The points should be evenly spaced, and close enough to resolve avoided crossings.
    /// </summary>
    public void FollowLevels(int degree, Span<Complex> levels)
    {
        int count = LevelCount(degree);
        levels = Points.Claim(levels, count, nameof(levels));
        long run = Points.IsGrid ? Points.Axes.Select(axis => axis.Column.Length).LastOrDefault(length => length > 1, 1) : long.MaxValue;
        for (long done = 0, length; done < Count; done += length)
        {
            length = Math.Min(Count - done, run - (Start + done) % run);
            LevelFollower.Follow(levels.Slice((int)done * count, (int)length * count), count);
        }
    }

    /// <summary>What <see cref="SpectrumProblem{TUnknowns}.Solve"/> gives at each point, or null where the point is ill-posed.</summary>
    public IReadOnlyList<States<TUnknowns>?> Solve(int degree, SweepOptions? options = null)
    {
        Degrees.Check(degree);
        return AtEachPoint(Kernel.Given.Length, (given, cancellation) => Bind(given)?.Solve(degree, cancellation), options);
    }

    /// <summary>Writes what <see cref="BoundaryProblem.Levels"/> gives at each point to <c>levels[point * count + i]</c>.</summary>
    /// <param name="count">The number of levels at each point.</param>
    /// <param name="levels">
    /// Takes the levels. One that does not exist is NaN, and so is one that misses the tolerance, unless its error or status is asked for.
    /// </param>
    /// <param name="errors">Takes a bound on each absolute error, unless it is empty.</param>
    /// <param name="statuses">
    /// Takes the statuses, unless it is empty: NoSuchSolution beyond the last level, and InvalidInput where the problem is not
    /// self-adjoint.
    /// </param>
    /// <param name="first">The number of nodes of the first level.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    /// <param name="options">Threads, cancellation and progress.</param>
    /// <exception cref="InvalidOperationException">
    /// There is no boundary, or no values of the parameters make the problem self-adjoint.
    /// </exception>
    public void Levels(
        int count,
        Span<double> levels,
        Span<double> errors = default,
        Span<Status> statuses = default,
        int first = 0,
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null)
    {
        LevelRequest.CheckRange(Kernel, count, first, tolerance);
        Run(new(Kernel, first, count, tolerance), Points.Claim(levels, count, nameof(levels)), errors, statuses, options);
    }

    /// <summary>
    /// Writes what <see cref="SpectralLevel.Sensitivity"/> gives for each level to <c>values[point * count + i]</c>.
    /// </summary>
    /// <remarks>The other arguments are as in <see cref="Levels"/>.</remarks>
    public void Sensitivity(
        string parameter,
        int count,
        Span<double> values,
        Span<double> errors = default,
        Span<Status> statuses = default,
        int first = 0,
        double tolerance = ValueRequest.DefaultTolerance,
        SweepOptions? options = null)
    {
        LevelRequest.CheckRange(Kernel, count, first, tolerance);
        var job = new LevelJob(Kernel, first, count, tolerance) { Parameter = LevelRequest.PositionOf(Kernel, parameter) };
        Run(job, Points.Claim(values, count, nameof(values)), errors, statuses, options);
    }

    /// <inheritdoc cref="ComplexSpectrumSweep.TrackLevel"/>
    public IReadOnlyList<Estimate<Complex>> TrackLevel(
        Complex start, double tolerance = ValueRequest.DefaultTolerance, SweepOptions? options = null) =>
        LevelTracker.Along(Kernel, Points, start, tolerance, options);

    private protected override SpectrumSweep<TUnknowns> WithPoints(PointSet points) => new(Kernel, points, _name);

    private void Run(LevelJob job, Span<double> values, Span<double> errors, Span<Status> statuses, SweepOptions? options)
    {
        errors = errors.IsEmpty ? default : Points.Claim(errors, job.Count, nameof(errors));
        statuses = statuses.IsEmpty ? default : Points.Claim(statuses, job.Count, nameof(statuses));
        Region.Of<double>(errors).RefuseOverlap(Region.Of<double>(values), nameof(errors));
        fixed (double* first = values, bounds = errors)
        fixed (Status* reasons = statuses)
        {
            job.Destination = new(first, null, bounds, reasons, parts: 1);
            SweepRunner.Run(Points, job, options);
        }
    }

    private Eigenproblem ShapeFor(int degree)
    {
        if (Kernel.Boundary is not null)
            throw new NotSupportedException("Eigenvalues is for equations with no boundary. Use Levels, or Solve for the exact states.");

        var shape = Eigenproblem.Of(Kernel, Degrees.Check(degree)) ?? throw new NotSupportedException(
            "Eigenvalues needs an unknown that stands linearly in the constant term alone, and one condition besides the necessary one. "
            + "Use Solve.");
        return shape.Size <= MaxLevels
            ? shape
            : throw new ArgumentOutOfRangeException(
                nameof(degree), degree, $"There are {shape.Size} levels, and the limit is {MaxLevels}.");
    }

    private SpectrumProblem<TUnknowns>? Bind(Complex[] given)
    {
        try
        {
            return Kernel.Spectrum(_name).With(given);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
