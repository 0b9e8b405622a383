namespace PolySolve.Samples;

/// <summary>
/// A planar Dirac electron in Coulomb and magnetic fields, where b = eB and Z = Ze². Its exact states have the upper component
/// F = r^g exp(−b r²/4) Q(r), with g = √((l + 1/2)² − Z²) and a polynomial Q.
/// </summary>
[Ode(
    """
    F' - W F + (E + M + Z/r) G = 0;
    G' + W G - (E - M + Z/r) F = 0
    where W = (l + 1/2)/r + b r/2
    """,
    SolveFor = "b, E",
    Boundary = "F(0) = 0, F ~ exp(-b r^2/4) at inf")]
public static partial class PlanarDirac
{
    public static void Run(TextWriter output)
    {
        output.WriteLine("l = 0, M = 1, Ze² = 0.3");
        foreach (int degree in new[] { 1, 2 })
        {
            foreach (var state in States(l: 0, mass: 1, charge: 0.3, degree))
            {
                var q = state.Polynomial.Coefficients.Select(c => $"{(c / state.Polynomial[0]).Real:G12}");
                output.WriteLine(
                    $"m = {degree}: eB = {state.Unknowns.b.Real:G12}, E = {state.Unknowns.E.Real:G12}, Q has the coefficients {string.Join(", ", q)}");
            }
        }
    }

    /// <summary>The bound states of positive energy: the field must be positive for the wave to decay.</summary>
    public static IEnumerable<State<Spectrum.Unknowns>> States(int l, double mass, double charge, int degree) =>
        Spectrum.With(l: l, M: mass, Z: charge).Solve(degree)
            .Where(state => state.IsReal && state.Unknowns.b.Real > 0 && state.Unknowns.E.Real > 0);
}
