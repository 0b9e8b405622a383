using MathNet.Numerics.Providers.LinearAlgebra;

namespace PolySolve.Spectra;

/// <summary>
/// The levels of one problem of any kind. A library's QR gives starts, which can be far off when the matrix is far from normal.
/// They are polished against the recurrence, in growing precision until their error bounds are met.
/// </summary>
internal static class HessenbergLevels
{
    private const int MaxBits = 1 << 13;

    /// <summary>The levels for real parameters by rising real part, or null if they are not finite or do not settle.</summary>
    public static Complex[]? Of(Eigenproblem shape, Complex[] given)
    {
        if (ExactTerms(shape, given) is not { } terms)
            return null;

        var entries = Entries<LaneComplex, Lane>(shape, terms);
        if (!Array.TrueForAll(entries, entry => double.IsFinite(entry.Real.Value)))
            return null;

        var levels = Starts(Array.ConvertAll(entries, entry => entry.Real.Value), shape);
        if (TryPolish<LaneComplex, Lane>(shape, terms, ref levels) || TryPolish<QuadComplex, Lane>(shape, terms, ref levels))
            return Paired(levels);

        foreach (int bits in RisingPrecision.Between(256, MaxBits))
        {
            var starts = TridiagonalStarts(shape, terms);
            levels = starts ?? levels;

            // A spectrum that looks complex may be real in more precision, and finding that out is the cheaper way.
            bool mayTurnReal = starts is null && shape.Upper == 1 && bits < 2 * shape.Size;
            if (!mayTurnReal && TryPolish<BigComplex, Wide>(shape, terms, ref levels))
                return Paired(levels);
        }

        return null;
    }

    private static Complex[] Starts(double[] entries, Eigenproblem shape)
    {
        // A diagonal similarity makes each lower entry as large as the upper one across from it.
        int n = shape.Size, width = shape.Upper + 1;
        var matrix = new double[n * n];
        double[] lowers =
            [.. Enumerable.Range(0, n).Select(k => Math.Sqrt(Math.Abs(entries[k * width + 1])) is > 0 and var size ? size : 1)];
        for (int k = 0; k < n; k++)
        {
            double cycle = 1;
            for (int j = 0; j <= Math.Min(k, shape.Upper); cycle *= lowers[k - j], j++)
                matrix[k * n + k - j] = entries[k * width + j] / cycle;
            if (k > 0)
                matrix[(k - 1) * n + k] = lowers[k];
        }

        var values = new Complex[n];
        try
        {
            ManagedLinearAlgebraProvider.Instance.EigenDecomp(false, n, matrix, new double[n * n], values, new double[n * n]);
            return values;
        }
        catch (MathNet.Numerics.NonConvergenceException)
        {
            return [.. Enumerable.Range(0, n).Select(k => (Complex)entries[k * width])];
        }
    }

    // In enough precision the QL iteration finds a real spectrum at once, where polishing poor starts takes a sweep for each level.
    private static Complex[]? TridiagonalStarts(Eigenproblem shape, Rational[] terms)
    {
        if (shape.Upper > 1)
            return null;

        var entries = Entries<BigFloat, Wide>(shape, terms);
        BigFloat[] d = [.. entries.Where((_, i) => i % 2 == 0)], e = [.. entries.Where((_, i) => i % 2 == 1).Skip(1), default];
        RootFreeQl<BigFloat, Wide>.Solve(d, e);
        var levels = Array.ConvertAll(d, Measured<BigFloat, Wide>.ToComplex);
        return Array.TrueForAll(levels, Complex.IsFinite) ? levels : null;
    }

    private static bool TryPolish<T, R>(Eigenproblem shape, Rational[] terms, ref Complex[] levels)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        // Starts that coincide, or keep a symmetry that the roots lack, would stay so.
        double scale = levels.Max(level => level.Magnitude) is > 0 and var largest ? largest : 1;
        T[] roots = [.. levels.Select((level, i) => Measured<T, R>.Of(level + Complex.FromPolarCoordinates(1e-13 * scale, i + 0.5)))];
        var (entries, scratch) = (Entries<T, R>(shape, terms), new Ball<T, R>[shape.Size + 1]);
        (Ball<T, R>, T) WithSlope(T z)
        {
            var value = Characteristic.Evaluate<T, R>(entries, shape.Upper, z, scratch);
            return (value, Slope<T, R>(entries, shape.Upper, scratch, z));
        }

        Aberth<T, R>.Iterate(roots, WithSlope, maxSweeps: T.Precision == Precision.Arbitrary ? 60 + shape.Size : 16);
        bool isSettled = R.Any(Characteristic.Improve<T, R>(entries, shape.Upper, (T[])roots.Clone(), scratch));
        if (Array.TrueForAll(roots, root => R.Any(Lanes.IsFinite(T.Magnitude(root)))))
            levels = Array.ConvertAll(roots, Measured<T, R>.ToComplex);
        return isSettled;
    }

    // The derivative of the recurrence, from the values that the last evaluation left.
    private static T Slope<T, R>(T[] entries, int upper, Ball<T, R>[] values, T z)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var slopes = new T[values.Length];
        for (int k = 0; k < values.Length - 1; k++)
        {
            slopes[k + 1] = T.MultiplyAdd(z - entries[k * (upper + 1)], slopes[k], values[k].Value);
            for (int j = 1; j <= Math.Min(k, upper); j++)
                slopes[k + 1] -= entries[k * (upper + 1) + j] * slopes[k - j];
        }

        return slopes[^1];
    }

    // The terms, and last the level's coefficient. They are exact, since no precision is known beforehand to survive their cancellation.
    private static Rational[]? ExactTerms(Eigenproblem shape, Complex[] given)
    {
        if (!Array.TrueForAll(given, Complex.IsFinite))
            return null;

        var kernel = shape.Kernel;
        var (parameters, terms) = (kernel.Merge(given.Select(value => (Rational)value.Real), []), new Rational[kernel.Terms.Length]);
        try
        {
            static Dual<Rational>[] Scratch(int length) => new Dual<Rational>[length];
            var coefficient = shape.Terms<Rational>(
                parameters, terms, Scratch(parameters.Length), Scratch(terms.Length), Scratch(kernel.Width));
            return [.. terms, coefficient];
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    private static T[] Entries<T, R>(Eigenproblem shape, Rational[] terms)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (rounded, entries) = (Array.ConvertAll(terms, T.From), new T[shape.Size * (shape.Upper + 1)]);
        shape.Fill<T>(rounded.AsSpan(..^1), rounded[^1], entries, new T[shape.Size], new T[shape.Kernel.Width]);
        return entries;
    }

    // The matrix is real: a level is real, or has its mirror image for a partner.
    private static Complex[] Paired(Complex[] levels)
    {
        double noise = Characteristic.Tolerance * levels.Max(level => (level - levels[0]).Magnitude + 1e-4 * level.Magnitude) / 2;
        var above = levels.Where(level => level.Imaginary > noise).ToList();
        var real = levels.OrderBy(level => Math.Abs(level.Imaginary))
            .Take(levels.Length - 2 * above.Count)
            .Select(level => (Complex)level.Real);
        var all = 2 * above.Count <= levels.Length ? real.Concat(above).Concat(above.Select(Complex.Conjugate)) : levels;
        return [.. all.OrderBy(level => level.Real).ThenBy(level => level.Imaginary)];
    }
}
