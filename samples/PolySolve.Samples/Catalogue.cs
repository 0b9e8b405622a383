namespace PolySolve.Samples;

/// <summary>The samples, by the name that runs them.</summary>
public static class Catalogue
{
    public static IReadOnlyDictionary<string, Action<TextWriter>> All { get; } = new Dictionary<string, Action<TextWriter>>
    {
        ["heun-scan"] = HeunScan.Run,
        ["bessel"] = BesselSecondSolution.Run,
        ["third-order"] = ThirdOrderClosedForm.Run,
        ["two-electrons"] = TwoElectrons.Run,
        ["dirac"] = PlanarDirac.Run,
        ["inverse-square-root"] = InverseSquareRoot.Run,
        ["heun-polynomials"] = HeunPolynomials.Run,
        ["sextic"] = SexticSpectrum.Run,
        ["kerr"] = KerrModes.Run,
        ["fit"] = PotentialFit.Run,
        ["chirped-pulse"] = ChirpedPulse.Run,
        ["phase-shifts"] = PhaseShifts.Run,
    };
}
