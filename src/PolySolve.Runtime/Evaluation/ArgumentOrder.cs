namespace PolySolve.Evaluation;

/// <summary>
/// Puts the points of a batch roughly in the order of x. A vector takes as many steps as its slowest lane, and points that lie near
/// one another need about as many.
/// </summary>
internal static class ArgumentOrder
{
    private const int Buckets = 32;

    /// <summary>Writes the places of the points, by a counting sort on equal parts of their range. False if there is no range.</summary>
    [MethodImpl(OptimizedCall)]
    public static bool TrySort(in Batch batch, in ValueRequest request, Span<short> order)
    {
        var (column, isComplex) = (request.Behaviour.PlaceOfX * request.Parts, request.IsComplex);
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        for (int point = 0; point < order.Length; point++)
        {
            double key = Key(batch, column, isComplex, point);
            (least, most) = (double.MinNative(least, key), double.MaxNative(most, key));
        }

        if (!(least < most))
            return false;

        // A key that is no number may fall in any bucket.
        double perWidth = (Buckets - 1) / (most - least);
        Span<byte> buckets = stackalloc byte[order.Length];
        Span<int> starts = stackalloc int[Buckets + 1];
        for (int point = 0; point < order.Length; point++)
        {
            int bucket = double.ConvertToIntegerNative<int>((Key(batch, column, isComplex, point) - least) * perWidth) & Buckets - 1;
            buckets[point] = (byte)bucket;
            starts[bucket + 1]++;
        }

        for (int bucket = 1; bucket < Buckets; bucket++)
            starts[bucket] += starts[bucket - 1];
        for (int point = 0; point < order.Length; point++)
            order[starts[buckets[point]]++] = (short)point;
        return true;
    }

    [MethodImpl(Inline)]
    private static double Key(in Batch batch, int column, bool isComplex, int point) =>
        isComplex ? Math.Abs(batch.At(column, point)) + Math.Abs(batch.At(column + 1, point)) : batch.At(column, point);
}
