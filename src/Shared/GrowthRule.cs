namespace PolySolve.Algebra;

/// <summary>Whether an exponential grows or decays as t approaches 0 along a ray.</summary>
internal static class GrowthRule
{
    // A ray this near to one on which a term only oscillates counts as that ray, since π/2 cannot be typed exactly.
    private const double AngleRounding = 1e-12;

    /// <summary>The rounding that is allowed for in an angle.</summary>
    public static double Slack(double angle) => AngleRounding * (1 + Math.Abs(angle));

    /// <summary>The sign of the real part of Σ coefficient · t^−pole on the ray arg t = angle. The terms come by rising pole.</summary>
    public static int OfExponential(List<(double Pole, Complex Coefficient)> terms, double angle)
    {
        foreach (var (pole, coefficient) in Enumerable.Reverse(terms))
        {
            double growth = (coefficient * Complex.FromPolarCoordinates(1, -angle * pole)).Real;
            if (Math.Abs(growth) > coefficient.Magnitude * Slack(angle) * pole)
                return Math.Sign(growth);
        }

        return 0;
    }
}
