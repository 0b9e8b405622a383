namespace PolySolve.Series;

/// <summary>Power series of balls that are cut off at one length, as their coefficients by rising power.</summary>
internal static class TruncatedSeries
{
    /// <summary>Adds a product to a sum.</summary>
    public static void AddProduct(BigBall[] sum, BigBall[] left, BigBall[] right)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            for (int j = 0; i + j < sum.Length && !left[i].Ceiling.IsZero; j++)
                sum[i + j] = sum[i + j].Ceiling.IsZero ? left[i] * right[j] : sum[i + j] + left[i] * right[j];
        }
    }

    public static BigBall[] Multiply(BigBall[] left, BigBall[] right)
    {
        var product = new BigBall[left.Length];
        AddProduct(product, left, right);
        return product;
    }

    public static BigBall[] Divide(BigBall[] dividend, BigBall[] divisor)
    {
        BigBall[] quotient = [.. dividend];
        for (int i = 0; i < quotient.Length; i++)
        {
            for (int j = 0; j < i; j++)
                quotient[i] -= quotient[j] * divisor[i - j];
            quotient[i] /= divisor[0];
        }

        return quotient;
    }

    /// <summary>The exponential of a series less its constant term, from E′ = f′E.</summary>
    public static BigBall[] Exp(BigBall[] series)
    {
        var result = new BigBall[series.Length];
        result[0] = BigBall.From(1);
        for (int i = 1; i < result.Length; i++)
        {
            for (int j = 1; j <= i; j++)
                result[i] += series[j] * BigBall.From(j) * result[i - j];
            result[i] /= BigBall.From(i);
        }

        return result;
    }

    /// <summary>The sum of the sizes of the coefficients. That of a product is at most the product of those of its factors.</summary>
    public static Wide Norm(IEnumerable<BigBall> series) => series.Aggregate(default(Wide), (sum, c) => sum + c.Ceiling);
}
