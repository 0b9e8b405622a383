namespace PolySolve.Series;

/// <summary>What one ratio does to a numerator or a denominator: it is multiplied by the gain and divided by the loss.</summary>
internal readonly record struct Change(ulong Gain, ulong Loss);

/// <summary>
/// A long fraction that is multiplied by one short ratio after another, with each product in lowest terms. Ratios wait until they
/// fill a word. One division by all their losses then leaves a single multiplication for each.
/// </summary>
internal sealed class RatioProduct
{
    private const int MaxWaiting = 16;

    private readonly Rational[] _products;
    private readonly int _stride;
    private readonly (Change Top, Change Bottom, int Sign)[] _waiting = new (Change, Change, int)[MaxWaiting];

    // A word below the units lets a quotient keep a fraction, and one above has room for the next gain. Zeros follow.
    // The rows are the top, the bottom, and a multiple of each.
    private ulong[] _rows = [];
    private int _start;
    private int _capacity;
    private (int Top, int Bottom) _lengths;
    private (ulong Top, ulong Bottom) _load = (1, 1);
    private int _sign;
    private int _count;
    private int _place;

    /// <summary>Starts from an entry that is not zero, and puts each product a stride further on.</summary>
    public RatioProduct(Rational[] products, int place, int stride)
    {
        var (top, bottom) = (BigInteger.Abs(products[place].Numerator), products[place].Denominator);
        (_products, _place, _stride, _sign) = (products, place, stride, products[place].Sign);
        _lengths = ((int)(top.GetBitLength() / 64) + 3, (int)(bottom.GetBitLength() / 64) + 3);
        Grow();
        top.TryWriteBytes(MemoryMarshal.AsBytes(Row(0)[1..]), out _, isUnsigned: true);
        bottom.TryWriteBytes(MemoryMarshal.AsBytes(Row(1)[1..]), out _, isUnsigned: true);
    }

    // The two parts go through a division together, since each alone would wait on its carries.
    private int Length => Math.Max(_lengths.Top, _lengths.Bottom);

    /// <summary>Whether a ratio may have this numerator or denominator.</summary>
    public static bool Takes(BigInteger part) => BitConverter.IsLittleEndian && !part.IsZero && part.GetBitLength() < 63;

    /// <summary>Multiplies by a ratio, which need not be in lowest terms. Finding what cancels takes a pass over the product.</summary>
    [MethodImpl(Optimized)]
    public void Times(long numerator, long denominator)
    {
        Settle();
        var (p, q) = ((ulong)Math.Abs(numerator), (ulong)Math.Abs(denominator));
        ulong common = Gcd(p, q);
        (p, q) = (p / common, q / common);
        var (topLoss, bottomLoss) = CommonDivisors(q, p);
        Times(new(p / bottomLoss, topLoss), new(q / topLoss, bottomLoss), (numerator ^ denominator) < 0);
    }

    /// <summary>Multiplies by a ratio whose changes are known to leave lowest terms.</summary>
    [MethodImpl(Optimized)]
    public void Times(Change top, Change bottom, bool isNegative)
    {
        var (topLoad, bottomLoad) = (Math.Max(top.Gain, top.Loss), Math.Max(bottom.Gain, bottom.Loss));
        if (_count == MaxWaiting || (Words.High(_load.Top, topLoad) | Words.High(_load.Bottom, bottomLoad)) != 0)
            Settle();
        _load = (_load.Top * topLoad, _load.Bottom * bottomLoad);
        _waiting[_count++] = (top, bottom, _sign = isNegative ? -_sign : _sign);
    }

    /// <summary>Writes the products that wait. Each is the quotient times the gains up to it and the losses after it.</summary>
    [MethodImpl(Optimized)]
    public void Settle()
    {
        if (_count == 0)
            return;

        Span<(ulong Top, ulong Bottom)> later = stackalloc (ulong, ulong)[MaxWaiting];
        var (topLoss, bottomLoss) = (1UL, 1UL);
        for (int j = _count - 1; j >= 0; j--)
        {
            later[j] = (topLoss, bottomLoss);
            (topLoss, bottomLoss) = (topLoss * _waiting[j].Top.Loss, bottomLoss * _waiting[j].Bottom.Loss);
        }

        if (_capacity <= Length + Words.Group)
            Grow();

        Divide(topLoss, bottomLoss);
        var (topGain, bottomGain) = (1UL, 1UL);
        for (int j = 0; j < _count; j++)
        {
            (topGain, bottomGain) = (topGain * _waiting[j].Top.Gain, bottomGain * _waiting[j].Bottom.Gain);
            bool isLast = j == _count - 1;
            Span<ulong> top = Row(isLast ? 0 : 2), bottom = Row(isLast ? 1 : 3);

            // Both products come before either is read, which would wait for its last words.
            Words.Multiply(Row(0)[..Words.InGroups(_lengths.Top)], topGain * later[j].Top, top);
            Words.Multiply(Row(1)[..Words.InGroups(_lengths.Bottom)], bottomGain * later[j].Bottom, bottom);
            ReadOnlySpan<byte> topBytes = Bytes(top, _lengths.Top), bottomBytes = Bytes(bottom, _lengths.Bottom);
            var size = new BigInteger(topBytes, isUnsigned: true);
            _products[_place += _stride] = Rational.Reduced(_waiting[j].Sign < 0 ? -size : size, new(bottomBytes, isUnsigned: true));
            if (isLast)
                _lengths = (Tidy(top, topBytes.Length), Tidy(bottom, bottomBytes.Length));
        }

        (_count, _load) = (0, (1, 1));
    }

    [MethodImpl(Inline)]
    private Span<ulong> Row(int index) => _rows.AsSpan(_start + index * _capacity, _capacity);

    // Each row starts a cache line. If the collector moves them, only speed is lost.
    private unsafe void Grow()
    {
        Span<ulong> top = Row(0), bottom = Row(1);
        _capacity = Words.InGroups(2 * (Length + Words.Group));
        _rows = new ulong[4 * _capacity + Words.Group];
        _start = (int)(-(nint)Unsafe.AsPointer(ref _rows[0]) / sizeof(ulong) & Words.Group - 1);
        top.CopyTo(Row(0));
        bottom.CopyTo(Row(1));
    }

    // Clears what the division left above a part of so many bytes, and returns its length.
    [MethodImpl(Inline)]
    private int Tidy(Span<ulong> words, int bytes)
    {
        int used = 1 + (bytes + 7) / 8;
        words.Slice(used, Length + Words.Group - used).Clear();
        return used + 1;
    }

    [MethodImpl(OptimizedCall)]
    private unsafe void Divide(ulong topDivisor, ulong bottomDivisor)
    {
        var (topTwos, bottomTwos) = (BitOperations.TrailingZeroCount(topDivisor), BitOperations.TrailingZeroCount(bottomDivisor));
        HenselDivider topDivider = new(topDivisor >> topTwos), bottomDivider = new(bottomDivisor >> bottomTwos);
        fixed (ulong* top = Row(0), bottom = Row(1))
        {
            for (nint i = 0, length = Length; i < length; i++)
            {
                top[i] = topDivider.Next(top[i] >> topTwos | top[i + 1] << 1 << ~topTwos);
                bottom[i] = bottomDivider.Next(bottom[i] >> bottomTwos | bottom[i + 1] << 1 << ~bottomTwos);
            }
        }
    }

    [MethodImpl(Inline)]
    private static ReadOnlySpan<byte> Bytes(ReadOnlySpan<ulong> product, int length)
    {
        int highest = length - 1 - (product[length - 1] == 0 ? 1 : 0);
        while (product[highest] == 0)
            highest--;
        return MemoryMarshal.AsBytes(product[1..])[..(8 * highest - BitOperations.LeadingZeroCount(product[highest]) / 8)];
    }

    [MethodImpl(Optimized)]
    private (ulong Top, ulong Bottom) CommonDivisors(ulong withTop, ulong withBottom)
    {
        Span<ulong> top = Row(0)[1..Length], bottom = Row(1)[1..Length];
        HenselDivider topDivider = new(OddPart(withTop)), bottomDivider = new(OddPart(withBottom));
        for (int i = 0; i < top.Length; i++)
        {
            topDivider.Next(top[i]);
            bottomDivider.Next(bottom[i]);
        }

        return (
            Gcd(topDivider.Carry, OddPart(withTop)) << BitOperations.TrailingZeroCount(top[0] | withTop),
            Gcd(bottomDivider.Carry, OddPart(withBottom)) << BitOperations.TrailingZeroCount(bottom[0] | withBottom));
    }

    [MethodImpl(Inline)]
    private static ulong OddPart(ulong value) => value >> BitOperations.TrailingZeroCount(value);

    // Stein's algorithm. The signs of the differences are as good as random, so it takes the smaller by a mask and not by a branch.
    [MethodImpl(Optimized)]
    private static ulong Gcd(ulong any, ulong positive)
    {
        if (any == 0)
            return positive;

        long a = (long)OddPart(any), b = (long)OddPart(positive);
        for (long difference; (difference = a - b) != 0;)
        {
            long isLess = difference >> 63;
            b += difference & isLess;
            a = ((difference ^ isLess) - isLess) >> BitOperations.TrailingZeroCount(difference);
        }

        return (ulong)b << BitOperations.TrailingZeroCount(any | positive);
    }
}
