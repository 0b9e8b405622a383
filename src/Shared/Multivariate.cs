namespace PolySolve.Algebra;

/// <summary>
/// A polynomial over the rationals in numbered variables. It is held as a rational content times coprime integers,
/// so that arithmetic reduces one fraction an operation and not one a term.
/// </summary>
internal sealed class Multivariate : IEquatable<Multivariate>
{
    public static readonly Multivariate Zero = new(Rational.Zero, [], []);
    public static readonly Multivariate One = new(Rational.One, [default], [BigInteger.One]);

    // Falling monomial order; the first integer is positive.
    private readonly Monomial[] _monomials;
    private readonly BigInteger[] _integers;
    private long _bits = -1;

    private Multivariate(Rational content, Monomial[] monomials, BigInteger[] integers) =>
        (Content, _monomials, _integers) = (content, monomials, integers);

    public Rational Content { get; }

    public int Count => _monomials.Length;

    public bool IsZero => Count == 0;

    public bool IsConstant => Degree <= 0;

    /// <summary>The total degree, or −1 for zero.</summary>
    public int Degree => IsZero ? -1 : _monomials[0].Degree;

    public Monomial LeadingMonomial => _monomials[0];

    public Rational LeadingCoefficient => IsZero ? Rational.Zero : Content * _integers[0];

    /// <summary>This polynomial without its content.</summary>
    public Multivariate Primitive => IsZero ? this : WithContent(Rational.One);

    public IReadOnlyList<Monomial> Monomials => _monomials;

    public IEnumerable<(Monomial Monomial, Rational Coefficient)> Terms => _monomials.Select((m, i) => (m, Content * _integers[i]));

    public IEnumerable<int> Variables =>
        Enumerable.Range(0, IsZero ? 0 : _monomials.Max(m => m.Length)).Where(Contains);

    /// <summary>About the length of the longest numerator or denominator among the coefficients.</summary>
    public long Bits => Math.Max(IntegerBits + Integers.BitLength(Content.Numerator) - 1, Integers.BitLength(Content.Denominator));

    private long IntegerBits => _bits >= 0 ? _bits : _bits = IsZero ? 0 : Integers.BitLength(_integers.Max(BigInteger.Abs));

    public static implicit operator Multivariate(Rational value) => One * value;

    public static Multivariate operator -(Multivariate a) => a.WithContent(-a.Content);

    public static Multivariate operator -(Multivariate a, Multivariate b) => a + -b;

    public static Multivariate operator *(Multivariate a, Rational factor) => factor.Sign == 0 ? Zero : a.WithContent(a.Content * factor);

    public static Multivariate operator +(Multivariate a, Multivariate b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;

        WorkBudget.Charge((a.Count + b.Count) * (1 + (a.Bits + b.Bits) / 512) / 4 + 1 + a.Bits * b.Bits / 100_000);
        var ratio = a.Content / b.Content;
        var monomials = new List<Monomial>(a.Count + b.Count);
        var integers = new List<BigInteger>(a.Count + b.Count);
        for (int i = 0, j = 0; i < a.Count || j < b.Count;)
        {
            int order = i == a.Count ? -1 : j == b.Count ? 1 : a._monomials[i].CompareTo(b._monomials[j]);
            var monomial = order >= 0 ? a._monomials[i] : b._monomials[j];
            var sum = order >= 0 ? a._integers[i++] * ratio.Numerator : BigInteger.Zero;
            sum += order <= 0 ? b._integers[j++] * ratio.Denominator : BigInteger.Zero;
            if (!sum.IsZero)
            {
                monomials.Add(monomial);
                integers.Add(sum);
            }
        }

        WorkBudget.CheckTerms(monomials.Count);
        return Normalize(b.Content / ratio.Denominator, [.. monomials], [.. integers]);
    }

    public static Multivariate operator *(Multivariate a, Multivariate b)
    {
        if (a.IsConstant || b.IsConstant)
            return a.IsConstant ? b * a.Content : a * b.Content;

        WorkBudget.Charge((long)a.Count * b.Count * (1 + a.IntegerBits / 512) * (1 + b.IntegerBits / 512));
        if (a.Count == 1 || b.Count == 1)
        {
            var (term, other) = a.Count == 1 ? (a, b) : (b, a);
            return new(a.Content * b.Content, [.. other._monomials.Select(m => m * term.LeadingMonomial)], other._integers);
        }

        var sums = new Dictionary<Monomial, BigInteger>();
        for (int i = 0; i < a.Count; i++)
        {
            for (int j = 0; j < b.Count; j++)
            {
                var monomial = a._monomials[i] * b._monomials[j];
                sums.TryGetValue(monomial, out var sum);
                sums[monomial] = sum + a._integers[i] * b._integers[j];
            }

            WorkBudget.CheckTerms(sums.Count);
        }

        return Sort(a.Content * b.Content, sums.Where(term => !term.Value.IsZero).Select(term => (term.Key, term.Value)));
    }

    public static Multivariate Term(Monomial monomial, Rational coefficient) =>
        coefficient.Sign == 0 ? Zero : new(coefficient, [monomial], [BigInteger.One]);

    public static Multivariate Variable(int variable, int power = 1) => Term(Monomial.Of(variable, power), Rational.One);

    /// <summary>Builds a polynomial from terms with distinct monomials.</summary>
    public static Multivariate FromTerms(IEnumerable<(Monomial Monomial, Rational Coefficient)> terms)
    {
        var list = terms.Where(term => term.Coefficient.Sign != 0).ToList();
        var denominator = list.Aggregate(BigInteger.One, (lcm, term) => Integers.Lcm(lcm, term.Coefficient.Denominator));
        return Sort(
            new(1, denominator),
            list.Select(t => (t.Monomial, t.Coefficient.Numerator * (denominator / t.Coefficient.Denominator))));
    }

    public Rational CoefficientOf(Monomial monomial) =>
        Array.IndexOf(_monomials, monomial) is >= 0 and var i ? Content * _integers[i] : Rational.Zero;

    public bool Contains(int variable) => DegreeIn(variable) > 0;

    public int DegreeIn(int variable) => IsZero ? -1 : _monomials.Max(m => m[variable]);

    /// <summary>The coefficients of the rising powers of one variable.</summary>
    public Multivariate[] CoefficientsIn(int variable)
    {
        WorkBudget.Charge(Count);
        var byPower = Enumerable.Range(0, Count).ToLookup(i => _monomials[i][variable]);
        return [.. Enumerable.Range(0, DegreeIn(variable) + 1).Select(power =>
            Normalize(
                Content, [.. byPower[power].Select(i => _monomials[i].With(variable, 0))], [.. byPower[power].Select(i => _integers[i])]))];
    }

    /// <summary>The integer coefficients, by rising power, of the primitive part of a polynomial in one variable.</summary>
    public BigInteger[] DenseIntegers()
    {
        var dense = new BigInteger[Degree + 1];
        for (int i = 0; i < Count; i++)
            dense[_monomials[i].Degree] = _integers[i];
        return dense;
    }

    public Multivariate Pow(int exponent)
    {
        var power = One;
        for (int i = 0; i < exponent; i++)
            power *= this;
        return power;
    }

    public Multivariate Derivative(int variable)
    {
        WorkBudget.Charge(Count);
        var kept = Enumerable.Range(0, Count).Where(i => _monomials[i][variable] > 0).ToList();
        return Normalize(
            Content,
            [.. kept.Select(i => _monomials[i].With(variable, _monomials[i][variable] - 1))],
            [.. kept.Select(i => _integers[i] * _monomials[i][variable])]);
    }

    public Multivariate Substitute(int variable, Multivariate value) => Contains(variable)
        ? Enumerable.Reverse(CoefficientsIn(variable)).Aggregate(Zero, (sum, coefficient) => sum * value + coefficient)
        : this;

    /// <summary>The exact quotient, or null if there is a remainder.</summary>
    public Multivariate? TryDivide(Multivariate divisor)
    {
        if (divisor.IsConstant)
            return this * (Rational.One / divisor.Content);
        if (divisor.Count == 1 && _monomials.All(divisor.LeadingMonomial.Divides))
            return new(Content / divisor.Content, [.. _monomials.Select(m => m / divisor.LeadingMonomial)], _integers);

        var quotient = new List<(Monomial, Rational)>();
        for (var rest = this; !rest.IsZero;)
        {
            if (!divisor.LeadingMonomial.Divides(rest.LeadingMonomial))
                return null;

            var (monomial, coefficient) =
                (rest.LeadingMonomial / divisor.LeadingMonomial, rest.LeadingCoefficient / divisor.LeadingCoefficient);
            quotient.Add((monomial, coefficient));
            rest -= divisor * Term(monomial, coefficient);
        }

        return FromTerms(quotient);
    }

    public Multivariate Divide(Multivariate divisor) =>
        TryDivide(divisor) ?? throw new InvalidOperationException("The division is not exact.");

    public bool Equals(Multivariate? other) =>
        other is not null && Content == other.Content && _monomials.SequenceEqual(other._monomials)
            && _integers.SequenceEqual(other._integers);

    public override bool Equals(object? obj) => Equals(obj as Multivariate);

    public override int GetHashCode() => IsZero ? 0 : (Content, Count, LeadingMonomial).GetHashCode();

    private static Multivariate Sort(Rational content, IEnumerable<(Monomial Monomial, BigInteger Integer)> terms)
    {
        var sorted = terms.ToList();
        WorkBudget.Charge(2L * sorted.Count);
        sorted.Sort((a, b) => b.Monomial.CompareTo(a.Monomial));
        return Normalize(content, [.. sorted.Select(term => term.Monomial)], [.. sorted.Select(term => term.Integer)]);
    }

    private static Multivariate Normalize(Rational content, Monomial[] monomials, BigInteger[] integers)
    {
        if (integers.Length == 0)
            return Zero;

        var divisor = BigInteger.Abs(integers[0]);
        for (int i = integers.Length - 1; i > 0 && !divisor.IsOne; i--)
            divisor = BigInteger.GreatestCommonDivisor(divisor, integers[i]);
        divisor *= integers[0].Sign;
        for (int i = 0; i < integers.Length && !divisor.IsOne; i++)
            integers[i] /= divisor;
        return new(content * divisor, monomials, integers);
    }

    private Multivariate WithContent(Rational content) => new(content, _monomials, _integers) { _bits = _bits };
}
