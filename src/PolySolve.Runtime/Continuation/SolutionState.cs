namespace PolySolve.Continuation;

/// <summary>A solution at one point in each lane: its first Taylor coefficients, scaled to about 1, and their error.</summary>
internal sealed class SolutionState<T, R>(int size)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public T Position = T.From(0);

    /// <summary>y^(r)/r!, over the scale. There are at least two, so that a first-order equation has its derivative too.</summary>
    public Row<T> Coefficients { get; } = new(size, T.From(0));

    public ErrorEllipsoid<T, R> Errors { get; } = new(size);

    /// <summary>Takes the error that a start or a step adds to each coefficient, for <see cref="AddLocalErrors(R)"/>.</summary>
    public Row<R> LocalErrors { get; } = new(size, R.From(0));

    /// <summary>The scale is a factor for each lane times two to this power.</summary>
    public R Exponent { get; set; } = R.From(0);

    public Power[] Factors { get; } = new Power[R.Count];

    /// <summary>The constant that multiplies each lane's solution. A start makes it the first factor.</summary>
    public Power[] Constants { get; } = [.. Enumerable.Repeat(Power.One, R.Count)];

    /// <summary>The length of the last step, or of the way from the start.</summary>
    public R LastStep { get; set; } = R.From(0);

    /// <summary>The length to try for the next step.</summary>
    public R NextStep { get; set; } = R.From(0);

    /// <summary>The length that would have suited the last centred step, or 0 before the first.</summary>
    public R IdealStep { get; set; } = R.From(0);

    /// <summary>The lanes that have a state with an error bound.</summary>
    public R Valid { get; set; } = R.From(0);

    /// <summary>Starts all lanes with exact coefficients, which the caller has set.</summary>
    [MethodImpl(Inline)]
    public void Reset(T position, R lastStep, R alive)
    {
        Position = position;
        LastStep = NextStep = lastStep;
        Exponent = IdealStep = R.From(0);
        Valid = alive;
        Errors.Clear();
        for (int lane = 0; lane < R.Count; lane++)
            Factors[lane] = Constants[lane];
    }

    /// <summary>The coefficients of a single lane with their errors, over the scale.</summary>
    public Ball<T, R>[] ToBalls() => [.. Enumerable.Range(0, size).Select(r => new Ball<T, R>(Coefficients[r], Errors.Bound(r)))];

    /// <summary>Gives a single lane new coefficients over a new power of two, and keeps its factor.</summary>
    public void Restart(T position, Ball<T, R>[] coefficients, double exponent, R length)
    {
        var factor = Factors[0];
        Reset(position, length, Array.TrueForAll(coefficients, c => c.IsFinite) ? Lanes.All<R>() : R.From(0));
        (Factors[0], Exponent) = (factor, R.Create(exponent));
        for (int r = 0; r < size; r++)
            (Coefficients[r], LocalErrors[r]) = (coefficients[r].Value, coefficients[r].Radius);
        AddLocalErrors(Valid);
    }

    /// <summary>The same with a sum of solutions, each over its own power of two.</summary>
    public void RestartWithSum(T position, List<(Ball<T, R>[] Coefficients, double Exponent)> parts, R length)
    {
        double top = parts.Max(part => part.Exponent);
        Ball<T, R> Sum(int r) => parts.Select(part => part.Coefficients[r].Scaled(part.Exponent - top)).Aggregate((a, b) => a + b);
        Restart(position, [.. Enumerable.Range(0, size).Select(Sum)], top, length);
    }

    /// <summary>Gives up the moving lanes that are not sound, and returns the others.</summary>
    [MethodImpl(Inline)]
    public R Keep(R moving, R sound)
    {
        Valid = R.AndNot(Valid, R.AndNot(moving, sound));
        return R.And(moving, sound);
    }

    /// <summary>Records the end of a step in some lanes.</summary>
    [MethodImpl(Inline)]
    public void Arrive(T position, R length, R nextLength, R lanes)
    {
        Position = T.Select(lanes, position, Position);
        LastStep = R.Select(lanes, length, LastStep);
        NextStep = R.Select(lanes, nextLength, NextStep);
    }

    /// <summary>Adds the local errors, and scales the state back to about 1, in some lanes. Bound (20) in docs/methods.md.</summary>
    [MethodImpl(Optimized)]
    public void AddLocalErrors(R lanes)
    {
        if (size == 2)
            AddLocalErrors(2, lanes);
        else
            AddLocalErrors(size, lanes);
    }

    /// <summary>Each lane's value. One that misses the tolerance has the status <see cref="Status.PrecisionLimit"/>.</summary>
    [MethodImpl(Optimized)]
    public void Read(double tolerance, Span<Evaluation<Complex>> results)
    {
        // The derivative is held to a hundred times the tolerance of |y′| + |y/x|, of which this takes a third.
        var scale = T.Magnitude(Coefficients[1]) + T.Magnitude(Coefficients[0]) / R.Max(T.Magnitude(Position), LastStep);
        var hasSlope = R.AtMost(Errors.Bound(1), R.Create(32 * tolerance) * scale);
        Unsafe.SkipInit(out ScaledValues<T, R> reading);
        reading.Value.Take(Coefficients[0], Errors.Bound(0), Exponent);
        reading.Derivative.Take(Coefficients[1], R.From(0), Exponent);
        reading.Write(Factors, R.MaskBits(hasSlope), tolerance, results);
    }

    /// <summary>The value in the first lane, where a zero of the solution is told from an underflow.</summary>
    public Evaluation<Complex> ReadOne(double tolerance)
    {
        Span<Evaluation<Complex>> results = stackalloc Evaluation<Complex>[R.Count];
        Read(tolerance, results);

        // The least that the solution changes over the last step is its size nearby.
        R change = R.From(0), power = LastStep, error = Errors.Bound(0);
        for (int r = 1; r < size; r++, power *= LastStep)
            change = R.Max(change, (T.Magnitude(Coefficients[r]) - Errors.Bound(r)) * power);
        if (results[0].Status != Status.Underflow || !Lanes.AtMost(T.Magnitude(Coefficients[0]), error) || Lanes.AtMost(change, R.From(0)))
            return results[0];

        return DeepZero.Holds(new Ball<T, R>(Coefficients[0], error), change)
            ? results[0] with { Value = 0, Status = Status.Success }
            : results[0] with { Status = Status.PrecisionLimit };
    }

    /// <summary>Whether the imaginary part of the value in a single lane is within its error.</summary>
    public bool MayBeReal()
    {
        var value = ToBalls()[0] * Ball<T, R>.Of(Factors[0].Significand);
        return Lanes.AtMost(
            R.Magnitude(T.ImaginaryPart(value.Value)), R.MultiplyAdd(value.Ceiling, R.Create(Factors[0].RelativeError), value.Radius));
    }

    // The loops unroll for a constant n.
    [MethodImpl(Inline)]
    private void AddLocalErrors(int n, R lanes)
    {
        ref T coefficients = ref Coefficients[0], entries = ref Errors.Entries[0];
        ref R errors = ref LocalErrors[0];
        R norm = R.From(0), power = R.From(1), length = LastStep;
        for (int r = 0; r < n; r++, power *= length)
            norm = R.MultiplyAdd(T.Magnitude(Unsafe.Add(ref coefficients, r)) + Unsafe.Add(ref errors, r), power, norm);

        lanes = R.AndNot(lanes, R.AtMost(norm, R.From(0)));
        R factor = R.Select(lanes, R.From(1) / R.Binade(norm), R.From(1)), perLength = R.From(1) / length;
        Exponent += R.Where(lanes, R.BinaryExponent(norm));
        for (int i = 0; i < n * n; i++)
            Unsafe.Add(ref entries, i) = T.Scale(T.Scale(Unsafe.Add(ref entries, i), factor), factor);

        // The weight is the scaled error in the norm's unit. A norm beyond the range makes it NaN.
        R weight = norm - norm, unit = R.From(1);
        power = R.From(1);
        for (int r = 0; r < n; r++, power *= length, unit *= perLength)
        {
            var error = Unsafe.Add(ref errors, r) * factor;
            Unsafe.Add(ref coefficients, r) = T.Scale(Unsafe.Add(ref coefficients, r), factor);
            Unsafe.Add(ref entries, r * n + r) += T.Embed(R.Where(lanes, error * unit));
            weight = R.MultiplyAdd(error, power, weight);
        }

        Errors.Weight += R.Where(lanes, weight);
    }
}
