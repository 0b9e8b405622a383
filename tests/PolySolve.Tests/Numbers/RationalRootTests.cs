using PolySolve.Numbers;

namespace PolySolve.Tests.Numbers;

public class RationalRootTests
{
    [Fact]
    public void TheQuadraticFormulaAgreesWithLifting()
    {
        var random = new Random(12);
        for (int i = 0; i < 300; i++)
        {
            Rational scale = random.NonZero(), r = i % 5 == 0 ? 0 : random.NonZero(), s = i % 3 == 0 ? r : random.NonZero();
            Rational[] f = [scale * r * s + (i % 2 == 0 ? 0 : random.NonZero()), -scale * (r + s), scale];
            var roots = ExactDomain.Instance.Roots(f);

            // The factor x² + 1 adds no rational root.
            Assert.Equal(ExactDomain.Instance.Roots([f[0], f[1], f[0] + f[2], f[1], f[2]]), roots);
            if (i % 2 == 0)
                Assert.Equal(new[] { r, s }.Order(), roots.SelectMany(root => Enumerable.Repeat(root.Value, root.Multiplicity)));
        }
    }
}
