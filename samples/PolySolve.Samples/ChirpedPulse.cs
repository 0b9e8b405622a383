namespace PolySolve.Samples;

/// <summary>
/// A warm gas of two-level atoms in a laser whose detuning Δ(t) = Δ₀ + t − t²/10 passes resonance twice. The ground state's amplitude
/// obeys a″ + iΔ a′ + Ω² a = 0 with a(0) = 1 and a′(0) = 0, so it is the triconfluent Heun function.
/// </summary>
public static class ChirpedPulse
{
    public const double Coupling = 0.5;

    public static void Run(TextWriter output)
    {
        // Each velocity class has its own Doppler shift of Δ₀, and Maxwell's weight.
        var shifts = Column.Range(-1, 1, 201);
        double[] weights = [.. shifts.Select(shift => Math.Exp(-8 * shift * shift))];
        for (int time = 2; time <= 12; time += 2)
        {
            double excited =
                Excited([.. shifts.Select(shift => shift - 1.5)], time)
                    .Zip(weights, (share, weight) => share * weight)
                    .Sum() / weights.Sum();
            output.WriteLine($"t = {time,2}: {excited:F8} of the atoms are excited");
        }
    }

    /// <summary>The chance that an atom is excited, for each Δ₀. A value that missed its tolerance would be NaN.</summary>
    public static double[] Excited(double[] detunings, double time)
    {
        var (i, amplitudes) = (Complex.ImaginaryOne, new Complex[detunings.Length]);
        Functions.HeunT(
            q: -Coupling * Coupling,
            alpha: 0,
            gamma: Array.ConvertAll(detunings, detuning => i * detuning),
            delta: i,
            epsilon: -i / 10,
            x: time,
            amplitudes);
        return Array.ConvertAll(amplitudes, a => 1 - a.Magnitude * a.Magnitude);
    }
}
