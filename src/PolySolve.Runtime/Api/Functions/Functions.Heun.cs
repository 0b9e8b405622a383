namespace PolySolve;

// The Heun functions.
public static partial class Functions
{
    /// <summary>The general Heun function, with cuts from 1 and from a outward.</summary>
    /// <remarks>
    /// It solves <c>y'' + (gamma/x + delta/(x - 1) + (alpha + beta + 1 - gamma - delta)/(x - a)) y' +
    /// (alpha beta x - q)/(x(x - 1)(x - a)) y = 0</c> with <c>y(0) = 1 and y'(0) = q/(a gamma)</c>.
    /// </remarks>
    [Function("HeunG(a, q, alpha, beta, gamma, delta, x)")]
    private static readonly NamedFunction HeunGFunction = NamedFunction.Series(HeunGEquation.With(1, 1, 1, 1, 1, 1));

    /// <summary>The confluent Heun function, with its cut from 1 to infinity.</summary>
    /// <remarks>
    /// It solves <c>y'' + (gamma/x + delta/(x - 1) + epsilon) y' + (alpha x - q)/(x(x - 1)) y =
    /// 0</c> with <c>y(0) = 1 and y'(0) = -q/gamma</c>.
    /// </remarks>
    [Function("HeunC(q, alpha, gamma, delta, epsilon, x)")]
    private static readonly NamedFunction HeunCFunction = NamedFunction.Series(HeunCEquation.With(1, 1, 1, 1, 1));

    /// <summary>The biconfluent Heun function, which is entire.</summary>
    /// <remarks>
    /// It solves <c>x y'' + (gamma + delta x + epsilon x^2) y' + (alpha x - q) y = 0</c> with <c>y(0) = 1 and y'(0) = q/gamma</c>.
    /// </remarks>
    [Function("HeunB(q, alpha, gamma, delta, epsilon, x)")]
    private static readonly NamedFunction HeunBFunction = NamedFunction.Series(HeunBEquation.With(1, 1, 1, 1, 1));

    /// <summary>The doubly confluent Heun function, with its cut from 0 to minus infinity.</summary>
    /// <remarks>
    /// It solves <c>x^2 y'' + (gamma + delta x + epsilon x^2) y' + (alpha x - q) y = 0</c> with <c>y(1) = 1 and y'(1) = 0</c>.
    /// </remarks>
    [Function("HeunD(q, alpha, gamma, delta, epsilon, x)")]
    private static readonly NamedFunction HeunDFunction = NamedFunction.Initial(HeunDEquation.With(1, 1, 1, 1, 1), at: 1);

    /// <summary>The triconfluent Heun function, which is entire.</summary>
    /// <remarks>
    /// It solves <c>y'' + (gamma + delta x + epsilon x^2) y' + (alpha x - q) y = 0</c> with <c>y(0) = 1 and y'(0) = 0</c>.
    /// </remarks>
    [Function("HeunT(q, alpha, gamma, delta, epsilon, x)")]
    private static readonly NamedFunction HeunTFunction = NamedFunction.Initial(HeunTEquation.With(1, 1, 1, 1, 1), at: 0);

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
