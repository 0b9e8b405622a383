namespace PolySolve;

/// <summary>A declared equation with a number for each parameter. It never changes, and any thread may use it.</summary>
/// <remarks>
/// The operator takes x^s to Σ A_d(s) x^(s+d), so it is a banded matrix on powers of x. In floating point a condition or a
/// whole gap between exponents counts as met when it is met to rounding, and not otherwise.
/// </remarks>
/// <typeparam name="T">The number type.</typeparam>
public abstract partial class Equation<T>
    where T : INumberBase<T>
{
    private protected Equation(ExpansionPoint point, T[] parameters) => (Point, Parameters) = (point, parameters);

    /// <summary>The lowest shift d of a block, as declared.</summary>
    public int LowestShift => Kernel.LowestShift;

    /// <summary>The highest shift p, as declared. There are p determinants if it is positive.</summary>
    public int HighestShift => Kernel.HighestShift;

    internal ExpansionPoint Point { get; }

    internal EquationKernel Kernel => Point.Equation;

    internal T[] Parameters { get; }

    private MatrixReader<T> Reader => field ??= CreateReader();

    /// <summary>The recurrence's weight A_shift(exponent): the coefficient of x^(exponent + shift) in L x^exponent.</summary>
    public T Weight(int shift, T exponent) => Pick(Reader.Weights(exponent, 0), shift);

    /// <summary>
    /// The matrix whose entry [row, k] is the coefficient of x^row in L x^k, for k up to the degree and row up to degree + p.
    /// </summary>
    public T[,] Matrix(int degree)
    {
        var matrix = new T[Math.Max(0, Degrees.Check(degree) + HighestShift + 1), degree + 1];
        for (int k = 0; k <= degree; k++)
        {
            var weights = Reader.Weights(T.Zero, k);
            for (int row = 0; row < matrix.GetLength(0); row++)
                matrix[row, k] = Pick(weights, row - k);
        }

        return matrix;
    }

    /// <summary>The last entry of the matrix. It must be zero for a polynomial solution of exactly this degree.</summary>
    public T NecessaryCondition(int degree) => NecessaryCondition(degree, T.Zero);

    /// <summary>The necessary condition for x^exponent times a polynomial of this degree.</summary>
    public T NecessaryCondition(int degree, T exponent) => Pick(Reader.Weights(exponent, Degrees.Check(degree)), HighestShift);

    /// <summary>
    /// Bryenton's conditions: determinant i takes the rows 0 to degree − 1 of the matrix, and row degree + i.
    /// They can all vanish with no solution, so only <see cref="Polynomials(int?, T)"/> gives the verdict.
    /// </summary>
    public IReadOnlyList<T> Determinants(int degree) => Determinants(degree, T.Zero);

    /// <summary>The determinants for x^exponent times a polynomial of this degree, whose rows start at x^exponent.</summary>
    public IReadOnlyList<T> Determinants(int degree, T exponent) =>
        Reader.Determinants(Degrees.Check(degree), exponent) is var plain && Array.TrueForAll(plain, T.IsFinite)
            ? plain
            : DeterminantsWithoutOverflow(degree, exponent) ?? plain;

    /// <summary>A basis of the polynomial solutions: monic, by rising degree, each with coefficient 0 at the others' degrees.</summary>
    /// <param name="maxDegree">The highest degree to look for. By default the equation gives its own bound.</param>
    /// <param name="exponent">Asks for the polynomials P for which x^exponent P(x) is a solution.</param>
    public IReadOnlyList<Polynomial<T>> Polynomials(int? maxDegree = null, T exponent = default!)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxDegree ?? 0, nameof(maxDegree));
        RefuseNonFinite();
        exponent ??= T.Zero;
        if (!T.IsFinite(exponent))
            throw new ArgumentOutOfRangeException(nameof(exponent), exponent, "The exponent must be finite.");

        return [.. NullSpace(maxDegree, exponent).Select(coefficients => new Polynomial<T>(coefficients, Kernel.Variable))];
    }

    /// <summary>El-Daou's canonical polynomial of x^power, with its residuals.</summary>
    /// <exception cref="InvalidOperationException">
    /// The recursion divides by a weight that is zero. <see cref="Polynomials(int?, T)"/> still works.
    /// </exception>
    public CanonicalPolynomial<T> CanonicalPolynomial(int power)
    {
        int top = Kernel.TopShift, degree = Degrees.Check(power) - top;
        if (degree < 0)
            return new(new([], Kernel.Variable), [.. Enumerable.Range(0, top).Select(i => i == power ? T.One : T.Zero)]);

        if (Enumerable.Range(0, degree + 1).Where(TopVanishes()).LastOrDefault(-1) is var zero && zero >= Math.Max(0, -top))
            throw new InvalidOperationException(
                $"The highest block vanishes on x^{zero}, and the recursion for x^{zero + top} and all higher powers divides by it.");

        var (polynomial, residuals) = Reader.Residuals(degree);
        var pivot = Reader.Weights(T.Zero, degree)[^1];
        return new(new(polynomial.Select(c => c / pivot), Kernel.Variable), [.. residuals.Select(r => -r / pivot)]);
    }

    /// <summary>The AC-Laplace transform of the equation, with its initial-value terms.</summary>
    public LaplaceEquation<T> Laplace() => new(Kernel.Terms.Zip(Reader.Terms));

    private protected abstract MatrixReader<T> CreateReader();

    /// <summary>A test of whether the highest declared block vanishes on x^k.</summary>
    private protected virtual Func<int, bool> TopVanishes() => k => T.IsZero(Reader.Weights(T.Zero, k)[^1]);

    /// <summary>The determinants by way of numbers with a wider range, if the type has them.</summary>
    private protected virtual T[]? DeterminantsWithoutOverflow(int degree, T exponent) => null;

    private protected abstract IEnumerable<T[]> NullSpace(int? maxDegree, T exponent);

    /// <summary>Throws if the parameters break a promise of the pattern, or make a denominator zero.</summary>
    private protected void CheckGuards<S>(Converter<T, S> convert, ZeroTest<S> zeroTest)
        where S : IScalar<S>
    {
        if (Kernel.GuardMessages.Count > 0 && Kernel.FindBrokenGuard(Parameters, convert, zeroTest.IsZero) is { } failure)
            throw failure;
    }

    private protected void RefuseNonFinite()
    {
        if (Array.FindIndex(Parameters, value => !T.IsFinite(value)) is >= 0 and var bad)
            throw new ArgumentOutOfRangeException(Kernel.Parameters[bad], Parameters[bad], "A parameter must be finite.");
    }

    private T Pick(T[] weights, int shift) =>
        shift >= Kernel.LowestShift && shift <= Kernel.TopShift ? weights[shift - Kernel.LowestShift] : T.Zero;
}
