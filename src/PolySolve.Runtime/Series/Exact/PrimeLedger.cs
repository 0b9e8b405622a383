using System.Runtime.CompilerServices;

namespace PolySolve.Series;

/// <summary>
/// The power of each small prime in a product of ratios whose parts split into linear factors of the index.
/// It tells what cancels at each ratio without reading the long product.
/// </summary>
internal sealed class PrimeLedger
{
    // A table for larger factors would cost more to make than it saves.
    private const int NumbersPerTerm = 512;

    private readonly ushort[] _places;
    private readonly byte[] _counts;
    private readonly (int Prime, uint Inverse, int Power)[] _entries;
    private readonly (int Slope, int Offset)[] _above;
    private readonly (int Slope, int Offset)[] _below;

    private PrimeLedger(Rational start, (int, int)[] above, (int, int)[] below, int highest)
    {
        var sieve = Sieve.UpTo(highest);
        var primes = sieve.PrimesUpTo(Math.Max(2, highest));
        (_places, _counts, _entries, _above, _below) = (sieve.Places, sieve.Counts, new (int, uint, int)[primes.Length], above, below);
        for (int place = 0; place < primes.Length; place++)
            _entries[place] = (primes[place], sieve.Inverses[place], 0);
        Enter(BigInteger.Abs(start.Numerator), 1);
        Enter(start.Denominator, -1);
    }

    /// <summary>A ledger for above(k) / below(k) with k below a count, or null if their factors are not linear and small.</summary>
    public static PrimeLedger? Open(Rational start, BigInteger[] above, BigInteger[] below, int count)
    {
        if (Split(above) is not var (aboveScale, aboveFactors) || Split(below) is not var (belowScale, belowFactors))
            return null;

        var scale = new Rational(aboveScale, belowScale);
        aboveFactors.Add((0, scale.Numerator));
        belowFactors.Add((0, scale.Denominator));
        var highest = aboveFactors.Concat(belowFactors).Max(factor => factor.Slope * count + BigInteger.Abs(factor.Offset));
        static (int, int)[] Small(List<(BigInteger Slope, BigInteger Offset)> factors) =>
            [.. factors.Select(factor => ((int)factor.Slope, (int)factor.Offset))];
        return highest < Math.Min(Sieve.MaxLimit, (long)NumbersPerTerm * count)
            ? new(start, Small(aboveFactors), Small(belowFactors), (int)highest)
            : null;
    }

    /// <summary>Enters the size of the ratio at k, which is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Change Top, Change Bottom) Enter(int k)
    {
        var (topGain, bottomLoss) = Enter(_above, k, 1);
        var (bottomGain, topLoss) = Enter(_below, k, -1);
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

    // Whether a prime cancels is as good as random, so a mask decides and not a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (ulong Kept, ulong Cancelled) Enter((int Slope, int Offset)[] factors, int k, int side)
    {
        var (places, entries, kept, cancelled, twos) = (_places, _entries, 1UL, 1UL, 0);
        foreach (var (slope, offset) in factors)
        {
            uint rest = (uint)Math.Abs(slope * k + offset);
            twos += BitOperations.TrailingZeroCount(rest);
            rest >>= BitOperations.TrailingZeroCount(rest);

            // A loop that ended on the rest would find its mispredicted end only after the whole chain of loads.
            for (int left = _counts[rest / 2]; left > 0; left--)
            {
                ref var entry = ref entries[places[rest / 2]];
                int excess = (entry.Prime - 1) & (entry.Power * side >> 31);
                (kept, cancelled) = (kept * (uint)(entry.Prime - excess), cancelled * (uint)(1 + excess));
                (rest, entry.Power) = (rest * entry.Inverse, entry.Power + side);
            }
        }

        int cancelledTwos = Math.Min(twos, Math.Max(0, -side * entries[0].Power));
        entries[0].Power += side * twos;
        return (kept << twos - cancelledTwos, cancelled << cancelledTwos);
    }

    // What is left over has only larger primes, which no ratio can cancel.
    private void Enter(BigInteger part, int side)
    {
        for (int place = 0; place < _entries.Length && !part.IsOne; place++)
        {
            for (; (part % _entries[place].Prime).IsZero; part /= _entries[place].Prime)
                _entries[place].Power += side;
        }
    }
}
