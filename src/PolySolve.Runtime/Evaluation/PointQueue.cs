namespace PolySolve.Evaluation;

/// <summary>Up to a vector of points that wait for one method, in memory that does not move.</summary>
internal sealed unsafe class PointQueue
{
    // One array holds the places, a vector for each column, and where each of those vectors is.
    private readonly long[] _memory;
    private readonly int _lanes;

    public PointQueue(EquationKernel kernel, int lanes)
    {
        int columns = 2 * (kernel.Parameters.Count + 2 + kernel.Order);
        (_lanes, _memory) = (lanes, GC.AllocateArray<long>((1 + columns) * lanes + 2 * columns, pinned: true));
        Sources = (Batch.Source*)(Places + (1 + columns) * lanes);
        for (int i = 0; i < columns; i++)
            Sources[i] = new() { Data = (double*)Places + (1 + i) * lanes, Mask = -1 };
    }

    public Batch.Source* Sources { get; }

    /// <summary>Each point's place in the destination.</summary>
    public long* Places => (long*)Unsafe.AsPointer(ref _memory[0]);

    public int Count { get; set; }

    [MethodImpl(Inline)]
    public void Add(in Batch inputs, nint point, long place, int columns)
    {
        // The first point fills every lane, so that the unused ones cost no more than it does.
        for (int i = 0; i < columns; i++)
            Lanes.Fill(new(Sources[i].Data + Count, Count == 0 ? _lanes : 1), inputs.At(i, point));
        Places[Count++] = place;
    }
}
