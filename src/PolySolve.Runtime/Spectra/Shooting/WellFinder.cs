using Number = PolySolve.Numbers.Ball<PolySolve.Numbers.Lane, PolySolve.Numbers.Lane>;

namespace PolySolve.Spectra;

/// <summary>
/// Finds the <see cref="Well"/> by sampling the potential, to which each finite end adds the kinetic energy that it forces.
/// </summary>
internal readonly ref struct WellFinder
{
    // The samples reach this many octaves beyond the scales of the coefficients.
    private const int Margin = 3;
    private const int MaxOctave = 300;
    private const int MaxMoves = 2000;

    private readonly Span<Number> _fixed, _perLevel, _denominator;
    private readonly double _low, _high;

    // At each end with a relation that draws the solution towards it, the rate at which that falls inwards.
    private readonly double _lowDecay, _highDecay;
    private readonly bool _isSymmetric;

    public WellFinder(BoundaryKernel boundary, Span<Number> numbers, double low, double high, int lowerEnd)
    {
        _lowDecay = BoundaryDecay(boundary, numbers, lowerEnd, inward: 1);
        _highDecay = BoundaryDecay(boundary, numbers, 1 - lowerEnd, inward: -1);
        (_low, _high, _isSymmetric) = (low, high, boundary.IsSymmetric);
        _fixed = boundary.Part(numbers, NormalPart.Fixed);
        _perLevel = boundary.Part(numbers, NormalPart.PerLevel);
        _denominator = boundary.Part(numbers, NormalPart.Denominator);
    }

    /// <summary>The well, and the sign of the weight. That is 0 if the weight is zero everywhere.</summary>
    [MethodImpl(Optimized)]
    public (Well Well, int Sign) Find()
    {
        var (least, most) = Octaves();
        double centre = double.NaN, lowest = double.PositiveInfinity, step = 0;
        foreach (double anchor in (ReadOnlySpan<double>)[0, _low, _high])
        {
            for (int octave = least; octave <= most && double.IsFinite(anchor); octave++)
            {
                double offset = Math.ScaleB(1, octave);
                foreach (double x in (ReadOnlySpan<double>)[anchor + offset, anchor - offset])
                {
                    if ((x > 0 || !_isSymmetric) && Effective(x) is var value && value < lowest)
                        (centre, lowest, step) = (x, value, offset / 2);
                }
            }
        }

        if (Effective(0) <= lowest)
            (centre, step) = (0, Math.ScaleB(1, least + Margin));
        return double.IsNaN(centre) ? default : Descend(centre, step, limit: Math.ScaleB(8, most));
    }

    private static double BoundaryDecay(BoundaryKernel boundary, Span<Number> numbers, int end, int inward) =>
        boundary.Part(numbers, NormalPart.Condition, end) is [var value, var slope]
            && inward * value.Real.Value / slope.Real.Value is var rate
        && rate is > 0 and < double.PositiveInfinity ? rate : 0;

    private static double Kinetic(double distance, double decay) => double.IsFinite(distance) ? (1 / distance - 2 * decay) / distance : 0;

    private static double Evaluate(Span<Number> polynomial, double x)
    {
        double sum = 0;
        for (int k = polynomial.Length - 1; k >= 0; k--)
            sum = Math.FusedMultiplyAdd(sum, x, polynomial[k].Value.Value);
        return sum;
    }

    private static double Size(Span<Number> polynomial, int power) =>
        (uint)power < (uint)polynomial.Length ? Math.Abs(polynomial[power].Value.Value) : 0;

    // Moves to the lowest point until the step is below the width of the well, and then widens the step to that width.
    [MethodImpl(Optimized)]
    private (Well, int) Descend(double centre, double step, double limit)
    {
        double here = Effective(centre);
        for (int move = 0; move < MaxMoves; move++)
        {
            double left = Effective(centre - step), right = Effective(centre + step), next = centre + (left < right ? -step : step);
            if (Math.Min(left, right) < here && Math.Abs(next) < limit)
                (centre, here) = (_isSymmetric ? Math.Abs(next) : next, Math.Min(left, right));
            else if ((Math.Max(left, right) - here) * Math.Abs(Weight(centre)) * step * step > 0.25)
                step /= 2;
            else
                break;
        }

        double weight = Weight(centre), size = Math.Abs(weight), rise = 0;
        for (int move = 0; move < MaxMoves && step < limit && rise < 0.5; move++)
        {
            step *= 1.25;
            rise = ((Effective(centre - step) + Effective(centre + step)) / 2 - here) * size * step * step;
        }

        // In a harmonic well the rise grows as the fourth power of the step.
        step /= rise is >= 0.5 and < 4 ? Math.Sqrt(Math.Sqrt(rise)) : 1;
        double potential = -Evaluate(_fixed, centre) / Evaluate(_denominator, centre) / size;
        double ground = _lowDecay + _highDecay > 0 ? here : Math.Max(here, potential + 1 / (size * step * step));
        return (new(centre, step, size, potential, ground), weight > 0 ? 1 : -1);
    }

    private double Weight(double x) => Evaluate(_perLevel, x) / Evaluate(_denominator, x);

    // V + Σ (1/d² − 2 decay/d)/w over the distances d from the finite ends, with the sign that makes w positive. It is infinite outside.
    [MethodImpl(Optimized)]
    private double Effective(double x)
    {
        if (!(x > _low && x < _high))
            return double.PositiveInfinity;

        double denominator = Evaluate(_denominator, x), kinetic = Kinetic(x - _low, _lowDecay) + Kinetic(_high - x, _highDecay);
        double value = (kinetic * denominator - Evaluate(_fixed, x)) / Math.CopySign(Evaluate(_perLevel, x), denominator);
        return double.IsFinite(value) ? value : double.PositiveInfinity;
    }

    // The powers of two between which the terms of x² G₀ and H, or those of G₁, can balance, and in which the ends lie.
    [MethodImpl(Optimized)]
    private (int Least, int Most) Octaves()
    {
        (int Least, int Most) range = (int.MaxValue, int.MinValue);
        foreach (bool isWeight in (ReadOnlySpan<bool>)[false, true])
        {
            (int Power, int Octave) previous = (-1, 0);
            for (int power = 0; power < Math.Max(_fixed.Length + 2, Math.Max(_perLevel.Length, _denominator.Length)); power++)
            {
                double size = isWeight ? Size(_perLevel, power) : Size(_fixed, power - 2) + Size(_denominator, power);
                if (size == 0)
                    continue;
                if (previous.Power >= 0)
                    range = Widen(range, (previous.Octave - Math.ILogB(size)) / (power - previous.Power));
                previous = (power, Math.ILogB(size));
            }
        }

        foreach (double length in (ReadOnlySpan<double>)[_low, _high, _high - _low, 1 / _lowDecay, 1 / _highDecay])
            range = double.IsNormal(length) ? Widen(range, Math.ILogB(length)) : range;
        range = range.Least > range.Most ? (0, 0) : range;
        return (Math.Clamp(range.Least, -MaxOctave, MaxOctave) - Margin, Math.Clamp(range.Most, -MaxOctave, MaxOctave) + Margin);

        static (int, int) Widen((int Least, int Most) range, int octave) => (Math.Min(range.Least, octave), Math.Max(range.Most, octave));
    }
}
