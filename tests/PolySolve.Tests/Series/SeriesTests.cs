namespace PolySolve.Tests.Series;

public class SeriesTests
{
    public static TheoryData<string, string> Cases
    {
        get
        {
            var data = new TheoryData<string, string>();
            foreach (string kind in new[] { "series", "spellings", "notation" })
                ReferenceCases.Read(kind).ForEach(node => data.Add(kind, (string)node["name"]));
            return data;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesTheReference(string kind, string name)
    {
        var (expected, kernel) = ReferenceCases.Get(kind, name);
        var (parameters, terms) = (expected.Exact(kernel), (int)expected["terms"]);
        var exact = kernel.Exact(parameters).Series(terms);
        Assert.Equal(
            expected["basis"].AsArray()
                .Select(y =>
                    $"{y["exponent"]} {y["leadingLogPower"]}: {string.Join(' ', y["coefficients"].AsArray().SelectMany(row => row.Rationals()))}"),
            exact.Select(y => $"{y.Exponent} {y.LeadingLogPower}: {string.Join(' ', Flat(y))}"));
        AssertSame(exact, kernel.With(Doubles(parameters)).Series(terms));
    }

    [Fact]
    public void RandomOperatorsWithCollidingExponentsGiveAFullBasis()
    {
        var random = new Random(11);
        var logPowers = new HashSet<int>();
        for (int trial = 0; trial < 120; trial++)
        {
            // Past 16 terms the fraction-free recurrence takes over.
            int order = 1 + trial % 5, terms = trial % 4 == 0 ? 40 : 9;
            Rational[] classes = [random.Fraction(), random.Fraction()];
            var plain = new PlainOperator().WithBlock(
                0, random.NonZero(), [.. Enumerable.Range(0, order).Select(_ => classes[random.Next(5) / 4] + random.Next(4))]);
            foreach (int shift in new[] { 1, 2 }.Where(_ => random.Next(4) > 0))
                plain.WithBlock(
                    shift,
                    random.NonZero(),
                    [.. Enumerable.Range(0, random.Next(order + 1))
                        .Select(_ => random.Next(2) == 0 ? random.Fraction() : classes[0] + random.Next(3))]);

            var basis = plain.Exact.Series(terms);
            Assert.True(basis.IsComplete && basis.Count == order, plain.ToString());
            foreach (var y in basis)
            {
                logPowers.Add(y.HighestLogPower);
                var image = plain.Apply(
                    from j in Enumerable.Range(0, y.HighestLogPower + 1)
                    from k in Enumerable.Range(0, terms)
                    select (y.Exponent + k, j, y.Coefficient(k, j)));
                Assert.True(image.Keys.All(term => term.Power >= y.Exponent + terms), plain.ToString());
                Assert.All(Flat(y), c =>
                    Assert.True(BigInteger.GreatestCommonDivisor(c.Numerator, c.Denominator).IsOne && c.Denominator > 0));

                // 1 on its own leading monomial and 0 on the others' makes the solutions independent.
                foreach (var other in basis.Where(
                    other => other.Exponent - y.Exponent is var gap && Rational.IsInteger(gap) && gap >= 0 && gap < terms))
                    Assert.Equal(other == y ? 1 : 0, y.Coefficient((int)(other.Exponent - y.Exponent).Numerator, other.LeadingLogPower));
            }

            AssertSame(basis, plain.Real.Series(terms), 1e-9);
        }

        Assert.Superset(new HashSet<int> { 0, 1, 2, 3 }, logPowers);
    }

    [Theory]
    [InlineData("1/3")]
    [InlineData("123456789012345678901/98765432109876543")]
    public void LongExactSeriesFollowTheRecurrence(string gamma)
    {
        var eq = Heun.Exact(a: 3, q: Q(1, 2), alpha: Q(1, 3), beta: 2, gamma: Q(gamma), delta: Q(5, 2));
        var y = eq.Series(150).First(solution => solution.Exponent == 0);
        for (int k = 2; k < 150; k++)
            Assert.Equal(
                -(eq.Weight(0, k - 1) * y.Coefficient(k - 1) + eq.Weight(1, k - 2) * y.Coefficient(k - 2)) / eq.Weight(-1, k),
                y.Coefficient(k));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(1)]
    [InlineData(5)]
    public void BesselFollowsVanDerToornsTandem(int gap)
    {
        // His 46 and 48 for equal exponents, and 53 to 55 otherwise: a is the logarithm's series and c the rest.
        Rational[] a = new Rational[14], c = new Rational[14];
        (gap == 0 ? a : c)[0] = 1;
        for (int n = 2; n < 14; n++)
        {
            a[n] = n < gap ? 0 : n == gap ? -c[n - 2] / gap : -a[n - 2] / (n * (n - gap));
            c[n] = n == gap ? 0 : -(c[n - 2] + (2 * n - gap) * a[n]) / (n * (n - gap));
        }

        var y = Bessel.Exact(Q(gap, 2)).Series(14)[gap == 0 ? 1 : 0];
        Assert.Equal([.. c, .. gap % 2 == 0 ? a : []], Flat(y));
        Assert.Equal(gap % 2 == 0 ? (gap, a[gap]) : null, y.Logarithm);
    }

    [Fact]
    public void ALogarithmBeyondTheTermsOrBelowADoubleIsStillReported()
    {
        Assert.Equal(20, Bessel.Exact(10).Series(3)[0].Logarithm?.Term);
        Assert.Equal(400, Bessel.With(200).Series(3)[0].Logarithm?.Term);
        Assert.Null(Bessel.With(200.5).Series(3)[0].Logarithm);
    }

    [Theory]
    [InlineData(1.0000000000000002, 1)]
    [InlineData(1.00000000001, 0)]
    [InlineData(1e-10, 0)]
    public void AGapIsWholeToRoundingAndNotOtherwise(double nu, int logPower) =>
        Assert.Equal(logPower, Bessel.With(nu).Series(5).Max(y => y.HighestLogPower));

    [Fact]
    public void ErrorBoundsCoverTheRoundingOfTheParameters()
    {
        var exact = Heun.Exact(a: Q(-1, 3), q: Q(1, 7), alpha: Q(1, 3), beta: Q(2, 7), gamma: Q(6, 5), delta: Q(5, 3)).Series(60)[1];
        var rounded = Heun.With(a: -1 / 3.0, q: 1 / 7.0, alpha: 1 / 3.0, beta: 2 / 7.0, gamma: 1.2, delta: 5 / 3.0).Series(60)[1];
        for (int k = 0; k < 60; k++)
            Assert.InRange(
                rounded.Error(k),
                Math.Abs((double)(exact.Coefficient(k) - (Rational)rounded.Coefficient(k))),
                1e-9 * Math.Abs(rounded.Coefficient(k)));
    }

    [Fact]
    public void AnExponentThatTheTypeCannotHoldNamesOneThatCan()
    {
        var kernel = Compiler.Kernel("x^2 y'' + x y' + (x - k) y = 0");
        Assert.Contains(
            "Use double", Assert.Throws<ArithmeticException>(() => kernel.Exact([2]).Series(3)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "Use Complex", Assert.Throws<ArithmeticException>(() => kernel.Exact([-1]).Series(3)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "Use Complex", Assert.Throws<ArithmeticException>(() => kernel.With([-1.0]).Series(3)).Message, StringComparison.Ordinal);
        Assert.Equal([-Math.Sqrt(2), Math.Sqrt(2)], kernel.With([2.0]).Series(3).Select(y => y.Exponent));

        var y = kernel.In<Complex>([-1]).Series(3)[1];
        Assert.Equal(Complex.ImaginaryOne, y.Exponent);
        Close(-1 / new Complex(1, 2), y.Coefficient(1), 1e-15);
    }

    [Fact]
    public void ParameterValuesChangeTheKindOfPoint()
    {
        var kernel = Compiler.Kernel("(a + b x + x^2) y'' + c y' + y = 0");
        Assert.Contains("ordinary", kernel.Analysis.Point[0].Text, StringComparison.Ordinal);
        Assert.Equal(
            [PointKind.Ordinary, PointKind.RegularSingular, PointKind.IrregularSingular],
            new Rational[][] { [1, 1, 1], [0, 1, 1], [0, 0, 1] }.Select(values => kernel.Exact(values).PointKind));

        var formal = EulerDivergent.Exact().Series(5);
        Assert.True(!formal.IsComplete && Assert.Single(formal).IsFormal && EulerDivergent.With().RadiusOfConvergence == 0);
    }

    [Fact]
    public void ExpandsAboutAParameter()
    {
        // About x = a the exponents are 0 and 1 − ε.
        var kernel = Compiler.Kernel("x(x - 1)(x - a) y'' + e x(x - 1) y' + y = 0", "About = \"a\"");
        var eq = kernel.With([1 / 3.0, 0.25]);
        Assert.Equal([0, 0.75], eq.Series(2).Select(y => y.Exponent));
        Close([0, 1 / 3.0, 1], eq.SingularPoints, 1e-15);
        Assert.Equal(1 / 3.0, eq.RadiusOfConvergence, 1e-15);
        Assert.Equal("1 + 18 (x - a) + O((x - a)^2)", kernel.Exact([Q(1, 3), Q(1, 4)]).Series(2)[0].ToString());
    }

    [Fact]
    public void GivesSingularPointsAndTheRadius()
    {
        Assert.Equal(
            [-Complex.ImaginaryOne, Complex.ImaginaryOne],
            Compiler.Kernel("(x - 3)(1 + x^2) y'' + (x - 3) y = 0").Exact([]).SingularPoints);
        Assert.Equal(
            (1, 1, double.PositiveInfinity),
            (Legendre.With(2).RadiusOfConvergence, GaussAtInfinity.Exact(1, 2, 3).RadiusOfConvergence, Airy.With().RadiusOfConvergence));
    }

    [Fact]
    public void InitialValuesAreHonoured()
    {
        Assert.Equal("2 + 3 x - x^2 - 1/2 x^3 + 1/12 x^4 + O(x^5)", Oscillator.Exact(1).SeriesFrom(5, 2, 3).ToString());
        Assert.Equal("1 + x + 1/2 x^2 + 1/6 x^3 + O(x^4)", Compiler.Kernel("y''' = y").Exact([]).SeriesFrom(4, 1, 1, 1).ToString());
        Assert.Equal(-0.5, Oscillator.With(1).SeriesFrom(5, 2, 3).Coefficient(3));
        Assert.Equal("initialValues", Assert.Throws<ArgumentException>(() => Oscillator.Exact(1).SeriesFrom(5, 2)).ParamName);
        Assert.Throws<InvalidOperationException>(() => Bessel.Exact(1).SeriesFrom(5, 0, 1));
    }

    [Fact]
    public void SeriesPrintAsPeopleWriteThem()
    {
        var y = Bessel.Exact(0).Series(3)[1];
        Assert.Equal("(1 - 1/4 x^2) ln(x) + 1/4 x^2 + O(x^3 ln(x))", y.ToString());
        Assert.Equal(
            @"\left(1 - \frac{1}{4} x^{2}\right) \ln\left(x\right) + \frac{1}{4} x^{2} + O\left(x^{3} \ln\left(x\right)\right)",
            y.ToLatex());
        Assert.Equal("x^(-1/2) + O(x^(-3/2))", GaussAtInfinity.Exact(Q(1, 2), Q(4, 3), 2).Series(1)[0].ToString());
    }

    private static IEnumerable<T> Flat<T>(SeriesSolution<T> y)
        where T : INumberBase<T> =>
            from j in Enumerable.Range(0, y.HighestLogPower + 1) from k in Enumerable.Range(0, y.Terms) select y.Coefficient(k, j);

    private static void AssertSame(SeriesBasis<Rational> exact, SeriesBasis<double> rounded, double tolerance = 1e-12)
    {
        Assert.Equal(
            exact.Select(y => (y.LeadingLogPower, y.HighestLogPower)),
            rounded.Select(y => (y.LeadingLogPower, y.HighestLogPower)));
        Assert.All(exact.Zip(rounded), pair =>
            Close(Doubles([pair.First.Exponent, .. Flat(pair.First)]), [pair.Second.Exponent, .. Flat(pair.Second)], tolerance));
    }
}
