namespace PolySolve;

// Bessel and Airy functions, normalised as in chapters 9 and 10 of the DLMF.
public static partial class Functions
{
    /// <summary>The Bessel function J_ν(x) of the first kind, with its cut along the negative axis.</summary>
    [Function("BesselJ(nu, x)")]
    private static readonly NamedFunction BesselJFunction =
        NamedFunction.Piecewise(BesselEquation.J(1), IsNegativeWholeOrder, BesselEquation.ReflectedJ(1));

    /// <summary>The Bessel function Y_ν(x) of the second kind, with its cut along the negative axis.</summary>
    [Function("BesselY(nu, x)")]
    private static readonly NamedFunction BesselYFunction = NamedFunction.Of(BesselEquation.Y(1));

    /// <summary>The modified Bessel function I_ν(x), with its cut along the negative axis.</summary>
    [Function("BesselI(nu, x)")]
    private static readonly NamedFunction BesselIFunction =
        NamedFunction.Piecewise(ModifiedBesselEquation.I(1), IsNegativeWholeOrder, ModifiedBesselEquation.ReflectedI(1));

    /// <summary>The modified Bessel function K_ν(x), with its cut along the negative axis.</summary>
    [Function("BesselK(nu, x)")]
    private static readonly NamedFunction BesselKFunction = NamedFunction.Of(ModifiedBesselEquation.K(1));

    /// <summary>The Airy function Ai(x), the solution of y″ = x y that decays for positive x.</summary>
    [Function("AiryAi(x)")]
    private static readonly NamedFunction AiryAiFunction = NamedFunction.Of(AiryEquation.Ai());

    /// <summary>The Airy function Bi(x).</summary>
    [Function("AiryBi(x)")]
    private static readonly NamedFunction AiryBiFunction = NamedFunction.Of(AiryEquation.Bi());

    // There the usual constant is zero and the series has a pole. The limit is a multiple of the function of the opposite order.
    private static bool IsNegativeWholeOrder(Inputs<Complex> inputs) => Complex.IsInteger(inputs.All[0]) && inputs.All[0].Real < 0;

    [Ode("x^2 y'' + x y' + (x^2 - nu^2) y = 0", Degrees = [])]
    [OdeSolution("J", "y ~ (x/2)^nu / Gamma(nu + 1) at 0")]
    [OdeSolution("ReflectedJ", "y ~ cos(pi nu) (x/2)^(-nu) / Gamma(1 - nu) at 0")]
    [OdeSolution("Y", "y ~ sqrt(2/(pi x)) sin(x - nu pi/2 - pi/4) at inf")]
    private static partial class BesselEquation;

    [Ode("x^2 y'' + x y' - (x^2 + nu^2) y = 0", Degrees = [])]
    [OdeSolution("I", "y ~ (x/2)^nu / Gamma(nu + 1) at 0")]
    [OdeSolution("ReflectedI", "y ~ (x/2)^(-nu) / Gamma(1 - nu) at 0")]
    [OdeSolution("K", "y ~ sqrt(pi/(2x)) exp(-x) at inf")]
    private static partial class ModifiedBesselEquation;

    [Ode("y'' = x y", Degrees = [])]
    [OdeSolution("Ai", "y ~ exp(-2/3 x^(3/2)) / (2 sqrt(pi) x^(1/4)) at inf")]
    [OdeSolution("Bi", "y(0) = 1 / (3^(1/6) Gamma(2/3)), y'(0) = 3^(1/6) / Gamma(1/3)")]
    private static partial class AiryEquation;
}
