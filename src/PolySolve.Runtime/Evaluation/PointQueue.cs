namespace PolySolve.Evaluation;

/// <summary>
/// The points that wait for one method, in memory that does not move. There is room for one vector more than is taken at a time.
/// </summary>
internal sealed unsafe class PointQueue
{
    // A whole number below this, when added to it, stands in the low bits.
    private const double PlaceZero = 1L << 52;

    // One array holds the places, a row for each column, and where each of those rows is.
    private readonly long[] _memory;
    private readonly int _lanes, _taken;
    private int _count;

    public PointQueue(EquationKernel kernel, int lanes, int vectors = 1)
    {
        int columns = 2 * (kernel.Parameters.Count + 2 + kernel.Order), row = (vectors + 1) * lanes;
        (_lanes, _taken) = (lanes, vectors * lanes);
        _memory = GC.AllocateArray<long>((1 + columns) * row + 2 * columns + Lanes.MaxCount, pinned: true);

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

    public bool IsFull => _count >= _taken;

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
        if (R.Count == 1)
        {
            Places[_count] = places == null ? inputs.Offset + first : places[first];
        }
        else
        {
            // The places are moved as the bits of doubles.
            var all = places != null
                ? R.Load(in *(double*)(places + first))
                : R.AndNot(Lanes.Indices<R>() + R.Create(PlaceZero + (inputs.Offset + first)), R.Create(PlaceZero));
            R.Store(R.Pack(lanes, all), ref *(double*)(Places + _count));
        }

        _count += BitOperations.PopCount(R.MaskBits(lanes));
    }

    /// <summary>The first points. The first of the last vector fills its unused lanes, so that they cost no more than it does.</summary>
    [MethodImpl(Inline)]
    public Batch Front(int columns)
    {
        int count = Math.Min(_count, _taken), used = count & _lanes - 1;
        for (int i = 0; i < columns && used > 0; i++)
            Lanes.Fill(new(Sources[i].Data + count, _lanes - used), Sources[i].Data[count - used]);
        return new() { Count = count, Sources = Sources };
    }

    [MethodImpl(Inline)]
    public void DropFront<R>(int columns)
        where R : ILanes<R>
    {
        _count = Math.Max(0, _count - _taken);
        for (double* row = (double*)Places; _count > 0 && row <= Sources[columns - 1].Data; row += _taken + _lanes)
            R.Store(R.Load(in row[_taken]), ref *row);
    }
}
