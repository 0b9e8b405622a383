namespace PolySolve.Batches;

/// <summary>A column's place in a sweep: point g takes entry ((g − Origin) / Stride) mod Length.</summary>
internal readonly record struct Axis(Column Column, string Name, long Stride = 1, long Origin = 0)
{
    public long EntryOf(long point)
    {
        long entry = Stride == 1 ? point - Origin : (point - Origin) / Stride;
        return entry < Column.Length ? entry : entry % Column.Length;
    }

    /// <summary>How many points from this one on share its entry.</summary>
    public long RunFrom(long point) => Column.IsNumber ? long.MaxValue : Stride - (point - Origin) % Stride;

    /// <summary>Writes the values at consecutive points.</summary>
    [MethodImpl(Optimized)]
    public void CopyTo(long point, Span<double> destination)
    {
        bool isDense = Stride == 1 && !Column.IsNumber;
        for (int done = 0, length; done < destination.Length; done += length)
        {
            long entry = EntryOf(point + done);
            length = (int)Math.Min(destination.Length - done, isDense ? Column.Length - entry : RunFrom(point + done));
            if (isDense)
                Column.CopyTo(entry, destination.Slice(done, length));
            else
                destination.Slice(done, length).Fill(Column[entry]);
        }
    }
}

/// <summary>The points from <paramref name="Start"/> on of columns side by side, or crossed. Nothing is materialised.</summary>
internal sealed record PointSet(Axis[] Axes, long Start, long Count, bool IsGrid)
{
    /// <summary>Whether it is one point that stands for any number of them.</summary>
    public bool IsAllNumbers => Count == 1 && Array.TrueForAll(Axes, axis => axis.Column.IsNumber);

    /// <summary>Columns side by side. With <paramref name="parts"/> = 2, each name has a real and an imaginary column.</summary>
    public static PointSet Over(Column[] columns, IReadOnlyList<string> names, int parts = 1)
    {
        var axes = new Axis[columns.Length];
        int first = -1;
        for (int i = 0; i < columns.Length; i++)
        {
            axes[i] = new(columns[i], names[i / parts]);
            first = first < 0 && !columns[i].IsNumber ? i : first;
            if (!columns[i].IsNumber && columns[i].Length != columns[first].Length)
                throw Unequal(axes[i], $"{axes[first].Name} has {columns[first].Length}");
        }

        return new(axes, 0, first < 0 ? 1 : columns[first].Length, IsGrid: false);
    }

    /// <summary>Columns crossed, with the last name fastest.</summary>
    public static PointSet Grid(Column[] columns, IReadOnlyList<string> names, int parts = 1)
    {
        var axes = new Axis[columns.Length];
        long count = 1;
        for (int i = columns.Length - 1; i >= 0; i--)
        {
            axes[i] = new(columns[i], names[i / parts], Math.Max(1, count));
            count = i % parts == 0 ? Multiply(count, axes[i]) : count;
        }

        return new(axes, 0, count, IsGrid: true);
    }

    public double Value(int axis, long point) => Axes[axis].Column[Axes[axis].EntryOf(Start + point)];

    /// <summary>Adds columns that have an entry for each point, or are numbers.</summary>
    public PointSet Beside(string name, params Column[] columns)
    {
        var axis = new Axis(columns[0], name, Origin: Start);
        if (!axis.Column.IsNumber && axis.Column.Length != Count && !IsAllNumbers)
            throw Unequal(axis, $"the sweep has {Count} points");
        return this with
        {
            Axes = [.. Axes, .. Array.ConvertAll(columns, column => axis with { Column = column })],
            Count = axis.Column.IsNumber ? Count : axis.Column.Length,
        };
    }

    /// <summary>Adds columns as one more axis, the fastest.</summary>
    public PointSet Crossed(string name, params Column[] columns)
    {
        var added = new Axis(columns[0], name);
        long length = Math.Max(1, added.Column.Length);
        Multiply(Start + Count, added);
        var slower = Axes.Select(axis => axis with { Stride = axis.Stride * length, Origin = axis.Origin * length });
        Axis[] axes = [.. slower, .. columns.Select(column => added with { Column = column })];
        return new(axes, Start * length, Count * added.Column.Length, IsGrid);
    }

    public PointSet Slice(long start, long count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start, Count);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Count - start);
        return this with { Start = Start + start, Count = count };
    }

    public PointSet Shard(int index, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count);
        long Edge(long shard) => (long)((Int128)Count * shard / count);
        return Slice(Edge(index), Edge(index + 1L) - Edge(index));
    }

    /// <summary>Checks a destination that needs some entries for each point, and returns the part that will be written.</summary>
    [MethodImpl(Optimized)]
    public Span<T> Claim<T>(Span<T> destination, long entriesPerPoint, string name)
    {
        var needed = (Int128)Count * entriesPerPoint;
        if (destination.Length < needed)
        {
            string advice = needed > Array.MaxLength ? " Work through the sweep in Chunks." : "";
            throw new ArgumentException(
                $"It has room for {destination.Length} entries, but {Count} points with {entriesPerPoint} each need {needed}.{advice}",
                name);
        }

        destination = destination[..(int)needed];
        var written = Region.Of<T>(destination);
        foreach (ref readonly var axis in Axes.AsSpan())
        {
            if (!axis.Column.IsNumber && axis.Column.Region.Overlaps(written))
                throw new ArgumentException($"It overlaps the column {axis.Name}, which would be overwritten while it is read.", name);
        }

        return destination;
    }

    private static long Multiply(long count, Axis axis) => (Int128)count * axis.Column.Length <= long.MaxValue
        ? count * axis.Column.Length
        : throw new ArgumentException("With this column the grid has more than 2^63 points.", axis.Name);

    private static ArgumentException Unequal(Axis axis, string other) =>
        new($"The column {axis.Name} has {axis.Column.Length} entries, but {other}.", axis.Name);
}
