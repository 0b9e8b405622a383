namespace PolySolve.Spectra;

/// <summary>
/// The deepest well of the potential V, where the invariant is I = w (E − V). Shots meet there, and searches take their scales from it.
/// It affects only the speed.
/// </summary>
/// <param name="Centre">Its lowest point.</param>
/// <param name="Width">The distance at which the potential has risen as much as the kinetic energy 1/(w · distance²).</param>
/// <param name="Weight">w at the centre.</param>
/// <param name="Potential">V at the centre.</param>
/// <param name="Ground">An estimate of the lowest level.</param>
internal readonly record struct Well(double Centre, double Width, double Weight, double Potential, double Ground)
{
    /// <summary>The kinetic energy of the lowest level, which is about half the distance between the first levels.</summary>
    public double Quantum => 1 / (Weight * Width * Width);
}
