namespace PolySolve.Series;

/// <summary>
/// A polynomial with Gaussian whole coefficients in an algebraic integer σ and in ε, less the powers of ε from some length on.
/// It keeps irrational exponents and logarithms exact.
/// </summary>
/// <param name="generator">σ, or null if there is none.</param>
/// <param name="coefficients">That of ε^l σ^j is at l · degree + j.</param>
internal readonly struct Residue(AlgebraicInteger? generator, GaussianInteger[]? coefficients) : IRingElement<Residue>
{
    private readonly AlgebraicInteger? _generator = generator;
    private readonly GaussianInteger[]? _coefficients = coefficients;

    private int Degree => _generator?.Degree ?? 1;

    public static Residue operator +(Residue left, Residue right)
    {
        if (left._coefficients is not { } a || right._coefficients is not { } b)
            return left._coefficients is null ? right : left;

        var sum = new GaussianInteger[a.Length];
        for (int i = 0; i < sum.Length; i++)
            sum[i] = a[i] + b[i];
        return new(left._generator, sum);
    }

    public static Residue operator *(Residue left, BigInteger right) =>
        left._coefficients is null ? default : new(left._generator, Array.ConvertAll(left._coefficients, c => c * right));

    public static Residue operator *(Residue left, Residue right)
    {
        if (left._coefficients is not { } a || right._coefficients is not { } b)
            return default;

        int degree = left.Degree;
        GaussianInteger[] product = new GaussianInteger[a.Length], row = new GaussianInteger[2 * degree - 1];
        for (int start = 0; start < a.Length; start += degree)
        {
            Array.Clear(row);
            for (int i = 0; i < start + degree; i++)
            {
                for (int j = 0; j < degree; j++)
                    row[i % degree + j] += a[i] * b[start - i + i % degree + j];
            }

            for (int top = row.Length - 1; top >= degree; top--)
            {
                for (int j = 0; j < degree; j++)
                    row[top - degree + j] += row[top] * -left._generator!.Polynomial[j];
            }

            Array.Copy(row, 0, product, start, degree);
        }

        return new(left._generator, product);
    }

    public BigBall[] ToSeries(int length)
    {
        if (_coefficients is null)
            return new BigBall[length];

        var root = _generator?.Ball ?? default;
        return [.. _coefficients.Chunk(Degree).Select(row => Dense.Evaluate<BigBall>(Array.ConvertAll(row, c => c.Ball), root))];
    }
}
