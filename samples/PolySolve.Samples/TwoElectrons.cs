namespace PolySolve.Samples;

/// <summary>Two electrons on a D-sphere of radius R, with x their separation over 2R.</summary>
[Ode("(x^3 - x) y'' + ((2D - 1) x^2 - (D - 1)) y' + (2R - 4 R^2 E x) y = 0", SolveFor = "R, E")]
public static partial class TwoElectrons
{
    public static void Run(TextWriter output)
    {
        output.WriteLine("D  n  radius          energy          wave function in the separation s");
        foreach (var (dimension, degree) in from d in Enumerable.Range(2, 2) from n in Enumerable.Range(1, 4) select (d, n))
        {
            foreach (var (radius, energy, wave) in States(dimension, degree))
                output.WriteLine(
                    $"{dimension}  {degree}  {radius,-14:F10}  {energy,-14:F10}  1{string.Concat(wave.Skip(1).Select((u, k) => $" {(u < 0 ? '-' : '+')} {Math.Abs(u):G10} s^{k + 1}"))}");
        }
    }

    /// <summary>The states of positive radius, largest first, each with the coefficients of its wave function in s.</summary>
    public static IEnumerable<(double Radius, double Energy, double[] Wave)> States(int dimension, int degree) =>
        from state in Spectrum.Exact(D: dimension).Solve(degree).Reverse()
        let radius = state.Unknowns.R.Real
        where state.IsReal && radius > 0
        let wave = state.Polynomial.Coefficients.Select((c, k) => (c / state.Polynomial[0]).Real / Math.Pow(2 * radius, k))
        select (radius, state.Unknowns.E.Real, wave.ToArray());
}
