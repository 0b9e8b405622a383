using PolySolve.Evaluation;

namespace PolySolve;

/// <summary>
/// Special functions, each declared with <see cref="OdeAttribute"/> and evaluated as any <see cref="Solution"/> is.
/// A scalar result converts to its number. The span overloads take a number or a column for each
/// argument, as <see cref="SolutionSweep"/> does.
/// </summary>
/// <remarks>
/// Where a lower parameter is 0, −1, −2, … and the series meets that pole before it terminates, the
/// status is <see cref="Status.NoSuchSolution"/>.
/// </remarks>
public static partial class Functions
{
    private static readonly NamedFunction Hypergeometric2F1Function = new(Hypergeometric2F1Equation.With(1, 1, 1).Kernel);
    private static readonly NamedFunction Hypergeometric1F1Function = new(Hypergeometric1F1Equation.With(1, 1).Kernel);
    private static readonly NamedFunction Hypergeometric0F1Function = new(Hypergeometric0F1Equation.With(1).Kernel);

    /// <summary>Gauss's ₂F₁(a, b; c; x) = Σ (a)_k (b)_k x^k / ((c)_k k!), with its cut from 1 to infinity.</summary>
    /// <remarks>It solves <c>x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0</c> with <c>y(0) = 1</c>.</remarks>
    public static Evaluation<double> Hypergeometric2F1(
        double a, double b, double c, double x, double tolerance = Question.DefaultTolerance) =>
        Hypergeometric2F1Function.At([a, b, c], x, tolerance);

    /// <inheritdoc cref="Hypergeometric2F1(double, double, double, double, double)"/>
    public static Evaluation<Complex> Hypergeometric2F1(
        Complex a, Complex b, Complex c, Complex x, double tolerance = Question.DefaultTolerance) =>
        Hypergeometric2F1Function.At([a, b, c], x, tolerance);

    /// <inheritdoc cref="Hypergeometric2F1(double, double, double, double, double)"/>
    public static void Hypergeometric2F1(
        Column a, Column b, Column c, Column x,
        Span<double> values, Span<double> errors = default, Span<double> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        Hypergeometric2F1Function.Over(a, b, c).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <inheritdoc cref="Hypergeometric2F1(double, double, double, double, double)"/>
    public static void Hypergeometric2F1(
        ComplexColumn a, ComplexColumn b, ComplexColumn c, ComplexColumn x,
        Span<Complex> values, Span<double> errors = default, Span<Complex> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        Hypergeometric2F1Function.Over(a, b, c).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <summary>Kummer's ₁F₁(a; b; x) = Σ (a)_k x^k / ((b)_k k!).</summary>
    /// <remarks>It solves <c>x y'' + (b - x) y' - a y = 0</c> with <c>y(0) = 1</c>.</remarks>
    public static Evaluation<double> Hypergeometric1F1(double a, double b, double x, double tolerance = Question.DefaultTolerance) =>
        Hypergeometric1F1Function.At([a, b], x, tolerance);

    /// <inheritdoc cref="Hypergeometric1F1(double, double, double, double)"/>
    public static Evaluation<Complex> Hypergeometric1F1(Complex a, Complex b, Complex x, double tolerance = Question.DefaultTolerance) =>
        Hypergeometric1F1Function.At([a, b], x, tolerance);

    /// <inheritdoc cref="Hypergeometric1F1(double, double, double, double)"/>
    public static void Hypergeometric1F1(
        Column a, Column b, Column x,
        Span<double> values, Span<double> errors = default, Span<double> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        Hypergeometric1F1Function.Over(a, b).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <inheritdoc cref="Hypergeometric1F1(double, double, double, double)"/>
    public static void Hypergeometric1F1(
        ComplexColumn a, ComplexColumn b, ComplexColumn x,
        Span<Complex> values, Span<double> errors = default, Span<Complex> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        Hypergeometric1F1Function.Over(a, b).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <summary>₀F₁(; b; x) = Σ x^k / ((b)_k k!).</summary>
    /// <remarks>It solves <c>x y'' + b y' - y = 0</c> with <c>y(0) = 1</c>.</remarks>
    public static Evaluation<double> Hypergeometric0F1(double b, double x, double tolerance = Question.DefaultTolerance) =>
        Hypergeometric0F1Function.At([b], x, tolerance);

    /// <inheritdoc cref="Hypergeometric0F1(double, double, double)"/>
    public static Evaluation<Complex> Hypergeometric0F1(Complex b, Complex x, double tolerance = Question.DefaultTolerance) =>
        Hypergeometric0F1Function.At([b], x, tolerance);

    /// <inheritdoc cref="Hypergeometric0F1(double, double, double)"/>
    public static void Hypergeometric0F1(
        Column b, Column x,
        Span<double> values, Span<double> errors = default, Span<double> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        Hypergeometric0F1Function.Over(b).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <inheritdoc cref="Hypergeometric0F1(double, double, double)"/>
    public static void Hypergeometric0F1(
        ComplexColumn b, ComplexColumn x,
        Span<Complex> values, Span<double> errors = default, Span<Complex> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        Hypergeometric0F1Function.Over(b).At(x, values, errors, derivatives, statuses, tolerance, options);

    [Ode("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0", Degrees = [])]
    private static partial class Hypergeometric2F1Equation;

    [Ode("x y'' + (b - x) y' - a y = 0", Degrees = [])]
    private static partial class Hypergeometric1F1Equation;

    [Ode("x y'' + b y' - y = 0", Degrees = [])]
    private static partial class Hypergeometric0F1Equation;
}
