using System.Runtime.Intrinsics;

namespace PolySolve.CompilerServices;

/// <summary>For generated code only: reads one column of a batch, a vector at a time. It lives in two registers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public unsafe struct ColumnReader
{
    private readonly nint _step;
    private byte* _next;

    [MethodImpl(Inline)]
    internal ColumnReader(Batch.Source source, int lanes)
    {
        _step = lanes * sizeof(double) & source.Mask;
        _next = (byte*)source.Data - _step;
    }

    /// <summary>The next vector.</summary>
    [MethodImpl(Inline)]
    public Vector512<double> Next512() => Vector512.Load((double*)(_next += _step));

    /// <summary>The next vector.</summary>
    [MethodImpl(Inline)]
    public Vector<double> NextVector() => Vector.Load((double*)(_next += _step));
}
