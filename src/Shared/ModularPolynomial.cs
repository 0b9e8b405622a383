namespace PolySolve.Algebra;

/// <summary>Polynomials in one variable modulo a prime below 2^31, as coefficients by rising power.</summary>
internal static class ModularPolynomial
{
    public static long Pow(long value, long exponent, long prime)
    {
        long power = 1;
        for (value %= prime; exponent > 0; exponent >>= 1, value = value * value % prime)
        {
            if ((exponent & 1) != 0)
                power = power * value % prime;
        }

        return power;
    }

    public static int GcdDegree(long[] first, long[] second, long prime)
    {
        WorkBudget.Charge((long)first.Length * second.Length / 32);
        long[] a = [.. first], b = [.. second];
        int degreeA = Degree(a, a.Length - 1), degreeB = Degree(b, b.Length - 1);
        while (degreeB >= 0)
        {
            long inverse = Pow(b[degreeB], prime - 2, prime);
            for (; degreeA >= degreeB; degreeA = Degree(a, degreeA))
            {
                long factor = prime - a[degreeA] * inverse % prime;
                for (int i = 0; i <= degreeB; i++)
                    a[degreeA - degreeB + i] = (a[degreeA - degreeB + i] + factor * b[i]) % prime;
            }

            (a, b, degreeA, degreeB) = (b, a, degreeB, degreeA);
        }

        return degreeA;
    }

    private static int Degree(long[] coefficients, int bound)
    {
        while (bound >= 0 && coefficients[bound] == 0)
            bound--;
        return bound;
    }
}
