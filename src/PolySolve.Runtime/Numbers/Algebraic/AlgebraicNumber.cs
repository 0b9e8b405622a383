namespace PolySolve.Numbers;

/// <summary>
/// A rational number, or a polynomial with rational coefficients in one algebraic integer. The zero test and division need that
/// integer's polynomial to be irreducible.
/// </summary>
internal readonly struct AlgebraicNumber : IScalar<AlgebraicNumber>
{
    private readonly Rational _constant;

    // All the coordinates, or null for a rational number.
    private readonly Rational[]? _coordinates;

    public AlgebraicNumber(AlgebraicInteger? generator, Rational[] coordinates)
    {
        _constant = coordinates[0];
        if (Array.FindLastIndex(coordinates, c => c.Sign != 0) > 0)
            (Generator, _coordinates) = (generator, coordinates);
    }

    private AlgebraicNumber(Rational value) => _constant = value;

    /// <summary>Null for a rational number.</summary>
    public AlgebraicInteger? Generator { get; }

    public Rational? AsRational => Generator is null ? _constant : default(Rational?);

    public bool IsZero => Generator is null && _constant.Sign == 0;

    /// <summary>The number to the present precision, unless its coordinates cancel.</summary>
    public BigBall Ball => Generator is null
        ? BigBall.From(_constant)
        : Dense.Evaluate<BigBall>(Array.ConvertAll(_coordinates!, BigBall.From), Generator.Ball);

    /// <summary>The nearest complex number in doubles.</summary>
    public Complex Rounded
    {
        get
        {
            if (Generator is null)
                return (double)_constant;

            var number = this;
            return RisingPrecision.From(RisingPrecision.FirstBits, plus: 0).Select(_ => number.Ball)
                .First(ball => ball.Radius <= ball.Floor * new Wide(1, -128)) is var sharp
                ? Measured<BigComplex, Wide>.ToComplex(Measured<BigComplex, Wide>.Clean(sharp.Value, sharp.Radius))
                : default;
        }
    }

    /// <summary>The coefficient of a power of the generator.</summary>
    public Rational this[int power] => power == 0 ? _constant : _coordinates?.ElementAtOrDefault(power) ?? Rational.Zero;

    public static AlgebraicNumber operator +(AlgebraicNumber left, AlgebraicNumber right) => Common(left, right) is { } generator
        ? new(generator, [.. Enumerable.Range(0, generator.Degree).Select(k => left[k] + right[k])])
        : new(left._constant + right._constant);

    public static AlgebraicNumber operator -(AlgebraicNumber left, AlgebraicNumber right) => left + -right;

    public static AlgebraicNumber operator -(AlgebraicNumber value) =>
        value.Generator is null ? new(-value._constant) : new(value.Generator, Array.ConvertAll(value._coordinates!, c => -c));

    public static AlgebraicNumber operator *(AlgebraicNumber left, AlgebraicNumber right)
    {
        if (Common(left, right) is not { Degree: var degree } generator)
            return new(left._constant * right._constant);

        var product = new Rational[2 * degree - 1];
        for (int i = 0; i < degree; i++)
        {
            for (int j = 0; j < degree; j++)
                product[i + j] += left[i] * right[j];
        }

        for (int top = product.Length - 1; top >= degree; top--)
        {
            for (int j = 0; j < degree; j++)
                product[top - degree + j] -= product[top] * generator.Polynomial[j];
        }

        return new(generator, product[..degree]);
    }

    public static AlgebraicNumber operator /(AlgebraicNumber left, AlgebraicNumber right) => left * right.Reciprocal();

    public static AlgebraicNumber From(long value) => new(value);

    public static AlgebraicNumber From(Rational value) => new(value);

    /// <summary>The generator that some numbers share, or null if all are rational.</summary>
    /// <exception cref="NotSupportedException">They have several.</exception>
    public static AlgebraicInteger? GeneratorOf(IEnumerable<AlgebraicNumber> numbers) =>
        numbers.Aggregate(default(AlgebraicNumber), (found, next) => Common(found, next) == found.Generator ? found : next).Generator;

    public static NotSupportedException NeedsSecondGenerator() => new(
        "This solution needs the root of a polynomial whose own coefficients are irrational, and so has no digits beyond a double's. "
        + "Use With in place of Exact.");

    private static AlgebraicInteger? Common(AlgebraicNumber left, AlgebraicNumber right) =>
        left.Generator is null || right.Generator is null || left.Generator == right.Generator
            ? left.Generator ?? right.Generator
            : throw NeedsSecondGenerator();

    // The Faddeev–LeVerrier recurrence for the characteristic polynomial ends with number · cofactor + constant = 0.
    private AlgebraicNumber Reciprocal()
    {
        if (Generator is not { Degree: var degree } generator)
            return new(Rational.One / _constant);

        AlgebraicNumber Power(int j) => new(generator, [.. Enumerable.Range(0, degree).Select(k => (Rational)(k == j ? 1 : 0))]);
        var cofactor = From(1);
        for (int k = 1; ; k++)
        {
            var product = this * cofactor;
            var constant = Enumerable.Range(0, degree).Aggregate(Rational.Zero, (trace, j) => trace + (product * Power(j))[j]) / -k;
            if (k == degree)
                return cofactor * From(-Rational.One / constant);
            cofactor = product + From(constant);
        }
    }
}
