using System.Runtime.CompilerServices;

namespace PolySolve.Sweeps;

/// <summary>
/// Groups the points of a batch by the size of one column. A vector sums as many terms as its slowest lane needs,
/// so arguments of like size do better together.
/// </summary>
internal static unsafe class SizeOrder
{
    // Eight classes to an octave. Sizes that are 2^8 apart share one, which costs time only.
    private const int Classes = 64;
    private const int ClassShift = 49;

    /// <summary>Whether the batch is large, and its first points are scattered.</summary>
    public static bool Pays(in Batch batch, int column)
    {
        int jumps = 0;
        for (int i = 1; batch.Count >= 128 && i <= Batch.Granule; i++)
            jumps += Math.Abs(ClassOf(batch.At(column, i)) - ClassOf(batch.At(column, i - 1))) > 1 ? 1 : 0;
        return jumps > Batch.Granule / 2;
    }

    /// <summary>
    /// The batch in that order, with a row of scratch for each of its <paramref name="sources"/>.
    /// <paramref name="order"/> takes the place that each point had.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Batch Sort(in Batch batch, int column, int* order, Batch.Source* sources, int columns)
    {
        int* starts = stackalloc int[Classes];
        double* keys = batch.Sources[column].Data;
        int count = (int)batch.Count;
        for (nint i = 0; i < count; i++)
            starts[ClassOf(keys[i])]++;
        for (int i = 0, total = 0; i < Classes; i++)
            (starts[i], total) = (total, total + starts[i]);
        for (int i = 0; i < count; i++)
            order[starts[ClassOf(keys[i])]++] = i;

        for (int c = 0; c < columns; c++)
        {
            sources[c] = batch.Sources[c];
            if (sources[c].Mask == 0)
                continue;

            // A batch of this size is whole vectors.
            double* from = sources[c].Data, to = sources[c].Data = batch.Scratch + c * Batch.Capacity;
            for (nint i = 0; i < count; i += 4)
                (to[i], to[i + 1], to[i + 2], to[i + 3]) = (from[order[i]], from[order[i + 1]], from[order[i + 2]], from[order[i + 3]]);
        }

        return batch with { Sources = sources };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint ClassOf(double value) => (nint)(BitConverter.DoubleToInt64Bits(value) >> ClassShift) & Classes - 1;
}
