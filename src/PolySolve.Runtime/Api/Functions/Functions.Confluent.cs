namespace PolySolve;

// The relatives of Kummer's function, normalised as in chapters 12, 13 and 33 of the DLMF.
public static partial class Functions
{
    /// <summary>Tricomi's U(a, b, x), the solution of Kummer's equation that behaves as x^−a at infinity.</summary>
    [Function("HypergeometricU(a, b, x)")]
    private static readonly NamedFunction HypergeometricUFunction = NamedFunction.Of(Hypergeometric1F1Equation.U(1, 1));

    /// <summary>
    /// Whittaker's M_κ,μ(x), which starts as x^(μ + 1/2). It does not exist where its series meets a pole at 2μ = −1, −2, ….
    /// </summary>
    [Function("WhittakerM(kappa, mu, x)")]
    private static readonly NamedFunction WhittakerMFunction = NamedFunction.Of(WhittakerEquation.M(1, 1));

    /// <summary>Whittaker's W_κ,μ(x), which behaves as x^κ exp(−x/2) at infinity.</summary>
    [Function("WhittakerW(kappa, mu, x)")]
    private static readonly NamedFunction WhittakerWFunction = NamedFunction.Of(WhittakerEquation.W(1, 1));

    /// <summary>The parabolic cylinder function D_ν(x), which behaves as x^ν exp(−x²/4) at infinity.</summary>
    [Function("ParabolicCylinderD(nu, x)")]
    private static readonly NamedFunction ParabolicCylinderDFunction = NamedFunction.Piecewise(
        WeberEquation.D(1), static inputs =>
            Complex.IsInteger(inputs.All[0]) && inputs.All[0].Real >= 0 && inputs.X.Real < 0, WeberEquation.DecayingLeft(1));

    /// <summary>The regular Coulomb wave function F_l(η, x).</summary>
    /// <remarks>For complex l or η, |Γ(l + 1 + iη)| stands for the principal root of Γ(l + 1 + iη) Γ(l + 1 − iη).</remarks>
    [Function("CoulombF(l, eta, x)")]
    private static readonly NamedFunction CoulombFFunction = NamedFunction.Piecewise(
        CoulombEquation.F(1, 1), static inputs =>
            Complex.IsInteger(2 * inputs.All[1]) && inputs.All[1].Real <= -1, CoulombEquation.FromAfar(1, 1));

    /// <summary>The irregular Coulomb wave function G_l(η, x).</summary>
    /// <remarks>For complex l or η, |Γ(l + 1 + iη)| stands for the principal root of Γ(l + 1 + iη) Γ(l + 1 − iη).</remarks>
    [Function("CoulombG(l, eta, x)")]
    private static readonly NamedFunction CoulombGFunction = NamedFunction.Of(CoulombEquation.G(1, 1));

    [Ode("y'' + (-1/4 + kappa/x + (1/4 - mu^2)/x^2) y = 0", Degrees = [])]
    [OdeSolution("M", "y ~ x^(mu + 1/2) at 0")]
    [OdeSolution("W", "y ~ x^kappa exp(-x/2) at inf")]
    private static partial class WhittakerEquation;

    // At a whole order D decays on the left too, where no precision would follow it from the right for long.
    [Ode("y'' + (nu + 1/2 - x^2/4) y = 0", Degrees = [])]
    [OdeSolution("D", "y ~ x^nu exp(-x^2/4) at inf")]
    [OdeSolution("DecayingLeft", "y ~ cos(pi nu) (-x)^nu exp(-x^2/4) at -inf")]
    private static partial class WeberEquation;

    // Where 2l + 2 is 0, −1, …, the constant of F is zero and its series has a pole, but its form at infinity still holds.
    [Ode("y'' + (1 - 2 eta/x - l(l + 1)/x^2) y = 0", Degrees = [])]
    [OdeSolution("F", $"y ~ 2^l exp(-pi eta/2) {CoulombModulus} x^(l + 1) / Gamma(2l + 2) at 0")]
    [OdeSolution("FromAfar", $"y ~ ({CoulombOutgoing} - {CoulombIncoming}) / (2i {CoulombModulus}) at inf")]
    [OdeSolution("G", $"y ~ ({CoulombOutgoing} + {CoulombIncoming}) / (2 {CoulombModulus}) at inf")]
    private static partial class CoulombEquation
    {
        private const string CoulombModulus = "sqrt(Gamma(l + 1 + i eta) Gamma(l + 1 - i eta))";
        private const string CoulombOutgoing = "Gamma(l + 1 + i eta) exp(i (x - eta ln(2x) - l pi/2))";
        private const string CoulombIncoming = "Gamma(l + 1 - i eta) exp(-i (x - eta ln(2x) - l pi/2))";
    }
}
