namespace PolySolve;

// The solutions as functions, to any number of digits.
public sealed partial class ExactEquation
{
    internal ExactOperator Operator => field ??= new(Kernel, Parameters);

    /// <summary>The solution of <see cref="Equation{T}.Series(int)"/> that starts with t^exponent ln^logPower t, as a function.</summary>
    /// <param name="exponent">
    /// The exponent. An irrational one is named by ten digits or more, and a complex one is in <see cref="Basis"/>.
    /// </param>
    /// <param name="logPower">The power of the logarithm.</param>
    /// <exception cref="ArgumentException">There is no such solution. The message lists those there are.</exception>
    public ExactSolution Local(Rational exponent = default, int logPower = 0) =>
        new(PreciseSolutions.Local(Operator, Point, new(exponent), logPower));

    /// <summary>The solution with the given y, y′, … at an ordinary point, one value for each order below the equation's.</summary>
    /// <exception cref="ArgumentException">The point is singular, or the number of values is wrong.</exception>
    public ExactSolution Initial(Rational at, params Rational[] values) =>
        new(PreciseSolutions.Initial(Operator, new(at), Array.ConvertAll(values ?? [], ExactComplex.From)));

    /// <inheritdoc cref="FloatingEquation{T}.Recessive" path="/summary"/>
    /// <inheritdoc cref="FloatingEquation{T}.Recessive" path="/param"/>
    /// <exception cref="ArithmeticException">No one solution is the smallest.</exception>
    public ExactSolution Recessive(double angle = 0) => double.IsFinite(angle)
        ? new(PreciseSolutions.Recessive(Operator, Point, angle))
        : throw new ArgumentOutOfRangeException(nameof(angle), angle, "The angle must be finite.");

    /// <summary>The solution that an <see cref="OdeSolutionAttribute"/> of this equation declares.</summary>
    /// <exception cref="ArgumentException">None has this name.</exception>
    /// <exception cref="ArithmeticException">These parameters have no such solution.</exception>
    public ExactSolution Named(string name) => Kernel.FindSolution(name)?.Exact(Parameters)
        ?? throw new ArgumentException($"The equation declares no solution named '{name}'.", nameof(name));

    /// <summary>The series solutions as functions, by rising exponent and then log power. The exponents need not be rational.</summary>
    /// <exception cref="InvalidOperationException">The expansion point is an irregular singular point.</exception>
    public IReadOnlyList<ExactSolution> Basis() => PreciseSolutions.Basis(Operator, Point).ConvertAll(y => new ExactSolution(y));

    /// <inheritdoc cref="FloatingEquation{T}.Monodromy" path="/summary"/>
    /// <param name="around">A point near the singular point.</param>
    /// <param name="digits">The digits, counted from the largest entry of each row.</param>
    /// <param name="progress">Is told about how much of the work is done, rising to 1.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidOperationException">The expansion point is irregular, or there is no finite singular point.</exception>
    public PreciseNumber[,] Monodromy(
        Complex around, int digits, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        ToMatrix(PreciseConnection.Monodromy(Operator, Point, around, new(digits, progress, cancellation)));
}
