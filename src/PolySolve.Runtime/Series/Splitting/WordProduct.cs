namespace PolySolve.Series;

/// <summary>
/// The leaves of a <see cref="ProductTree{E}"/> whose weights are real and fit a word. The entries are kept in two's complement and
/// changed in place, since short <see cref="BigInteger"/>s spend their time on allocation.
/// </summary>
internal sealed class WordProduct(long[][] weights, int stride, int moments)
{
    /// <summary>Up to entries of about this length, a row at a time is quicker than splitting.</summary>
    public const int LeafBits = 3072;

    // Two products with factors below this, and a carry, fit 128 bits with their sign.
    private const int FactorBits = 61;

    private readonly int _reach = weights.Length - 1;

    /// <summary>The leaves for a recurrence up to some index, or null if a number is too long.</summary>
    public static WordProduct? For(WholeRecurrence recurrence, long end, int moments) =>
        recurrence.BitsAt(end) <= FactorBits && (moments - 1) * Math.Log2(end + 1) <= FactorBits
        && recurrence.Weights.All(weight => weight.All(c => c[0].Imaginary.IsZero))
            ? new(
                Array.ConvertAll(recurrence.Weights, weight => Array.ConvertAll(weight, c => (long)c[0].Real)), recurrence.Stride, moments)
            : null;

    [MethodImpl(Optimized)]
    public PartialProduct<GaussianInteger> Product(long first, int count)
    {
        // A moment is at most count · k^r times the largest term, and there is a bit for the sign.
        var (values, lengths) = (new long[count * weights.Length], new int[count]);
        double bits = 2 + Math.Log2(count) + (moments - 1) * Math.Log2(first + (long)count * stride);
        for (int row = 0; row < count; row++)
        {
            bits += Weigh(first + (long)row * stride, values.AsSpan(row * weights.Length, weights.Length));
            lengths[row] = (int)(bits / 64) + 1;
        }

        // After the columns come the denominator and a spare entry.
        int height = _reach + moments, room = lengths[^1], length = 1, last = height * _reach;
        ulong[][] entries = [.. Enumerable.Range(0, last + 2).Select(_ => new ulong[room])];
        for (int j = 0; j <= _reach; j++)
            entries[j < _reach ? j * height + j : last][0] = 1;
        for (int row = 0; row < count; row++)
        {
            for (; length < lengths[row]; length++)
            {
                foreach (ulong[] entry in entries)
                    entry[length] = (ulong)((long)entry[length - 1] >> 63);
            }

            ReadOnlySpan<long> w = values.AsSpan(row * weights.Length, weights.Length);
            for (int j = 0; j < _reach; j++)
                Advance(entries.AsSpan(j * height, height), ref entries[^1], w, first + (long)row * stride, length);
            Scale(entries[last], w[0], length);
        }

        GaussianInteger Read(int entry) => new(ToInteger(entries[entry]));
        var rows = new GaussianInteger[height][];
        for (int i = 0; i < height; i++)
            rows[i] = [.. Enumerable.Range(0, _reach).Select(j => Read(j * height + i))];
        return new(rows, Read(last));
    }

    private static BigInteger ToInteger(ulong[] words)
    {
        if (!BitConverter.IsLittleEndian)
            System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(words, words);
        return new(MemoryMarshal.AsBytes<ulong>(words));
    }

    // The high word of an unsigned word times a signed one.
    [MethodImpl(Inline)]
    private static long High(ulong word, long factor) => (long)(Words.High(word, (ulong)factor) - (word & (ulong)(factor >> 63)));

    [MethodImpl(Optimized)]
    private static void Scale(ulong[] number, long factor, int length)
    {
        long carry = 0;
        foreach (ref ulong word in number.AsSpan(0, length))
        {
            ulong low = word * (ulong)factor + (ulong)carry;
            carry = High(word, factor) + (carry >> 63) + (low < (ulong)carry ? 1 : 0);
            word = low;
        }
    }

    // result = a x + b y. The result may take the place of either.
    [MethodImpl(Optimized)]
    private static void Combine(Span<ulong> result, long a, ReadOnlySpan<ulong> x, long b, ReadOnlySpan<ulong> y)
    {
        long carry = 0;
        x = x[..result.Length];
        y = y[..result.Length];
        for (int i = 0; i < result.Length; i++)
        {
            ulong left = x[i] * (ulong)a, both = left + y[i] * (ulong)b, low = both + (ulong)carry;
            carry = High(x[i], a) + High(y[i], b) + (both < left ? 1 : 0) + (carry >> 63) + (low < both ? 1 : 0);
            result[i] = low;
        }
    }

    // Writes the weights at k, and returns the most bits that they add to an entry.
    [MethodImpl(Inline)]
    private double Weigh(long k, Span<long> values)
    {
        double others = 0;
        for (int i = 0; i < values.Length; i++)
        {
            for (int j = weights[i].Length - 1; j >= 0; j--)
                values[i] = values[i] * k + weights[i][j];
            others += i > 0 ? Math.Abs(values[i]) : 0;
        }

        return Math.Log2(Math.Max(1, Math.Max(others, Math.Abs(values[0]))));
    }

    [MethodImpl(Inline)]
    private void Advance(Span<ulong[]> column, ref ulong[] spare, ReadOnlySpan<long> w, long k, int length)
    {
        if (_reach == 1)
        {
            Scale(column[0], w[1], length);
        }
        else
        {
            var term = spare;
            Combine(term.AsSpan(0, length), w[1], column[0], w[2], column[1]);
            for (int i = 2; i < _reach; i++)
                Combine(term.AsSpan(0, length), 1, term, w[i + 1], column[i]);
            spare = column[_reach - 1];
            for (int i = _reach - 1; i > 0; i--)
                Scale(column[i] = column[i - 1], w[0], length);
            column[0] = term;
        }

        long falling = 1;
        for (int r = 0; r < moments; falling *= k - r++)
            Combine(column[_reach + r].AsSpan(0, length), w[0], column[_reach + r], falling, column[0]);
    }
}
