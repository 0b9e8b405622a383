namespace PolySolve;

/// <summary>A problem with a boundary at each of many complex parameter sets.</summary>
public sealed class ComplexSpectrumSweep : PointSweep<ComplexSpectrumSweep>
{
    internal ComplexSpectrumSweep(EquationKernel kernel, PointSet points)
        : base(kernel.DeclaredPoint, points)
    {
    }

    /// <summary>
    /// Follows one level, real or complex, along the path that joins the points by straight lines. Steps between the points are added
    /// as needed. From where the level is lost, as in a continuum, the status says why.
    /// </summary>
    /// <param name="start">A guess at the level at the first point.</param>
    /// <param name="tolerance">The relative error to meet, from 1e-15 to 0.01.</param>
    /// <param name="options">Cancellation and progress. A path is followed on one thread.</param>
    /// <returns>The level at each point.</returns>
    /// <exception cref="InvalidOperationException">There is no boundary, or the points are a grid of several dimensions.</exception>
    public IReadOnlyList<Estimate<Complex>> TrackLevel(
        Complex start, double tolerance = ValueRequest.DefaultTolerance, SweepOptions? options = null) =>
        LevelTracker.Along(Kernel, Points, start, tolerance, options);

    private protected override ComplexSpectrumSweep WithPoints(PointSet points) => new(Kernel, points);
}
