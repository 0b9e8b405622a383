namespace PolySolve.Tests.Support;

internal static class Check
{
    public static Rational Q(string text) => Rational.Parse(text);

    public static Rational Q(int numerator, int denominator) => new(numerator, denominator);

    public static Rational Fraction(this Random random, int size = 9, int denominator = 4) =>
        new(random.Next(-size, size + 1), random.Next(1, denominator + 1));

    public static Rational NonZero(this Random random) => new(random.Next(1, 10) * (random.Next(2) * 2 - 1), random.Next(1, 5));

    public static double Between(this Random random, double low, double high) => low + (high - low) * random.NextDouble();

    public static double[] Many(this Random random, int length, double low, double high) =>
        [.. Enumerable.Range(0, length).Select(_ => random.Between(low, high))];

    public static double[] Doubles(IEnumerable<Rational> values) => [.. values.Select(value => (double)value)];

    public static void Close(Complex expected, Complex actual, double tolerance) =>
        Assert.True(
            (expected - actual).Magnitude <= tolerance * (expected == 0 ? 1 : expected.Magnitude),
            $"Expected {expected}, but got {actual}.");

    /// <summary>Each entry within the tolerance times the largest expected one.</summary>
    public static void Close(IEnumerable<Complex> expected, IEnumerable<Complex> actual, double tolerance)
    {
        var (want, got) = (expected.ToList(), actual.ToList());
        Assert.Equal(want.Count, got.Count);
        double scale = want.Select(z => z.Magnitude).DefaultIfEmpty().Max() is > 0 and var largest ? largest : 1;
        for (int i = 0; i < want.Count; i++)
            Assert.True((want[i] - got[i]).Magnitude <= tolerance * scale, $"Entry {i}: expected {want[i]}, but got {got[i]}.");
    }

    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Close(expected.Select(x => (Complex)x), actual.Select(x => (Complex)x), tolerance);

    /// <summary>Laplace expansion, which shares nothing with the product's recurrences.</summary>
    public static Rational Determinant(params Rational[][] rows) => rows.Length == 0 ? 1 : rows[0]
        .Select((entry, j) =>
            entry == 0
                ? 0
                : (j % 2 == 0 ? entry : -entry) * Determinant([.. rows.Skip(1).Select(row => row.Where((_, k) => k != j).ToArray())]))
        .Aggregate(Rational.Zero, (sum, term) => sum + term);
}
