using PolySolve.CompilerServices;
using PolySolve.Evaluation;
using PolySolve.Numbers;
using PolySolve.Tests.LongValues;

namespace PolySolve.Tests.Sweeps;

/// <summary>Derivatives in the parameters, against mpmath and against differences of values to many digits.</summary>
public class SensitivityTests
{
    public static TheoryData<string> Cases => ReferenceCases.Names("sensitivities");

    [Theory]
    [MemberData(nameof(Cases))]
    public void BothMethodsGiveAReferenceDerivative(string name)
    {
        var (reference, kernel) = ReferenceCases.Get("sensitivities", name);
        var y = kernel.With(Array.ConvertAll(reference.Parameters(kernel.Parameters), value => value.Real))
            .Local((double)reference["exponent"]);
        var (parameter, x) = ((string)reference["parameter"], (double)reference["x"]);

        Covers((double)reference["value"], y.Sensitivity(parameter, x));
        Covers((double)reference["value"], y.Sensitivity(parameter, new Complex(x, 0)));
    }

    [Fact]
    public void EveryKindOfSolutionHasOne()
    {
        Covers(-3.4857342076969761, Kummer.With(0.5, 1).Local().Sensitivity("b", 2));
        Covers(-0.64916661598664457, Kummer.With(0.5, 1.25).AboutInfinity().Recessive().Sensitivity("a", 2));
        Covers(-0.033882553406388139, Kummer.With(0.5, 1.5).Local().Sensitivity("a", -1e5));
        Covers(-1.5457751327228475, Bessel.With(0.5).Local(-0.5).Sensitivity("nu", 2));
        Covers(-0.083706366530157386, NamedBessel.J(2).Sensitivity("nu", 3));
        Covers(0.40848865553578915, NamedBessel.Y(0).Sensitivity("nu", 3));
        Covers(
            new(-0.19330950443298969, 0.27867389255053158), Gauss.With(new Complex(0.5, 1), 1.25, 2.5).Local().Sensitivity("a", new(2, 1)));
        Covers(Slope(a => Kummer.Exact(a, 1).Local(0, 1), Q(1, 2), 2), Kummer.With(0.5, 1).Local(0, 1).Sensitivity("a", 2));
    }

    [Fact]
    public void ADerivativeThatDoesNotExistIsFlaggedAndOneThatVanishesIsZero()
    {
        Assert.Equal(Status.NoSuchSolution, Bessel.With(0).Local().Sensitivity("nu", 2).Status);
        Assert.Equal(Status.NoSuchSolution, Kummer.With(0.5, 1).Local(0, 1).Sensitivity("b", 2).Status);
        Assert.Equal(Status.PathThroughSingularPoint, Gauss.With(0.5, 1.25, 2.5).Local().Sensitivity("c", 3).Status);
        Assert.Equal(Status.NotReal, Bessel.With(0.25).Local(0.25).Sensitivity("nu", -1).Status);
        Assert.Equal(Status.InvalidInput, Kummer.With(0.5, 1.5).Local().Sensitivity("a", double.NaN).Status);
        Assert.Equal(0, (double)Kummer.With(0, 1.5).Local().Sensitivity("b", 2));
        Assert.Equal(0, (double)Kummer.With(0.5, 1.5).Local().Sensitivity("b", 0));
        Assert.Throws<ArgumentException>(() => Kummer.With(0.5, 1.5).Local().Sensitivity("c", 1));
    }

    [Fact]
    public void ASweepGivesWhatSingleCallsDoAndItsErrorsHold()
    {
        const int Count = 11;
        var random = new Random(3);
        double[] Dyadic(double low, double high) =>
            Array.ConvertAll(random.Many(Count, low, high), value => (Math.Floor(64 * value) + 0.5) / 64);
        double[] p = Dyadic(-3, 3), left = Dyadic(-12, 0.9), right = Dyadic(0.1, 12);
        (SolutionSweep Sweep, string Name, double[] X, Func<double, RealSolution> One, Func<Rational, ExactSolution> Exact)[] families =
        [
            (Gauss.Over(p, 1.25, 2.5).Local(), "a", left, a => Gauss.With(a, 1.25, 2.5).Local(), a =>
                Gauss.Exact(a, Q(5, 4), Q(5, 2)).Local()),
            (Bessel.Over(p).Local(p), "nu", right, nu => Bessel.With(nu).Local(nu), nu => Bessel.Exact(nu).Local(nu)),
            (TripleExponent.Over(p).Local(), "a", left, a => TripleExponent.With(a).Local(), a => TripleExponent.Exact(a).Local()),
            (ImaginaryPoles.Over(p).Local(1), "a", left, a => ImaginaryPoles.With(a).Local(1), a => ImaginaryPoles.Exact(a).Local(1)),
            (Oscillator.Over(p).Initial(1, 2, 3), "k", right, k => Oscillator.With(k).Initial(1, 2, 3), k =>
                Oscillator.Exact(k).Initial(1, 2, 3)),
        ];

        foreach (var (sweep, name, x, one, exact) in families)
        {
            var (values, errors, statuses) = (new double[Count], new double[Count], new Status[Count]);
            sweep.Sensitivity(name, x, values, errors, statuses);
            for (int i = 0; i < Count; i++)
            {
                double expected = Slope(exact, (Rational)p[i], (Rational)x[i]);
                Covers(expected, new Estimate<double>(values[i], errors[i], statuses[i]));
                Covers(expected, one(p[i]).Sensitivity(name, x[i]));
            }
        }
    }

    [Fact]
    public void TheTwoTermDerivativeAgreesWithTheGeneralSeriesInDoubleDouble()
    {
        var random = new Random(8);
        var kernels = new[] { Gauss.With(1, 1, 1).Kernel, Kummer.With(1, 1).Kernel, Oscillator.With(1).Kernel };
        foreach (var (kernel, reach) in kernels.Zip([0.7, 20, 3]))
        {
            var (behaviour, quick) = (kernel.DeclaredSeries, new TwoTermTangent<Lane>(kernel));
            var general = new TangentIntegrator<DoubleDouble<Lane>, Lane>(kernel);
            int count = kernel.Parameters.Count, suited = 0;
            for (int i = 0; i < 300; i++)
            {
                double[] all = [.. random.Many(count, -1, 6), random.Many(1, -reach, reach)[0], 0];
                var (inputs, parameter) = (new Inputs<Lane>(Array.ConvertAll(all, value => new Lane(value)), count), random.Next(count));
                var (slope, error) = quick.Run(inputs, parameter, Lanes.All<Lane>(), i % 2 == 0 ? 1e-6 : 1e-15);
                var (expected, valid) = general.Run(behaviour, inputs, parameter, Lanes.All<Lane>());
                if (!double.IsFinite(error.Value) || !Lane.Any(valid))
                    continue;

                suited++;
                Assert.InRange(Math.Abs(slope.Value - expected.Real.Value), 0, error.Value + expected.Radius.Value);
            }

            Assert.InRange(suited, 150, 300);
        }
    }

    [Fact]
    public void TheHighestOrderHasItsDerivative()
    {
        var kernel = Compiler.Kernel("y^(16) = k y");
        var values = Enumerable.Range(1, 16).ToArray();
        double expected = Slope(k => kernel.Exact([k]).Initial(0, [.. values.Select(value => (Rational)value)]), 2, 30);

        Covers(expected, kernel.With([2.0]).Initial(0, [.. values.Select(value => (double)value)]).Sensitivity("k", 30));
    }

    [Fact]
    public void AComplexSweepGivesWhatSingleCallsDo()
    {
        Complex[] x = [new(2, 1), new(-1, 3)], values = new Complex[2];
        var y = Gauss.With(new Complex(0.5, 1), 1.25, 2.5).Local();
        y.Sensitivity("b", x, values);

        Assert.Equal(x.Select(at => y.Sensitivity("b", at).Value), values);
    }

    private static double Slope(Func<Rational, ExactSolution> solution, Rational parameter, Rational x)
    {
        var step = Rational.Pow(2, -40);
        return (double)((solution(parameter + step).At(x, 36).Real - solution(parameter - step).At(x, 36).Real) / (2 * step));
    }

    private static void Covers(double expected, Estimate<double> actual) =>
        Covers(expected, new Estimate<Complex>(actual.Value, actual.Error, actual.Status));

    private static void Covers(Complex expected, Estimate<Complex> actual)
    {
        Assert.Equal(Status.Success, actual.Status);
        Assert.InRange(actual.Error, (expected - actual.Value).Magnitude - 2.3e-16 * expected.Magnitude, 1.01e-12 * expected.Magnitude);
    }
}

[Ode("x^2 y'' + x y' + (x^2 - nu^2) y = 0", Degrees = [])]
[OdeSolution("J", "y ~ (x/2)^nu / Gamma(nu + 1) at 0")]
[OdeSolution("Y", "y ~ sqrt(2/(pi x)) sin(x - nu pi/2 - pi/4) at inf")]
internal static partial class NamedBessel;
