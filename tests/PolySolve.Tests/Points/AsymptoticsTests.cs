namespace PolySolve.Tests.Points;

public class AsymptoticsTests
{
    public static TheoryData<string> Cases => ReferenceCases.Names("asymptotics");

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesTheReference(string name)
    {
        var (expected, kernel) = ReferenceCases.Get("asymptotics", name);
        int terms = (int)expected["terms"];
        var found = PointTests.Moved(kernel.With(expected.Parameters(kernel.Parameters)), expected).Asymptotics(terms);

        Assert.Equal(expected["basis"].AsArray().Count, found.Count);
        foreach (var solution in expected["basis"].AsArray())
        {
            var y = Assert.Single(found, y => (y.Exponent - solution["exponent"].ToComplex()).Magnitude < 1e-12
                && solution["exponential"].Complexes().Index().All(q => (y.Exponential[q.Index] - q.Item).Magnitude < 1e-12));
            Assert.Equal((int)solution["ramification"], y.Ramification);
            Close(solution["coefficients"].Complexes(), Enumerable.Range(0, terms).Select(k => y.Coefficient(k)), 1e-13);
        }
    }

    [Fact]
    public void RationalNumbersStayExact()
    {
        // Tricomi's series has the terms (a)_k (a − b + 1)_k / (k! (−x)^k), and Ai's second term is −5/48.
        var (a, b) = (Q(2, 3), Q(-7, 5));
        var u = Assert.Single(Kummer.Exact(a, b).AboutInfinity().Asymptotics(20), y => y.Exponential.Degree < 0);
        Assert.Equal(a, u.Exponent);
        Assert.All(Enumerable.Range(0, 19), k => Assert.Equal(-u.Coefficient(k) * (a + k) * (a - b + 1 + k) / (k + 1), u.Coefficient(k + 1)));

        var ai = Assert.Single(Airy.Exact().AboutInfinity().Asymptotics(4), y => y.Exponential[3] == Q(-2, 3));
        Assert.Equal((2, Q(1, 4), Q(-5, 48)), (ai.Ramification, ai.Exponent, ai.Coefficient(3)));
        Assert.Equal("exp(-2/3 x^(3/2)) x^(-1/4) (1 - 5/48 x^(-3/2) + O(x^(-2)))", ai.ToString());
    }

    [Fact]
    public void AnIrrationalRootIsNamed() =>
        Assert.Contains("^2", Assert.Throws<ArithmeticException>(() => Oscillator.Exact(-2).AboutInfinity().Asymptotics(3)).Message);

    [Fact]
    public void AnExponentialPartMayHaveALogarithm()
    {
        // The solutions are exp(x) and exp(x) ln x.
        var found = Compiler.Kernel("x y'' + (1 - 2x) y' + (x - 1) y = 0").Exact([]).AboutInfinity().Asymptotics(3);
        Assert.Equal([0, 1], found.Select(y => y.LeadingLogPower).Order());
        Assert.All(found, y => Assert.Equal((Q(1, 1), Q(0, 1), Q(0, 1)), (y.Exponential[1], y.Exponent, y.Coefficient(1))));
    }

    [Fact]
    public void SpecialValuesChangeThePolygon()
    {
        var kernel = Compiler.Kernel("y'' = (a x + b) y");
        Assert.All(kernel.With([1.0, 4.0]).AboutInfinity().Asymptotics(2), y => Assert.Equal(2, y.Ramification));
        Assert.Equal([-2.0, 2.0], kernel.With([0.0, 4.0]).AboutInfinity().Asymptotics(2).Select(y => y.Exponential[1].Real).Order());
    }

    [Fact]
    public void TheAnalysisShowsTheBehaviours() => Assert.Contains(
        "infinity is an irregular singular point, with behaviours x^(-a), x^(a - b) exp(x)", Kummer.Analysis.ToString());
}
