namespace PolySolve.Spectra;

/// <summary>
/// The shape of a problem whose states are the eigenvalues of one Hessenberg matrix: an unknown, the level, stands linearly in the
/// constant term alone, and the highest block is the nearest one above the diagonal. A second unknown may serve the necessary condition.
/// </summary>
/// <param name="Kernel">The equation.</param>
/// <param name="Degree">The degree of the polynomials.</param>
/// <param name="LevelUnknown">The place of the level among the unknowns.</param>
internal sealed record Eigenproblem(EquationKernel Kernel, int Degree, int LevelUnknown)
{
    private static readonly ConditionalWeakTable<EquationKernel, StrongBox<int>> Levels = [];

    private readonly int _constantTerm = Kernel.IndexOf(0, 0);

    /// <summary>Every shift is a multiple of this, so the polynomial has every such power from its degree down.</summary>
    public int Stride { get; } = Kernel.TopShift;

    public int Size { get; } = Degree / Kernel.TopShift + 1;

    /// <summary>The number of diagonals above the main one.</summary>
    public int Upper { get; } = Math.Max(1, -Kernel.LowestShift / Kernel.TopShift);

    public static Eigenproblem? Of(EquationKernel kernel, int degree) =>
        Levels.GetValue(kernel, static key => new(FindLevel(key))).Value is >= 0 and var level ? new(kernel, degree, level) : null;

    /// <summary>The terms with the level at 0, and the level's coefficient. The parameters hold the given ones on entry.</summary>
    /// <remarks>The other spans are scratch, for the parameters, the terms and the weights.</remarks>
    [MethodImpl(Optimized)]
    public S Terms<S>(Span<S> parameters, Span<S> terms, Span<Dual<S>> duals, Span<Dual<S>> dualTerms, Span<Dual<S>> dualWeights)
        where S : IScalar<S>
    {
        for (int i = 0; i < parameters.Length; i++)
            duals[i] = Dual<S>.Constant(parameters[i]);
        int level = Kernel.Unknowns[LevelUnknown];
        duals[level] = Dual<S>.Constant(parameters[level] = S.From(0));
        if (Kernel.Unknowns.Count == 2)
        {
            int other = Kernel.Unknowns[1 - LevelUnknown];
            duals[other] = new(S.From(0), S.From(1));
            Kernel.Coefficients(duals, dualTerms);
            Kernel.Weights(dualTerms, Dual<S>.From(Degree), dualWeights);
            duals[other] = Dual<S>.Constant(parameters[other] = -dualWeights[^1].Value / dualWeights[^1].Slope);
        }

        duals[level] = new(S.From(0), S.From(1));
        Kernel.Coefficients(duals, dualTerms);
        for (int i = 0; i < terms.Length; i++)
            terms[i] = dualTerms[i].Value;
        return dualTerms[_constantTerm].Slope;
    }

    /// <summary>
    /// The matrix whose eigenvalues are the levels, with its lower diagonal scaled to 1. Row k of <paramref name="entries"/> has
    /// Upper + 1 places: the diagonal entry, and for each j the entry j above it times the j lower entries that close the cycle.
    /// </summary>
    [MethodImpl(Optimized)]
    public void Fill<S>(ReadOnlySpan<S> terms, S levelCoefficient, Span<S> entries, Span<S> lowers, Span<S> weights)
        where S : IScalar<S>
    {
        var factor = S.From(-1) / levelCoefficient;
        int upper = Upper, stride = Stride, diagonal = -Kernel.LowestShift;
        for (int k = 0, size = Size; k < size; k++)
        {
            Kernel.Weights(terms, S.From(Degree % stride + k * stride), weights);
            lowers[k] = weights[^1] * factor;
            var cycle = factor;
            for (int j = 0; j <= upper; j++)
            {
                entries[k * (upper + 1) + j] = j <= k && j * stride <= diagonal ? weights[diagonal - j * stride] * cycle : S.From(0);
                cycle = j < Math.Min(k, upper) ? cycle * lowers[k - 1 - j] : cycle;
            }
        }
    }

    private static int FindLevel(EquationKernel kernel)
    {
        int constant = kernel.IndexOf(0, 0);
        if (constant < 0 || kernel.TopShift < 1 || kernel.Unknowns.Count > 2
            || Enumerable.Range(0, kernel.Terms.Length).Any(i => kernel.ShiftOf(i) % kernel.TopShift != 0))
            return -1;

        var terms = kernel.Coefficients<RationalFunction>(
            [.. Enumerable.Range(0, kernel.Parameters.Count).Select(RationalFunction.Variable)]);
        static bool IsAffine(RationalFunction term, int v) => term.Numerator.DegreeIn(v) <= 1 && !term.Denominator.Contains(v);
        var top = terms.Where((_, i) => kernel.ShiftOf(i) == kernel.TopShift).ToList();
        bool IsLevel(int v) =>
            IsAffine(terms[constant], v) && terms.Select((term, i) => term.Contains(v) == (i == constant)).All(isRight => isRight);
        bool ServesCondition(int v) => top.TrueForAll(term => IsAffine(term, v)) && top.Exists(term => term.Contains(v));
        return kernel.Unknowns.ToList()
            .FindIndex(level => IsLevel(level) && kernel.Unknowns.Where(other => other != level).All(ServesCondition));
    }
}
