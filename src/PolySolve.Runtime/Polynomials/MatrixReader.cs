namespace PolySolve.Polynomials;

/// <summary>The answers that are plain arithmetic on the matrix, in a public number type.</summary>
internal abstract class MatrixReader<T>
{
    public abstract T[] Terms { get; }

    /// <summary>The weights at exponent + k, from the kernel's lowest shift.</summary>
    public abstract T[] Weights(T exponent, int k);

    public abstract T[] Determinants(int degree, T exponent);

    public abstract (T[] Polynomial, T[] Residuals) Residuals(int degree);
}

/// <summary>Does that arithmetic in <typeparamref name="S"/>.</summary>
internal sealed class MatrixReader<S, T>(
    EquationKernel kernel, T[] parameters, Converter<T, S> from, Converter<S, T> to, ZeroTest<S> pivoting) : MatrixReader<T>
    where S : IScalar<S>
{
    private readonly S[] _terms = kernel.Coefficients<S>(Array.ConvertAll(parameters, from));

    public override T[] Terms => Array.ConvertAll(_terms, to);

    public override T[] Weights(T exponent, int k)
    {
        var weights = new S[kernel.Width];
        kernel.Weights(_terms, from(exponent) + S.From(k), weights);
        return Array.ConvertAll(weights, to);
    }

    public override T[] Determinants(int degree, T exponent) =>
        Array.ConvertAll(BandedDeterminants.Of(kernel, _terms, degree, from(exponent), pivoting), to);

    public override (T[] Polynomial, T[] Residuals) Residuals(int degree)
    {
        var (polynomial, residuals) = (new S[degree + 1], new S[Math.Max(0, kernel.TopShift)]);
        kernel.Residuals(_terms, degree, polynomial, residuals);
        return (Array.ConvertAll(polynomial, to), Array.ConvertAll(residuals, to));
    }
}

/// <summary>Pivots by size, with no rounding taken into account.</summary>
internal sealed class SizeZeroTest<S, R> : ZeroTest<S>
    where S : IMeasured<S, R>
    where R : ILanes<R>
{
    public static readonly SizeZeroTest<S, R> Instance = new();

    public override bool IsZero(S value) => R.Any(Measured<S, R>.IsZero(value));

    public override bool IsLarger(S a, S b) => Measured<S, R>.IsLarger(a, b);
}
