namespace PolySolve.Samples;

/// <summary>
/// The fundamental gravitational mode of a Kerr black hole of mass 1, with s = −2 and l = m = 2. Teukolsky's two equations share the
/// frequency ω and the separation constant A, and each is a problem for one of them.
/// </summary>
public static partial class KerrModes
{
    private const double SpinWeight = -2, Azimuthal = 2;

    public static void Run(TextWriter output)
    {
        output.WriteLine("a     M omega                        A");
        (Complex Frequency, Complex Separation) mode = (new(0.37, -0.09), 4);
        foreach (double spin in (double[])[0, 0.2, 0.4, 0.55, 0.68, 0.8])
        {
            mode = At(spin, mode.Frequency, mode.Separation);
            output.WriteLine($"{spin:F2}  {Write(mode.Frequency)}  {Write(mode.Separation)}");
        }
    }

    /// <summary>The mode nearest to a guess. Secants make the radial equation return the frequency that the angular one got.</summary>
    public static (Complex Frequency, Complex Separation) At(double spin, Complex frequency, Complex separation)
    {
        double horizon = 1 + Math.Sqrt(1 - spin * spin);
        Complex Change(Complex omega)
        {
            separation = Angular.Spectrum.With(c: spin * omega, m: Azimuthal, s: SpinWeight).LevelNear(separation);
            return (Complex)Radial.Spectrum.With(a: spin, A: separation, m: Azimuthal, p: horizon, s: SpinWeight).LevelNear(omega) - omega;
        }

        Complex change = Change(frequency), step = change;
        while (step.Magnitude > 1e-12)
        {
            var next = Change(frequency += step);
            (step, change) = (step * next / (change - next), next);
        }

        return (frequency + step, separation);
    }

    private static string Write(Complex z) => $"{z.Real:F10} {(z.Imaginary < 0 ? '-' : '+')} {Math.Abs(z.Imaginary):F10}i";

    [Ode(
        "((1 - x^2) S')' + (c^2 x^2 - 2c s x + s + A - (m + s x)^2/(1 - x^2)) S = 0",
        SolveFor = "A",
        Boundary = "S(-1) finite, S(1) finite")]
    private static partial class Angular;

    // The horizons are at p and 2 − p. The wave falls into the outer one, and runs out at infinity.
    [Ode(
        "Delta R''(r) + 2(s + 1)(r - 1) R'(r) + ((K^2 - 2i s (r - 1) K)/Delta + 4i s omega r - lambda) R(r) = 0, "
            + "where Delta = (r - p)(r - 2 + p), K = (r^2 + a^2) omega - a m, lambda = A + a^2 omega^2 - 2a m omega, i = sqrt(-1)",
        SolveFor = "omega",
        Boundary = "R ~ (r - p)^(-s - i ((p^2 + a^2) omega - a m)/(2p - 2)) at p, R ~ exp(i omega r) at inf")]
    private static partial class Radial;
}
