using System.Text.Json.Nodes;
using PolySolve.Evaluation;
using PolySolve.Tests.Evaluation;
using static PolySolve.Tests.Evaluation.ValueTests;

namespace PolySolve.Tests.Points;

/// <summary>Solutions at other points than the declared one, and the connections between them.</summary>
public class PointTests
{
    public static TheoryData<string> RecessiveCases => ReferenceCases.Names("recessive");

    public static TheoryData<string> ConnectionCases => ReferenceCases.Names("connections");

    [Theory]
    [MemberData(nameof(RecessiveCases))]
    public void RecessiveSolutionsMatchTheReference(string name)
    {
        var (expected, kernel) = ReferenceCases.Get("recessive", name);
        var y = Moved(kernel.With(expected.Parameters(kernel.Parameters)), expected).Recessive((double)expected["angle"]);
        foreach (var point in expected["points"].AsArray())
        {
            var found = y.At(point["x"].ToComplex());
            AssertCovers(point["value"].ToComplex(), found);
            Close(point["derivative"].ToComplex(), found.Derivative, 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(ConnectionCases))]
    public void ConnectionsMatchTheReference(string name)
    {
        var (expected, kernel) = ReferenceCases.Get("connections", name);
        var equation = kernel.With(expected.Parameters(kernel.Parameters));
        var entries = expected["around"] is { } around
            ? equation.Monodromy(Number(around)).Cast<Estimate<Complex>>()
            : equation.Basis().SelectMany(y => y.InTermsOf(Moved(equation, expected).Basis(), expected["at"].ToComplex()));
        foreach (var (row, found) in expected["matrix"].AsArray().Select(row => row.Complexes()).Zip(entries.Chunk(kernel.Order)))
        {
            double scale = row.Max(entry => entry.Magnitude);
            Assert.All(found, entry => Assert.Equal((Status.Success, true), (entry.Status, entry.Error <= 1e-12 * scale)));
            Assert.All(
                row.Zip(found), pair => Assert.InRange((pair.First - pair.Second.Value).Magnitude, 0, pair.Second.Error + 3e-16 * scale));
        }
    }

    [Fact]
    public void MovingThePointAgreesWithDeclaringIt()
    {
        var (a, b, c) = (Q(1, 3), Q(5, 7), Q(9, 4));
        static IEnumerable<string> Texts(ExactEquation equation) => equation.Series(6).Select(y => y.ToString());
        Assert.Equal(Texts(GaussAtInfinity.Exact(a, b, c)), Texts(Gauss.Exact(a, b, c).AboutInfinity()));
        Assert.Equal(Texts(Compiler.Kernel("y'' = x y", "About = \"3/2\"").Exact([])), Texts(Airy.Exact().About(Q(3, 2))));
        Close(GaussAtInfinity.With(0.3, 1.7, 2.2).Local(0.3).At(7).Value, Gauss.With(0.3, 1.7, 2.2).AboutInfinity().Local(0.3).At(7).Value,
            1e-12);
    }

    [Fact]
    public void MonodromyHasTheEigenvaluesOfTheExponents()
    {
        var random = new Random(151);
        for (int trial = 0; trial < 8; trial++)
        {
            var (a, b, c) = (new Complex(random.Between(-2, 2), random.Between(-0.3, 0.3)), random.Between(-2, 2), random.Between(0.1, 0.9));
            var m = Gauss.With(a, b, c).Monodromy(around: 1);
            var turn = Complex.Exp(new Complex(0, 2 * Math.PI) * (c - a - b));
            Close([1 + turn, turn], [m[0, 0].Value + m[1, 1].Value, m[0, 0].Value * m[1, 1].Value - m[0, 1].Value * m[1, 0].Value], 1e-9);
        }
    }

    [Fact]
    public void NoSolutionIsTheSmallestAlongAWave()
    {
        var far = Oscillator.With(4).AboutInfinity();
        Assert.Equal(Status.NoSuchSolution, far.Recessive().At(1).Status);
        AssertCovers(Complex.Exp(new(0, 2)), far.Recessive(Math.PI / 2).At(Complex.One), slack: 4e-16);
        Assert.Throws<InvalidOperationException>(far.Basis);
    }

    [Theory]
    [InlineData(0.5, 0.5, 2.0, 4 / Math.PI)]
    [InlineData(1.0, 1.0, 3.0, 2.0)]
    [InlineData(1.0, 2.0, 3.5, 5.0)]
    public void GaussSumsAtOne(double a, double b, double c, double expected) =>
        AssertCovers(expected, Functions.Hypergeometric2F1(a, b, c, 1));

    [Fact]
    public void FarValuesCostNoSteps()
    {
        AssertCovers(Math.Cos(1e15), Oscillator.With(1).Local().At(1e15));
        Assert.Equal(Status.Overflow, Functions.Hypergeometric1F1(2, 3, 1e30).Status);
        Assert.Equal(Status.Overflow, Functions.AiryBi(1e300).Status);
        Assert.Equal(Status.Underflow, Functions.AiryAi(1e300).Status);

        // 1F1(1; 2; x) = (exp(x) − 1)/x.
        Assert.All([446045.51917724876, 1e30], x => AssertCovers(1 / x, Functions.Hypergeometric1F1(1, 2, -x)));
    }

    [Theory]
    [InlineData("x y'' + (b - x) y' - a y = 0", 400)]
    [InlineData("x(x - 1) y'' + (c x^2 + b x + 1/3) y' + (a x - q) y = 0", 400)]
    [InlineData("y^(3) + a y' - (x + b) y = 0", 150)]
    public void AsymptoticSumsAgreeWithSteps(string equation, double reach)
    {
        var (kernel, random, used) = (Compiler.Kernel(equation), new Random(152), new HashSet<Type>());
        for (int trial = 0; trial < 6; trial++)
        {
            var x = Complex.FromPolarCoordinates(random.Between(reach / 2, reach), random.Between(-3, 3));
            Complex[] inputs = [.. random.Many(kernel.Parameters.Count, 0.9, 1.5), x, 0];
            used.UnionWith(MethodAgreementTests.AssertAgreement(new SeriesBehaviour(kernel.DeclaredPoint, 0), inputs, 1e-12));
        }

        Assert.Superset(new HashSet<Type> { typeof(AsymptoticConnection), typeof(PreciseContinuation) }, used);
    }

    [Fact]
    public void SweepsAgreeWithSingleCalls()
    {
        double[] a = [0.25, 1.5, double.NaN], values = new double[3];
        Kummer.Over(a, 2).AboutInfinity().Recessive().At(3, values);
        Close([Functions.HypergeometricU(0.25, 2, 3), Functions.HypergeometricU(1.5, 2, 3)], values[..2], 2e-12);
        Assert.True(double.IsNaN(values[2]));
        Assert.Equal([true, true, false], Kummer.Over(a, 2).AboutInfinity().Asymptotics(2).Select(basis => basis is not null));

        var (sweep, multiples) = (Gauss.Over(a[..2], 0.3, 0.9), new Estimate<Complex>[4]);
        sweep.Local().InTermsOf([sweep.About(1).Local(), sweep.About(1).Local(new[] { 0.35, -0.9 })], 0.5, multiples);
        var single = Gauss.With(1.5, 0.3, 0.9);
        Assert.Equal(single.Local().InTermsOf([single.About(1).Local(), single.About(1).Local(-0.9)], 0.5), [multiples[1], multiples[3]]);
        Assert.Equal(single.Monodromy(1), sweep.Monodromy(1)[1]);
    }

    [Fact]
    public void AWeakWellScattersAsBornSays()
    {
        const double Depth = 1e-7, K = 1.5;
        double born = Depth / K * Math.PI / 8 * (1 - (1 + 2 * K) * Math.Exp(-2 * K));
        Close(born, Samples.PhaseShifts.ScatteringMatrix(Depth, K, 0).Phase / 2, 1e-6);
        Close(1, Samples.PhaseShifts.ScatteringMatrix(8, 0.7, 2).Magnitude, 1e-11);
    }

    [Fact]
    public void NamedSolutionsConnectInSweeps()
    {
        double[] k = [0.5, 1.5];
        var multiples = new Estimate<Complex>[4];
        Samples.PhaseShifts.Regular(8, k, 1)
            .InTermsOf([Samples.PhaseShifts.Incoming(8, k, 1), Samples.PhaseShifts.Outgoing(8, k, 1)], 3, multiples);
        Close(Samples.PhaseShifts.ScatteringMatrix(8, 1.5, 1), -multiples[3].Value / multiples[1].Value, 1e-11);
    }

    internal static ComplexEquation Moved(ComplexEquation equation, JsonNode node) =>
        node["point"].ToString() == "infinity" ? equation.AboutInfinity() : equation.About(Number(node["point"]));

    private static double Number(JsonNode node) => (double)Q(node.ToString());
}
