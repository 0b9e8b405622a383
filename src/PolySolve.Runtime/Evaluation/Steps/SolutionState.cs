using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>
/// A solution at one point in each lane: its first Taylor coefficients, scaled to about 1, and an ellipsoid that holds their error.
/// </summary>
/// <remarks>
/// Bounds on each coefficient alone would grow exponentially along an oscillating solution, as boxes do when they are turned.
/// An ellipsoid is carried exactly by a linear step. With a weight w for each local error δ, Cauchy–Schwarz bounds the sum of
/// their effects by √(Σ w · Σ δ²/w); the matrix here is the second sum.
/// </remarks>
internal sealed class SolutionState<T, R>(int order)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly Row<T> _ellipsoid = new(order * order, T.From(0));
    private readonly Row<T> _product = new(order * order, T.From(0));
    private readonly Row<R> _widths = new(order, R.From(0));
    private readonly Power[] _factors = new Power[R.Count];
    private R _weights = R.From(0);
    private R _exponent = R.From(0);

    /// <summary>y^(r)/r!, over the scale. There are at least two, so that a first-order equation has its derivative too.</summary>
    public Row<T> Coefficients { get; } = new(order, T.From(0));

    public T Position { get; set; } = T.From(0);

    /// <summary>The length of the last step, or of the way from the start.</summary>
    public R LastStep { get; set; } = R.From(0);

    /// <summary>The length to try for the next step.</summary>
    public R NextStep { get; set; } = R.From(0);

    /// <summary>The length that would have suited the last centred step, or 0 before the first.</summary>
    public R IdealStep { get; set; } = R.From(0);

    /// <summary>The lanes that have a state and have not stalled.</summary>
    public R Alive { get; set; } = R.From(0);

    /// <summary>Starts all lanes with exact coefficients, which the caller has set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(T position, R lastStep, R alive)
    {
        (Position, LastStep, NextStep, Alive, _weights, _exponent) = (position, lastStep, lastStep, alive, R.From(0), R.From(0));
        IdealStep = R.From(0);
        for (int i = 0; i < _ellipsoid.Length; i++)
            _ellipsoid[i] = T.From(0);
        for (int lane = 0; lane < _factors.Length; lane++)
            _factors[lane] = Power.One;
    }

    public void SetFactor(int lane, Power factor) => _factors[lane] = factor;

    /// <summary>Gives up the moving lanes that are not sound, and returns the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public R Keep(R moving, R sound)
    {
        Alive = R.AndNot(Alive, R.AndNot(moving, sound));
        return R.And(moving, sound);
    }

    /// <summary>Records the end of a step in some lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Arrive(T position, R length, R nextLength, R lanes) =>
        (Position, LastStep, NextStep) = (T.Select(lanes, position, Position), R.Select(lanes, length, LastStep), R.Select(lanes, nextLength, NextStep));

    /// <summary>Carries the errors through a step's matrix, in the lanes that move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transport(ReadOnlySpan<T> matrix, R moving)
    {
        int n = order;
        for (int j = 0; j < n; j++)
            _widths[j] = R.Sqrt(T.Magnitude(_ellipsoid[j * n + j]));
        for (int row = 0; row < n * n; row += n)
        {
            for (int column = 0; column < n; column++)
            {
                var sum = matrix[row] * _ellipsoid[column];
                for (int j = 1; j < n; j++)
                    sum = T.MultiplyAdd(matrix[row + j], _ellipsoid[j * n + column], sum);
                _product[row + column] = sum;
            }
        }

        for (int i = 0; i < n; i++)
        {
            // The rounding of these products, and the matrix's own error, go on the diagonal.
            var reach = R.From(0);
            for (int j = 0; j < n; j++)
                reach = R.MultiplyAdd(T.Magnitude(matrix[i * n + j]), _widths[j], reach);
            for (int k = 0; k < n; k++)
            {
                var sum = k == i ? T.Embed(reach * reach * T.Roundoff * R.From(4 * n * n)) : T.From(0);
                for (int j = 0; j < n; j++)
                    sum = T.MultiplyAdd(_product[i * n + j], T.Conjugate(matrix[k * n + j]), sum);
                _ellipsoid[i * n + k] = T.Select(moving, sum, _ellipsoid[i * n + k]);
            }
        }
    }

    /// <summary>Adds a local error to each coefficient, and scales the state back to about 1, in some lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Absorb(ReadOnlySpan<R> errors, R lanes)
    {
        var (norm, power) = (R.From(0), R.From(1));
        for (int r = 0; r < order; r++, power *= LastStep)
            norm = R.MultiplyAdd(T.Magnitude(Coefficients[r]) + errors[r], power, norm);

        lanes = R.AndNot(lanes, R.AtMost(norm, R.From(0)));
        var (perNorm, perStep, factor) = (R.From(1) / norm, R.From(1) / LastStep, R.Select(lanes, R.From(1) / R.Binade(norm), R.From(1)));
        _exponent += R.Select(lanes, R.BinaryExponent(norm), R.From(0));
        for (int i = 0; i < _ellipsoid.Length; i++)
            _ellipsoid[i] = T.Scale(T.Scale(_ellipsoid[i], factor), factor);

        // The weight is the error's share of the norm, so that δ²/w is δ times the norm in that coefficient's unit.
        power = R.From(1);
        var unit = norm * factor;
        for (int r = 0; r < order; r++, power *= LastStep, unit *= perStep)
        {
            Coefficients[r] = T.Scale(Coefficients[r], factor);
            _ellipsoid[r * order + r] += T.Embed(R.Select(lanes, errors[r] * factor * unit, R.From(0)));
            _weights += R.Select(lanes, errors[r] * power * perNorm, R.From(0));
        }
    }

    /// <summary>Each lane's value. One that misses the tolerance has the status <see cref="Status.PrecisionLimit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(double tolerance, Span<Evaluation<Complex>> results)
    {
        var root = R.Sqrt(_weights);
        R error = root * R.Sqrt(T.Magnitude(_ellipsoid[0])), slopeError = root * R.Sqrt(T.Magnitude(_ellipsoid[order + 1]));
        R size = T.Magnitude(Coefficients[0]), slope = T.Magnitude(Coefficients[1]);
        var hasSlope = R.AtMost(slopeError, R.Create(32 * tolerance) * (slope + size / R.Max(T.Magnitude(Position), LastStep)));
        Unsafe.SkipInit(out Reading reading);
        reading.Value.Take<T, R>(Coefficients[0], error, _exponent);
        reading.Derivative.Take<T, R>(Coefficients[1], R.From(0), _exponent);
        reading.Write(T.IsComplex, _factors, R.MaskBits(hasSlope), tolerance, results);
    }

    /// <summary>The first lane as doubles, which a state of any type can load.</summary>
    public double[] Save()
    {
        static IEnumerable<double> Parts(T value)
        {
            var (high, low) =
                (Measured<T, R>.ToComplex(value), Measured<T, R>.ToComplex(value - Measured<T, R>.Of(Measured<T, R>.ToComplex(value))));
            return [high.Real, high.Imaginary, low.Real, low.Imaginary];
        }

        var factor = _factors[0];
        return
        [
            factor.Significand.Real, factor.Significand.Imaginary, factor.Exponent, factor.RelativeError,
            Lanes.Get(_weights, 0), Lanes.Get(_exponent, 0), Lanes.Get(LastStep, 0), T.Bits, Lanes.Get(NextStep, 0),
            .. Parts(Position), .. Coefficients.Span.ToArray().SelectMany(Parts), .. _ellipsoid.Span.ToArray().SelectMany(Parts),
        ];
    }

    /// <summary>Replaces some lanes by saved states.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(double[]?[] saved, R lanes)
    {
        uint bits = R.MaskBits(lanes);
        R Gather(int place)
        {
            LaneBuffer buffer = default;
            for (int lane = 0; lane < R.Count; lane++)
                buffer[lane] = (bits >> lane & 1) != 0 ? saved[lane]![place] : 0;
            return R.Load(in buffer[0]);
        }

        T Part(int place) => T.FromParts(Gather(place), T.IsComplex ? Gather(place + 1) : R.From(0));
        T Number(int index, T old) => T.Select(lanes, T.Bits > 53 ? Part(9 + 4 * index) + Part(11 + 4 * index) : Part(9 + 4 * index), old);

        for (int lane = 0; lane < R.Count; lane++)
            _factors[lane] = (bits >> lane & 1) != 0 && saved[lane] is { } knot
                ? new(new(knot[0], knot[1]), knot[2], knot[3])
                : _factors[lane];
        (_weights, _exponent, LastStep) =
            (R.Select(lanes, Gather(4), _weights), R.Select(lanes, Gather(5), _exponent), R.Select(lanes, Gather(6), LastStep));
        (Position, NextStep, Alive) = (Number(0, Position), R.Select(lanes, Gather(8), NextStep), R.Or(Alive, lanes));
        for (int r = 0; r < order; r++)
            _widths[r] = T.Magnitude(Coefficients[r] = Number(1 + r, Coefficients[r])) * T.Roundoff;
        for (int i = 0; i < _ellipsoid.Length; i++)
            _ellipsoid[i] = Number(1 + order + i, _ellipsoid[i]);
        Absorb(_widths.Span, R.AndNot(lanes, R.AtMost(Gather(7), R.From(T.Bits))));
    }
}
