namespace PolySolve.Algebra;

/// <summary>Integer functions that the algebra needs.</summary>
internal static class Integers
{
    /// <summary>The number of bits in the absolute value.</summary>
    public static long BitLength(BigInteger value)
    {
#if NET
        return BigInteger.Abs(value).GetBitLength();
#else
        var bytes = BigInteger.Abs(value).ToByteArray();
        long bits = (bytes.Length - 1) * 8L;
        for (int top = bytes[bytes.Length - 1]; top != 0; top >>= 1)
            bits++;
        return bits;
#endif
    }

    /// <summary>n(n−1)…(n−count+1).</summary>
    public static BigInteger Falling(BigInteger n, int count)
    {
        var product = BigInteger.One;
        for (int i = 0; i < count; i++)
            product *= n - i;
        return product;
    }

    public static BigInteger Factorial(int n) => Falling(n, n);

    public static BigInteger Binomial(int n, int k) => k < 0 ? 0 : Falling(n, k) / Factorial(k);

    /// <summary>Each choice of <paramref name="count"/> numbers below <paramref name="size"/>, rising.</summary>
    public static IEnumerable<int[]> Subsets(int size, int count) => count == 0
        ? [[]]
        : Enumerable.Range(count - 1, Math.Max(0, size - count + 1))
            .SelectMany(last => Subsets(last, count - 1).Select(rest => (int[])[.. rest, last]));

    public static BigInteger Lcm(BigInteger a, BigInteger b) => a / BigInteger.GreatestCommonDivisor(a, b) * b;

    public static int Gcd(int a, int b) => b == 0 ? Math.Abs(a) : Gcd(b, a % b);

    /// <summary>The largest integer whose square is at most <paramref name="value"/>.</summary>
    public static BigInteger Sqrt(BigInteger value)
    {
        if (value.IsZero)
            return value;

        var root = BigInteger.One << (int)(BitLength(value) / 2 + 1);
        for (var next = (root + value / root) >> 1; next < root; next = (root + value / root) >> 1)
            root = next;
        return root;
    }

    /// <summary>The remainder in [0, modulus).</summary>
    public static BigInteger Mod(BigInteger value, BigInteger modulus)
    {
        var remainder = value % modulus;
        return remainder.Sign < 0 ? remainder + modulus : remainder;
    }

    /// <summary>The coefficient of x^k in x(x − 1)…(x − n + 1).</summary>
    public static BigInteger StirlingFirst(int n, int k) => Triangle(n, k, static (row, _) => -row);

    /// <summary>The coefficient of x(x − 1)…(x − k + 1) in x^n.</summary>
    public static BigInteger StirlingSecond(int n, int k) => Triangle(n, k, static (_, column) => column);

    // Each entry is the one above and to the left, plus a multiple of the one above.
    private static BigInteger Triangle(int n, int k, Func<int, int, int> factor)
    {
        var entries = new BigInteger[k + 1];
        entries[0] = 1;
        for (int row = 0; row < n; row++)
        {
            for (int column = k; column >= 0; column--)
                entries[column] = (column > 0 ? entries[column - 1] : 0) + factor(row, column) * entries[column];
        }

        return entries[k];
    }
}
