using PolySolve.Evaluation;
using PolySolve.Numbers;

namespace PolySolve.Tests.Evaluation;

/// <summary>Real waves, the continued fraction and constants of wide range, against steps and against mpmath.</summary>
public class WaveTests
{
    [Theory]
    [InlineData("y'' + (1 - 2 eta/x - l(l + 1)/x^2) y = 0", 50)]
    [InlineData("y'' + (k^2 - z/x) y = 0", 30)]
    [InlineData("y'' + (x^2/4 - a) y = 0", 14)]
    [InlineData("x y'' + (c + 2 g x) y' + (a + (g^2 + 3) x) y = 0", 30)]
    public void EveryRouteOfAWaveAgreesWithSteps(string equation, double reach)
    {
        var (kernel, random, served) = (Compiler.Kernel(equation), new Random(170), 0);
        Assert.True(kernel.FormShape.HasWave);
        for (int trial = 0; trial < 40; trial++)
        {
            Complex[] parameters = [.. random.Many(kernel.Parameters.Count, -3, 3).Select(p => (Complex)p)];
            var exponent = kernel.With(parameters).Series(1)[trial % 2].Exponent;
            double x = random.Between(Complex.IsInteger(exponent) ? -reach : 0, reach), tolerance = trial % 4 < 2 ? 1e-12 : 1e-7;
            var behaviour = new SeriesBehaviour(kernel.DeclaredPoint, 0);
            var used = MethodAgreementTests.AssertAgreement(behaviour, [.. parameters, x, exponent], tolerance);
            served += used.Contains(typeof(FormSum<Lane, Lane>)) || used.Contains(typeof(FormSum<DoubleDouble<Lane>, Lane>)) ? 1 : 0;
        }

        Assert.InRange(served, 20, 40);
    }

    [Theory]
    [InlineData("x^2 y'' + x y' + (x^2 + a x + nu^2) y = 0")]
    [InlineData("y'' + (-1 + a/x) y = 0")]
    public void AFormWithComplexExponentsOrARealArgumentIsNoWave(string equation) =>
        Assert.False(Compiler.Kernel(equation).FormShape.HasWave);

    [Theory]
    [InlineData(2, 0.5, 1.5, 0.106729484424267)]
    [InlineData(2, -5, 21, -0.5001921911324513)]
    [InlineData(0.3, 5, 30, 1.0318465271881687)]
    [InlineData(2, -1, 45, 0.9877869015382945)]
    [InlineData(0, 3, 2000, -0.11152601009073805)]
    [InlineData(2, -3.062245432998907, 19.98999475659957, 1.458379033881019e-05)]
    public void CoulombWavesAreWithinTheirBounds(double l, double eta, double x, double truth) =>
        Covers(Functions.CoulombF(l, eta, x), truth);

    [Theory]
    [InlineData(1.5, 2, 0.05, 20.90634257419145)]
    [InlineData(0.002, 1, 3, 0.9978040193065375)]
    [InlineData(0.1, 3.5, 7, 0.854615932322988)]
    [InlineData(9.5, 19, 0.5, 1001661410483792.4)]
    [InlineData(10.5, 21, 9, 4.6104089508970065e-07)]
    [InlineData(-4.5, -30, 2, 4510334.396009419)]
    [InlineData(3, 4, 12, 0.0005787037037037037)]
    public void TheFractionIsWithinItsBound(double a, double b, double x, double truth) =>
        Covers(Functions.HypergeometricU(a, b, x), truth);

    [Theory]
    [InlineData(69.5, 100, -0.0879868189171287)]
    [InlineData(102.25, 200, -0.049664198978775324)]
    [InlineData(300.7, 250, 1.702950730582536e-11)]
    [InlineData(1000.1, 2000, 0.011854774092207969)]
    [InlineData(-200.3, 350, 0.044432988388975914)]
    public void ConstantsBeyondTheRangeOfDoublesAreWithinTheirBounds(double order, double x, double truth) =>
        Covers(Functions.BesselJ(order, x), truth);

    private static void Covers(Evaluation<double> found, double truth)
    {
        Assert.Equal(Status.Success, found.Status);
        Assert.InRange(Math.Abs(found.Value - truth), 0, found.Error + Lane.Unit * Math.Abs(truth));
    }
}
