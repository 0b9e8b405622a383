namespace PolySolve.Batches;

/// <summary>The addresses that a span covers, for checks of overlap between spans of any type and length.</summary>
internal readonly ref struct Region
{
    private readonly ref byte _start;
    private readonly long _bytes;

    private Region(ref byte start, long bytes)
    {
        _start = ref start;
        _bytes = bytes;
    }

    public static Region Of<T>(ReadOnlySpan<T> span) =>
        new(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(span)), (long)span.Length * Unsafe.SizeOf<T>());

    public bool Overlaps(Region other) =>
        _bytes > 0 && other._bytes > 0 && Unsafe.ByteOffset(ref _start, ref other._start) is var offset && offset < _bytes
            && -offset < other._bytes;

    /// <summary>Throws if another destination shares memory with this one.</summary>
    public void RefuseOverlap(Region other, string name)
    {
        if (Overlaps(other))
            throw new ArgumentException("It overlaps another destination. Give each its own memory.", name);
    }
}
