namespace PolySolve.Tests.Levels;

internal static class Ends
{
    public const string Line = "y(-inf) = 0, y(inf) = 0";
    public const string HalfLine = "y(0) = 0, y(inf) = 0";

    /// <summary>The problem of a text that only one test uses, with its given parameters in alphabetical order.</summary>
    public static SpectrumProblem<UnknownValues> Problem(string equation, string boundary, params Complex[] given) =>
        Compiler.Kernel(
            equation, $"Degrees = [], SolveFor = \"E\", Boundary = {Compiler.Quote(boundary)}").Spectrum(found => found).With(given);

    /// <summary>The level succeeds, and its error covers a value that is itself rounded.</summary>
    public static void Covers(double expected, SpectralLevel level)
    {
        Assert.Equal(Status.Success, level.Status);
        Assert.InRange(
            level.Error, Math.Abs(level.Value - expected) - 4e-16 * Math.Abs(expected), expected == 0 ? 1e-60 : 1e-12 * Math.Abs(expected));
    }

    public static void Covers(Complex expected, Estimate<Complex> level)
    {
        Assert.Equal(Status.Success, level.Status);
        Assert.InRange(level.Error, (level.Value - expected).Magnitude - 4e-16 * expected.Magnitude, 1e-12 * expected.Magnitude);
    }

    public static void Covers(IEnumerable<double> expected, IReadOnlyList<SpectralLevel> levels)
    {
        Assert.Equal(expected.Count(), levels.Count);
        Assert.All(expected.Zip(levels), pair => Covers(pair.First, pair.Second));
    }
}

[Ode("-y'' + (k (x - a)^2 - c) y = E y", SolveFor = "E", Boundary = Ends.Line, Degrees = [])]
internal static partial class Oscillator;

[Ode("-y'' + (a x^2 + g x^4) y = E y", SolveFor = "E", Boundary = Ends.Line, Degrees = [])]
internal static partial class Quartic;

[Ode("-y'' + (x^4 - g x^2 + a x) y = E y", SolveFor = "E", Boundary = Ends.Line, Degrees = [])]
internal static partial class TiltedWell;

[Ode("-y'' + (x^6 + 2b x^4 + (b^2 - c) x^2) y = E y", SolveFor = "E", Boundary = Ends.Line, Degrees = [])]
internal static partial class Sextic;

[Ode("-y''/2 - y'/x + (l(l + 1)/(2x^2) - Z/x) y = E y", SolveFor = "E", Boundary = "y(0) finite, y(inf) = 0", Degrees = [])]
internal static partial class Hydrogen;

[Ode("-y'' + (k x^2/4 + l(l + 1)/x^2 + 1/x) y = E y", SolveFor = "E", Boundary = Ends.HalfLine, Degrees = [])]
internal static partial class Hooke;

[Ode("(1 - x^2) y'' - 2x y' + (E - g x^2 - m^2/(1 - x^2)) y = 0", SolveFor = "E", Boundary = "y(-1) finite, y(1) finite", Degrees = [])]
internal static partial class Spheroidal;

// The well −V sech² in the variable tanh.
[Ode("(1 - x^2)^2 y'' - 2x (1 - x^2) y' + (E + V (1 - x^2)) y = 0", SolveFor = "E", Boundary = "y(-1) = 0, y(1) = 0", Degrees = [])]
internal static partial class SechWell;

[Ode("-y'' = E y", SolveFor = "E", Boundary = "y'(0) = 0, y'(pi) = 0", Degrees = [])]
internal static partial class FreeEnds;

[Ode(
    "x^2 (x - 1)^2 y'' + x (x - 1) y' + (E^2 x^4 - (x - 1)(l(l + 1) x + 1 - s^2)) y = 0",
    SolveFor = "E",
    Boundary = "y ~ (x - 1)^(-i E) at 1, y ~ exp(i E x) at inf",
    Degrees = [])]
internal static partial class BlackHole;
