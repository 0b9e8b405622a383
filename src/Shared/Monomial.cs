namespace PolySolve.Algebra;

/// <summary>A product of powers of numbered variables, ordered by graded reverse lexicographic order.</summary>
internal readonly struct Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    private readonly int[]? _powers;

    private Monomial(int[] powers)
    {
        int length = powers.Length;
        while (length > 0 && powers[length - 1] == 0)
            length--;
        Array.Resize(ref powers, length);
        _powers = powers;
        foreach (int power in powers)
            Degree += power;
    }

    public int Degree { get; }

    /// <summary>One more than the highest variable present.</summary>
    public int Length => _powers?.Length ?? 0;

    public int this[int variable] => variable < Length ? _powers![variable] : 0;

    public static Monomial operator *(Monomial a, Monomial b) =>
        a.Degree == 0 ? b : b.Degree == 0 ? a : Combine(a, b, static (x, y) => x + y);

    public static Monomial operator /(Monomial a, Monomial b) => Combine(a, b, static (x, y) => x - y);

    public static Monomial Of(int variable, int power = 1) => default(Monomial).With(variable, power);

    public static Monomial Lcm(Monomial a, Monomial b) => Combine(a, b, Math.Max);

    public static Monomial Gcd(Monomial a, Monomial b) => Combine(a, b, Math.Min);

    public Monomial With(int variable, int power)
    {
        var powers = new int[Math.Max(Length, variable + 1)];
        _powers?.CopyTo(powers, 0);
        powers[variable] = power;
        return new(powers);
    }

    public bool Divides(Monomial other)
    {
        for (int i = 0; i < Length; i++)
        {
            if (this[i] > other[i])
                return false;
        }

        return true;
    }

    public int CompareTo(Monomial other)
    {
        if (Degree != other.Degree)
            return Degree.CompareTo(other.Degree);

        for (int i = Math.Max(Length, other.Length) - 1; i >= 0; i--)
        {
            if (this[i] != other[i])
                return other[i].CompareTo(this[i]);
        }

        return 0;
    }

    public bool Equals(Monomial other) => CompareTo(other) == 0;

    public override bool Equals(object? obj) => obj is Monomial other && Equals(other);

    public override int GetHashCode()
    {
        int hash = 0;
        for (int i = 0; i < Length; i++)
            hash = unchecked((hash + this[i]) * 1_000_003 + 1);
        return hash;
    }

    private static Monomial Combine(Monomial a, Monomial b, Func<int, int, int> combine)
    {
        var powers = new int[Math.Max(a.Length, b.Length)];
        for (int i = 0; i < powers.Length; i++)
            powers[i] = combine(a[i], b[i]);
        return new(powers);
    }
}
