using PolySolve.Numbers;
using PolySolve.Polynomials;

namespace PolySolve.Tests.Polynomials;

public class DeterminantTests
{
    public static TheoryData<string> Cases => ReferenceCases.Names("determinants");

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesTheReference(string name)
    {
        var (expected, kernel) = ReferenceCases.Get("determinants", name);
        var (parameters, degree) = (expected.Exact(kernel), (int)expected["degree"]);
        Assert.Equal(Q((string)expected["necessary"]), kernel.Exact(parameters).NecessaryCondition(degree));
        Assert.Equal(expected["determinants"].Rationals(), kernel.Exact(parameters).Determinants(degree));
        Close(Doubles(expected["determinants"].Rationals()), kernel.With(Doubles(parameters)).Determinants(degree), 1e-12);
    }

    [Fact]
    public void RecurrenceEliminationAndExpansionAgreeOnEveryShape()
    {
        var random = new Random(5);
        string RandomTerm() => $"({random.NonZero()}) x^{random.Next(7)} y^({random.Next(5)})";
        string[] shapes =
            [.. Enumerable.Range(0, 14).Select(_ =>
                Compiler.Quote($"x^{random.Next(6)} y^(5) + {RandomTerm()} + {RandomTerm()} + {RandomTerm()} + x^{random.Next(1, 9)} y"))];
        var kernels = Compiler.Kernels(
            [.. shapes.Select(shape => shape + ", Degrees = [3]"), "n: 16, Degrees = [3]", "n: 4, Zero = \"alpha4, beta3, tau2\""]);
        Assert.Contains(kernels, kernel => kernel.MinorRecurrence is null);

        foreach (var kernel in kernels)
        {
            Rational[] parameters = [.. kernel.Parameters.Select(_ => random.NonZero())];
            for (int degree = 0; degree <= 5; degree++)
            {
                var matrix = kernel.Exact(parameters).Matrix(degree).Cast<Rational>().Chunk(degree + 1).ToArray();
                Rational[] expected =
                    [.. Enumerable.Range(degree, kernel.HighestShift).Select(row => Determinant([.. matrix[..degree], matrix[row]]))];
                Assert.Equal(expected, kernel.Exact(parameters).Determinants(degree));
                Assert.Equal(
                    expected,
                    BandedDeterminants.ByElimination(kernel, kernel.Coefficients<Rational>(parameters), degree, 0, ExactZeroTest.Instance));

                var swept = new double[expected.Length];
                kernel.Over([.. Doubles(parameters).Select(value => (Column)value)]).Determinants(degree, swept);
                Close(Doubles(expected), swept, 1e-11);
            }
        }
    }

    [Fact]
    public void ScaledFormHoldsWhatADoubleCannot()
    {
        var exact = Heun.Exact(a: -2, q: Q(1, 2), alpha: Q(1, 4), beta: 3, gamma: Q(3, 2), delta: 1).Determinants(400)[0];
        var eq = Heun.With(a: -2, q: 0.5, alpha: 0.25, beta: 3, gamma: 1.5, delta: 1);
        var (significand, exponent) = eq.ScaledDeterminants(400)[0];
        Assert.Equal(exact.Sign * double.PositiveInfinity, eq.Determinants(400)[0]);
        Assert.InRange(Math.Abs(significand), 1, 2);
        Close((double)(exact / Rational.Pow(2, (int)exponent)), significand, 1e-11);
    }

    [Fact]
    public void AnOverflowOnTheWayDoesNotSpoilADeterminantThatFits()
    {
        var exact = Heun.Exact(a: (Rational)1e200, q: 1, alpha: (Rational)1e200, beta: 3, gamma: 2, delta: 1);
        var eq = Heun.With(a: 1e200, q: 1, alpha: 1e200, beta: 3, gamma: 2, delta: 1);
        Close((double)exact.Determinants(0, Q(1, 2))[0], eq.Determinants(0, exponent: 0.5)[0], 1e-14);

        var (significand, power) = eq.ScaledDeterminants(9, exponent: 0.5)[0];
        Close((double)(exact.Determinants(9, Q(1, 2))[0] / Rational.Pow(2, (int)power)), significand, 1e-12);
        Assert.True(double.IsNaN(Heun.With(2, double.NaN, 1, 1, 1, 1).Determinants(3)[0]));
    }

    [Fact]
    public void ComplexAndForeignTypesAgreeWithExact()
    {
        double expected = (double)Heun.Exact(3, 1, 2, 5, 4, Q(1, 2)).Determinants(6)[0];
        Close(expected, Heun.With(new Complex(3, 0), 1, 2, 5, 4, 0.5).Determinants(6)[0], 1e-13);
        Close(expected, (double)Heun.In<decimal>(3, 1, 2, 5, 4, 0.5m).Determinants(6)[0], 1e-15);
        Close(expected, Heun.In<float>(3, 1, 2, 5, 4, 0.5f).Determinants(6)[0], 1e-4);

        // The determinant of degree 0 is −q, and that of degree 1 is quadratic in q.
        var i = Complex.ImaginaryOne;
        Close(i * i + i * (3 * (5 + 4) + 1 + 2 + 1 - 5) - 3 * 4 * 2, Heun.With(3, 1, 2, 5, 4, i).Determinants(1)[0], 1e-15);
    }

    [Fact]
    public void BadInputNamesTheArgument()
    {
        Assert.Equal("alpha1", Assert.Throws<ArgumentException>(() => Cubic.With(0, 1, 1, 1, 1, 1, 1, 1)).ParamName);
        Assert.Equal("alpha2", Assert.Throws<ArgumentException>(() => DoublePole.Exact(0, 1, 1, 1, 1, 1)).ParamName);
        Assert.Equal("m", Assert.Throws<ArgumentException>(() => Compiler.Kernel("y''/(2m) + k y = 0").Exact([1, 0])).ParamName);
        Assert.Equal("degree", Assert.Throws<ArgumentOutOfRangeException>(() => Bessel.With(1).Determinants(-1)).ParamName);
        Assert.Equal("maxDegree", Assert.Throws<ArgumentOutOfRangeException>(() => Bessel.Exact(1).Polynomials(-1)).ParamName);
        Assert.Equal("nu", Assert.Throws<ArgumentOutOfRangeException>(() => Bessel.With(double.NaN).Polynomials()).ParamName);
        Assert.Equal("maxDegree", Assert.Throws<ArgumentOutOfRangeException>(() => Legendre.With(1e9).Polynomials()).ParamName);
    }
}
