using static PolySolve.Tests.Evaluation.ValueTests;

namespace PolySolve.Tests.Points;

/// <summary>The functions that are named by their behaviour. The listed values are mpmath's.</summary>
public class FunctionTests
{
    [Theory]
    [InlineData("BesselJ", -0.005902167915233969, 200.0, 250.0)]
    [InlineData("BesselJ", -0.21660039103911352, -3.0, 2.5)]
    [InlineData("BesselJ", -0.12852374780895653, -2.5, 7.0)]
    [InlineData("BesselJ", -0.43017147387562193, 3.0, -4.0)]
    [InlineData("BesselJ", 6.525753502372095e-151, 2.5, 1e+300)]
    [InlineData("BesselY", -3.005455637083646, 0.0, 0.01)]
    [InlineData("BesselY", -0.1365312411147536, -4.0, 30.0)]
    [InlineData("BesselY", -2.802836182149181e-05, 1.25, 1000000.0)]
    [InlineData("BesselI", 2.245212440929951, -2.0, 3.0)]
    [InlineData("BesselI", 1.5289784629391242e+302, -0.75, 700.0)]
    [InlineData("BesselK", 18.536612259610777, 0.0, 1e-08)]
    [InlineData("BesselK", 4.485510942518689e+39, -40.5, 3.0)]
    [InlineData("AiryAi", 0.3550280538878172, 0.0)]
    [InlineData("AiryAi", 0.05597189577301992, -1000.0)]
    [InlineData("AiryBi", 4.9090996994442195e+101, 50.0)]
    [InlineData("AiryBi", -0.19828962637492653, -3.0)]
    [InlineData("HypergeometricU", 27.75, -2.0, 1.5, -3.0)]
    [InlineData("HypergeometricU", 2.0, 1.0, 0.5, 0.0)]
    [InlineData("HypergeometricU", 1.2772230211477878e-33, 30.5, 2.0, 0.25)]
    [InlineData("WhittakerM", 963214.9700870784, 1.5, -0.25, 40.0)]
    [InlineData("WhittakerW", 0.203197632258378, -3.0, 2.0, 0.5)]
    [InlineData("ParabolicCylinderD", 7.358770551493855e-274, -1.0, 50.0)]
    [InlineData("ParabolicCylinderD", 2.2950147297256791e-265, 4.0, -50.0)]
    [InlineData("ParabolicCylinderD", -838119.2075291609, 2.5, -9.0)]
    [InlineData("CoulombF", -0.07407215197918461, 2.0, -1.5, 12.0)]
    [InlineData("CoulombF", 1.0610932285426884, -2.0, 0.5, 3.0)]
    [InlineData("CoulombF", 2.5256748330953686e-13, 0.0, 300.0, 500.0)]
    [InlineData("CoulombG", 6920.00178429462, 1.0, 4.0, 0.5)]
    [InlineData("LegendreP", -847.0, 3.0, -7.0)]
    [InlineData("LegendreP", -0.3820804289948159, -2.5, -0.75)]
    [InlineData("LegendreP", 4.933963175442917, 0.5, 30.0)]
    public void MatchesTheReference(string name, double expected, params double[] inputs)
    {
        T Call<T>(Type type, IEnumerable<object> arguments) =>
            (T)typeof(Functions).GetMethod(name, [.. inputs.Select(_ => type), typeof(double)]).Invoke(null, [.. arguments, 1e-12]);
        AssertCovers(expected, Call<Evaluation<double>>(typeof(double), inputs.Cast<object>()));
        AssertCovers(expected, Call<Evaluation<Complex>>(typeof(Complex), inputs.Select(input => (object)(Complex)input)));
    }

    [Fact]
    public void WronskiansHoldAtRandomComplexPoints()
    {
        static void Holds(Complex expected, Evaluation<Complex> f, Evaluation<Complex> g) => Assert.InRange(
            ((Complex)f * g.Derivative - f.Derivative * (Complex)g - expected).Magnitude,
            0,
            1e-10 * ((f.Value * g.Derivative).Magnitude + (f.Derivative * g.Value).Magnitude));

        var random = new Random(153);
        for (int trial = 0; trial < 30; trial++)
        {
            var nu = trial % 3 == 0
                ? random.Next(-8, 8) / 2.0
                : new Complex(random.Between(-9, 9), trial % 3 == 1 ? 0 : random.Between(-2, 2));
            var x = Complex.FromPolarCoordinates(Math.Exp(random.Between(-3, 5)), trial % 2 == 0 ? 0 : random.Between(-3.1, 3.1));
            Holds(2 / (Math.PI * x), Functions.BesselJ(nu, x), Functions.BesselY(nu, x));
            Holds(1 / x, Functions.BesselK(nu, x), Functions.BesselI(nu, x));
            Holds(1 / Math.PI, Functions.AiryAi(x / 3), Functions.AiryBi(x / 3));
            Holds(1, Functions.CoulombG(trial % 4, nu.Real, x), Functions.CoulombF(trial % 4, nu.Real, x));
        }
    }

    [Fact]
    public void PolesAndCutsAreFlagged()
    {
        Assert.Equal(Status.NoSuchSolution, Functions.WhittakerM(-44, -56, 0.03).Status);
        Assert.Equal(Status.NoSuchSolution, Functions.WhittakerM(0.5, -4, 2).Status);
        Assert.Equal(Status.SingularPoint, Functions.BesselY(0, 0).Status);
        Assert.Equal(Status.NotReal, Functions.BesselK(1, -2).Status);
        Assert.Equal(Status.NotReal, Functions.BesselJ(0.5, -2).Status);
        Assert.Equal(Status.InvalidInput, Functions.BesselK(double.NaN, 2).Status);
    }
}
