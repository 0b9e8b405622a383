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
            var actual = product.Times(ratio);
            expected *= ratio;
            Assert.Equal((expected.Numerator, expected.Denominator), (actual.Numerator, actual.Denominator));
        }
    }
}
