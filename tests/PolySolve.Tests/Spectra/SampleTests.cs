namespace PolySolve.Tests.Spectra;

/// <summary>The papers' systems, through the samples, against values confirmed by substitution.</summary>
public class SampleTests
{
    [Theory]
    [InlineData(2, 1, 0, 0.866025403784, 1.0)]
    [InlineData(2, 2, 0, 2.645751311065, 2 / 7.0, 5 / 28.0)]
    [InlineData(2, 3, 0, 5.43118100277, 0.127128439056, 0.218217890236, 0.0129461265546)]
    [InlineData(2, 3, 1, 1.41501693104, 1.87287156094, -0.218217890236, -0.190723904332)]
    [InlineData(2, 4, 0, 9.22107140450, 0.0705648593587, 0.232358785160, 0.0189571703579, 0.000501641272555)]
    [InlineData(2, 4, 1, 3.73789274231, 0.429435140641, 0.142641214840, -0.0259016148024, -0.00417114884831)]
    [InlineData(3, 1, 0, 1.581138830084, 0.5)]
    [InlineData(3, 2, 0, 4.062019202318, 2 / 11.0, 7 / 132.0)]
    [InlineData(3, 3, 0, 7.51535595947, 0.0929523111553, 0.0678412814741, 0.00270257310204)]
    [InlineData(3, 3, 1, 2.24040728493, 1.04593657773, -0.0909894296223, -0.0407867882696)]
    [InlineData(3, 4, 0, 11.9611799758, 0.0559167519845, 0.0740138746692, 0.00420199957715, 0.0000807682453169)]
    [InlineData(3, 4, 1, 5.33199527261, 0.281391176719, 0.0364348038802, -0.00685642489983, -0.000663209755534)]
    public void TwoElectronsOnASphere(int dimension, int degree, int nodes, double radius, double energy, params double[] higher)
    {
        var state = Samples.TwoElectrons.States(dimension, degree).ElementAt(nodes);
        double[] expected = [radius, energy, 1, 1.0 / (dimension - 1), .. higher], actual = [state.Radius, state.Energy, .. state.Wave];
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Close(pair.First, pair.Second, 1e-11));
    }

    [Theory]
    [InlineData(1, 2.83800350146772, 3.03812609255383, -1.76050982576865)]
    [InlineData(2, 0.0851865569496049, 1.15422163040876, -0.783670475026765)]
    public void PlanarDiracElectron(int degree, double field, double energy, double slope)
    {
        var state = Assert.Single(Samples.PlanarDirac.States(l: 0, mass: 1, charge: 0.3, degree));
        Close([field, energy, slope], [state.Unknowns.b, state.Unknowns.E, state.Polynomial[1] / state.Polynomial[0]], 1e-14);
    }

    [Theory]
    [InlineData(0, 0.3, 1)]
    [InlineData(0, 0.3, 2)]
    [InlineData(1, 0.7, 2)]
    public void DiracStatesSolveTheFirstOrderSystem(int l, double z, int degree)
    {
        var states = Samples.PlanarDirac.States(l, 1, z, degree).ToList();
        Assert.NotEmpty(states);
        foreach (var state in states)
        {
            // Bryenton's 5.10 gives G from F, and 5.11 must then hold.
            var (b, e, g) = (state.Unknowns.b.Real, state.Unknowns.E.Real, Math.Sqrt((l + 0.5) * (l + 0.5) - z * z));
            double Envelope(double r) => Math.Pow(r, g) * Math.Exp(-b * r * r / 4);
            double F(double r) => Envelope(r) * state.Polynomial.At(r).Real;
            double Slope(double r) => (g / r - b * r / 2) * F(r) + Envelope(r) * state.Polynomial.Derivative().At(r).Real;
            double G(double r) => (((l + 0.5) / r + b * r / 2) * F(r) - Slope(r)) / (e + 1 + z / r);
            foreach (double r in new[] { 0.4, 1.3 })
                Close((e - 1 + z / r) * F(r), (G(r + 1e-5) - G(r - 1e-5)) / 2e-5 + ((l + 0.5) / r + b * r / 2) * G(r), 1e-7);
        }
    }

    [Fact]
    public void TheScanFindsWhatSolveFinds() => Close(
        Heun.Spectrum.With(a: 3, alpha: -8, beta: 10.5, gamma: 1.5, delta: 0.5).Solve(8).Select(state => state.Unknowns.q.Real),
        Samples.HeunScan.Scan(2_000_000),
        1e-6);

    [Fact]
    public void TheChirpedPulseFollowsSchroedingersEquation()
    {
        // Exact rotations by the detuning and the coupling in turn: Strang's splitting.
        const double Step = 1e-4, Angle = Samples.ChirpedPulse.Coupling * Step;
        Complex ground = 1, excited = 0;
        for (int k = 0; k < 120_000; k++)
        {
            double t = (k + 0.5) * Step;
            var half = Complex.FromPolarCoordinates(1, -(-1.5 + t - t * t / 10) * Step / 2);
            excited *= half;
            (ground, excited) = (
                Math.Cos(Angle) * ground - new Complex(0, Math.Sin(Angle)) * excited,
                half * (Math.Cos(Angle) * excited - new Complex(0, Math.Sin(Angle)) * ground));
        }

        Close(excited.Magnitude * excited.Magnitude, Samples.ChirpedPulse.Excited([-1.5], 12)[0], 1e-7);
    }

    [Fact]
    public Task SamplesPrintTheirResults()
    {
        using var output = new StringWriter();
        foreach (var (name, run) in Samples.Catalogue.All.Where(sample => sample.Key != "heun-scan"))
        {
            output.WriteLine($"== {name}");
            run(output);
        }

        return Verify(output.ToString());
    }
}
