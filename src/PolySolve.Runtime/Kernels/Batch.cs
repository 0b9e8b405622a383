using System.Runtime.Intrinsics;

namespace PolySolve.CompilerServices;

/// <summary>For generated code only: some points of a sweep. Every column can be read in whole vectors.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct Batch
{
    /// <summary>The most points in a batch: enough to pay for handing it over, and few enough to stay in the nearest caches.</summary>
    internal const int Capacity = 1024;

    /// <summary>The number of points. A batch that is not whole vectors is padded with its last point.</summary>
    public nint Count { get; internal init; }

    /// <summary>The place of the first point in the sweep.</summary>
    internal long Offset { get; init; }

    internal Source* Sources { get; init; }

    /// <summary>Rows of <see cref="Capacity"/> that belong to this thread.</summary>
    internal double* Scratch { get; init; }

    internal double* Output { get; init; }

    internal nint OutputStride { get; init; }

    /// <summary>Takes a local's address, so that the JIT reads it from the stack at each use and leaves the registers to others.</summary>
    [MethodImpl(OptimizedCall)]
    public static void KeepInMemory<T>(out T local)
        where T : struct => Unsafe.SkipInit(out local);

    /// <summary>Starts to read a column in vectors of this many lanes.</summary>
    [MethodImpl(Inline)]
    public ColumnReader Read(int column, int lanes) => new(Sources[column], lanes);

    /// <summary>Writes a row of results.</summary>
    [MethodImpl(Inline)]
    public void Store(int row, nint point, Vector512<double> value) => value.Store(Output + row * OutputStride + point);

    /// <summary>Writes a row of results.</summary>
    [MethodImpl(Inline)]
    public void Store(int row, nint point, Vector<double> value) => value.Store(Output + row * OutputStride + point);

    /// <summary>Keeps a value for the next part of a long kernel.</summary>
    [MethodImpl(Inline)]
    public void Carry(int row, nint point, Vector512<double> value) => value.Store(Scratch + row * Capacity + point);

    /// <summary>Keeps a value for the next part of a long kernel.</summary>
    [MethodImpl(Inline)]
    public void Carry(int row, nint point, Vector<double> value) => value.Store(Scratch + row * Capacity + point);

    /// <summary>Reads what the previous part kept.</summary>
    [MethodImpl(Inline)]
    public Vector512<double> Carried512(int row, nint point) => Vector512.Load(Scratch + row * Capacity + point);

    /// <summary>Reads what the previous part kept.</summary>
    [MethodImpl(Inline)]
    public Vector<double> CarriedVector(int row, nint point) => Vector.Load(Scratch + row * Capacity + point);

    /// <summary>Reads a vector of one column.</summary>
    [MethodImpl(Inline)]
    public R Load<R>(int column, nint point)
        where R : ILanes<R> => R.Load(in *Address(column, point));

    /// <summary>Reads a vector of one input, which takes two columns if it is complex.</summary>
    [MethodImpl(Inline)]
    internal T Load<T, R>(int input, nint point)
        where T : IMeasured<T, R>
        where R : ILanes<R> =>
        T.IsComplex ? T.FromParts(Load<R>(2 * input, point), Load<R>(2 * input + 1, point)) : T.Embed(Load<R>(input, point));

    /// <summary>Reads the first columns, one into each entry.</summary>
    [MethodImpl(Inline)]
    internal void Load<R>(nint point, Span<R> columns)
        where R : ILanes<R>
    {
        for (int i = 0; i < columns.Length; i++)
            columns[i] = Load<R>(i, point);
    }

    /// <summary>The lanes of a vector that are real points, as bits.</summary>
    [MethodImpl(Inline)]
    internal uint Present<R>(nint point)
        where R : ILanes<R> => (1u << (int)Math.Min(R.Count, Count - point)) - 1;

    [MethodImpl(Inline)]
    internal double At(int column, nint point) => *Address(column, point);

    /// <summary>The first inputs of one point. A complex input takes two columns.</summary>
    internal Complex[] Point(nint point, int count, bool isComplex = false)
    {
        var values = new Complex[count];
        for (int i = 0; i < count; i++)
            values[i] = isComplex ? new Complex(At(2 * i, point), At(2 * i + 1, point)) : At(i, point);
        return values;
    }

    /// <summary>Writes the lanes that are real points to a row that has an entry for each point of the sweep.</summary>
    [MethodImpl(Inline)]
    internal void Store<R>(double* row, nint point, R value)
        where R : ILanes<R>
    {
        if (point + R.Count <= Count)
            R.Store(value, ref row[Offset + point]);
        else
            StorePart(row + Offset + point, (int)(Count - point), value);
    }

    private static void StorePart<R>(double* destination, int count, R value)
        where R : ILanes<R>
    {
        Span<double> lanes = stackalloc double[Lanes.MaxCount];
        R.Store(value, ref lanes[0]);
        lanes[..count].CopyTo(new(destination, count));
    }

    [MethodImpl(Inline)]
    private double* Address(int column, nint point) => Sources[column].Data + (point & Sources[column].Mask);

    /// <summary>Where a column's values are. A mask of 0 repeats a pair of vectors, so a broadcast number costs no traffic.</summary>
    internal struct Source
    {
        public double* Data;
        public nint Mask;
    }
}
