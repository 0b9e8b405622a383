namespace PolySolve.Evaluation;

/// <summary>
/// The points that wait for one method, in memory that does not move. There is room for two vectors, and one is taken at a time.
/// </summary>
internal sealed unsafe class PointQueue
{
    // One array holds the places, a row for each column, and where each of those rows is.
    private readonly long[] _memory;
    private readonly int _lanes;
    private int _count;

    public PointQueue(EquationKernel kernel, int lanes)
    {
        int columns = 2 * (kernel.Parameters.Count + 2 + kernel.Order), row = 2 * lanes;
        (_lanes, _memory) = (lanes, GC.AllocateArray<long>((1 + columns) * row + 2 * columns + Lanes.MaxCount, pinned: true));

        // The rows start at a cache line.
        Places = (long*)((nint)Unsafe.AsPointer(ref _memory[0]) + 63 & ~63);
        Sources = (Batch.Source*)(Places + (1 + columns) * row);
        for (int i = 0; i < columns; i++)
            Sources[i] = new() { Data = (double*)Places + (1 + i) * row, Mask = -1 };
    }

    public Batch.Source* Sources { get; }

    /// <summary>Each point's place in the destination.</summary>
    public long* Places { get; }

    public int Count => _count;

    [MethodImpl(Inline)]
    public void Add(in Batch inputs, nint point, long place, int columns)
    {
        for (int i = 0; i < columns; i++)
            Sources[i].Data[_count] = inputs.At(i, point);
        Places[_count++] = place;
    }

    /// <summary>Adds some lanes of a vector. With no places, the points follow one another from the batch's offset.</summary>
    [MethodImpl(Inline)]
    public void Add<R>(in Batch inputs, nint first, R lanes, long* places, int columns)
        where R : ILanes<R>
    {
        for (int i = 0; i < columns; i++)
            R.Store(R.Pack(lanes, inputs.Load<R>(i, first)), ref Sources[i].Data[_count]);
        for (uint bits = R.MaskBits(lanes); bits != 0; bits &= bits - 1)
        {
            nint point = first + BitOperations.TrailingZeroCount(bits);
            Places[_count++] = places == null ? inputs.Offset + point : places[point];
        }
    }

    /// <summary>The first vector of points. The first point fills the unused lanes, so that they cost no more than it does.</summary>
    [MethodImpl(Inline)]
    public Batch Front(int columns)
    {
        for (int i = 0; i < columns && _count < _lanes; i++)
            Lanes.Fill(new(Sources[i].Data + _count, _lanes - _count), Sources[i].Data[0]);
        return new() { Count = Math.Min(_count, _lanes), Sources = Sources };
    }

    [MethodImpl(Inline)]
    public void DropFront<R>(int columns)
        where R : ILanes<R>
    {
        // The places are copied as the bits of doubles, like the row after them.
        _count = Math.Max(0, _count - _lanes);
        for (double* row = (double*)Places; _count > 0 && row <= Sources[columns - 1].Data; row += 2 * _lanes)
            R.Store(R.Load(in row[_lanes]), ref *row);
    }
}
