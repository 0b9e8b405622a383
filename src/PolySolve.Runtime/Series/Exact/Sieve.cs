namespace PolySolve.Series;

/// <summary>The least prime of every odd number below a limit. The largest table asked for so far is kept for all threads.</summary>
internal sealed class Sieve
{
    /// <summary>The largest limit. The places of its primes fit 16 bits, which keeps the table in the cache.</summary>
    public const int MaxLimit = 1 << 19;

    /// <summary>A table this far has the least prime of any composite <see cref="int"/>, and a vector's worth more.</summary>
    public const int EnoughForTrials = 48_000;

    private static Sieve? _largest;

    private readonly int[] _primes;
    private readonly uint[] _largestQuotients;

    private Sieve(int limit)
    {
        var primes = new List<int> { 2 };
        Places = new ushort[limit / 2];
        for (int n = 3; n < limit; n += 2)
        {
            if (Places[n / 2] != 0)
                continue;

            for (int multiple = n; multiple < limit; multiple += 2 * n)
                Places[multiple / 2] = Places[multiple / 2] == 0 ? (ushort)primes.Count : Places[multiple / 2];
            primes.Add(n);
        }

        Counts = new byte[limit / 2];
        for (int n = 3; n < limit; n += 2)
            Counts[n / 2] = (byte)(Counts[n / primes[Places[n / 2]] / 2] + 1);
        _primes = [.. primes];
        Inverses = Array.ConvertAll(_primes, prime => (uint)Words.Inverse((ulong)prime));
        _largestQuotients = Array.ConvertAll(_primes, prime => uint.MaxValue / (uint)prime);
    }

    /// <summary>Entry n / 2 is the place of the least prime of n among the primes.</summary>
    public ushort[] Places { get; }

    /// <summary>Entry n / 2 is the number of primes in n, with repeats.</summary>
    public byte[] Counts { get; }

    /// <summary>The inverse of each odd prime modulo 2^32, by its place. Multiplying by it divides a multiple of the prime.</summary>
    public uint[] Inverses { get; }

    /// <summary>A table that holds at least the numbers up to this one, which is below <see cref="MaxLimit"/>.</summary>
    public static Sieve UpTo(int highest) => _largest is { } known && highest / 2 < known.Places.Length
        ? known
        : _largest = new((int)BitOperations.RoundUpToPowerOf2((uint)highest + 2));

    /// <summary>By trial, the place of the least prime of an odd number beyond the table, or −1 if the number is prime.</summary>
    [MethodImpl(Optimized)]
    public int LeastPlace(uint odd)
    {
        for (int place = 1; (long)_primes[place] * _primes[place] <= odd; place += Vector<uint>.Count)
        {
            var divides = Vector.LessThanOrEqual(new Vector<uint>(Inverses, place) * odd, new Vector<uint>(_largestQuotients, place));
            if (divides != Vector<uint>.Zero)
                return place + Vector.IndexOfWhereAllBitsSet(divides);
        }

        return -1;
    }

    public ReadOnlySpan<int> PrimesUpTo(int highest) =>
        _primes.AsSpan(0, Array.BinarySearch(_primes, highest) is var place && place < 0 ? ~place : place + 1);
}
