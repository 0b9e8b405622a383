namespace PolySolve.Samples;

/// <summary>Bessel's second solution has a logarithm for a whole order, and none for a half-integer one.</summary>
public static partial class BesselSecondSolution
{
    public static void Run(TextWriter output)
    {
        foreach (var order in new Rational[] { 0, 1, new(3, 2) })
        {
            output.WriteLine($"nu = {order}");
            foreach (var y in Bessel.Exact(nu: order).Series(terms: 6))
                output.WriteLine(
                    $"  {y}" + (y.Logarithm is var (term, coefficient)
                        ? $"   [logarithm from term {term}, coefficient {coefficient}]"
                        : ""));
        }
    }

    [Ode("x^2 y'' + x y' + (x^2 - nu^2) y = 0")]
    private static partial class Bessel;
}
