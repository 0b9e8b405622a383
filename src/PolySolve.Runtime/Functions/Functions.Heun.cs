using PolySolve.Evaluation;

namespace PolySolve;

// The Heun functions.
public static partial class Functions
{
    private static readonly NamedFunction HeunGFunction = new(HeunGEquation.With(1, 1, 1, 1, 1, 1).Kernel);
    private static readonly NamedFunction HeunCFunction = new(HeunCEquation.With(1, 1, 1, 1, 1).Kernel);
    private static readonly NamedFunction HeunBFunction = new(HeunBEquation.With(1, 1, 1, 1, 1).Kernel);
    private static readonly NamedFunction HeunDFunction = new(HeunDEquation.With(1, 1, 1, 1, 1).Kernel, startsAt: 1);
    private static readonly NamedFunction HeunTFunction = new(HeunTEquation.With(1, 1, 1, 1, 1).Kernel, startsAt: 0);

    /// <summary>The general Heun function, with cuts from 1 and from a outward.</summary>
    /// <remarks>
    /// It solves <c>y'' + (gamma/x + delta/(x - 1) + (alpha + beta + 1 - gamma - delta)/(x - a)) y' + (alpha beta x - q)/(x(x
    /// - 1)(x - a)) y = 0</c> with <c>y(0) = 1 and y'(0) = q/(a gamma)</c>.
    /// </remarks>
    public static Evaluation<double> HeunG(
        double a, double q, double alpha, double beta, double gamma, double delta, double x,
        double tolerance = Question.DefaultTolerance) =>
        HeunGFunction.At([a, alpha, beta, delta, gamma, q], x, tolerance);

    /// <inheritdoc cref="HeunG(double, double, double, double, double, double, double, double)"/>
    public static Evaluation<Complex> HeunG(
        Complex a,
        Complex q,
        Complex alpha,
        Complex beta,
        Complex gamma,
        Complex delta,
        Complex x,
        double tolerance = Question.DefaultTolerance) =>
        HeunGFunction.At([a, alpha, beta, delta, gamma, q], x, tolerance);

    /// <inheritdoc cref="HeunG(double, double, double, double, double, double, double, double)"/>
    public static void HeunG(
        Column a, Column q, Column alpha, Column beta, Column gamma, Column delta, Column x,
        Span<double> values, Span<double> errors = default, Span<double> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        HeunGFunction.Over(a, alpha, beta, delta, gamma, q).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <inheritdoc cref="HeunG(double, double, double, double, double, double, double, double)"/>
    public static void HeunG(
        ComplexColumn a, ComplexColumn q, ComplexColumn alpha, ComplexColumn beta, ComplexColumn gamma, ComplexColumn delta,
        ComplexColumn x,
        Span<Complex> values, Span<double> errors = default, Span<Complex> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        HeunGFunction.Over(a, alpha, beta, delta, gamma, q).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <summary>The confluent Heun function, with its cut from 1 to infinity.</summary>
    /// <remarks>
    /// It solves <c>y'' + (gamma/x + delta/(x - 1) + epsilon) y' + (alpha x - q)/(x(x - 1)) y =
    /// 0</c> with <c>y(0) = 1 and y'(0) = -q/gamma</c>.
    /// </remarks>
    public static Evaluation<double> HeunC(
        double q, double alpha, double gamma, double delta, double epsilon, double x, double tolerance = Question.DefaultTolerance) =>
        HeunCFunction.At([alpha, delta, epsilon, gamma, q], x, tolerance);

    /// <inheritdoc cref="HeunC(double, double, double, double, double, double, double)"/>
    public static Evaluation<Complex> HeunC(
        Complex q, Complex alpha, Complex gamma, Complex delta, Complex epsilon, Complex x, double tolerance = Question.DefaultTolerance) =>
        HeunCFunction.At([alpha, delta, epsilon, gamma, q], x, tolerance);

    /// <inheritdoc cref="HeunC(double, double, double, double, double, double, double)"/>
    public static void HeunC(
        Column q, Column alpha, Column gamma, Column delta, Column epsilon, Column x,
        Span<double> values, Span<double> errors = default, Span<double> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        HeunCFunction.Over(alpha, delta, epsilon, gamma, q).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <inheritdoc cref="HeunC(double, double, double, double, double, double, double)"/>
    public static void HeunC(
        ComplexColumn q, ComplexColumn alpha, ComplexColumn gamma, ComplexColumn delta, ComplexColumn epsilon, ComplexColumn x,
        Span<Complex> values, Span<double> errors = default, Span<Complex> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        HeunCFunction.Over(alpha, delta, epsilon, gamma, q).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <summary>The biconfluent Heun function, which is entire.</summary>
    /// <remarks>
    /// It solves <c>x y'' + (gamma + delta x + epsilon x^2) y' + (alpha x - q) y = 0</c> with <c>y(0) = 1 and y'(0) = q/gamma</c>.
    /// </remarks>
    public static Evaluation<double> HeunB(
        double q, double alpha, double gamma, double delta, double epsilon, double x, double tolerance = Question.DefaultTolerance) =>
        HeunBFunction.At([alpha, delta, epsilon, gamma, q], x, tolerance);

    /// <inheritdoc cref="HeunB(double, double, double, double, double, double, double)"/>
    public static Evaluation<Complex> HeunB(
        Complex q, Complex alpha, Complex gamma, Complex delta, Complex epsilon, Complex x, double tolerance = Question.DefaultTolerance) =>
        HeunBFunction.At([alpha, delta, epsilon, gamma, q], x, tolerance);

    /// <inheritdoc cref="HeunB(double, double, double, double, double, double, double)"/>
    public static void HeunB(
        Column q, Column alpha, Column gamma, Column delta, Column epsilon, Column x,
        Span<double> values, Span<double> errors = default, Span<double> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        HeunBFunction.Over(alpha, delta, epsilon, gamma, q).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <inheritdoc cref="HeunB(double, double, double, double, double, double, double)"/>
    public static void HeunB(
        ComplexColumn q, ComplexColumn alpha, ComplexColumn gamma, ComplexColumn delta, ComplexColumn epsilon, ComplexColumn x,
        Span<Complex> values, Span<double> errors = default, Span<Complex> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        HeunBFunction.Over(alpha, delta, epsilon, gamma, q).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <summary>The doubly confluent Heun function, with its cut from 0 to minus infinity.</summary>
    /// <remarks>
    /// It solves <c>x^2 y'' + (gamma + delta x + epsilon x^2) y' + (alpha x - q) y = 0</c> with <c>y(1) = 1 and y'(1) = 0</c>.
    /// </remarks>
    public static Evaluation<double> HeunD(
        double q, double alpha, double gamma, double delta, double epsilon, double x, double tolerance = Question.DefaultTolerance) =>
        HeunDFunction.At([alpha, delta, epsilon, gamma, q], x, tolerance);

    /// <inheritdoc cref="HeunD(double, double, double, double, double, double, double)"/>
    public static Evaluation<Complex> HeunD(
        Complex q, Complex alpha, Complex gamma, Complex delta, Complex epsilon, Complex x, double tolerance = Question.DefaultTolerance) =>
        HeunDFunction.At([alpha, delta, epsilon, gamma, q], x, tolerance);

    /// <inheritdoc cref="HeunD(double, double, double, double, double, double, double)"/>
    public static void HeunD(
        Column q, Column alpha, Column gamma, Column delta, Column epsilon, Column x,
        Span<double> values, Span<double> errors = default, Span<double> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        HeunDFunction.Over(alpha, delta, epsilon, gamma, q).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <inheritdoc cref="HeunD(double, double, double, double, double, double, double)"/>
    public static void HeunD(
        ComplexColumn q, ComplexColumn alpha, ComplexColumn gamma, ComplexColumn delta, ComplexColumn epsilon, ComplexColumn x,
        Span<Complex> values, Span<double> errors = default, Span<Complex> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        HeunDFunction.Over(alpha, delta, epsilon, gamma, q).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <summary>The triconfluent Heun function, which is entire.</summary>
    /// <remarks>
    /// It solves <c>y'' + (gamma + delta x + epsilon x^2) y' + (alpha x - q) y = 0</c> with <c>y(0) = 1 and y'(0) = 0</c>.
    /// </remarks>
    public static Evaluation<double> HeunT(
        double q, double alpha, double gamma, double delta, double epsilon, double x, double tolerance = Question.DefaultTolerance) =>
        HeunTFunction.At([alpha, delta, epsilon, gamma, q], x, tolerance);

    /// <inheritdoc cref="HeunT(double, double, double, double, double, double, double)"/>
    public static Evaluation<Complex> HeunT(
        Complex q, Complex alpha, Complex gamma, Complex delta, Complex epsilon, Complex x, double tolerance = Question.DefaultTolerance) =>
        HeunTFunction.At([alpha, delta, epsilon, gamma, q], x, tolerance);

    /// <inheritdoc cref="HeunT(double, double, double, double, double, double, double)"/>
    public static void HeunT(
        Column q, Column alpha, Column gamma, Column delta, Column epsilon, Column x,
        Span<double> values, Span<double> errors = default, Span<double> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        HeunTFunction.Over(alpha, delta, epsilon, gamma, q).At(x, values, errors, derivatives, statuses, tolerance, options);

    /// <inheritdoc cref="HeunT(double, double, double, double, double, double, double)"/>
    public static void HeunT(
        ComplexColumn q, ComplexColumn alpha, ComplexColumn gamma, ComplexColumn delta, ComplexColumn epsilon, ComplexColumn x,
        Span<Complex> values, Span<double> errors = default, Span<Complex> derivatives = default, Span<Status> statuses = default,
        double tolerance = Question.DefaultTolerance, SweepOptions? options = null) =>
        HeunTFunction.Over(alpha, delta, epsilon, gamma, q).At(x, values, errors, derivatives, statuses, tolerance, options);

    [Ode(
        "y'' + (gamma/x + delta/(x - 1) + (alpha + beta + 1 - gamma - delta)/(x - a)) y' + (alpha beta x - q)/(x(x - 1)(x - a)) y = 0",
        Degrees = [])]
    private static partial class HeunGEquation;

    [Ode("y'' + (gamma/x + delta/(x - 1) + epsilon) y' + (alpha x - q)/(x(x - 1)) y = 0", Degrees = [])]
    private static partial class HeunCEquation;

    [Ode("x y'' + (gamma + delta x + epsilon x^2) y' + (alpha x - q) y = 0", Degrees = [])]
    private static partial class HeunBEquation;

    [Ode("x^2 y'' + (gamma + delta x + epsilon x^2) y' + (alpha x - q) y = 0", Degrees = [], About = "1")]
    private static partial class HeunDEquation;

    [Ode("y'' + (gamma + delta x + epsilon x^2) y' + (alpha x - q) y = 0", Degrees = [])]
    private static partial class HeunTEquation;
}
