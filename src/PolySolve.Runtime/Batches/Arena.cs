namespace PolySolve.Batches;

/// <summary>
/// Deals out a batch's scratch in spans of vectors, aligned and not cleared. A method that is given a copy frees what it takes on return.
/// </summary>
internal unsafe struct Arena(double* scratch)
{
    private byte* _free = (byte*)scratch;

    /// <summary>The rows of scratch that hold this many vectors of any width.</summary>
    public static int RowsFor(int vectors) => vectors * Lanes.MaxCount / Batch.Capacity + 1;

    [MethodImpl(Inline)]
    public Span<T> Take<T>(int count)
        where T : unmanaged
    {
        var taken = new Span<T>(_free, count);
        _free += count * sizeof(T);
        return taken;
    }
}
