namespace PolySolve.Tests.Evaluation;

public class ValueTests
{
    public static TheoryData<string> Cases => ReferenceCases.Names("values");

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesTheReference(string name)
    {
        var (expected, kernel) = ReferenceCases.Get("values", name);
        Complex[] parameters = [.. kernel.Parameters.Select(parameter => expected["parameters"][parameter].ToComplex())];
        var (exponent, logPower) = (expected["exponent"].ToComplex(), (int)expected["leadingLogPower"]);
        foreach (var point in expected["points"].AsArray())
        {
            var (x, value) = (point["x"].ToComplex(), point["value"].ToComplex());
            var found = kernel.With(parameters).Local(exponent, logPower).At(x);
            AssertCovers(value, found);
            Assert.InRange(
                (found.Derivative - point["derivative"].ToComplex()).Magnitude,
                0,
                1e-10 * (found.Derivative.Magnitude + (value / x).Magnitude));
            if (parameters.Append(x).All(z => z.Imaginary == 0))
                AssertCovers(value.Real, kernel.With([.. parameters.Select(z => z.Real)]).Local(exponent.Real, logPower).At(x.Real));
        }
    }

    [Fact]
    public void ErrorCoversExactSums()
    {
        // Terms of these series fall below 1e-40 of their peak well within the count, so the exact sum is the truth.
        static double Sum(SeriesSolution<Rational> y, double x) =>
            (double)Enumerable.Range(0, y.Terms).Reverse().Aggregate(Rational.Zero, (sum, k) => sum * (Rational)x + y.Coefficient(k));

        var random = new Random(41);
        for (int trial = 0; trial < 60; trial++)
        {
            double Draw(double size) => Math.Round(random.Between(trial % 2 == 0 ? 0.01 : -size, size) * 64) / 64 + 1 / 256.0;
            var (a, b, c, x) = (Draw(12), Draw(12), Draw(12), Math.Round(random.Between(-0.4, 0.4) * 64) / 64 + 1 / 128.0);
            AssertCovers(
                Sum(Gauss.Exact((Rational)a, (Rational)b, (Rational)c).Series(260).First(y => y.Exponent == 0), x),
                Gauss.With(a, b, c).Local().At(x));
            AssertCovers(
                Sum(Kummer.Exact((Rational)a, (Rational)c).Series(260).First(y => y.Exponent == 0), 64 * x),
                Kummer.With(a, c).Local().At(64 * x));
        }
    }

    [Fact]
    public void ErrorCoversHigherPrecision()
    {
        var random = new Random(42);
        for (int trial = 0; trial < 300; trial++)
        {
            double size = trial % 3 == 0 ? 20 : 3, tolerance = trial % 5 == 0 ? 1e-6 : 1e-12;
            double[] p = random.Many(6, -size, size);
            var y = Heun.With(p[0], p[1], p[2], p[3], p[4], p[5]).Local(trial % 2 == 0 ? 0 : 1 - p[4]);
            var x = new Complex(random.Between(-6, 6), random.Between(-3, 3));
            AssertCovers(y.At(x, 1e-15).Value, y.At(x, tolerance), tolerance, slack: 1e-15);
        }
    }

    [Fact]
    public void WronskiansAreWhatAbelSays()
    {
        var random = new Random(43);
        for (int trial = 0; trial < 60; trial++)
        {
            // x W = −2ν for Bessel's pair, with a logarithm at whole orders, and 1 at order 0.
            double nu = trial % 3 == 0 ? random.Next(4)
                : trial % 3 == 1 ? random.Next(1, 4) + 1e-7
                : random.Between(0.1, 4), x = random.Between(3, 60);
            var (first, second) = (Bessel.With(nu).Local(nu).At(x), Bessel.With(nu).Local(-nu, nu == 0 ? 1 : 0).At(x));
            double scale = x * (Math.Abs(first.Value * second.Derivative) + Math.Abs(first.Derivative * second.Value));
            Assert.InRange(
                Math.Abs(x * (first.Value * second.Derivative - first.Derivative * second.Value) - (nu == 0 ? 1 : -2 * nu)),
                0,
                1e-11 * scale);
        }
    }

    [Fact]
    public void HeunReducesToGauss()
    {
        var random = new Random(44);
        for (int trial = 0; trial < 60; trial++)
        {
            // With ε = 0 and q = aαβ the singular point a drops out, and Hl(2, αβ; α, β, γ, α + β − 2γ + 1; x) is F(α/2, β/2; γ; x(2 − x)).
            double Draw() => Math.Round(random.Between(0.1, 3) * 1024) / 1024;
            var (alpha, beta, gamma, x) = (Draw(), Draw(), Draw(), 0.75 - 2 * Draw());
            Close(
                Functions.Hypergeometric2F1(alpha, beta, gamma, x).Value,
                Functions.HeunG(3, 3 * alpha * beta, alpha, beta, gamma, alpha + beta + 1 - gamma, x).Value,
                2e-12);
            Close(
                Functions.Hypergeometric2F1(alpha / 2, beta / 2, gamma, x * (2 - x)).Value,
                Functions.HeunG(2, alpha * beta, alpha, beta, gamma, alpha + beta - 2 * gamma + 1, x).Value,
                2e-12);
        }
    }

    [Fact]
    public void APathReturnsRoundAnOrdinaryPointAndTurnsRoundASingularOne()
    {
        Complex i = Complex.ImaginaryOne, start = new(0.5, 0.25);
        var y = Heun.With(3, 0.3, 1.7, 0.6, 1.2, -0.4).Initial(start, 0.7, -0.4);
        AssertCovers(0.7, y.Along([2 + i, 2 * i, -1 + i, start]));

        // Once round the origin multiplies x^ν by exp(2πiν), and adds 2πi times the first solution to the logarithmic one.
        Complex[] loop = [2, 2 * i, -2, -2 * i, 2];
        Close(Bessel.With(0.25).Local(0.25).At(2).Value * i, Bessel.With(0.25).Local(0.25).Along(loop).Value, 3e-12);
        Close(
            Bessel.With(0).Local(0, 1).At(2).Value + 2 * Math.PI * i * Bessel.With(0).Local().At(2).Value,
            Bessel.With(0).Local(0, 1).Along(loop).Value,
            3e-12);
    }

    [Fact]
    public void ElementaryFunctionsOfOrdersOneToFour()
    {
        var kernels = Compiler.Kernels(
            ["\"(1 - x) y' = a y\"", "\"y''' = y\"", "\"y'''' = y\"", "\"x^2 y'' + x y' + y = 0\"", "\"y'' = 0\"", "\"x^3 y''' + x y' - y = 0\""]);
        var first = kernels[0].With([0.75]).Local().At(-30);
        AssertCovers(Math.Pow(31, -0.75), first, slack: 3e-16);
        Close(0.75 * Math.Pow(31, -1.75), first.Derivative, 1e-11);
        AssertCovers(Math.Pow(31, -0.75), kernels[0].With([0.75]).Initial(0, 1).At(-30), slack: 3e-16);
        AssertCovers(Math.Exp(-40), kernels[1].With(Array.Empty<double>()).Initial(0, 1, 1, 1).At(-40), slack: 3e-16);
        AssertCovers(Math.Cos(30), kernels[2].With(Array.Empty<double>()).Initial(0, 1, 0, -1, 0).At(30), slack: 3e-16);
        AssertCovers(
            Complex.Pow(5, Complex.ImaginaryOne), kernels[3].With(Array.Empty<double>()).Local(Complex.ImaginaryOne).At(5), slack: 6e-16);
        AssertCovers(3e200, kernels[4].With(Array.Empty<double>()).Initial(0, 0, 3).At(1e200), slack: 3e-16);
        AssertCovers(7 * Math.Log(7) * Math.Log(7), kernels[5].With(Array.Empty<double>()).Local(1, 2).At(7), slack: 6e-16);
        AssertCovers(Math.Sin(2000), Oscillator.With(1).Local(1).At(2000), slack: 3e-16);
    }

    [Theory]
    [InlineData(40.0, 0.0)]
    [InlineData(-0.25, 0.0)]
    [InlineData(0.5, 0.125)]
    [InlineData(-3.0, -2.0)]
    public void WorksAboutInfinityAndAboutANumber(double real, double imaginary)
    {
        // About infinity the solution is (1/x)^a F(a, a − c + 1; a − b + 1; 1/x), and about 1 it is F(a, b; a + b − c + 1; 1 − x).
        var x = new Complex(real, imaginary);
        var far = GaussAtInfinity.With(0.5, 1.25, 2.375).Local(0.5).At(x);
        var series = Functions.Hypergeometric2F1(0.5, -0.875, 0.25, 1 / x);
        Close(Complex.Sqrt(1 / x + Complex.Zero) * series.Value, far.Value, 3e-12);
        Close(-(0.5 * far.Value + Complex.Sqrt(1 / x + Complex.Zero) * series.Derivative / x) / x, far.Derivative, 1e-10);

        var nearOne = AboutOne.Value.With([0.5, 1.25, 2.375]).Local().At(x);
        Assert.Equal(Status.Success, nearOne.Status);
        if (imaginary != 0 || real > 0)
            Close(Functions.Hypergeometric2F1(0.5, 1.25, 0.375, 1 - x).Value, nearOne.Value, 3e-12);
    }

    [Fact]
    public void ParametersInTheThousands()
    {
        // Kummer's transformation, and F(a, b; b; x) = (1 − x)^−a.
        Close(
            Math.Exp(-300) * Functions.Hypergeometric1F1(3000.25, 1000.5, 300).Value,
            Functions.Hypergeometric1F1(-1999.75, 1000.5, -300).Value,
            3e-12);
        AssertCovers(Math.Pow(1.25, -2500.5), Functions.Hypergeometric2F1(2500.5, -1200.25, -1200.25, -0.25), slack: 3e-16);
    }

    [Fact]
    public void TheNamedFunctionsHaveTheirNormalisations()
    {
        static void AssertStart(Evaluation<double> y, double slope) => Close([1, slope], [y.Value, y.Derivative], 1e-15);
        AssertStart(Functions.HeunG(a: 4, q: 2, alpha: 1.5, beta: 3, gamma: 0.25, delta: 2, 0), 2);
        AssertStart(Functions.HeunC(q: 2, alpha: 1.5, gamma: 0.5, delta: 3, epsilon: 5, 0), -4);
        AssertStart(Functions.HeunB(q: 2, alpha: 1.5, gamma: 0.5, delta: 3, epsilon: 5, 0), 4);
        AssertStart(Functions.HeunD(q: 2, alpha: 1.5, gamma: 0.5, delta: 3, epsilon: 5, 1), 0);
        AssertStart(Functions.HeunT(q: 2, alpha: 1.5, gamma: 0.5, delta: 3, epsilon: 5, 0), 0);

        Close(0.24604807322364658, Functions.HeunC(q: 0.25, alpha: 0.5, gamma: 0.5, delta: 1.5, epsilon: 0.75, 0.9).Value, 1e-12);
        Close(-1256.2999316862551, Functions.HeunB(q: 0.5, alpha: 1.25, gamma: 1.5, delta: -1, epsilon: -2, -4).Value, 1e-12);
        Close(Airy.With().Local().At(2).Value, Functions.HeunT(q: 0, alpha: -1, gamma: 0, delta: 0, epsilon: 0, 2).Value, 2e-12);
        Close((3 + 1 / 3.0) / 2, Functions.HeunD(q: 1, alpha: 0, gamma: 0, delta: 1, epsilon: 0, 3).Value, 1e-12);
        Close(Math.Cos(6), (double)Functions.Hypergeometric0F1(0.5, -9), 1e-12);
    }

    internal static void AssertCovers<T>(Complex truth, Evaluation<T> found, double tolerance = 1e-12, double slack = 1.2e-16)
        where T : INumberBase<T>
    {
        double error = (Complex.CreateChecked(found.Value) - truth).Magnitude;
        Assert.True(
            found.Status == Status.Success && error <= found.Error + slack * truth.Magnitude
                && found.Error <= 1.001 * tolerance * truth.Magnitude,
            $"{found}, but the truth is {truth}.");
    }

    private static Lazy<CompilerServices.EquationKernel> AboutOne { get; } = new(
        () => Compiler.Kernel("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0", "About = \"1\""));
}
