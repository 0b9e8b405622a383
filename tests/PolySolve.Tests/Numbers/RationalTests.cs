using System.Globalization;

namespace PolySolve.Tests.Numbers;

public class RationalTests
{
    [Theory]
    [InlineData("6/-8", "-3/4")]
    [InlineData(" 10 / 2 ", "5")]
    [InlineData("0.1", "1/10")]
    [InlineData("−2.5e-1", "-1/4")]
    [InlineData("0/7", "0")]
    public void ParsesToLowestTerms(string text, string expected) => Assert.Equal(expected, Q(text).ToString());

    [Theory]
    [InlineData("")]
    [InlineData("1/0")]
    [InlineData("1,5")]
    [InlineData("1/2/3")]
    [InlineData("1e999999999")]
    public void RefusesOtherText(string text) =>
        Assert.Contains(text, Assert.Throws<FormatException>(() => Q(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void DefaultIsZero() => Assert.Equal(("0", Rational.One), (default(Rational).ToString(), default(Rational) + 1));

    [Fact]
    public void ObeysTheFieldLaws()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            var (a, b, c) = (random.Fraction(60, 36), random.Fraction(60, 36), random.NonZero());
            Assert.Equal(new Rational(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator), a + b);
            Assert.Equal(a * c + b * c, (a + b) * c);
            Assert.Equal(a, a / c * c);
            Assert.Equal((double)a < (double)b, a < b);
        }
    }

    [Fact]
    public void RoundsAsTheHardwareDivides()
    {
        var random = new Random(2);
        for (int i = 0; i < 2000; i++)
        {
            double x = Math.ScaleB(random.Between(-1, 1), random.Next(-1060, 1020)), y = Math.ScaleB(
                random.Between(0.5, 1),
                random.Next(-30, 30));
            Assert.Equal(x / y, (double)((Rational)x / (Rational)y));
        }
    }

    [Fact]
    public void WorksInGenericMath()
    {
        static T Mean<T>(params T[] values)
            where T : INumber<T> => values.Aggregate(T.Zero, (sum, value) => sum + value) / T.CreateChecked(values.Length);
        static TTo Convert<TFrom, TTo>(TFrom value)
            where TFrom : INumberBase<TFrom>
            where TTo : INumberBase<TTo> => TTo.CreateChecked(value);

        Assert.Equal(Q(5, 12), Mean(Q(1, 2), Q(1, 3)));
        Assert.Equal(
            (Q(1, 10), 0.25, -3, -0.125m),
            (Convert<decimal, Rational>(0.1m), Convert<Rational, double>(Q(1, 4)), Convert<Rational, int>(Q(-7, 2)), Convert<Rational, decimal>(
                Q(-1, 8))));
        Assert.Equal(
            "0.333 1/3 -0.67",
            string.Create(CultureInfo.InvariantCulture, $"{Q(1, 3):F3} {Q(1, 3)} {Q(-2, 3).ToDecimalString(2)}"));
    }
}
