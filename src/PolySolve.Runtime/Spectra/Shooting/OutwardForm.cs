namespace PolySolve.Spectra;

/// <summary>
/// The normal form H Z″ + (G₀ + E G₁) Z = 0 at a singular end, in a variable v that grows towards it without bound: ±x at infinity,
/// and otherwise one over the distance. H is positive for large v, and E is the level times the sign of the weight.
/// </summary>
internal readonly ref struct OutwardForm<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly Span<Ball<T, R>> _condition, _fixed, _perLevel, _denominator;
    private readonly EndShape _end;
    private readonly int _weightSign;

    [MethodImpl(Inline)]
    public OutwardForm(BoundaryKernel boundary, Span<Ball<T, R>> numbers, EndShape end, int weightSign)
    {
        (_end, _weightSign) = (end, weightSign);
        _condition = boundary.Part(numbers, NormalPart.Condition, end.Place);
        _fixed = boundary.Part(numbers, NormalPart.EndFixed, end.Place);
        _perLevel = boundary.Part(numbers, NormalPart.EndPerLevel, end.Place);
        _denominator = boundary.Part(numbers, NormalPart.EndDenominator, end.Place);
    }

    /// <summary>No polynomial has more coefficients.</summary>
    public int Length => Math.Max(_denominator.Length, Math.Max(_fixed.Length, _perLevel.Length));

    /// <summary>A number that is negative if the condition picks the larger solution.</summary>
    public Ball<T, R> Preference => _condition[_end.IsLower ? 1 : 2];

    /// <summary>The level at which the continuum of this end starts.</summary>
    public Ball<T, R> Threshold => _end.Kind == EndKind.Series ? Gap / PerLevel(_end.Degree - 2) : -Fixed(_end.Top) / PerLevel(_end.Top);

    // H_m/4 less the coefficient of v^(m − 2) in G₀. The generator has cancelled what it could, for the general degree m.
    private Ball<T, R> Gap => _end.Degree == _denominator.Length - 1
        ? Oriented(_condition[0], _end.Degree, 1)
        : Denominator(_end.Degree) * Ball<T, R>.From(1, 4) - Fixed(_end.Degree - 2);

    [MethodImpl(Inline)]
    public Ball<T, R> Fixed(int power) => Read(_fixed, power, 1);

    [MethodImpl(Inline)]
    public Ball<T, R> PerLevel(int power) => Read(_perLevel, power, _weightSign);

    [MethodImpl(Inline)]
    public Ball<T, R> Denominator(int power) => Read(_denominator, power, 1);

    [MethodImpl(Inline)]
    public Ball<T, R> Numerator(int power, Ball<T, R> level) => Ball<T, R>.MultiplyAdd(PerLevel(power), level, Fixed(power));

    /// <summary>ν², where the solutions at a regular singular end behave as v^(1/2 ∓ ν).</summary>
    public Ball<T, R> OrderSquared(Ball<T, R> level) => (Gap - PerLevel(_end.Degree - 2) * level) / Denominator(_end.Degree);

    [MethodImpl(Inline)]
    private Ball<T, R> Read(Span<Ball<T, R>> polynomial, int power, int sign) =>
        (uint)power < (uint)polynomial.Length ? Oriented(polynomial[power], power, sign) : Ball<T, R>.From(0);

    // The generator's variable is v at an upper infinite end and at a lower finite one, and −v at the other two.
    [MethodImpl(Inline)]
    private Ball<T, R> Oriented(Ball<T, R> coefficient, int power, int sign) =>
        sign * _end.Sign * (_end.IsInfinite == _end.IsLower && power % 2 != 0 ? -1 : 1) < 0 ? -coefficient : coefficient;
}
