namespace PolySolve.Numbers;

/// <summary>An array for hot loops. Its index is not checked, and none of its vectors straddles two cache lines.</summary>
internal readonly unsafe struct Row<T>
{
    private const int CacheLine = 64;

    private readonly T[] _items;
    private readonly int _padding;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Row(int length, T first)
    {
        Length = length;
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>() || Unsafe.SizeOf<T>() % CacheLine != 0)
        {
            _items = new T[length];
        }
        else
        {
            _items = GC.AllocateArray<T>(length + 1, pinned: true);
            _padding = (int)(-(nint)Unsafe.AsPointer(ref _items[0]) & CacheLine - 1);
        }

        Span.Fill(first);
    }

    public int Length { get; }

    public Span<T> Span
    {
        [MethodImpl(Inline)]
        get => MemoryMarshal.CreateSpan(ref this[0], Length);
    }

    public ref T this[nint index]
    {
        [MethodImpl(Inline)]
        get => ref Unsafe.Add(ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(_items), _padding), index);
    }
}
