using System.Collections;

namespace PolySolve;

/// <summary>
/// The values of one real parameter in a sweep: a number, an array, a memory or a <see cref="Range"/>. Arrays are not copied.
/// </summary>
[CollectionBuilder(typeof(Column), nameof(Of))]
public readonly struct Column : IEnumerable<double>
{
    private readonly Kind _kind;
    private readonly ReadOnlyMemory<double> _values;
    private readonly ReadOnlyMemory<Complex> _pairs;
    private readonly double _first;
    private readonly double _last;
    private readonly long _count;

    private Column(
        Kind kind,
        long count,
        double first = 0,
        double last = 0,
        ReadOnlyMemory<double> values = default,
        ReadOnlyMemory<Complex> pairs = default) =>
        (_kind, _count, _first, _last, _values, _pairs) = (kind, count, first, last, values, pairs);

    private enum Kind
    {
        Number,
        Values,
        Range,
        RealParts,
        ImaginaryParts,
    }

    /// <summary>The number of entries; 1 for a number.</summary>
    public long Length => IsNumber ? 1 : _count;

    internal bool IsNumber => _kind == Kind.Number;

    /// <summary>The entries, if they lie side by side in memory.</summary>
    internal ReadOnlyMemory<double> Contiguous => _values;

    /// <summary>The user's memory that the column reads.</summary>
    internal Region Region
    {
        [MethodImpl(Inline)]
        get => _kind == Kind.Values ? Region.Of(_values.Span) : Region.Of(_pairs.Span);
    }

    /// <summary>One entry.</summary>
    public double this[long index] => index < 0 || index >= Length ? throw new ArgumentOutOfRangeException(nameof(index)) : _kind switch
    {
        Kind.Number => _first,
        Kind.Values => _values.Span[(int)index],
        Kind.Range => index == _count - 1 && index > 0 ? _last : index * (_last - _first) / Math.Max(1, _count - 1) + _first,
        Kind.RealParts => _pairs.Span[(int)index].Real,
        _ => _pairs.Span[(int)index].Imaginary,
    };

    /// <summary>One number for every point.</summary>
    public static implicit operator Column(double value) => new(Kind.Number, 1, value);

    /// <summary>One entry for each point.</summary>
    public static implicit operator Column(double[] values) =>
        new ReadOnlyMemory<double>(values ?? throw new ArgumentNullException(nameof(values)));

    /// <summary>One entry for each point.</summary>
    public static implicit operator Column(Memory<double> values) => (ReadOnlyMemory<double>)values;

    /// <summary>One entry for each point.</summary>
    public static implicit operator Column(ReadOnlyMemory<double> values) => new(Kind.Values, values.Length, values: values);

    /// <summary>A copy of the entries.</summary>
    public static Column Of(params ReadOnlySpan<double> values) => values.ToArray();

    /// <summary>Evenly spaced values with both ends included, computed as they are needed.</summary>
    public static Column Range(double first, double last, long count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, 1L << 53);
        return double.IsFinite((last - first) * count)
            ? new(Kind.Range, count, first, last)
            : throw new ArgumentOutOfRangeException(
                double.IsFinite(first) ? nameof(last) : nameof(first),
                "The ends of a range must be finite.");
    }

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator()
    {
        for (long i = 0; i < Length; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static (Column Real, Column Imaginary) PartsOf(ReadOnlyMemory<Complex> values) =>
        (new(Kind.RealParts, values.Length, pairs: values), new(Kind.ImaginaryParts, values.Length, pairs: values));

    /// <summary>Writes consecutive entries.</summary>
    [MethodImpl(Optimized)]
    internal void CopyTo(long start, Span<double> destination)
    {
        if (_kind == Kind.Values)
        {
            _values.Span.Slice((int)start, destination.Length).CopyTo(destination);
            return;
        }

        // The last entry is left to the indexer, which makes a range's end exact.
        int done = 0;
        for (; _kind == Kind.Range && done + Vector<double>.Count < destination.Length; done += Vector<double>.Count)
        {
            var indices = Vector<double>.Indices + Vector.Create((double)(start + done));
            (indices * (_last - _first) / (_count - 1) + Vector.Create(_first)).StoreUnsafe(
                ref MemoryMarshal.GetReference(destination),
                (nuint)done);
        }

        for (; done < destination.Length; done++)
            destination[done] = this[start + done];
    }
}
