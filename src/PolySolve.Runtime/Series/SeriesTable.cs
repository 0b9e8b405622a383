namespace PolySolve.Series;

/// <summary>
/// Turns the terms u[k][j] of <see cref="Frobenius{S}"/> into rows of coefficients, one row for each power of the logarithm.
/// </summary>
internal static class SeriesTable
{
    public static S[][] Rows<S>(List<S[]> terms)
        where S : IScalar<S>
    {
        S[][] rows = [.. terms[^1].Select(_ => new S[terms.Count])];
        for (int k = 0; k < terms.Count; k++)
        {
            var u = terms[k];
            for (int j = 0; j < rows.Length; j++)
                rows[j][k] = j >= u.Length ? S.From(0) : j < 2 ? u[j] : u[j] / S.From((long)Integers.Factorial(j));
        }

        return rows;
    }

    /// <summary>(exponent + 1)_k for k = 0, 1, …: the factors of the AC-Laplace transform.</summary>
    public static IEnumerable<S> Rising<S>(S exponent)
        where S : IScalar<S>
    {
        for (var (product, k) = (S.From(1), 1L); ; product *= exponent + S.From(k++))
            yield return product;
    }

    public static int FirstLogTerm<S>(List<S[]> terms) => terms.FindIndex(u => u.Length == terms[^1].Length);
}
