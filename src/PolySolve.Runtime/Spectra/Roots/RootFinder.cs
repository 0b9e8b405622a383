namespace PolySolve.Spectra;

/// <summary>A zero of the Wronskian. Levels that are closer than its error count in its multiplicity.</summary>
internal readonly record struct ComplexLevel(Estimate<Complex> Level, int Multiplicity)
{
    public static ComplexLevel Without(Status status) => new(new(Complex.NaN, double.PositiveInfinity, status), 0);
}

/// <summary>
/// Finds the zero of a Wronskian that is nearest to a guess, and confirms it on a small circle. See "Complex levels" in docs/methods.md.
/// </summary>
internal sealed class RootFinder(Wronskian wronskian, double tolerance)
{
    private const int MaxApproaches = 24;
    private const int MaxSecants = 100;

    // The radius on which derivatives are taken, as a share of the distance that is being resolved.
    private const double Stencil = 1.0 / 512;

    // The values on that circle must have this relative error, since the third derivative is a small part of them.
    private const double StencilAccuracy = 1e-10;

    // Three directions a third of a turn apart. None is along an axis, where a continuum or a neighbouring level often lies.
    private static readonly Complex[] Thirds =
        [.. Enumerable.Range(0, 3).Select(k => Complex.FromPolarCoordinates(1, 0.3 + k * 2 * Math.PI / 3))];

    private Complex _latest;

    /// <summary>
    /// The ratio of the second secant step to the first in the last search. It is small if the start was well inside its basin.
    /// </summary>
    public double Contraction { get; private set; }

    /// <summary>The quotient of two values in doubles.</summary>
    public static Complex Ratio(WideBall top, WideBall bottom) => Measured<WideComplex, Wide>.ToComplex(top.Value / bottom.Value);

    /// <summary>
    /// The zero nearest to a guess. The Wronskian has an exponential factor that would mislead Newton's method. The second and third
    /// derivatives of its logarithm lack that: they are −Σ 1/d² and −2 Σ 1/d³ over the ways d to the zeros.
    /// </summary>
    public ComplexLevel Near(Complex guess)
    {
        var (level, reach) = (guess, guess == 0 ? 1 : guess.Magnitude / 4);
        for (int approach = 0; approach < MaxApproaches; approach++)
        {
            if (Taylor(level, reach * Stencil) is not [var a0, var a1, var a2, var a3])
            {
                // The last step may have led into the continuum.
                if (approach == 0)
                    return ComplexLevel.Without(wronskian.Failure);
                (level, reach) = ((level + guess) / 2, reach / 2);
                continue;
            }

            Complex first = a1 / a0, second = 2 * a2 / a0 - first * first;
            Complex third = 6 * (a3 - a2 * first) / a0 + 2 * first * first * first, way = Complex.Sqrt(-1 / second);
            way *= (way * third / second).Real < 0 ? -1 : 1;
            if (!Complex.IsFinite(way) || (way * first + 1).Magnitude < 0.05 || way.Magnitude < 1e-3)
                return Polish(Complex.IsFinite(first) && first != 0 ? level - reach * Stencil / first : level, reach * Stencil / 16);

            way *= reach * Stencil;
            way *= Math.Min(1, 4 * reach / way.Magnitude);
            (guess, level, reach) = (level, level + way, Math.Max(way.Magnitude, reach / 8));
        }

        return ComplexLevel.Without(Status.NoSuchSolution);
    }

    /// <summary>The secant method, from a start that is expected to be within about an offset of a zero.</summary>
    public ComplexLevel Polish(Complex start, double offset, bool confirms = true)
    {
        for (Contraction = 0; ; start = _latest)
        {
            var found = Secants(start, offset) is not { } error
                ? ComplexLevel.Without(wronskian.Failure == Status.Success ? Status.NoSuchSolution : wronskian.Failure)
                : confirms ? Confirm(_latest, error) : new(new(_latest, error, Status.Success), 1);
            if (found.Level.Status != Status.PrecisionLimit || !wronskian.TryRefine())
                return found;
            offset = Math.Min(offset, Math.Max(found.Level.Error, offset * 1e-10));
        }
    }

    // The Taylor coefficients in units of a radius, over a common factor, from the centre and three points around it.
    private Complex[]? Taylor(Complex centre, double radius)
    {
        do
        {
            var values = Thirds.Select(turn => wronskian.At(centre + radius * turn)).TakeWhile(value => value is not null)
                .Cast<WideBall>().ToList();
            if (values.Count < 3 || (wronskian.At(centre) ?? wronskian.At(centre + radius * 1e-12 * Thirds[0])) is not { } middle)
                continue;

            var largest = values.MaxBy(value => value.Ceiling.Log2());
            if (!values.Append(middle).All(value => value.Radius <= largest.Floor * StencilAccuracy))
                continue;

            Complex Mode(int k) =>
                values.Select((value, j) => Ratio(value, largest) / Complex.Pow(Thirds[j], k)).Aggregate(Complex.Add) / 3;
            var a0 = Ratio(middle, largest);
            return [a0, Mode(1), Mode(2), (Mode(0) - a0) / Complex.Pow(Thirds[0], 3)];
        }
        while (wronskian.Failure is Status.Success or Status.PrecisionLimit && wronskian.TryRefine());
        return null;
    }

    // Returns an estimate of the error of the latest level, or null if the search fails.
    private double? Secants(Complex start, double offset)
    {
        _latest = start;
        Complex before = start + Math.Max(offset, start.Magnitude * 64 * Lane.Unit) * Thirds[0];
        double firstStep = 0;
        var valueBefore = wronskian.At(before);
        for (int count = 0; count < MaxSecants && valueBefore is { } earlier; count++)
        {
            if ((wronskian.At(_latest) ?? wronskian.At(_latest + (before - _latest) * 1e-9)) is not { } value)
                return null;

            var change = value - earlier;
            double noise = (double)(value.Radius / change.Floor) * (_latest - before).Magnitude;
            var step = Ratio(value, change) * (before - _latest);
            if (!Complex.IsFinite(step) || !double.IsFinite(noise))
                return Wide.Any(value.MayVanish) ? (before - _latest).Magnitude : null;

            firstStep = count == 0 ? step.Magnitude : firstStep;
            Contraction = count == 1 ? step.Magnitude / firstStep : Contraction;
            double share = Math.Min(1, 16 * step.Magnitude / (before - _latest).Magnitude);
            (before, valueBefore, _latest) = (_latest, value, _latest + step);
            bool isSettled = count > 0 && step.Magnitude * share <= Math.Max(2 * noise, _latest.Magnitude * Lane.Unit / 2);
            if (isSettled || step.Magnitude <= noise || before == _latest)
                return noise + step.Magnitude * share;
        }

        return null;
    }

    // On a small circle round a zero of multiplicity m, a third of a turn multiplies the value by exp(2πi m/3).
    private ComplexLevel Confirm(Complex level, double error)
    {
        double allowed = tolerance * level.Magnitude;
        double least = Math.Max(16 * error, Math.Min(allowed * 0.99, level.Magnitude * 16 * Lane.Unit));
        foreach (double radius in least < allowed / 4 ? [least, allowed * 0.99] : (double[])[least])
        {
            var centre = ExactComplex.Of(level);
            var values = Thirds.Select(turn => ExactComplex.Of(radius * turn)).Select(way => wronskian.At(centre + way))
                .OfType<WideBall>().Where(value => value.Radius <= value.Floor * 0.125).ToList();
            foreach (int multiplicity in values.Count == 3 ? [1, 2] : (int[])[])
            {
                var turn = Complex.Pow(Thirds[1] / Thirds[0], multiplicity);
                if (Enumerable.Range(0, 3).All(k => (Ratio(values[(k + 1) % 3], values[k]) / turn - 1).Magnitude < 0.5))
                    return new(ToEstimate(level, radius), multiplicity);
            }
        }

        return new(new(level, double.PositiveInfinity, Status.PrecisionLimit), 0);
    }

    // A part that is far within the error is noise, as the imaginary part of a real level is.
    private Estimate<Complex> ToEstimate(Complex level, double radius)
    {
        double Clean(double part) => Math.Abs(part) <= radius / 128 ? 0 : part;
        var cleaned = new Complex(Clean(level.Real), Clean(level.Imaginary));
        double error = radius + (cleaned - level).Magnitude;
        return error <= tolerance * level.Magnitude ? new(cleaned, error, Status.Success)
            : wronskian.Bits >= LevelSolver.DecidingBits && level.Magnitude <= radius ? new(0, 2 * radius, Status.Success)
            : new(level, radius, Status.PrecisionLimit);
    }
}
