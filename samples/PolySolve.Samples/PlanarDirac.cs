namespace PolySolve.Samples;

/// <summary>
/// A planar Dirac electron in Coulomb and magnetic fields. The upper component is r^g exp(−b r²/4) Q(r),
/// where b = eB, Z = Ze² and g = √((l + 1/2)² − Z²).
/// </summary>
[Ode(
    """
    r (r + Z/(E + M)) Q'' + (-b r^2 (r + Z/(E + M)) + 2g r + (2g + 1) Z/(E + M)) Q'
      + ((E^2 - M^2 - b(l + g + 3/2)) r^2 + (2E Z + (E^2 - M^2 - b(l + g + 5/2)) Z/(E + M)) r + 2E Z^2/(E + M) + l + 1/2 - g) Q = 0
    """,
    SolveFor = "b, E")]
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
        Spectrum.With(g: Math.Sqrt((l + 0.5) * (l + 0.5) - charge * charge), l: l, M: mass, Z: charge).Solve(degree)
            .Where(state => state.IsReal && state.Unknowns.b.Real > 0 && state.Unknowns.E.Real > 0);
}
