namespace PolySolve;

// The calls whose work grows with a degree or a number of terms, with a token that stops them with an OperationCanceledException.
public abstract partial class Equation<T>
{
    /// <inheritdoc cref="Series(int)"/>
    public SeriesBasis<T> Series(int terms, CancellationToken cancellation) => Watched(() => Series(terms), cancellation);

    /// <inheritdoc cref="SeriesFrom(int, T[])"/>
    public SeriesSolution<T> SeriesFrom(int terms, T[] initialValues, CancellationToken cancellation) =>
        Watched(() => SeriesFrom(terms, initialValues), cancellation);

    /// <inheritdoc cref="Polynomials(int?, T)" path="/summary"/>
    public IReadOnlyList<Polynomial<T>> Polynomials(int? maxDegree, T exponent, CancellationToken cancellation) =>
        Watched(() => Polynomials(maxDegree, exponent), cancellation);

    /// <inheritdoc cref="Determinants(int, T)"/>
    public IReadOnlyList<T> Determinants(int degree, T exponent, CancellationToken cancellation) =>
        Watched(() => Determinants(degree, exponent), cancellation);

    private protected static TResult Watched<TResult>(Func<TResult> work, CancellationToken cancellation)
    {
        using var budget = WorkBudget.Watch(cancellation);
        return work();
    }
}
