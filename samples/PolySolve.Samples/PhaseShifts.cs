namespace PolySolve.Samples;

/// <summary>
/// Scattering off the well V(r) = −depth/(1 + r²)², in units with ħ²/2m = 1, so that the energy is k². Far away, the regular solution is a
/// multiple of Incoming − S Outgoing, and S = exp(2iδ) gives the phase shift δ of the partial wave l.
/// </summary>
[Ode("u'' + (k^2 - l(l + 1)/r^2 + depth/(1 + r^2)^2) u = 0")]
[OdeSolution("Regular", "u ~ r^(l + 1) at 0")]
[OdeSolution("Incoming", "u ~ exp(-i (k r - l pi/2)) at inf")]
[OdeSolution("Outgoing", "u ~ exp(i (k r - l pi/2)) at inf")]
public static partial class PhaseShifts
{
    public static void Run(TextWriter output)
    {
        output.WriteLine("energy  phase shifts for l = 0, 1, 2, modulo pi");
        foreach (double energy in new[] { 0.01, 0.1, 0.5, 1, 2, 5, 10, 100 })
        {
            var shifts = Enumerable.Range(0, 3).Select(l => ScatteringMatrix(depth: 8, Math.Sqrt(energy), l).Phase / 2);
            output.WriteLine($"{energy,6}  {string.Join("  ", shifts.Select(shift => $"{shift,13:F10}"))}");
        }
    }

    /// <summary>S for one partial wave. A multiple that missed its tolerance would make it NaN.</summary>
    public static Complex ScatteringMatrix(double depth, double k, int l)
    {
        var multiples = Regular(depth, k, l).InTermsOf([Incoming(depth, k, l), Outgoing(depth, k, l)], at: 2);
        return -(Complex)multiples[1] / (Complex)multiples[0];
    }
}
