namespace PolySolve.Tests.Polynomials;

public class ResultTests
{
    [Fact]
    public void PolynomialsWithTheSameCoefficientsAreEqual()
    {
        Polynomial<Rational> Solution(int n) => Legendre.Exact(n).Polynomials().Single();
        Assert.Equal(2, new HashSet<Polynomial<Rational>> { Solution(2), Solution(-3), Solution(4) }.Count);
        Assert.Equal(Solution(2), Solution(-3));
        Assert.NotEqual(Solution(1), Solution(3));
    }

    [Fact]
    public void ListsPrintTheirMembers()
    {
        Assert.Equal("1 - 2 x^2 + O(x^3)\nx - 2/3 x^3 + O(x^4)", Oscillator.Exact(k: 4).Series(3).ToString());
        var states = TwoElectrons.Spectrum.With(D: 2).Solve(degree: 2);
        Assert.Equal(states.Select(state => state.ToString()), states.ToString().Split('\n'));
    }
}
