using PolySolve.Series;

namespace PolySolve.Tests.Series;

public class RatioProductTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(20)]
    [InlineData(62)]
    public void GrowsAndShrinksAsPlainFractionsDo(int bits)
    {
        var random = new Random(bits);
        long Factor() => random.Next(8) == 0 ? (1L << bits) - 1 : random.NextInt64(1, 1L << bits);
        Rational[] ratios = [.. Enumerable.Range(0, 200).Select(_ => new Rational(Factor() * (2 * random.Next(2) - 1), Factor()))];
        var expected = -Rational.Pow(Q(12, 35), 40);
        var product = new RatioProduct(expected);

        foreach (var ratio in ratios.Concat(ratios.OrderBy(_ => random.Next()).Select(ratio => 1 / ratio)))
        {
            var actual = Times(product, ratio);
            expected *= ratio;
            Assert.Equal((expected.Numerator, expected.Denominator), (actual.Numerator, actual.Denominator));
        }
    }

    // Where there is room, the ratio comes with a common factor and a negative denominator.
    private static Rational Times(RatioProduct product, Rational ratio)
    {
        long common = RatioProduct.Takes(ratio.Numerator * 30) && RatioProduct.Takes(ratio.Denominator * 30) ? -30 : 1;
        return product.Times((long)ratio.Numerator * common, (long)ratio.Denominator * common);
    }
}
