namespace PolySolve.Spectra;

/// <summary>
/// The rows of L y = 0 as equations in a point (C_0 … C_(p−1), c_0 … c_(m−1)): the coefficients of y in the operator, and those of
/// the monic polynomial. The variable and the operator are scaled by powers of two so that the weights are at most about 1.
/// </summary>
/// <remarks>
/// Eliminating the c's gives El-Daou's p conditions, but one unstable solution of the recurrence then dominates them all, and
/// Newton's basins shrink exponentially with the degree. The rows themselves are only bilinear, and their Jacobian is banded.
/// <para>
/// At t = 0 the homotopy's operator is multiplication by γ W(x), with W monic of degree p, and it asks that W y = x^(m+p) − 1.
/// So each choice of p roots of unity starts a path. The highest block never vanishes on the way, so no path leaves for infinity.
/// </para>
/// </remarks>
internal sealed class VanVleckSystem<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Smaller scaled coefficients than this are still measured against it.
    private const double Smallest = 1e-3;

    private readonly UnknownsMap<T, R> _map;
    private readonly T _top;
    private readonly double _size;
    private readonly int _upper;

    // [k, d + upper]: the weight of shift d on x^k, without the unknown C_d.
    private readonly T[,] _weights;
    private readonly BorderedBand<T, R> _jacobian;

    public VanVleckSystem(Problem problem, int degree)
    {
        var kernel = problem.Kernel;
        (_map, Degree, P) = (new(problem), degree, kernel.TopShift);
        _upper = -kernel.LowestShift;
        int[] coefficientOfY = [.. Enumerable.Range(0, P + 1).Select(power => kernel.IndexOf(0, power))];
        var given = Array.ConvertAll(problem.Given<T, R>(), value => value.Value);
        var terms = kernel.Coefficients<T>(kernel.Merge(given, kernel.Unknowns.Select(_ => T.From(0))));
        Array.ForEach(coefficientOfY[..P], i => terms[i] = T.From(0));

        // The necessary condition fixes C_p.
        var weights = new T[kernel.Width];
        kernel.Weights(terms, T.From(degree), weights);
        var excess = weights[^1];
        _top = terms[coefficientOfY[P]] - excess;

        _weights = new T[degree + 1, weights.Length];
        var largest = new double[weights.Length];
        for (int k = 0; k <= degree; k++)
        {
            kernel.Weights(terms, T.From(k), weights);
            weights[^1] -= excess;
            for (int i = 0; i < weights.Length; i++)
                largest[i] = Math.Max(largest[i], Lanes.Get(T.Magnitude(_weights[k, i] = weights[i]), 0));
        }

        double pivot = largest[^1] > 0 ? largest[^1] : 1;
        double radius = largest.SkipLast(1).Select((weight, i) => Math.Pow(weight / pivot, 1.0 / (largest.Length - 1 - i))).Max();
        (Radius, _size) = (Lane.Binade(new(radius > 0 ? radius : 1)).Value, Lane.Binade(new(pivot)).Value);
        for (int k = 0; k <= degree; k++)
        {
            for (int i = 0; i < weights.Length; i++)
                _weights[k, i] = T.Scale(_weights[k, i], R.From(1) / Unit(i - _upper));
        }

        _jacobian = new(degree, P, _upper, rightSides: 2);
    }

    public int Degree { get; }

    public int P { get; }

    /// <summary>The unit of the scaled variable: a power of two.</summary>
    public double Radius { get; }

    /// <summary>Newton's correction to a point when 1 − t is <paramref name="rest"/>, and the path's tangent d/dt there.</summary>
    public (T[] Correction, T[] Tangent) Linearize(T[] point, R rest, T gamma)
    {
        WorkBudget.Charge(Degree);
        T Coefficient(int k) => k < 0 || k > Degree ? T.From(0) : k == Degree ? T.From(1) : point[P + k];

        // The roots of unity shrink with 1 − t: the row of x^0 gains γ (1 − t)^(m + p).
        var fading = gamma;
        for (int power = 1; power < Degree + P; power++)
            fading = T.Scale(fading, rest);

        var size = R.From(1);
        for (int row = Degree + P - 1; row >= 0; row--)
        {
            var entries = _jacobian.Row(row);
            var (value, rate) = row == 0 ? (T.Scale(fading, rest), T.Scale(fading, R.From(-(Degree + P)))) : (T.From(0), T.From(0));
            size = R.MultiplyAdd(size, R.Create(1e-6), T.Magnitude(value));
            for (int i = 0, k = row + _upper; i <= _upper + P; i++, k--)
            {
                entries[i] = T.From(0);
                if (k < 0 || k > Degree)
                    continue;

                var (target, c) = (_weights[k, i], Coefficient(k));
                var gain = i < _upper + P ? target : target - gamma;
                var weight = T.ScaleAdd(-gain, rest, i >= _upper && i < _upper + P ? target + point[i - _upper] : target);
                var term = weight * c;
                (value, rate, size) = (value + term, T.MultiplyAdd(gain, c, rate), size + T.Magnitude(term));
                entries[i] = k < Degree ? weight : entries[i];
            }

            for (int j = 0; j < P; j++)
                entries[_upper + P + 1 + j] = Coefficient(row - j);
            (entries[^2], entries[^1]) = (-value, -rate);

            // The coefficients span many orders of magnitude, so pivots are chosen relative to each row's terms.
            var factor = R.From(1) / R.Binade(size);
            foreach (ref var entry in entries)
                entry = T.Scale(entry, factor);
        }

        var solutions = _jacobian.Solve();
        return (solutions[0], solutions[1]);
    }

    /// <summary>The size of a change to a point.</summary>
    public R Distance(T[] change, T[] point)
    {
        var (moved, worst, scales) = (R.From(0), R.From(0), CoefficientScales(point));
        for (int j = 0; j < P; j++)
            moved += T.Magnitude(change[j]);
        for (int k = 0; k < Degree; k++)
            worst = R.Max(worst, T.Magnitude(change[P + k]) / scales[k]);
        return moved / SizeOfUnknowns(point) + worst;
    }

    /// <summary>What each coefficient of the polynomial is measured against: itself, and those just above it.</summary>
    public R[] CoefficientScales(T[] point)
    {
        var (scales, near) = (new R[Degree], R.From(1));
        for (int k = Degree - 1; k >= 0; k--)
            scales[k] = near = R.MultiplyAdd(near, R.Create(0.01), T.Magnitude(point[P + k]));
        return scales;
    }

    /// <summary>The user's unknowns at a point, and the size of what each is made of, in its own units.</summary>
    public (T[] Values, R[] Scales) Unknowns(T[] point)
    {
        var size = SizeOfUnknowns(point);
        return (_map.Invert(j => j == P ? _top : T.Scale(point[j], Unit(j))), _map.Scales(j => j == P ? Unit(j) : size * Unit(j)));
    }

    private R SizeOfUnknowns(T[] point)
    {
        var size = R.Create(Smallest);
        for (int j = 0; j < P; j++)
            size += T.Magnitude(point[j]);
        return size;
    }

    // What a weight of this shift is divided by.
    private R Unit(int shift) => R.Create(_size) * Power(P - shift);

    private R Power(int exponent) => Enumerable.Range(0, exponent).Aggregate(R.From(1), (product, _) => product * R.Create(Radius));
}
