namespace PolySolve.Tests.Series;

public class ClosedFormTests
{
    [Fact]
    public void EveryClosedFormExpandsToItsSeries()
    {
        var random = new Random(13);
        var kinds = new HashSet<(ClosedFormKind, bool Terminates, bool Diverges)>();
        for (int trial = 0; trial < 200; trial++)
        {
            Rational[] Roots(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Fraction(4, 2))];
            var plain = new PlainOperator().WithBlock(0, random.NonZero(), Roots(1 + trial % 5));
            if (trial % 10 > 0)
                plain.WithBlock(random.Next(1, 3), random.NonZero(), Roots(random.Next(5)));

            var (forms, basis, rounded) = (plain.Exact.ClosedForms(), plain.Exact.Series(20), plain.Real.ClosedForms());
            Assert.Equal(basis.Select(y => y.Exponent), forms.Select(form => form.Exponent));
            Assert.Equal(
                forms.Select(form => (form.Kind, form.LastTerm, form.Upper.Count)),
                rounded.Select(form => (form.Kind, form.LastTerm, form.Upper.Count)));
            foreach (var (form, y) in forms.Zip(basis))
            {
                kinds.Add((form.Kind, form.LastTerm is not null, form.Diverges));
                Assert.Equal(form.Kind != ClosedFormKind.Hypergeometric && y.HighestLogPower > 0, y.HighestLogPower > 0);
                for (int k = 0; k < 20 && form.Kind != ClosedFormKind.Logarithmic; k++)
                    Assert.Equal(k % form.Stride == 0 ? form.Coefficient(k / form.Stride) : 0, y.Coefficient(k, form.LeadingLogPower));
                Assert.True(form.Kind != ClosedFormKind.Logarithmic || form.Series(3).HighestLogPower > 0);
            }
        }

        Assert.Equal(5, kinds.Count);
    }

    [Fact]
    public void KiymazExamples()
    {
        // 3.3, whose ratios are −1/(9(k + 1/3)(k + 1)), −(k + 1)/(9(k + 2/3)(k + 4/3)(k + 1)) and −1/(9(k + 5/3)(k + 1)).
        Assert.Equal(
            ["0F1(; 1/3; -1/9 x^3)", "x 1F2(1; 4/3, 2/3; -1/9 x^3)", "x^2 0F1(; 5/3; -1/9 x^3)"],
            Compiler.Kernel("y''' + x y' + 2y = 0").Exact([]).ClosedForms().Select(form => form.ToString()));

        // 3.4, with the third ratio corrected to −(k + 1/3) / (3(k + 4/3)(k + 5/3)).
        var forms = Compiler.Kernel("y''' + x^2 y'' + x y' - y = 0").Exact([]).ClosedForms();
        Assert.Equal(("1F1(-1/3; 2/3; -1/3 x^3)", 0), (forms[0].ToString(), forms[1].LastTerm));
        for (int k = 0; k < 5; k++)
            Assert.Equal(-(k + Q(1, 3)) / (3 * (k + Q(4, 3)) * (k + Q(5, 3))), forms[2].Coefficient(k + 1) / forms[2].Coefficient(k));
    }

    // Morita 37 to 44, with a = 1/3, b = 1/5 or 0, c = 1/7 or 0, ã = 1/2, b̃ = 3/4 and c̃ = 2/3.
    [Theory]
    [InlineData("-1/3 -1/5", "-1/2 -3/4", "x^(-1/3) 2F1(5/12, 1/6; 13/15; -3/2 x)")]
    [InlineData("-1/3 -1/5", "-2/3", "x^(-1/3) 1F1(1/3; 13/15; -3/2 x)")]
    [InlineData("-1/3 -1/5", "", "x^(-1/3) 0F1(; 13/15; -3/2 x)")]
    [InlineData("-1/7", "-1/2 -3/4", "x^(-1/7) 2F0(17/28, 5/14; ; -3/2 x)")]
    [InlineData("-1/3 0", "-1/2 -3/4", "x^(-1/3) 2F1(5/12, 1/6; 2/3; -3/2 x)")]
    [InlineData("-1/3 0", "-2/3", "x^(-1/3) 1F1(1/3; 2/3; -3/2 x)")]
    [InlineData("-1/3 0", "", "x^(-1/3) 0F1(; 2/3; -3/2 x)")]
    [InlineData("0", "-1/2 -3/4", "2F0(3/4, 1/2; ; -3/2 x)")]
    public void MoritasTypes(string exponents, string zeros, string expected)
    {
        static Rational[] Read(string list) => [.. list.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Q)];
        var form = new PlainOperator().WithBlock(0, 2, Read(exponents)).WithBlock(1, 3, Read(zeros)).Exact.ClosedForms()[0];
        Assert.Equal((expected, expected.Contains("2F0", StringComparison.Ordinal)), (form.ToString(), form.Diverges));
    }

    // Bryenton 3.14 and 3.15, 3.17 and 3.18, 3.22 and 3.23, 3.26 and 3.27, 3.31 and 3.32, as
    // corrected. The highest block has α = 2, β = 7, γ = 1.
    [Theory]
    [InlineData(2, 1, 3.0, 0.0)]
    [InlineData(2, 0, 0.0, 0.0)]
    [InlineData(3, 2, 3.0, -1.0)]
    [InlineData(3, 1, 3.0, 0.0)]
    [InlineData(3, 0, 0.0, 0.0)]
    public void BryentonsTwoTermEquations(int n, int low, double beta, double gamma)
    {
        var plain = new PlainOperator { [2, n] = 2, [1, n - 1] = 7, [0, n - 2] = 1, [2, low] = 5 };
        plain[1, Math.Max(0, low - 1)] += (Rational)beta;
        plain[0, 0] += (Rational)gamma;

        // His 3.7.
        int h = n - low;
        double w = Math.Sqrt((7 - 2) * (7 - 2) - 4 * 2), v = Math.Sqrt((beta - 5) * (beta - 5) - 4 * gamma * 5);
        var forms = plain.Real.ClosedForms();
        Assert.Equal(2, forms.Count);
        foreach (var (form, sign) in forms.Zip([-1, 1]))
        {
            double s = (5 - beta + sign * v) / 10, middle = (2 * s - 1) / (2 * h) + 7.0 / (4 * h);
            Close(
                [s, middle + w / (4 * h), middle - w / (4 * h), 1 + sign * v / (5 * h), -0.4, h],
                [form.Exponent, .. form.Upper, .. form.Lower, form.Scale, form.Stride],
                1e-14);
        }

        Assert.Contains("Use", Assert.Throws<ArithmeticException>(plain.Exact.ClosedForms).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void EulerAndCollisions()
    {
        Assert.Equal(
            ["x", "x ln(x)", "x ln^2(x)"],
            Compiler.Kernel("x^3 y''' + x y' - y = 0").Exact([]).ClosedForms().Select(form => form.ToString()));
        Assert.Equal([ClosedFormKind.Logarithmic, ClosedFormKind.Hypergeometric], Bessel.Exact(1).ClosedForms().Select(form => form.Kind));
        Assert.Equal(
            ["x^(-1/2) 0F1(; 1/2; -1/4 x^2)", "x^(1/2) 0F1(; 3/2; -1/4 x^2)"],
            Bessel.Exact(Q(1, 2)).ClosedForms().Select(form => form.ToString()));
        Assert.Equal(
            ("1F0(2; ; x)", 2),
            (Gauss.Exact(2, Q(1, 2), Q(1, 2)).ClosedForms()[0].ToString(), Gauss.Exact(2, -2, -2).ClosedForms()[0].LastTerm));
        Assert.Empty(Heun.Exact(2, 3, 4, 5, 6, 7).ClosedForms());
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(1)]
    [InlineData(8)]
    public void TheTransformInDoublesOutlastsTheFactorials(double a)
    {
        // exp(a x) and cos(a x) + sin(a x) have the transforms Σ a^k / p^(k+1) and the same with the signs + + − −.
        var growth = Compiler.Kernel("y' = a y").With([a]).Series(300)[0].Laplace();
        var wave = Oscillator.With(a * a).SeriesFrom(300, 1, a).Laplace();
        for (int k = 0; k < 300; k++)
        {
            Close(Math.Pow(a, k), growth.Coefficients[k], 1e-15);
            Close((k % 4 < 2 ? 1 : -1) * Math.Pow(a, k), wave.Coefficients[k], 1e-15);
        }

        var inverse = new LaplaceSeries<double>(0, Enumerable.Repeat(1e300, 200)).Inverse();
        double expected = (double)((Rational)1e300 / Algebra.Integers.Falling(199, 199));
        Assert.InRange(Math.Abs(inverse.Coefficient(199) - expected), 0, inverse.Error(199));
        Assert.InRange(inverse.Error(199), 0, 1e-12 * expected);
        Assert.Equal(growth.Coefficients, growth.Inverse().Laplace().Coefficients);
    }

    [Fact]
    public void MoritasLaplaceTransforms()
    {
        // 70 and 72 with a = 1/3, c̃ = 2, a12/a22 = 5 and a01/a22 = 7, and 71 with ã = 2, b̃ = 3 and β3 = 5. The right side is +a u0.
        Assert.Equal(
            "(-p^2 - 5 p) Y' + (-2/3 p + 5) Y = 1/3 y(0)",
            Compiler.Kernel("x y'' + (4/3 + 5x) y' + 10 y").Exact([]).Laplace().ToString());
        Assert.Equal(
            "5 p^2 Y'' + (-p^2 - 10 p) Y' + (-2/3 p + 10) Y = 1/3 y(0)",
            Compiler.Kernel("(x + 5x^2) y'' + (4/3 + 30x) y' + 30 y").Exact([]).Laplace().ToString());
        var eq = Compiler.Kernel("x y'' + 4/3 y' + 7 y").Exact([]);
        Assert.Equal("-p^2 Y' + (-2/3 p + 7) Y = 1/3 y(0)", eq.Laplace().ToString());

        // 73: the transform is Γ(1 − a) p^(a − 1) exp(−7/p), and its inverse is the series again.
        var series = eq.Series(6)[0];
        Rational[] exponential = [1, -7, Q(49, 2), Q(-343, 6), Q(2401, 24), Q(-16807, 120)];
        Assert.Equal(exponential, series.Laplace().Coefficients);
        Assert.StartsWith("Gamma(2/3) (p^(-2/3) - 7 p^(-5/3)", series.Laplace().ToString(), StringComparison.Ordinal);
        Assert.Equal(series.ToString(), new LaplaceSeries<Rational>(Q(-1, 3), exponential).Inverse().ToString());
        Assert.Throws<InvalidOperationException>(() => Bessel.Exact(0).Series(3)[1].Laplace());
    }
}
