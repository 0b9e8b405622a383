namespace PolySolve.Generator.Analysis;

/// <summary>
/// An operator of order 2 whose solutions at 0 are t^s times a gauge factor times a hypergeometric series in Scale · t^Stride. It is found
/// from the blocks alone. See "Hypergeometric forms" in docs/methods.md.
/// </summary>
/// <param name="Upper">The number of upper parameters: 2 for Gauss's series, 1 for Kummer's, and 0 for Bessel's.</param>
/// <param name="Stride">The distance between the blocks.</param>
/// <param name="Entries">The formulas, in the order of <see cref="FormEntry"/>.</param>
/// <param name="Roots">The square roots that they hold.</param>
internal sealed record HypergeometricForm(int Upper, int Stride, List<RationalFunction> Entries, SymbolicRoots Roots)
{
    // A form that needs more work or terms than this would be slow to evaluate too.
    private const long Work = 20_000;
    private const int MaxTerms = 200;

    /// <summary>Whether a root is that of a negative number. Generated code writes it as i times a real one.</summary>
    public static bool IsImaginary(SymbolicRoots.Adjoined root) => root.Polynomial is { IsConstant: true, Content.Sign: < 0 };

    /// <summary>
    /// If Kummer's series has an imaginary argument and all else is real: the entries with the imaginary parts of the scale and of a, and
    /// the real part of the gauge. In them the imaginary root stands for its size. See "Real waves" in docs/methods.md.
    /// </summary>
    public List<RationalFunction>? WaveEntries()
    {
        var units = Entries.SelectMany(entry => entry.Numerator.Variables.Concat(entry.Denominator.Variables)).Distinct()
            .Where(symbol => Roots.Find(symbol) is { } root && IsImaginary(root)).ToList();
        if (Upper != 1 || units is not [var unit] || Entries.Exists(e => e.Denominator.Contains(unit) || e.Numerator.DegreeIn(unit) > 1))
            return null;

        var real = Entries.ConvertAll(entry => entry.Substitute(unit, 0));
        bool isWave = real[(int)FormEntry.Scale].IsZero && !Entries[(int)FormEntry.Exponent].Contains(unit);
        return isWave
            ? [.. real.Select((part, i) => (FormEntry)i is FormEntry.Scale or FormEntry.A or FormEntry.OtherA ? Entries[i] - part : part)]
            : null;
    }

    public static HypergeometricForm? Of(BlockOperator local, Symbols symbols) =>
        local is { Order: 2, Lowest.Order: 2, Stride: > 0 } && local.Highest.Shift - local.Lowest.Shift <= 2 * local.Stride
            ? WorkBudget.Try(Work, MaxTerms, () => Find(local, new(symbols)))
            : null;

    private static HypergeometricForm? Find(BlockOperator local, SymbolicRoots roots)
    {
        // With w = t^h and θ = w d/dw, the operator is p θ² + q θ + r. Each is held by powers of w, and p starts with 1.
        int h = local.Stride;
        var leading = local.Lowest.Leading;
        var weights = Enumerable.Range(0, 3).Select(i => local.Blocks.FirstOrDefault(block => block.Shift == local.Lowest.Shift + i * h))
            .Select(block => ((block?.WeightAt(RationalFunction.Variable(Symbols.S) * h) ?? 0) / (leading * (h * h)))
                .CoefficientsIn(Symbols.S)).ToList();
        RationalFunction[] Row(int power) => [.. weights.Select(weight => weight.ElementAtOrDefault(power) ?? 0)];
        var (p, q, r) = (Row(2), Row(1), Row(0));
        var field = new FormulaField(roots);
        List<RationalFunction> Solve(params RationalFunction[] c) =>
            [.. field.Roots(c).SelectMany(root => Enumerable.Repeat(root.Value, root.Multiplicity)).OrderBy(root => !root.IsZero)];

        // Each upper parameter is a solution's exponent in w plus one of these offsets.
        RationalFunction scale, gauge;
        List<RationalFunction> offsets;
        if (p[1].IsZero && p[2].IsZero && q[2].IsZero)
        {
            gauge = Solve(r[2], q[1], 1)[0];
            RationalFunction slope = gauge * 2 + q[1], rest = roots.Simplify((q[0] + 1) * gauge + r[1]);
            (scale, offsets) = slope.IsZero ? (-rest, []) : (-slope, new List<RationalFunction> { roots.Rationalize(rest / slope) });
        }
        else if (p[2].IsZero && q[2].IsZero && r[2].IsZero)
        {
            (scale, gauge, offsets) = (-p[1], 0, Solve(r[1], -q[1], p[1]));
        }
        else if (!p[2].IsZero && (scale = p[1] / -2).Pow(2).Equals(p[2]) && (q[0] * p[2] + q[1] * scale + q[2]).IsZero)
        {
            // The singular point w = 1/scale is regular, and the gauge takes out one of its exponents.
            gauge = Solve(r[0] + r[1] / scale + r[2] / p[2], q[2] / p[2] - q[0] - 1, 1)[0];
            offsets = Solve(r[2], -q[2], p[2]).ConvertAll(offset => offset + gauge);
        }
        else
        {
            return null;
        }

        IEnumerable<RationalFunction> Solution(RationalFunction exponent) =>
            [exponent * h, .. Enumerable.Range(0, 2).Select(i => i < offsets.Count ? offsets[i] + exponent : 0), exponent * 2 + q[0] + 1];
        return scale.IsZero ? null : new(offsets.Count, h, [leading, scale, gauge, .. Solve(r[0], q[0], 1).SelectMany(Solution)], roots);
    }
}
