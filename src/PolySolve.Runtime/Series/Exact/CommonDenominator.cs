namespace PolySolve.Series;

/// <summary>
/// The last terms of a linear recurrence, as integers over one denominator. That denominator is a product of small pivots,
/// so its primes are known. The recurrence is also run modulo each of them, which shows the few that can cancel in a new term.
/// </summary>
internal sealed class CommonDenominator
{
    private const int TrialLimit = (1 << 16) - 1;

    // Newest first. Entry i of a prime's residues is numerator i modulo it, times a unit that is the same for all i.
    private readonly List<BigInteger> _numerators;
    private readonly List<Prime> _primes = [];
    private readonly Dictionary<uint, Prime> _byValue = [];
    private BigInteger _denominator;

    // Long parameters give pivots that trial division cannot split. Terms then need a full reduction as well.
    private bool _hasUnknownPrimes;

    /// <summary>Starts from fractions, oldest first.</summary>
    public CommonDenominator(IEnumerable<Rational> terms)
    {
        var list = terms.Reverse().ToList();
        _denominator = list.Aggregate(BigInteger.One, (lcm, term) => Integers.Lcm(lcm, term.Denominator));
        _numerators = list.ConvertAll(term => term.Numerator * (_denominator / term.Denominator));
        Include(_denominator);
    }

    /// <summary>
    /// Appends (Σ factors[i] · the term i places back) / pivot, drops the oldest term, and returns the new one in lowest terms.
    /// </summary>
    public Rational Append(BigInteger[] factors, BigInteger pivot)
    {
        WorkBudget.Charge(1);
        var common = factors.Aggregate(pivot, BigInteger.GreatestCommonDivisor) * pivot.Sign;
        (factors, pivot) = ([.. factors.Skip(1).Select(factor => factor / common)], pivot / common);

        var sum = BigInteger.Zero;
        for (int i = 0; i < factors.Length; i++)
            sum += factors[i] * _numerators[i];
        _numerators.Insert(0, sum);
        _numerators.RemoveAt(_numerators.Count - 1);
        for (int i = 1; i < _numerators.Count; i++)
            _numerators[i] *= pivot;
        _denominator *= pivot;

        AdvanceResidues(factors, pivot);
        Include(pivot);
        return sum.IsZero ? Rational.Zero : Reduce();
    }

    [MethodImpl(Optimized)]
    private void AdvanceResidues(BigInteger[] factors, BigInteger pivot)
    {
        // A residue is kept with its sign. Where the sum of the products fits a long, the factors need no reduction.
        BigInteger[] all = [.. factors, pivot];
        long room = 62 - BitOperations.Log2((uint)all.Length) - 1 - all.Max(value => value.GetBitLength());
        long[] whole = room > 0 ? Array.ConvertAll(all, value => (long)value) : [];
        foreach (var prime in _primes)
        {
            long p = prime.Value, next = 0;
            var residues = prime.Residues;
            if (BitOperations.Log2(prime.Value) < room)
            {
                for (int i = 0; i < factors.Length; i++)
                    next += whole[i] * residues[i];
                for (int i = residues.Length - 1; i > 0; i--)
                    residues[i] = whole[^1] * residues[i - 1] % p;
            }
            else
            {
                for (int i = 0; i < factors.Length; i++)
                    next += (long)(all[i] % p * residues[i] % p);
                for (int i = residues.Length - 1; i > 0; i--)
                    residues[i] = (long)(pivot % p * residues[i - 1] % p);
            }

            residues[0] = next % p;
        }
    }

    private Rational Reduce()
    {
        // Try a few powers of each suspect at once, and more of those that all divide.
        var suspects = _primes.FindAll(prime => prime.Power > 0 && prime.Residues[0] == 0);
        var (numerator, divisor) = (_numerators[0], BigInteger.One);
        var taken = suspects.ToDictionary(prime => prime, _ => 0);
        for (var (open, step) = (suspects, 8); open.Count > 0; step *= 2)
        {
            var trial = open.Aggregate(BigInteger.One, (product, prime) =>
                product * BigInteger.Pow(prime.Value, Math.Min(step, prime.Power - taken[prime])));
            var found = BigInteger.GreatestCommonDivisor(numerator % trial, trial);
            (numerator, divisor) = (found.IsOne ? numerator : numerator / found, divisor * found);
            open = open.FindAll(
                prime => Multiplicity(found, prime.Value) is var power && (taken[prime] += power) < prime.Power && power == step);
        }

        var denominator = divisor.IsOne ? _denominator : _denominator / divisor;
        RemoveContent(divisor, numerator, denominator, suspects);
        return _hasUnknownPrimes ? new(numerator, denominator) : Rational.Reduced(numerator, denominator);
    }

    // What divides every numerator leaves for good, or the numbers would keep all the pivots.
    private void RemoveContent(BigInteger divisor, BigInteger numerator, BigInteger denominator, List<Prime> suspects)
    {
        var content = _numerators.Skip(1)
            .Aggregate(divisor, (gcd, other) => gcd.IsOne ? gcd : BigInteger.GreatestCommonDivisor(other % gcd, gcd));
        if (content.IsOne)
            return;

        (_numerators[0], _denominator) = (numerator * (divisor / content), denominator * (divisor / content));
        for (int i = 1; i < _numerators.Count; i++)
            _numerators[i] /= content;

        var changed = suspects.FindAll(prime => (content % prime.Value).IsZero);
        changed.ForEach(prime => prime.Power -= Multiplicity(content, prime.Value));
        ReadResidues(changed);
    }

    private void Include(BigInteger factor)
    {
        var added = new List<Prime>();
        void Add(uint value)
        {
            if (!_byValue.TryGetValue(value, out var prime))
                added.Add(_byValue[value] = prime = new(value));
            prime.Power++;
        }

        foreach (uint p in Sieve.UpTo(TrialLimit).PrimesUpTo(TrialLimit))
        {
            if (factor < (long)p * p)
                break;
            for (; factor <= ulong.MaxValue ? (ulong)factor % p == 0 : (factor % p).IsZero; factor /= p)
                Add(p);
        }

        if (factor > uint.MaxValue)
            _hasUnknownPrimes = true;
        else if (!factor.IsOne)
            Add((uint)factor);

        _primes.AddRange(added);
        ReadResidues(added);
    }

    private void ReadResidues(List<Prime> primes)
    {
        var product = primes.Aggregate(BigInteger.One, (all, prime) => all * prime.Value);
        var remainders = primes.Count == 0 ? [] : _numerators.ConvertAll(numerator => numerator % product);
        foreach (var prime in primes)
            prime.Residues = [.. remainders.Select(remainder => (long)(remainder % prime.Value))];
    }

    private static int Multiplicity(BigInteger value, uint prime)
    {
        int power = 0;
        for (; (value % prime).IsZero; value /= prime)
            power++;
        return power;
    }

    private sealed class Prime(uint value)
    {
        public uint Value { get; } = value;

        public int Power { get; set; }

        public long[] Residues { get; set; } = [];
    }
}
