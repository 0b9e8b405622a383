namespace PolySolve;

/// <summary>One solution of an equation with rational parameters, to any number of digits. Any thread may use it.</summary>
/// <remarks>It takes the same paths and branches as a <see cref="Solution"/>. Every radius is a proved bound.</remarks>
public sealed class ExactSolution
{
    /// <summary>The most digits that may be asked for.</summary>
    public static int MaxDigits => DigitsRequest.MaxDigits;

    private readonly PreciseSolution _solution;

    internal ExactSolution(PreciseSolution solution) => _solution = solution;

    /// <summary>
    /// The value at x, with a radius below 10^−digits of its size. A value that cannot be told from zero has the centre 0.
    /// </summary>
    /// <param name="x">The argument.</param>
    /// <param name="digits">The significant digits, from 1 to <see cref="MaxDigits"/>.</param>
    /// <param name="progress">Is told about how much of the work is done, rising to 1.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArithmeticException">There is no value, or it is beyond a limit. The message says which.</exception>
    public PreciseNumber At(Rational x, int digits, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        At(x, Rational.Zero, digits, progress, cancellation);

    /// <summary>The value at real + i imaginary.</summary>
    /// <inheritdoc cref="At(Rational, int, IProgress{double}?, CancellationToken)" path="/exception"/>
    public PreciseNumber At(
        Rational real, Rational imaginary, int digits, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        PreciseValue.Of(_solution, new(real, imaginary), new(digits, progress, cancellation));

    /// <summary>
    /// The multiples of some solutions that add up to this one. Each is compared as its own <c>At</c> gives it at one argument.
    /// </summary>
    /// <param name="basis">As many solutions as the order, of the same equation with the same parameters.</param>
    /// <param name="at">The argument, which chooses the branches. It must not be a singular point.</param>
    /// <param name="digits">The digits, counted from the largest multiple.</param>
    /// <param name="progress">Is told about how much of the work is done, rising to 1.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">The basis has another length, or belongs to another equation.</exception>
    /// <exception cref="ArithmeticException">The solutions are no basis, or have no values there. The message says which.</exception>
    public IReadOnlyList<PreciseNumber> InTermsOf(
        IReadOnlyList<ExactSolution> basis,
        Rational at,
        int digits,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default) => InTermsOf(basis, at, Rational.Zero, digits, progress, cancellation);

    /// <summary>The multiples, with the solutions compared at real + i imaginary.</summary>
    /// <inheritdoc cref="InTermsOf(IReadOnlyList{ExactSolution}, Rational, int, IProgress{double}?, CancellationToken)" path="/exception"/>
    public IReadOnlyList<PreciseNumber> InTermsOf(
        IReadOnlyList<ExactSolution> basis,
        Rational real,
        Rational imaginary,
        int digits,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var (request, equation) = (new DigitsRequest(digits, progress, cancellation), _solution.Equation);
        Solution.CheckBasis(equation.Kernel, basis?.Select(member => member?._solution.Equation.Kernel));
        return basis!.All(member => member._solution.Equation.Parameters.AsSpan().SequenceEqual(equation.Parameters))
            ? PreciseConnection.Of([_solution], [.. basis!.Select(member => member._solution)], new(real, imaginary), request)[0]
            : throw new ArgumentException("The basis solves the equation for other values of its parameters.", nameof(basis));
    }
}
