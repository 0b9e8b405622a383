namespace PolySolve.Tests.Polynomials;

/// <summary>The conditions of Bryenton's sections 4 and 5, typed from the paper with the corrections that substitution requires.</summary>
public class BryentonTests
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void QuarticConditions(int seed)
    {
        var random = new Random(seed);
        Rational[] a = [.. Enumerable.Range(0, 5).Select(_ => random.NonZero())];
        Rational[] b = [.. a.Select(_ => random.NonZero())], t = [.. a.Select(_ => random.NonZero())];
        var eq = Quartic.Exact(a[0], a[1], a[2], a[3], a[4], b[0], b[1], b[2], b[3], t[0], t[1], t[2]);

        // 5.3
        Assert.Equal(b[3] - t[2], eq.NecessaryCondition(1));
        Assert.Equal(
            [Determinant([-t[0], b[0]], [-t[1], b[1] - t[0]]), Determinant([-t[0], b[0]], [-t[2], b[2] - t[1]])],
            eq.Determinants(1));

        // 5.4
        Rational[][] rows =
        [
            [-t[0], b[0], 2 * a[0], 0],
            [-t[1], b[1] - t[0], 2 * (a[1] + b[0]), 6 * a[0]],
            [-t[2], b[2] - t[1], 2 * (a[2] + b[1]) - t[0], 3 * (2 * a[1] + b[0])],
            [0, b[3] - t[2], 2 * (a[3] + b[2]) - t[1], 6 * a[2] + 3 * b[1] - t[0]],
            [0, 0, 2 * (a[4] + b[3]) - t[2], 6 * a[3] + 3 * b[2] - t[1]],
        ];
        Assert.Equal(2 * a[4] + 2 * b[3] - t[2], eq.NecessaryCondition(2));
        Assert.Equal(
            [Determinant(rows[0][..3], rows[1][..3], rows[2][..3]), Determinant(rows[0][..3], rows[1][..3], rows[3][..3])],
            eq.Determinants(2));

        // 5.5
        Assert.Equal(6 * a[4] + 3 * b[3] - t[2], eq.NecessaryCondition(3));
        Assert.Equal([Determinant(rows[..4]), Determinant([.. rows[..3], rows[4]])], eq.Determinants(3));
        Assert.Equal(rows.SelectMany(row => row), eq.Matrix(3).Cast<Rational>().Take(20));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void HeunConditions(int seed)
    {
        var random = new Random(seed);
        Rational[] a = [.. Enumerable.Range(0, 4).Select(_ => random.NonZero())];
        Rational[] b = [.. a.Select(_ => random.NonZero())], t = [.. a.Select(_ => random.NonZero())];
        var eq = Cubic.Exact(a[1], a[2], a[3], b[0], b[1], b[2], t[0], t[1]);
        Rational[][] rows =
        [
            [-t[0], b[0], 0, 0],
            [-t[1], b[1] - t[0], 2 * (a[1] + b[0]), 0],
            [0, b[2] - t[1], 2 * (a[2] + b[1]) - t[0], 3 * (2 * a[1] + b[0])],
            [0, 0, 2 * (a[3] + b[2]) - t[1], 6 * a[2] + 3 * b[1] - t[0]],
        ];

        // 5.23, 5.24 and 5.25
        for (int m = 1; m <= 3; m++)
        {
            Assert.Equal(m * (m - 1) * a[3] + m * b[2] - t[1], eq.NecessaryCondition(m));
            Assert.Equal([Determinant([.. rows[..(m + 1)].Select(row => row[..(m + 1)])])], eq.Determinants(m));
        }
    }

    [Fact]
    public void CramerCoefficientsOfHeun()
    {
        // 5.24 at a root of its determinant: C1 = τ0/β0 and C2 = (β0 τ1 − τ0 (β1 − τ0)) / (2 β0 (α1 + β0)).
        var eq = Cubic.Exact(alpha1: 1, alpha2: 5, alpha3: 1, beta0: 1, beta1: 4, beta2: 2, tau0: 2, tau1: 6);
        var p = Assert.Single(eq.Polynomials());
        Assert.Equal([0], eq.Determinants(2));
        Assert.Equal((2, Q(6 - 2 * (4 - 2), 2 * 2)), (p[1] / p[0], p[2] / p[0]));
    }

    [Fact]
    public void CanonicalHeunIsTable1()
    {
        Rational c =
            3, q = Q(1, 2), alpha = Q(1, 3), beta = 2, gamma = Q(3, 4), delta = Q(5, 2), epsilon = alpha + beta + 1 - gamma - delta;
        var pattern =
            Cubic.Exact(c, -(1 + c), 1, gamma * c, -(c * (delta + gamma) + epsilon + gamma), delta + epsilon + gamma, q, -alpha * beta);
        Assert.Equal(pattern.Matrix(5), Heun.Exact(a: c, q: q, alpha: alpha, beta: beta, gamma: gamma, delta: delta).Matrix(5));
    }

    [Fact]
    public void Theorem43WithAnExponent()
    {
        // 2s(s − 1) + 3s − 1 = 0 has s = 1/2, and τ1 = α3 (m + s)(m + s − 1) + β2 (m + s) for m = 2.
        var s = Q(1, 2);
        var eq = DoublePole.Exact(alpha2: 2, alpha3: 4, beta1: 3, beta2: 2, tau0: 1, tau1: 20);
        Assert.Equal((0, 0), (eq.Weight(0, s), eq.NecessaryCondition(2, s)));
        Assert.Equal([0], eq.Determinants(2, s));
        Assert.Empty(eq.Polynomials());

        var p = Assert.Single(eq.Polynomials(exponent: s));
        Assert.Equal(2, p.Degree);
        Assert.True(new PlainOperator { [2, 2] = 2, [2, 3] = 4, [1, 1] = 3, [1, 2] = 2, [0, 0] = -1, [0, 1] = -20 }.Annihilates(p, s));
        Close(Doubles(p.Coefficients), Assert.Single(DoublePole.With(2, 4, 3, 2, 1, 20).Polynomials(5, 0.5)).Coefficients, 1e-15);
    }

    [Fact]
    public void NecessaryConditionDoesNotFixTheDegree()
    {
        var eq = new PlainOperator { [2, 2] = 1, [1, 0] = 1, [1, 1] = -2, [0, 0] = 2 }.Exact;
        Assert.Equal(0, eq.Weight(0, 2));
        Assert.Equal("x - 1/2", Assert.Single(eq.Polynomials()).ToString());
    }

    [Fact]
    public void FindsWhatCramerMisses() =>
        Assert.Equal(
            "x",
            Assert.Single(Quartic.Exact(1, 0, 0, 0, 0, beta0: 0, beta1: 1, beta2: 0, beta3: 1, tau0: 1, tau1: 0, tau2: 1).Polynomials())
                .ToString());

    [Fact]
    public void VanishingDeterminantsAreNoProof()
    {
        var eq = Quartic.Exact(1, 0, 0, 0, 0, beta0: 0, beta1: 1, beta2: 0, beta3: 1, tau0: 0, tau1: 1, tau2: 1);
        Assert.Equal([0, 0, 0], [eq.NecessaryCondition(1), .. eq.Determinants(1)]);
        Assert.Empty(eq.Polynomials(1));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 3)]
    [InlineData(2, 12)]
    public void InverseSquareRootMeetsOnlyTheNecessaryCondition(int l, int m)
    {
        var eq = InverseSquareRoot.With(l: l, lambda: -Math.Sqrt(4 + 4 * l + 2 * m));
        Assert.Equal(0, eq.NecessaryCondition(m), 1e-13);
        Assert.Empty(eq.Polynomials());
    }
}
