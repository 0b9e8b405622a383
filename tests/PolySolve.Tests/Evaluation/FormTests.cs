using PolySolve.Evaluation;
using PolySolve.Numbers;

namespace PolySolve.Tests.Evaluation;

/// <summary>The sums through hypergeometric forms, against steps, which share no formula with them.</summary>
public class FormTests
{
    [Theory]
    [InlineData("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0", "0", 2, 8)]
    [InlineData("(1 - x^2) y'' - 2x y' + (n(n + 1) - m^2/(1 - x^2)) y = 0", "1", 2, 5)]
    [InlineData("(1 + x^2)^2 y'' + (a + b x^2) y = 0", "0", 2, 3)]
    [InlineData("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0", "infinity", 2, 9)]
    [InlineData("y'' + (k/x - 1/4 + (1/4 - m^2)/x^2) y = 0", "0", 1, 150)]
    [InlineData("y'' - 2x y' + 2n y = 0", "0", 1, 12)]
    [InlineData("y'' + (1 - 2 eta/x - l(l + 1)/x^2) y = 0", "0", 1, 90)]
    [InlineData("x^2 y'' + x y' + (k x^2 - nu^2) y = 0", "0", 0, 60)]
    [InlineData("y'' = a x y", "0", 0, 16)]
    public void EveryRouteAgreesWithSteps(string equation, string about, int upper, double reach)
    {
        var (kernel, random, served) = (Compiler.Kernel(equation, $"About = \"{about}\""), new Random(161), 0);
        Assert.Equal(upper, kernel.DeclaredPoint.Local.FormShape.Upper);
        for (int trial = 0; trial < 40; trial++)
        {
            // Every third problem has a parameter near a whole number, and every second is complex.
            Complex[] parameters =
                [.. random.Many(kernel.Parameters.Count, -3, 3).Select(p => new Complex(p, trial % 4 == 3 ? random.Between(-1, 1) : 0))];
            parameters[^1] = trial % 3 == 0 ? Math.Round(parameters[^1].Real) + Math.Pow(10, -1 - trial / 4) : parameters[^1];
            var x = Complex.FromPolarCoordinates(reach * Math.Pow(random.NextDouble(), 2), random.Between(-3, 3));
            var exponent = kernel.With(parameters).Series(1)[trial / 2 % 2].Exponent;
            var used = MethodAgreementTests.AssertAgreement(
                new SeriesBehaviour(kernel.DeclaredPoint, 0), [.. parameters, trial % 2 == 0 ? x.Real : x, exponent], 1e-12);
            served += used.Contains(typeof(FormSum<Lane, Lane>)) ? 1 : 0;
        }

        Assert.InRange(served, 15, 40);
    }

    [Theory]
    [InlineData("x y'' + (b - x) y' - a y = 0", 120)]
    [InlineData("x^2 y'' + x y' - (x^2 + nu^2) y = 0", 60)]
    [InlineData("y'' + (nu + 1/2 - x^2/4) y = 0", 16)]
    public void RecessiveRoutesAgreeWithTheGeneralAsymptoticSum(string equation, double reach)
    {
        var (kernel, random, served) = (Compiler.Kernel(equation), new Random(162), 0);
        var behaviour = kernel.With(new double[kernel.Parameters.Count]).AboutInfinity().Recessive().Behaviour;
        for (int trial = 0; trial < 40; trial++)
        {
            Complex[] parameters = [.. random.Many(kernel.Parameters.Count, -3, 4).Select(p => trial % 3 == 0 ? Math.Round(p) : p)];
            var x = Complex.FromPolarCoordinates(reach * Math.Pow(random.Between(0.1, 1), 3), trial % 4 == 0 ? random.Between(-2, 2) : 0);
            served += MethodAgreementTests.AssertAgreement(behaviour, [.. parameters, x, 0], 1e-12).Contains(typeof(FormSum<Lane, Lane>))
                ? 1
                : 0;
        }

        Assert.InRange(served, 15, 40);
    }

    [Theory]
    [InlineData("x y'' + (2 - x) y' - a y = 0", -1, 0)]
    [InlineData("x(x - 1)(x - 3) y'' + (3 + x + a x^2) y' + (x - 2) y = 0", 0, 1)]
    [InlineData("x^2 y^(3) + 3/2 x y'' + a x y' + y = 0", 0, 0)]
    public void LogarithmsInLanesAgreeWithThoseOfOnePoint(string equation, int exponent, int logPower)
    {
        var (kernel, random) = (Compiler.Kernel(equation), new Random(163));
        for (int trial = 0; trial < 12; trial++)
        {
            Complex[] inputs = [random.Between(-3, 3), new(random.Between(0.05, 0.9), trial % 2 * random.Between(-4, 4)), exponent];
            var used = MethodAgreementTests.AssertAgreement(new SeriesBehaviour(kernel.DeclaredPoint, logPower), inputs, 1e-10);
            Assert.Contains(used, method => method.IsGenericType && method.GetGenericTypeDefinition() == typeof(LaneContinuation<,>));
            Assert.Contains(typeof(PreciseContinuation), used);
        }
    }

    [Fact]
    public void AGapThatIsWholeToRoundingHoldsOnEveryRoute()
    {
        const double C = -2.0000000000000004;
        Assert.Equal(Status.NoSuchSolution, Functions.Hypergeometric2F1(0.3, 0.4, C, 0.9).Status);
        Assert.Equal(Status.NoSuchSolution, Functions.Hypergeometric1F1(0.5, C, 100).Status);
        Close(Gauss.With(0.3, 0.4, -2).Local().At(0.9).Value, Gauss.With(0.3, 0.4, C).Local().At(0.9).Value, 1e-11);
    }

    [Fact]
    public void LaneFunctionsAgreeWithThoseOfAnyPrecision()
    {
        using var precision = BigFloat.Use(256);
        var random = new Random(164);
        for (int trial = 0; trial < 150; trial++)
        {
            double size = Math.Pow(10, random.Between(-2, 1.8));
            var z = new Complex(random.Between(-size, size), random.Between(-size, size));
            Compare<Lane>(z.Real);
            Compare<DoubleDouble<Lane>>(z.Real);
            Compare<ComplexOf<Lane, Lane>>(z);
            Compare<ComplexOf<DoubleDouble<Lane>, Lane>>(z);
        }
    }

    [Fact]
    public void AWarmSolutionAllocatesNothing()
    {
        RealSolution[] solutions =
        [
            Bessel.With(2.3).Local(2.3), Kummer.With(1.5, 2).AboutInfinity().Recessive(), Kummer.With(1.5, 2).Local(-1),
            Heun.With(-3, 0.5, 1.2, 0.7, 1.5, 0.4).Initial(2, 1, 0),
        ];
        double warm = Sum(solutions);
        long before = GC.GetAllocatedBytesForCurrentThread();
        double again = Sum(solutions);
        Assert.Equal((0, warm), (GC.GetAllocatedBytesForCurrentThread() - before, again));
    }

    private static double Sum(RealSolution[] solutions)
    {
        double sum = 0;
        foreach (var solution in solutions)
        {
            for (double x = 1.5; x < 100; x += 0.37)
                sum += solution.At(x);
        }

        return sum;
    }

    private static void Compare<T>(Complex z)
        where T : CompilerServices.IMeasured<T, Lane>
    {
        static void Covers(Ball<T, Lane> found, Ball<ComplexOf<BigFloat, Wide>, Wide> truth)
        {
            Assert.InRange(found.Radius.Value, 0, 1e-12 * Math.Max(1, truth.Centre.Magnitude));
            Assert.True(Wide.Any((found.To<ComplexOf<BigFloat, Wide>, Wide>() - truth).MayVanish), $"{found.Centre} is not {truth.Centre}.");
        }

        static void All<F>(F z, F right, Action<F> each)
            where F : CompilerServices.IElementary<F> =>
            Array.ForEach([F.Exp(z), F.Log(right), F.Sqrt(right), F.Sin(z), F.Cos(z), F.ReciprocalGamma(z)], each);

        var (right, truths) = (T.IsComplex ? z : z.Magnitude, new Queue<Ball<ComplexOf<BigFloat, Wide>, Wide>>());
        All(Ball<ComplexOf<BigFloat, Wide>, Wide>.Of(z), Ball<ComplexOf<BigFloat, Wide>, Wide>.Of(right), truths.Enqueue);
        All(new LaneFormula<T, Lane>(Ball<T, Lane>.Of(z)), new(Ball<T, Lane>.Of(right)), found => Covers(found.Ball, truths.Dequeue()));
    }
}
