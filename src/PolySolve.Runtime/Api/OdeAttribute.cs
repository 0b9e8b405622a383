namespace PolySolve;

/// <summary>
/// Declares a linear ODE with polynomial coefficients on a partial type. The compiler checks it and adds
/// <c>With</c>, <c>Exact</c>, <c>In</c>, <c>Over</c>, <c>Grid</c> and <c>Analysis</c>, and <c>Spectrum</c> if it has unknowns.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class OdeAttribute : Attribute
{
    /// <summary>Declares an equation by its text: plain, LaTeX, or as Mathematica, Maple, Maxima or SymPy write it.</summary>
    /// <remarks>The text may be a first-order system with ; between its equations, and may end in definitions after "where".</remarks>
    /// <param name="equation">For example <c>x^2 y'' + x y' + (x^2 - nu^2) y = 0</c>.</param>
    public OdeAttribute(string equation) => Equation = equation;

    /// <summary>
    /// Declares Bryenton's pattern (α0 + … + αn x^n) y'' + (β0 + … + β(n−1) x^(n−1)) y' − (τ0 + … + τ(n−2) x^(n−2)) y = 0.
    /// </summary>
    /// <param name="n">The degree of the leading coefficient, from 2 to 16.</param>
    /// <param name="alpha0">
    /// True promises α0 ≠ 0. False sets α0 = 0, and promises α1 ≠ 0 unless <paramref name="alpha1"/> is false too.
    /// </param>
    /// <param name="alpha1">False sets α1 = 0. With <paramref name="alpha0"/> false it also sets β0 = 0, and promises α2 ≠ 0.</param>
    public OdeAttribute(int n, bool alpha0 = true, bool alpha1 = true) => (N, Alpha0, Alpha1) = (n, alpha0, alpha1);

    /// <summary>The equation's text, or null for a pattern.</summary>
    public string? Equation { get; }

    /// <summary>The size of the pattern, or 0 for text.</summary>
    public int N { get; }

    /// <summary>Whether the pattern has α0.</summary>
    public bool Alpha0 { get; }

    /// <summary>Whether the pattern has α1.</summary>
    public bool Alpha1 { get; }

    /// <summary>More coefficients of the pattern that vanish, such as <c>"alpha3, beta1"</c>.</summary>
    public string? Zero { get; set; }

    /// <summary>
    /// The variable. By default it is the one named in <c>y(r)</c> or <c>d/dr</c>, else x, else the only one of z, t and r present.
    /// </summary>
    public string? Variable { get; set; }

    /// <summary>
    /// The point that series are expanded about: a number, an expression in the parameters, or <c>"infinity"</c>. The default is 0.
    /// </summary>
    public string? About { get; set; }

    /// <summary>
    /// The polynomial degrees whose determinants are unrolled; by default 0 to 4. Other degrees run a loop, with the same results.
    /// </summary>
    public int[]? Degrees { get; set; }

    /// <summary>The parameters that <c>Spectrum</c> solves for, such as <c>"R, E"</c>. For a pattern the default is its τ's.</summary>
    public string? SolveFor { get; set; }

    /// <summary>
    /// One condition at each end, such as <c>"y(0) = 0, y(inf) = 0"</c>. The values of the unknown that meet both are the levels.
    /// </summary>
    public string? Boundary { get; set; }

    /// <summary>
    /// A new variable in which the coefficients are rational, such as <c>"t = tanh(x)"</c>. Series and values are then in that variable,
    /// and the generated method <c>Substitute</c> computes it from the old one.
    /// </summary>
    public string? Substitute { get; set; }
}
