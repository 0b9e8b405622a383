namespace PolySolve.Series;

/// <summary>
/// Divides a long number by an odd one, lowest word first. That takes two multiplications a word where BigInteger takes two
/// divisions. The quotient is right modulo a power of two, and so is any whole multiple of it, even if the division is not exact.
/// </summary>
internal struct HenselDivider
{
    private readonly ulong _divisor;
    private readonly ulong _inverse;

    [MethodImpl(Inline)]
    public HenselDivider(ulong divisor) => (_divisor, _inverse) = (divisor, Words.Inverse(divisor));

    /// <summary>The remainder so far, times a number that is prime to the divisor.</summary>
    public ulong Carry { get; private set; }

    [MethodImpl(Inline)]
    public ulong Next(ulong word)
    {
        ulong quotient = (word - Carry) * _inverse;
        Carry = Words.High(quotient, _divisor) + (word < Carry ? 1UL : 0);
        return quotient;
    }
}
