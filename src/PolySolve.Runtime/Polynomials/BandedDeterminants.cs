namespace PolySolve.Polynomials;

/// <summary>Bryenton's determinants for one equation: determinant i takes the rows 0 to m − 1 and row m + i.</summary>
internal static class BandedDeterminants
{
    // Cancellation is seen after this many columns.
    private const int ColumnsPerCharge = 64;

    public static S[] Of<S>(EquationKernel kernel, S[] a, int degree, S exponent, ZeroTest<S> pivoting)
        where S : IScalar<S>
    {
        if (kernel.MinorRecurrence is not { } recurrence)
            return kernel.DeterminantCount == 0 ? [] : ByElimination(kernel, a, degree, exponent, pivoting);

        S[] minors = [.. recurrence.Steps.Select((_, state) => S.From(state == 0 ? 1 : 0))];
        for (long k = 0; k <= degree; k += ColumnsPerCharge)
        {
            WorkBudget.Charge(1);
            kernel.Minors(a, k == 0 ? exponent : exponent + S.From(k), (int)Math.Min(ColumnsPerCharge, degree + 1 - k), minors);
        }

        return Array.ConvertAll(recurrence.Results, state => minors[state]);
    }

    /// <summary>The determinants with a double's precision and an unlimited range.</summary>
    public static WideComplex[] InWideRange(EquationKernel kernel, Complex[] parameters, int degree, Complex exponent) => Of(
        kernel,
        kernel.Coefficients<WideComplex>(Array.ConvertAll(parameters, Measured<WideComplex, Wide>.Of)),
        degree,
        Measured<WideComplex, Wide>.Of(exponent),
        SizeZeroTest<WideComplex, Wide>.Instance);

    /// <summary>
    /// Column operations clear each of the first rows but for its pivot. The one column left over then holds every determinant.
    /// </summary>
    public static S[] ByElimination<S>(EquationKernel kernel, S[] a, int degree, S exponent, ZeroTest<S> pivoting)
        where S : IScalar<S>
    {
        int upper = Math.Max(0, -kernel.LowestShift), length = upper + kernel.HighestShift + 1;
        var weights = new S[kernel.Width];
        var active = new List<S[]>();
        var product = S.From(1);
        for (int row = 0, next = 0; ; row++)
        {
            WorkBudget.Charge(1);

            // An active column holds its entries from this row down.
            for (; next <= Math.Min(degree, row + upper); next++)
            {
                kernel.Weights(a, exponent + S.From(next), weights);
                active.Add(
                    [.. Enumerable.Range(row - next - kernel.LowestShift, length)
                        .Select(i => i >= 0 && i < weights.Length ? weights[i] : S.From(0))]);
            }

            if (row == degree)
                return [.. active[0].Take(kernel.DeterminantCount).Select(entry => product * entry)];

            int best = Enumerable.Range(0, active.Count)
                .Aggregate((b, i) => pivoting.IsZero(active[b][0]) || pivoting.IsLarger(active[i][0], active[b][0]) ? i : b);
            var pivot = active[best];
            if (pivoting.IsZero(pivot[0]))
                return [.. Enumerable.Repeat(S.From(0), kernel.DeterminantCount)];

            active.RemoveAt(best);
            product *= best % 2 == 0 ? pivot[0] : -pivot[0];
            for (int i = 0; i < active.Count; i++)
            {
                var (column, factor) = (active[i], active[i][0] / pivot[0]);
                active[i] = [.. Enumerable.Range(1, length - 1).Select(k => column[k] - factor * pivot[k]), S.From(0)];
            }
        }
    }
}
