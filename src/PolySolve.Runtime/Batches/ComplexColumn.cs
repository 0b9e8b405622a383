using System.Collections;

namespace PolySolve;

/// <summary>
/// The values of one parameter in a sweep, real or complex: a number, an array, a memory or a <see cref="Column"/>. Arrays are not copied.
/// </summary>
[CollectionBuilder(typeof(ComplexColumn), nameof(Of))]
public readonly struct ComplexColumn : IEnumerable<Complex>
{
    private ComplexColumn(Column real, Column imaginary = default) => (Real, Imaginary) = (real, imaginary);

    /// <summary>The number of entries; 1 for a number.</summary>
    public long Length => Real.Length;

    internal Column Real { get; }

    internal Column Imaginary { get; }

    /// <summary>One number for every point.</summary>
    public static implicit operator ComplexColumn(Complex value) => new(value.Real, value.Imaginary);

    /// <summary>One number for every point.</summary>
    public static implicit operator ComplexColumn(double value) => new(value);

    /// <summary>Real entries.</summary>
    public static implicit operator ComplexColumn(Column values) => new(values);

    /// <summary>One entry for each point.</summary>
    public static implicit operator ComplexColumn(double[] values) => new(values);

    /// <summary>One entry for each point.</summary>
    public static implicit operator ComplexColumn(Memory<double> values) => new(values);

    /// <summary>One entry for each point.</summary>
    public static implicit operator ComplexColumn(ReadOnlyMemory<double> values) => new(values);

    /// <summary>One entry for each point.</summary>
    public static implicit operator ComplexColumn(Complex[] values) =>
        new ReadOnlyMemory<Complex>(values ?? throw new ArgumentNullException(nameof(values)));

    /// <summary>One entry for each point.</summary>
    public static implicit operator ComplexColumn(Memory<Complex> values) => (ReadOnlyMemory<Complex>)values;

    /// <summary>One entry for each point.</summary>
    public static implicit operator ComplexColumn(ReadOnlyMemory<Complex> values) =>
        Column.PartsOf(values) is var (real, imaginary) ? new(real, imaginary) : default;

    /// <summary>A copy of the entries.</summary>
    public static ComplexColumn Of(params ReadOnlySpan<Complex> values) => values.ToArray();

    /// <inheritdoc/>
    public IEnumerator<Complex> GetEnumerator()
    {
        for (long i = 0; i < Length; i++)
            yield return new(Real[i], Imaginary[Imaginary.IsNumber ? 0 : i]);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static Column[] Parts(params ComplexColumn[] columns) =>
        [.. columns.SelectMany(column => new[] { column.Real, column.Imaginary })];
}
