namespace PolySolve.CompilerServices;

/// <summary>For generated code only: the kind of hypergeometric series that an operator's solutions are, after a gauge factor.</summary>
/// <param name="upper">The number of upper parameters. There is one lower parameter.</param>
/// <param name="stride">The power of the local variable in the series' argument.</param>
/// <param name="isComplex">Whether the form holds the imaginary unit.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FormShape(int upper, int stride, bool isComplex)
{
    /// <summary>Whether the operator gives the form in real numbers too, by <see cref="OperatorKernel.WaveForm"/>.</summary>
    public bool HasWave { get; init; }

    internal int Upper { get; } = upper;

    internal int Stride { get; } = stride;

    internal bool IsComplex { get; } = isComplex;
}
