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
        long Factor() => random.Next(8) switch { 0 => (1L << bits) - 1, 1 => 1L << bits - 1, _ => random.NextInt64(1, 1L << bits) };
        Rational[] ratios = [.. Enumerable.Range(0, 200).Select(_ => new Rational(Factor() * (2 * random.Next(2) - 1), Factor()))];
        ratios = [.. ratios, .. ratios.OrderBy(_ => random.Next()).Select(ratio => 1 / ratio)];
        Rational[] products = [-Rational.Pow(Q(12, 35), 40), .. new Rational[ratios.Length]];
        var product = new RatioProduct(products, place: 0, stride: 1);
        Array.ForEach(ratios, ratio => Times(product, ratio));
        product.Settle();
        Assert.Equal(ratios.Zip(products, (ratio, before) => before * ratio), products[1..]);
    }

    [Fact]
    public void CarriesPassThroughWordsOfAllOnes()
    {
        var random = new Random(8);
        ulong Word() => random.Next(4) switch { 0 => 0, 1 => ulong.MaxValue, 2 => ulong.MaxValue / 3, _ => (ulong)random.NextInt64() << 1 };
        static BigInteger Value(ulong[] words) => words.Reverse().Aggregate(BigInteger.Zero, (sum, word) => (sum << 64) + word);
        for (int i = 0; i < 500; i++)
        {
            ulong[] number = [.. Enumerable.Range(0, 3 * Words.Group - 1).Select(_ => Word()), 0], product = new ulong[number.Length];
            ulong factor = i % 2 == 0 ? 3 : Word();
            Words.Multiply(number, factor, product);
            Assert.Equal(Value(number) * factor, Value(product));
        }
    }

    [Theory]
    [InlineData(50_021, 1)]
    [InlineData(1_000_003, 7)]
    [InlineData(7_000_001, 46_337)]
    public void PrimesBeyondTheTableCancel(int slope, int offset)
    {
        // Each factor above returns below three terms later, and the first term holds some of those to come on either side.
        BigInteger[] above = [offset + 3L * slope, slope], below = [offset, slope];
        Rational Ratio(int k) => new(above[0] + k * above[1], below[0] + k * below[1]);
        var terms = new Rational[300];
        terms[0] = Enumerable.Range(20, 60).Aggregate(Rational.One, (product, k) => k % 2 == 0 ? product * Ratio(k) : product / Ratio(k));
        Assert.NotNull(PrimePowers.For(terms[0], above, below, terms.Length));
        RatioSeries.Continue(above, below, stride: 1, terms, known: 1);
        Assert.Equal(terms[..^1].Select((term, k) => term * Ratio(k + 1)), terms[1..]);
    }

    [Theory]
    [InlineData(46_337u * 46_337, 46_337)]
    [InlineData(46_327u * 46_337, 46_327)]
    [InlineData(3u * 715_827_881, 3)]
    [InlineData(int.MaxValue, -1)]
    public void TrialsFindTheLeastPrime(uint odd, int prime)
    {
        var sieve = Sieve.UpTo(Sieve.EnoughForTrials);
        Assert.Equal(sieve.PrimesUpTo(Sieve.EnoughForTrials).IndexOf(prime), sieve.LeastPlace(odd));
    }

    [Fact]
    public void TwoTermSeriesFollowTheirRecurrence()
    {
        // Weights that split or do not, with small or long parameters, strides, gaps, and series that end.
        var random = new Random(9);
        var kernels = Compiler.Kernels(
        [
            Compiler.Quote("x(1 - g x) y'' + (c - g (a + b + 1) x) y' - g a b y = 0"),
            Compiler.Quote("(1 - g x^2) y'' - c x y' + (a + b) y = 0"),
            Compiler.Quote("x^2 y'' + (1 - a - b) x y' + (a b + g c x^3) y = 0"),
        ]);
        for (int i = 0; i < 240; i++)
        {
            var kernel = kernels[i % 3];
            Rational Draw() => random.Next(12) switch
            {
                0 or 1 => Q(random.Next() >> random.Next(24), 10_000),
                2 => random.Next(-60, 60),
                _ => random.NonZero(),
            };
            var eq = kernel.Exact([.. kernel.Parameters.Select(_ => Draw())]);
            foreach (var y in eq.Series(random.Next(17, 200)).Where(y => y.HighestLogPower == 0))
            {
                int stride = eq.HighestShift - eq.LowestShift;
                for (int k = 1; k < y.Terms; k++)
                {
                    var known = k < stride ? 0 : y.Coefficient(k - stride) * eq.Weight(eq.HighestShift, y.Exponent + k - stride);
                    var pivot = eq.Weight(eq.LowestShift, y.Exponent + k);
                    Assert.Equal(pivot == 0 ? 0 : -known / pivot, y.Coefficient(k));
                }
            }
        }
    }

    // Where there is room, the ratio comes with a common factor and a negative denominator.
    private static void Times(RatioProduct product, Rational ratio)
    {
        long common = RatioProduct.Takes(ratio.Numerator * 30) && RatioProduct.Takes(ratio.Denominator * 30) ? -30 : 1;
        product.Times((long)ratio.Numerator * common, (long)ratio.Denominator * common);
    }
}
