using PolySolve.CompilerServices;
using PolySolve.Numbers;
using PolySolve.Polynomials;

namespace PolySolve.Tests.Polynomials;

public class NullSpaceTests
{
    public static TheoryData<string> Cases => ReferenceCases.Names("polynomials");

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesTheReference(string name)
    {
        var (expected, kernel) = ReferenceCases.Get("polynomials", name);
        var (parameters, bound) = (expected.Exact(kernel), (int)expected["maxDegree"]);
        var basis = expected["basis"].AsArray().Select(p => p.Rationals()).ToList();
        Assert.Equal(basis, kernel.Exact(parameters).Polynomials(bound).Select(p => p.Coefficients.ToArray()));
        AssertSame(kernel.Exact(parameters).Polynomials(bound), kernel.With(Doubles(parameters)).Polynomials(bound));
    }

    [Fact]
    public void RandomOperatorsGiveTheirWholeNullSpace()
    {
        var random = new Random(7);
        var counts = new int[7];
        for (int trial = 0; trial < 400; trial++)
        {
            // Blocks with small whole roots make pivots vanish and solutions exist.
            var exponent = trial % 3 == 0 ? random.Fraction(3, 3) : 0;
            var plain = new PlainOperator();
            for (int shift = 0, blocks = random.Next(1, 4); shift < blocks; shift++)
                plain.WithBlock(
                    shift, random.NonZero(), [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => exponent + random.Next(-1, 6))]);

            var basis = plain.Exact.Polynomials(exponent: exponent);
            counts[basis.Count]++;
            Assert.True(plain.Nullity(7, exponent) == basis.Count, plain.ToString());
            Assert.All(basis, p =>
                Assert.True(
                    plain.Annihilates(p, exponent) && basis.All(other => p[other.Degree] == (other == p ? 1 : 0)),
                    plain.ToString()));
            var rounded = plain.Real.Polynomials(exponent: (double)exponent);
            Assert.True(basis.Count == rounded.Count, $"{plain} with the exponent {exponent}");
            AssertSame(basis, rounded);
        }

        Assert.All(counts[..3], count => Assert.InRange(count, 10, 400));
    }

    [Fact]
    public void AsymptoticIterationAgrees()
    {
        var random = new Random(8);
        int met = 0;
        for (int trial = 0; trial < 150; trial++)
        {
            var eq = new PlainOperator()
                .WithBlock(0, random.NonZero(), random.Next(0, 3), random.Fraction())
                .WithBlock(random.Next(1, 3), random.NonZero(), random.Next(0, 5), random.Next(-2, 5)).Exact;
            int degree = random.Next(0, 6);
            bool vanishes = eq.AsymptoticIteration(degree).Degree < 0;
            Assert.Equal(eq.Polynomials(degree).Count > 0, vanishes);
            met += vanishes ? 1 : 0;
        }

        Assert.InRange(met, 20, 130);
    }

    [Theory]
    [InlineData(6.0, 1)]
    [InlineData(6.000000000000001, 1)]
    [InlineData(6.0000000000001, 0)]
    [InlineData(5.999999999, 0)]
    public void AConditionIsMetToRoundingAndNotOtherwise(double n, int count) => Assert.Equal(count, Legendre.With(n).Polynomials().Count);

    [Fact]
    public void UnstableRecurrenceStillGivesTheRightPolynomial()
    {
        // A Heun equation built round y = (x − 1)^40: its low coefficients are lost by plain back substitution from rounded parameters.
        Rational a = Q(1, 7), beta = Q(1, 3), gamma = Q(2, 3), q = -40 * a * gamma;
        var exact = Heun.Exact(a: a, q: q, alpha: -40, beta: beta, gamma: gamma, delta: -39).Polynomials();
        Assert.Equal(40, Assert.Single(exact).Degree);

        RealEquation Rounded(double scale) =>
            Heun.With(a: (double)a, q: (double)q * scale, alpha: -40, beta: (double)beta, gamma: (double)gamma, delta: -39);
        AssertSame(exact, Rounded(1).Polynomials());
        Assert.Empty(Rounded(1 + 1e-11).Polynomials());
    }

    [Fact]
    public void ForeignTypesDecideToTheirOwnRounding()
    {
        Assert.Equal(4, Assert.Single(Gauss.In<float>(a: -4, b: 1 / 3f, c: 0.7f).Polynomials(9)).Degree);
        Assert.Equal(4, Assert.Single(Gauss.In<decimal>(a: -4, b: 1 / 3m, c: 0.7m).Polynomials(9)).Degree);
        Assert.Empty(Gauss.In<decimal>(a: -4.000000000000000001m, b: 1 / 3m, c: 0.7m).Polynomials(9));
        Assert.Throws<NotSupportedException>(() => Gauss.In<int>(-4, 1, 1).Polynomials(9));
        Assert.IsType<ExactEquation>(Gauss.In<Rational>(1, 2, 3));
    }

    [Fact]
    public void OperationCountIsLinearInTheDegree()
    {
        static long Operations(int degree)
        {
            Counted.Operations = 0;
            var zeroTest = new CountedZeroTest();
            var band = new Band<Counted>(Legendre.With(0).Kernel, [Counted.From(degree)], zeroTest);
            Assert.Single(new NullSpace<Counted>(band, Counted.From(0), degree).Basis());
            return Counted.Operations;
        }

        Assert.InRange((double)Operations(4000) / Operations(1000), 3.9, 4.1);
    }

    [Fact]
    public void CanonicalPolynomialsReachEachPower()
    {
        var random = new Random(9);
        Rational[] p = [.. Enumerable.Range(0, 12).Select(_ => random.NonZero() + Q(1, 11))];
        var plain = new PlainOperator();
        for (int i = 0; i < 12; i++)
            plain[i < 5 ? 2 : i < 9 ? 1 : 0, i < 5 ? i : i < 9 ? i - 5 : i - 9] = i < 9 ? p[i] : -p[i];

        var eq = Quartic.Exact(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10], p[11]);
        for (int power = 0; power < 8; power++)
        {
            var canonical = eq.CanonicalPolynomial(power);
            var image = plain.Apply(canonical.Polynomial.Coefficients.Select((c, k) => ((Rational)k, 0, c)));
            for (int k = 0; k < 10; k++)
                Assert.Equal((k == power ? 1 : 0) - canonical.Residuals.ElementAtOrDefault(k), image.GetValueOrDefault((k, 0)));
        }

        Assert.Throws<InvalidOperationException>(() => Legendre.Exact(2).CanonicalPolynomial(2));
        Assert.Throws<InvalidOperationException>(() => Compiler.Kernel("y'' - a x y' + n y = 0").With([0.1, 0.3]).CanonicalPolynomial(3));
    }

    [Fact]
    public void PolynomialsPrintAsPeopleWriteThem()
    {
        var p = Legendre.Exact(4).Polynomials()[0];
        Assert.Equal(("x^4 - 6/7 x^2 + 3/35", @"x^{4} - \frac{6}{7} x^{2} + \frac{3}{35}"), (p.ToString(), p.ToLatex()));
        Assert.Equal((Q(8, 35), "4 x^3 - 12/7 x"), (p.At(1), p.Derivative().ToString()));
    }

    private static void AssertSame(IReadOnlyList<Polynomial<Rational>> exact, IReadOnlyList<Polynomial<double>> rounded)
    {
        Assert.Equal(exact.Select(p => p.Degree), rounded.Select(p => p.Degree));
        Assert.All(exact.Zip(rounded), pair => Close(Doubles(pair.First.Coefficients), pair.Second.Coefficients, 1e-12));
    }

    private readonly record struct Counted(double Value) : IScalar<Counted>
    {
        public static long Operations { get; set; }

        public static Counted operator +(Counted left, Counted right) => Count(left.Value + right.Value);

        public static Counted operator -(Counted left, Counted right) => Count(left.Value - right.Value);

        public static Counted operator *(Counted left, Counted right) => Count(left.Value * right.Value);

        public static Counted operator /(Counted left, Counted right) => Count(left.Value / right.Value);

        public static Counted operator -(Counted value) => Count(-value.Value);

        public static Counted From(long value) => new(value);

        public static Counted From(Rational value) => new((double)value);

        // Clamped, since the coefficients themselves would overflow.
        private static Counted Count(double value) => new(++Operations > 0 ? Math.Clamp(value, -1e100, 1e100) : 0);
    }

    private sealed class CountedZeroTest : ZeroTest<Counted>
    {
        public override bool IsZero(Counted value) => value.Value == 0;
    }
}
