namespace PolySolve;

// The conditions for a polynomial solution, or for x^exponent times one. An exponent is a number, or has an entry for each point.
// The overloads with one give way to the others, so that a null or a default for the options keeps its meaning.
public sealed unsafe partial class Sweep
{
    /// <summary>Writes <see cref="Equation{T}.NecessaryCondition(int)"/> to <c>results[point]</c>.</summary>
    public void NecessaryCondition(int degree, Span<double> results, SweepOptions? options = null) =>
        NecessaryCondition(Points, degree, results, options);

    /// <summary>Writes <see cref="Equation{T}.NecessaryCondition(int, T)"/> to <c>results[point]</c>.</summary>
    [OverloadResolutionPriority(-1)]
    public void NecessaryCondition(int degree, Span<double> results, Column exponent, SweepOptions? options = null) =>
        NecessaryCondition(Points.Beside(nameof(exponent), exponent), degree, results, options);

    /// <summary>
    /// Writes <see cref="Equation{T}.Determinants(int)"/> to <c>results[i * Count + point]</c>. They overflow near degree 80.
    /// </summary>
    public void Determinants(int degree, Span<double> results, SweepOptions? options = null) =>
        Determinants(Points, degree, results, options);

    /// <summary>Writes <see cref="Equation{T}.Determinants(int, T)"/> to <c>results[i * Count + point]</c>.</summary>
    [OverloadResolutionPriority(-1)]
    public void Determinants(int degree, Span<double> results, Column exponent, SweepOptions? options = null) =>
        Determinants(Points.Beside(nameof(exponent), exponent), degree, results, options);

    /// <summary>
    /// Writes determinant i as <c>significands[i * Count + point]</c> times 2 to the power of the
    /// same entry of <paramref name="exponents"/>.
    /// </summary>
    public void ScaledDeterminants(int degree, Span<double> significands, Span<long> exponents, SweepOptions? options = null) =>
        ScaledDeterminants(Points, degree, significands, exponents, options);

    /// <summary>The same for x^exponent times a polynomial. The powers of two go to <paramref name="exponents"/>.</summary>
    [OverloadResolutionPriority(-1)]
    public void ScaledDeterminants(
        int degree, Span<double> significands, Span<long> exponents, Column exponent, SweepOptions? options = null) =>
        ScaledDeterminants(Points.Beside(nameof(exponent), exponent), degree, significands, exponents, options);

    /// <summary>Looks for a monic polynomial solution of exactly this degree at each point.</summary>
    /// <param name="degree">The degree.</param>
    /// <param name="coefficients">
    /// Takes the coefficient of x^k at <c>[k * Count + point]</c>. Where there is no solution, they meet the higher rows only.
    /// </param>
    /// <param name="residuals">
    /// Takes 0 exactly where <see cref="Equation{T}.Polynomials(int?, T)"/> finds that solution. Elsewhere it takes a number up to 1:
    /// roughly the least relative change of the parameters that could give one.
    /// </param>
    /// <param name="options">Threads, cancellation and progress.</param>
    public void Polynomials(int degree, Span<double> coefficients, Span<double> residuals, SweepOptions? options = null) =>
        Polynomials(Points, degree, coefficients, residuals, options);

    /// <summary>Looks for a solution that is x^exponent times a monic polynomial of exactly this degree, at each point.</summary>
    [OverloadResolutionPriority(-1)]
    public void Polynomials(int degree, Span<double> coefficients, Span<double> residuals, Column exponent, SweepOptions? options = null) =>
        Polynomials(Points.Beside(nameof(exponent), exponent), degree, coefficients, residuals, options);

    private void NecessaryCondition(PointSet points, int degree, Span<double> results, SweepOptions? options)
    {
        Degrees.Check(degree);
        fixed (double* output = points.Claim(results, 1, nameof(results)))
            SweepRunner.Run(points, new NecessaryConditionJob(Kernel, degree, output) { HasExponent = HasExponent(points) }, options);
    }

    private void Determinants(PointSet points, int degree, Span<double> results, SweepOptions? options)
    {
        Degrees.Check(degree);
        fixed (double* output = points.Claim(results, DeterminantCount, nameof(results)))
            RunDeterminants(points, degree, output, null, options);
    }

    private void ScaledDeterminants(PointSet points, int degree, Span<double> significands, Span<long> exponents, SweepOptions? options)
    {
        Degrees.Check(degree);
        significands = points.Claim(significands, DeterminantCount, nameof(significands));
        exponents = points.Claim(exponents, DeterminantCount, nameof(exponents));
        Region.Of<double>(significands).RefuseOverlap(Region.Of<long>(exponents), nameof(exponents));
        fixed (double* output = significands)
        fixed (long* powers = exponents)
            RunDeterminants(points, degree, output, powers, options);
    }

    private void RunDeterminants(PointSet points, int degree, double* output, long* powers, SweepOptions? options) => SweepRunner.Run(
        DeterminantCount > 0 ? points : points.Slice(0, 0),
        new DeterminantJob(Kernel, degree, points.Count, output, powers) { HasExponent = HasExponent(points) },
        options);

    private void Polynomials(PointSet points, int degree, Span<double> coefficients, Span<double> residuals, SweepOptions? options)
    {
        Degrees.Check(degree);
        coefficients = points.Claim(coefficients, degree + 1, nameof(coefficients));
        residuals = points.Claim(residuals, 1, nameof(residuals));
        Region.Of<double>(coefficients).RefuseOverlap(Region.Of<double>(residuals), nameof(residuals));
        fixed (double* output = coefficients, verdicts = residuals)
        {
            var job = new PolynomialJob(Kernel, degree, points.Count, output, verdicts) { HasExponent = HasExponent(points) };
            SweepRunner.Run(points, job, options);
        }
    }

    private bool HasExponent(PointSet points) => points.Axes.Length > Points.Axes.Length;
}
