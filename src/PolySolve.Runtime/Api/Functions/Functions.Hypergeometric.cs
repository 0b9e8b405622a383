namespace PolySolve;

/// <summary>
/// Special functions, each declared with <see cref="OdeAttribute"/> and <see cref="OdeSolutionAttribute"/>,
/// and evaluated as any <see cref="Solution"/> is.
/// A scalar result converts to its number. The span overloads take a number or a column for each
/// argument, as <see cref="SolutionSweep"/> does.
/// </summary>
/// <remarks>
/// Where a lower parameter is 0, −1, −2, … and the series meets that pole before it terminates, the
/// status is <see cref="Status.NoSuchSolution"/>.
/// </remarks>
public static partial class Functions
{
    /// <summary>Gauss's ₂F₁(a, b; c; x) = Σ (a)_k (b)_k x^k / ((c)_k k!), with its cut from 1 to infinity.</summary>
    /// <remarks>It solves <c>x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0</c> with <c>y(0) = 1</c>.</remarks>
    [Function("Hypergeometric2F1(a, b, c, x)")]
    private static readonly NamedFunction Hypergeometric2F1Function = NamedFunction.Series(Hypergeometric2F1Equation.With(1, 1, 1));

    /// <summary>Kummer's ₁F₁(a; b; x) = Σ (a)_k x^k / ((b)_k k!).</summary>
    /// <remarks>It solves <c>x y'' + (b - x) y' - a y = 0</c> with <c>y(0) = 1</c>.</remarks>
    [Function("Hypergeometric1F1(a, b, x)")]
    private static readonly NamedFunction Hypergeometric1F1Function = NamedFunction.Series(Hypergeometric1F1Equation.With(1, 1));

    /// <summary>₀F₁(; b; x) = Σ x^k / ((b)_k k!).</summary>
    /// <remarks>It solves <c>x y'' + b y' - y = 0</c> with <c>y(0) = 1</c>.</remarks>
    [Function("Hypergeometric0F1(b, x)")]
    private static readonly NamedFunction Hypergeometric0F1Function = NamedFunction.Series(Hypergeometric0F1Equation.With(1));

    /// <summary>Legendre's P_ν(x), which is 1 at x = 1. Unless ν is whole, it has a cut from −1 to minus infinity.</summary>
    [Function("LegendreP(nu, x)")]
    private static readonly NamedFunction LegendrePFunction = NamedFunction.Of(LegendreEquation.P(1));

    [Ode("(1 - x^2) y'' - 2x y' + nu (nu + 1) y = 0", Degrees = [])]
    [OdeSolution("P", "y(1) = 1")]
    private static partial class LegendreEquation;

    [Ode("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0", Degrees = [])]
    private static partial class Hypergeometric2F1Equation;

    [Ode("x y'' + (b - x) y' - a y = 0", Degrees = [])]
    [OdeSolution("U", "y ~ x^(-a) at inf")]
    private static partial class Hypergeometric1F1Equation;

    [Ode("x y'' + b y' - y = 0", Degrees = [])]
    private static partial class Hypergeometric0F1Equation;
}
