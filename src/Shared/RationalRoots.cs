namespace PolySolve.Algebra;

/// <summary>Rational roots by Hensel lifting, which needs no factorisation of the coefficients.</summary>
internal static class RationalRoots
{
    /// <summary>The rational roots, rising, of a polynomial in one variable.</summary>
    public static List<(Rational Root, int Multiplicity)> Of(int variable, Multivariate polynomial)
    {
        var roots = polynomial.Degree == 2
            ? OfQuadratic(polynomial.DenseIntegers())
            : PolynomialGcd.SquareFreeFactors(variable, polynomial)
                .SelectMany(group => OfSquareFree(group.Factor.DenseIntegers()).Select(root => (Root: root, group.Multiplicity)));
        return [.. roots.OrderBy(pair => pair.Root)];
    }

    // The weights of most equations are quadratics, and lifting their roots would cost more than a short series does.
    private static (Rational Root, int Multiplicity)[] OfQuadratic(BigInteger[] f)
    {
        var discriminant = f[1] * f[1] - 4 * f[0] * f[2];
        var root = Integers.Sqrt(BigInteger.Abs(discriminant));
        return root * root != discriminant ? []
            : root.IsZero ? [(new(-f[1], 2 * f[2]), 2)]
            : [(new(-f[1] - root, 2 * f[2]), 1), (new(-f[1] + root, 2 * f[2]), 1)];
    }

    private static IEnumerable<Rational> OfSquareFree(BigInteger[] f)
    {
        var leading = f[f.Length - 1];
        if (f.Length == 2)
            return [new(-f[0], leading)];

        BigInteger[] slope = [.. f.Skip(1).Select((c, i) => c * (i + 1))];
        long prime = 3;
        while (!IsPrime(prime) || (leading % prime).IsZero
            || ModularPolynomial.GcdDegree(Reduce(f, prime), Reduce(slope, prime), prime) > 0)
            prime += 2;

        // leading × root is an integer, and below this bound by Fujiwara's: |root| ≤ 2 max |f[n−i] / f[n]|^(1/i).
        long leadingBits = Integers.BitLength(leading);
        long rootBits = Enumerable.Range(1, f.Length - 1)
            .Max(i => Math.Max(0, Integers.BitLength(f[f.Length - 1 - i]) - leadingBits + 1) / i + 2);
        var bound = leading << (int)rootBits + 1;

        var image = Reduce(f, prime);
        return Enumerable.Range(0, (int)prime)
            .Where(residue => Enumerable.Reverse(image).Aggregate(0L, (sum, c) => (sum * residue + c) % prime) == 0)
            .Select(residue => new Rational(Lift(f, slope, residue, prime, bound), leading))
            .Where(root => IsRoot(f, root));
    }

    // Newton's iteration squares the modulus. Returns leading × root, nearest to zero.
    private static BigInteger Lift(BigInteger[] f, BigInteger[] slope, BigInteger root, BigInteger modulus, BigInteger bound)
    {
        var inverse = BigInteger.ModPow(Evaluate(slope, root, modulus), modulus - 2, modulus);
        while (modulus <= bound)
        {
            modulus *= modulus;
            root = Integers.Mod(root - Evaluate(f, root, modulus) * inverse, modulus);
            inverse = Integers.Mod(inverse * (2 - Evaluate(slope, root, modulus) * inverse), modulus);
        }

        var scaled = root * f[f.Length - 1] % modulus;
        return scaled * 2 > modulus ? scaled - modulus : scaled;
    }

    private static bool IsRoot(BigInteger[] f, Rational root)
    {
        if (root.Sign != 0 && !(f[0] % root.Numerator).IsZero)
            return false;

        BigInteger sum = 0, scale = 1;
        for (int i = f.Length - 1; i >= 0; i--, scale *= root.Denominator)
            sum = sum * root.Numerator + f[i] * scale;
        return sum.IsZero;
    }

    private static BigInteger Evaluate(BigInteger[] f, BigInteger x, BigInteger modulus)
    {
        long words = 1 + Integers.BitLength(modulus) / 512;
        WorkBudget.Charge(f.Length * words * words);
        return Enumerable.Reverse(f).Aggregate(BigInteger.Zero, (sum, c) => Integers.Mod(sum * x + c, modulus));
    }

    private static long[] Reduce(BigInteger[] f, long prime) => [.. f.Select(c => (long)Integers.Mod(c, prime))];

    private static bool IsPrime(long odd) => Enumerable.Range(2, (int)Math.Sqrt(odd) - 1).All(divisor => odd % divisor != 0);
}
