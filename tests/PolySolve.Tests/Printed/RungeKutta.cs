namespace PolySolve.Tests.Printed;

/// <summary>The classical fourth-order method with fixed steps. It integrates the equations as they are printed.</summary>
internal static class RungeKutta
{
    public static Complex[] Integrate(Func<double, Complex[], Complex[]> slope, double from, double to, Complex[] y, int steps = 4000)
    {
        static Complex[] Step(Complex[] start, double h, Complex[] k) => [.. start.Zip(k, (a, b) => a + h * b)];
        double h = (to - from) / steps;
        for (int i = 0; i < steps; i++)
        {
            double x = from + i * h;
            var k1 = slope(x, y);
            var k2 = slope(x + h / 2, Step(y, h / 2, k1));
            var k3 = slope(x + h / 2, Step(y, h / 2, k2));
            var k4 = slope(x + h, Step(y, h, k3));
            y = Step(Step(Step(Step(y, h / 6, k1), h / 3, k2), h / 3, k3), h / 6, k4);
        }

        return y;
    }

    /// <summary>y and y′ for y″ + p y′ + q y = 0.</summary>
    public static Complex[] SecondOrder(
        Func<double, (Complex P, Complex Q)> coefficients, double from, double to, Complex value, Complex slope) =>
        Integrate((x, y) => coefficients(x) is var (p, q) ? [y[1], -p * y[1] - q * y[0]] : null, from, to, [value, slope]);
}
