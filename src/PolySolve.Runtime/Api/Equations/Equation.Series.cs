namespace PolySolve;

// What is said about the expansion point. It needs roots of polynomials, and so double, Complex or Rational.
public abstract partial class Equation<T>
{
    /// <summary>The kind of the expansion point for these parameters, which may differ from the kind for general ones.</summary>
    public abstract PointKind PointKind { get; }

    /// <summary>The finite singular points, by rising real part.</summary>
    public IReadOnlyList<Complex> SingularPoints => PolySolve.Series.SingularPoints.Of(Kernel, Balls()).ConvertAll(point => point.Centre);

    /// <summary>
    /// Every series about the expansion point converges at least this far: the distance to the next singular point, in 1/x about infinity.
    /// It is 0 at an irregular point.
    /// </summary>
    public double RadiusOfConvergence => PointKind == PointKind.IrregularSingular
        ? 0
        : PolySolve.Series.SingularPoints.Of(Point.Local, Balls())
            .Select(point => point.Centre.Magnitude)
            .Where(distance => distance > 0)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

    private protected LocalVariable Variable => new(Kernel.Variable, Point.Text);

    /// <summary>The series solutions about the expansion point, logarithms included.</summary>
    /// <exception cref="ArithmeticException">The number type cannot hold an exponent. The message names one that can.</exception>
    /// <exception cref="NotSupportedException">The number type is not double, Complex or Rational.</exception>
    public SeriesBasis<T> Series(int terms)
    {
        Degrees.Check(terms);
        return new([.. Enumerable.Range(0, CountSolutions()).Select(index => Solution(index, terms))], PointKind);
    }

    /// <summary>The power series with given y, y′, … at the expansion point, one value for each order below the equation's.</summary>
    /// <exception cref="InvalidOperationException">The point is singular, so initial values do not fix a solution.</exception>
    public SeriesSolution<T> SeriesFrom(int terms, params T[] initialValues)
    {
        ArgumentNullException.ThrowIfNull(initialValues);
        if (PointKind != PointKind.Ordinary)
            throw new InvalidOperationException(
                "Initial values do not fix a solution at a singular point. Use Series, or expand About an ordinary point.");

        (var basis, initialValues) = (Series(terms), [.. initialValues]);
        if (initialValues.Length != basis.Count)
            throw new ArgumentException(
                $"An equation of order {basis.Count} needs {basis.Count} initial values, not {initialValues.Length}.",
                nameof(initialValues));

        // Solution j starts with x^j, so it enters with y^(j)/j!. Its transform keeps a factor j! apart.
        var (coefficients, errors) = Combine(
            [.. initialValues.Select((value, j) => value / UserNumber<T>.From((Rational)Integers.Factorial(j)).Value)],
            j => ([.. Enumerable.Range(0, terms).Select(k => basis[j].Coefficient(k))],
                [.. Enumerable.Range(0, terms).Select(k => basis[j].Error(k))]),
            terms);
        return new(T.Zero, 0, terms, false, Variable, [coefficients], [errors])
        {
            Transform = basis[0].Transform is null ? null : () => Combine(initialValues, j => basis[j].Transform!(), terms),
        };
    }

    /// <summary>
    /// The closed forms of the series solutions, in their order. It is empty if these parameters leave more than two blocks.
    /// </summary>
    /// <exception cref="ArithmeticException">
    /// The number type cannot hold an exponent or a parameter. The message names one that can.
    /// </exception>
    /// <exception cref="NotSupportedException">The number type is not double, Complex or Rational.</exception>
    public abstract IReadOnlyList<ClosedForm<T>> ClosedForms();

    /// <summary>The parameters, with the rounding that they may have had.</summary>
    internal abstract QuadBall[] Balls();

    /// <summary>The size of the series basis. It throws if the type cannot hold an exponent.</summary>
    private protected abstract int CountSolutions();

    private protected abstract SeriesSolution<T> Solution(int index, int terms);

    private protected static TEntry[,] ToMatrix<TEntry>(TEntry[][] rows)
    {
        var matrix = new TEntry[rows.Length, rows.Length];
        for (int i = 0; i < matrix.Length; i++)
            matrix[i / rows.Length, i % rows.Length] = rows[i / rows.Length][i % rows.Length];
        return matrix;
    }

    // The sum of each share times its series, which starts j places on.
    private static (T[] Values, double[] Errors) Combine(T[] shares, Func<int, (T[] Values, double[]? Errors)> series, int terms)
    {
        var (sums, errors) = (Enumerable.Repeat(T.Zero, terms).ToArray(), new double[terms]);
        foreach (var (j, share) in shares.Index().Where(entry => !T.IsZero(entry.Item)))
        {
            var (values, bounds) = series(j);
            double size = share is Rational ? 0 : Complex.CreateChecked(share).Magnitude;
            for (int k = j; k < terms; k++)
                (sums[k], errors[k]) = (sums[k] + share * values[k - j], errors[k] + size * (bounds?[k - j] ?? 0));
        }

        return (sums, errors);
    }
}
