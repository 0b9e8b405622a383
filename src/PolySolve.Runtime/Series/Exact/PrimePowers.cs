namespace PolySolve.Series;

/// <summary>
/// The power of each prime in a product of ratios whose parts split into linear factors of the index.
/// It tells what cancels at each ratio without reading the long product.
/// </summary>
internal sealed class PrimePowers
{
    // Entries for larger primes would cost more to make than they save, so those get one when they appear.
    private const int NumbersPerTerm = 64;

    private readonly Sieve _sieve;
    private readonly int _tabled;
    private readonly Entry[] _entries;
    private readonly Dictionary<uint, Entry> _large = [];
    private readonly (int Slope, int Offset)[] _above;
    private readonly (int Slope, int Offset)[] _below;

    // What the tabled primes leave of the first product.
    private readonly (BigInteger Top, BigInteger Bottom) _rest;

    private PrimePowers(Rational start, (int, int)[] above, (int, int)[] below, int tabled)
    {
        (_sieve, _tabled, _above, _below) = (Sieve.UpTo(tabled), tabled, above, below);
        var primes = _sieve.PrimesUpTo(Math.Max(2, tabled));
        _entries = new Entry[primes.Length];
        _rest = (BigInteger.Abs(start.Numerator), start.Denominator);
        for (int place = 0; place < primes.Length; place++)
            _entries[place] = new(primes[place], _sieve.Inverses[place]);
        for (int place = 0; place < primes.Length && !(_rest.Top.IsOne && _rest.Bottom.IsOne); place++)
            _entries[place].Power = Strip(ref _rest, primes[place]);
    }

    /// <summary>
    /// The powers for above(k) / below(k) with k below a count, or null if their factors are not linear, or outgrow an int.
    /// </summary>
    public static PrimePowers? For(Rational start, BigInteger[] above, BigInteger[] below, int count)
    {
        if (Split(above) is not var (aboveScale, aboveFactors) || Split(below) is not var (belowScale, belowFactors))
            return null;

        var scale = new Rational(aboveScale, belowScale);
        aboveFactors.Add((0, scale.Numerator));
        belowFactors.Add((0, scale.Denominator));
        var highest = aboveFactors.Concat(belowFactors).Max(factor => factor.Slope * count + BigInteger.Abs(factor.Offset));
        static (int, int)[] Small(List<(BigInteger Slope, BigInteger Offset)> factors) =>
            [.. factors.Select(factor => ((int)factor.Slope, (int)factor.Offset))];
        int tabled = (int)Math.Clamp((long)NumbersPerTerm * count, Sieve.EnoughForTrials, Sieve.MaxLimit - 2);
        return highest <= int.MaxValue ? new(start, Small(aboveFactors), Small(belowFactors), Math.Min((int)highest, tabled)) : null;
    }

    /// <summary>Multiplies by the size of the ratio at k, which is not zero, and returns how the product changes.</summary>
    [MethodImpl(Optimized)]
    public (Change Top, Change Bottom) Multiply(int k)
    {
        var (topGain, bottomLoss) = Include(_above, k, 1);
        var (bottomGain, topLoss) = Include(_below, k, -1);
        return (new(topGain, topLoss), new(bottomGain, bottomLoss));
    }

    // polynomial = scale · Π (slope k + offset)
    private static (BigInteger Scale, List<(BigInteger Slope, BigInteger Offset)> Factors)? Split(BigInteger[] polynomial)
    {
        int degree = Array.FindLastIndex(polynomial, c => !c.IsZero);
        var (scale, factors) = (polynomial[degree], new List<(BigInteger, BigInteger)>());
        foreach (var (root, multiplicity) in ExactDomain.Instance.Roots(Array.ConvertAll(polynomial, c => (Rational)c)))
        {
            factors.AddRange(Enumerable.Repeat((root.Denominator, -root.Numerator), multiplicity));
            scale /= BigInteger.Pow(root.Denominator, multiplicity);
        }

        return factors.Count == degree ? (scale, factors) : null;
    }

    [MethodImpl(Inline)]
    private (ulong Kept, ulong Cancelled) Include((int Slope, int Offset)[] factors, int k, int side)
    {
        var (places, counts, entries) = (_sieve.Places, _sieve.Counts, _entries);
        var (kept, cancelled, twos) = (1UL, 1UL, 0);
        foreach (var (slope, offset) in factors)
        {
            uint rest = (uint)Math.Abs(slope * k + offset);
            twos += BitOperations.TrailingZeroCount(rest);
            for (rest >>= BitOperations.TrailingZeroCount(rest); rest > _tabled;)
                LeastEntry(rest).Take(ref rest, ref kept, ref cancelled, side);

            // A loop that ended on the rest would find its mispredicted end only after the whole chain of loads.
            for (int left = counts[rest / 2]; left > 0; left--)
                entries[places[rest / 2]].Take(ref rest, ref kept, ref cancelled, side);
        }

        int cancelledTwos = Math.Min(twos, Math.Max(0, -side * entries[0].Power));
        entries[0].Power += side * twos;
        return (kept << twos - cancelledTwos, cancelled << cancelledTwos);
    }

    [MethodImpl(OptimizedCall)]
    private ref Entry LeastEntry(uint odd)
    {
        if (_sieve.LeastPlace(odd) is >= 0 and var place)
            return ref _entries[place];

        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(_large, odd, out bool isKnown);
        var rest = _rest;
        if (!isKnown)
            entry = new((int)odd, (uint)Words.Inverse(odd)) { Power = Strip(ref rest, (int)odd) };
        return ref entry;
    }

    // Takes a prime out of a fraction, and returns its power there.
    private static int Strip(ref (BigInteger Top, BigInteger Bottom) fraction, int prime)
    {
        int power = 0;
        for (; (fraction.Top % prime).IsZero; fraction.Top /= prime)
            power++;
        for (; (fraction.Bottom % prime).IsZero; fraction.Bottom /= prime)
            power--;
        return power;
    }

    private struct Entry(int prime, uint inverse)
    {
        public int Power;

        // Moves the prime from a factor into the product. Whether it cancels is as good as random, so a mask decides and not a branch.
        [MethodImpl(Inline)]
        public void Take(ref uint factor, ref ulong kept, ref ulong cancelled, int side)
        {
            int excess = (prime - 1) & (Power * side >> 31);
            (kept, cancelled) = (kept * (uint)(prime - excess), cancelled * (uint)(1 + excess));
            (factor, Power) = (factor * inverse, Power + side);
        }
    }
}
