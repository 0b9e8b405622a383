using static PolySolve.Tests.Evaluation.ValueTests;

namespace PolySolve.Tests.Evaluation;

/// <summary>Rounding must never choose the side of a cut.</summary>
public class BranchTests
{
    [Fact]
    public void AnObliquePathThroughASingularPointKeepsItOnTheLeft()
    {
        var logarithm = Compiler.Kernel("x y'' + y' = 0").With(Array.Empty<Complex>());
        foreach (var (z, k) in from a in Enumerable.Range(1, 5)
                               from b in Enumerable.Range(1, 5)
                               from k in Enumerable.Range(
            1, 3)
                               select (new Complex(a, b), k))
            Close(z * new Complex(Math.Log(k), Math.PI), logarithm.Initial(z, 0, 1).At(-k * z).Value, 1e-11);
    }

    [Theory]
    [InlineData(1e-13)]
    [InlineData(1e-30)]
    [InlineData(1e-300)]
    [InlineData(double.Epsilon)]
    public void ATinyImaginaryPartChoosesItsSide(double size)
    {
        var root = Compiler.Kernel("x(1 - x) y' = y/2").With(Array.Empty<Complex>()).Local(0.5);
        var inverseRoot = Compiler.Kernel("x y' + y/2 = 0", "About = \"infinity\"").With(Array.Empty<Complex>()).Local(0.5);
        foreach (int side in new[] { 1, -1 })
        {
            Close(new Complex(-Math.Log(2), side * Math.PI) / 3, Functions.Hypergeometric2F1(1, 1, 2, new Complex(3, side * size)), 1e-12);
            Close(new Complex(0, side * Math.Sqrt(0.75)), root.At(new Complex(-3, side * size)), 1e-12);
            Close(new Complex(0, -side * 0.5), inverseRoot.At(new Complex(-4, side * size)), 1e-12);
        }
    }

    [Fact]
    public void ATerminatingSeriesWithALogarithmWinds()
    {
        // The solution is 1 + x ln x.
        var y = Compiler.Kernel("x(x - 1) y'' - x y' + y = 0").With(Array.Empty<Complex>()).Local();
        Complex[] loop = [0.5, new(0, 0.5), -0.5, new(0, -0.5), 0.5];
        Close(1 + 0.5 * new Complex(Math.Log(0.5), 2 * Math.PI), y.Along(loop).Value, 1e-12);
    }

    [Fact]
    public void ABehaviourAtInfinityTakesThePrincipalArgumentOfX()
    {
        // The solution is (x + 1)^(−1/2), whose cut passes the singular point −1.
        var y = Compiler.Named("(x + 1) y' + y/2 = 0", "y ~ x^(-1/2) at inf");
        AssertCovers(new Complex(0, -0.5), y.At(new Complex(-5, 0)));
        AssertCovers(new Complex(2, 0), y.At(new Complex(-0.75, 0)));
        AssertCovers(new Complex(0, -0.5), Compiler.Kernel("x y' + y/2 = 0").With(Array.Empty<Complex>()).AboutInfinity().Recessive().At(-4));
    }
}
