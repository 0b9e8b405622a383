namespace PolySolve.Tests.Printed;

public class SystemTests
{
    [Fact]
    public void ARealPathPassesAnApparentSingularPoint()
    {
        var random = new Random(18);
        for (int trial = 0; trial < 6; trial++)
        {
            double a = random.Between(-1, 1), c = random.Next(1, 9) / 4.0, slope = random.Between(-1, 1);
            Complex[] Slope(double x, Complex[] y) => a * y[0] + (x - c) * y[1] is var u ? [u, -y[0] - u] : null;
            var solution = Crossing.With(a, c).Initial(at: 0, 1, slope);
            foreach (double x in new[] { c / 2, c, c + 1e-9, 2.5 })
            {
                var expected = RungeKutta.Integrate(Slope, 0, x, [1, (a - slope) / c]);
                var (u, v) = (solution.At(x), solution.Component("v", x));

                Assert.Equal((Status.Success, Status.Success), (u.Status, v.Status));
                Close([.. expected, Slope(x, expected)[1]], new Complex[] { u.Value, v.Value, v.Derivative }, 1e-10);
            }
        }
    }

    [Fact]
    public void ASingularPointOfTheSystemStillBlocksARealPath()
    {
        var solution = FourFunctions.With(a: 0.5, c: 1).Initial(at: -1.5, 1, 0, 0, 0);

        Assert.Equal(Status.PathThroughSingularPoint, solution.At(-3).Status);
        Assert.Equal(Status.PathThroughSingularPoint, solution.Component("w", -3).Status);
    }

    [Fact]
    public void AllFourFunctionsMatchIntegration()
    {
        var random = new Random(4);
        string[] names = ["p", "q", "s", "w"];
        for (int trial = 0; trial < 4; trial++)
        {
            double a = random.Between(-1, 1), c = random.Between(-2, 2);
            var solution = FourFunctions.With(a, c).Initial(at: 0.25, random.Many(4, -1, 1));
            Complex[] At(double x) => [.. names.Select(name => (Complex)solution.Component(name, x).Value)];

            var expected = RungeKutta.Integrate(
                (x, y) => [y[1] + a * y[2], x * y[2] + y[0], y[3] + a * y[0], (x * x * y[0] + c * y[1]) / (x + 2)], 0.5, 2, At(0.5));

            Close(expected, At(2), 1e-10);
        }
    }

    [Fact]
    public void ACoupledSystemWithFourParametersMatchesIntegration()
    {
        const double A = 0.7, B = 0.4, E = 1.3, G = 0.5;
        var solution = TwoQubits.With(A, B, E, G).Initial(at: 1, 1, -0.5, 0.25, 2);
        Complex[] At(double z) => [.. "pqsw".Select(name => (Complex)solution.Component($"{name}", z).Value)];
        static Complex[] Slope(double z, Complex[] y) =>
        [
            ((E - G * z) * y[0] - A * y[1] - B * y[2]) / (z + G),
            ((E + G * z) * y[1] - A * y[0] - B * y[3]) / (z - G),
            (E * y[2] - B * y[0] - A * y[3]) / z,
            (E * y[3] - B * y[1] - A * y[2]) / z,
        ];

        Close(RungeKutta.Integrate(Slope, 1, 3, At(1)), At(3), 1e-10);
    }

    [Fact]
    public void ANameThatIsNoFunctionIsRefused() => Assert.Contains(
        "u, v", Assert.Throws<ArgumentException>(() => Crossing.With(a: 1, c: 1).Initial(at: 0, 1, 0).Component("w", 0.5)).Message);
}
